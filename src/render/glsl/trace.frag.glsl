// The first piece of one layer along each pixel's ray. The solid is a union, so from outside that is the
// surface. Each loop only searches, and leaves the solving to the loop around it: pixels run in lockstep,
// and this way they do their costly steps together.

void traceBeams(Ray ray, inout Hit hit) {
  Walk walk = beginWalk(beamGrid, ray, hit.t);
  while (true) {
    int item;
    Beam beam;
    do {
      item = nextItem(walk, hit.t);
      beam = beamAt(item, walk.cell);
    } while (item != 0 && !passesNear(beam, ray));
    if (item == 0) break;
    intersectBeam(beam, ray, hit);
  }
}

// Many voxels list a hub. It is tested in the one where the ray enters its ball.
bool entersHere(Walk walk, vec3 center, float reach, Ray ray, float far) {
  vec2 crossing = crossBall(center, reach, ray);
  float enter = max(crossing.x, walk.start);
  float slack = 1e-3 * reach + 1e-6 * abs(walk.enter);
  return crossing.y >= ray.near && enter >= walk.enter - slack && enter <= min(least(walk.exits), far) + slack;
}

void traceHubs(Ray ray, inout Hit hit) {
  Walk walk = beginWalk(hubGrid, ray, hit.t);
  while (true) {
    int item;
    vec3 center;
    vec4 ball;
    do {
      item = nextItem(walk, hit.t);
      ball = fetchFloats(item);
      center = fromFocus(ball.xyz, walk.cell);
    } while (item != 0 && !entersHere(walk, center, ball.w, ray, hit.t));
    if (item == 0) break;
    intersectHub(hubAt(item, walk.cell, center), ray, hit);
  }
}

void main() {
  float stretch;
  Ray ray = pixelRay(stretch);
  Hit hit = noHitBefore(depthRange.y * stretch);
  // Beams go first: they are cheap, and they hide most blends.
  traceBeams(ray, hit);
  traceHubs(ray, hit);
  writeHit(hit, stretch);
}
