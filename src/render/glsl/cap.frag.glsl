// Closes the solid where the near plane cuts it: marks the pixels whose rays start inside one layer.

bool startsInside(Ray ray) {
  vec3 point = ray.origin + ray.near * ray.direction;
  bool inside = false;

  Walk walk = beginWalk(beamGrid, ray, ray.near);
  for (int item = nextItem(walk, -NEVER); item > 0 && !inside; item = nextItem(walk, -NEVER)) {
    inside = beamContains(beamAt(item, cellOf(walk)), point);
  }

  walk = beginWalk(hubGrid, ray, ray.near);
  for (int item = nextItem(walk, -NEVER); item > 0 && !inside; item = nextItem(walk, -NEVER)) {
    vec4 ball = fetchFloats(item);
    vec3 center = fromFocus(ball.xyz, cellOf(walk));
    inside = distance(point, center) < ball.w && hubContains(hubAt(item, cellOf(walk), center), point);
  }
  return inside;
}

void main() {
  float stretch;
  Ray ray = pixelRay(stretch);
  if (!startsInside(ray)) discard;
  Hit cap = noHitBefore(ray.near);
  cap.kind = CAP;
  cap.normal = -headingMap[2];
  writeHit(cap, stretch);
}
