// Closes the solid where the near plane or the section cuts it: marks the pixels whose rays start inside one layer.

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
  float nearPlane = ray.near;
  float far = depthRange.y * stretch;
  clipToSection(ray, far);
  if (ray.near > far || !startsInside(ray)) discard;
  vec3 normal = ray.near > nearPlane ? sectionPlane.xyz : -headingMap[2];
  writeSurface(noHitBefore(ray.near), Surface(CAP, normal, vec3(0), normal, 0u, 0.0), stretch);
}
