// The first piece of one layer along each pixel's ray. The solid is a union, so from outside that is the
// surface. Each loop only searches, and leaves the solving to the loop around it: pixels run in lockstep,
// and this way they do their costly steps together.

// Many voxels list a beam, so the last two that were solved are remembered.
void traceBeams(Ray ray, inout Hit hit) {
  Walk walk = beginWalk(beamGrid, ray, hit.t);
  ivec4 last = ivec4(0);
  ivec4 lastButOne = ivec4(0);
  int item;
  do {
    Beam beam;
    ivec4 name;
    bool worthSolving;
    do {
      item = nextItem(walk, hit.t);
      beam = beamAt(max(item, 0), cellOf(walk));
      name = ivec4(beam.cell, item);
      worthSolving = item > 0 && passesNear(beam, ray) && name != last && name != lastButOne;
    } while (item != FINISHED && !worthSolving);
    if (worthSolving) intersectBeam(beam, ray, hit);
    lastButOne = last;
    last = name;
  } while (item != FINISHED);
}

// A hub is tested only in the voxel where the ray enters its ball.
bool entersHere(Walk walk, vec3 center, float reach, Ray ray, float far) {
  vec2 crossing = crossBall(center, reach, ray);
  float enter = max(crossing.x, walk.start);
  float slack = 1e-3 * reach + 1e-6 * abs(walk.enter);
  return crossing.y >= ray.near && enter >= walk.enter - slack && enter <= min(least(exitsOf(walk)), far) + slack;
}

void traceHubs(Ray ray, inout Hit hit) {
  Walk walk = beginWalk(hubGrid, ray, hit.t);
  int item;
  do {
    vec3 center;
    bool entered;
    do {
      item = nextItem(walk, hit.t);
      vec4 ball = fetchFloats(max(item, 0));
      center = fromFocus(ball.xyz, cellOf(walk));
      entered = item > 0 && entersHere(walk, center, ball.w, ray, hit.t);
    } while (item != FINISHED && !entered);
    if (entered) intersectHub(hubAt(item, cellOf(walk), center), ray, hit);
  } while (item != FINISHED);
}

// The first surface that the ray enters between ray.near and `far`, in what the section leaves.
Hit firstHit(Ray ray, float far) {
  clipToSection(ray, far);
  Hit hit = noHitBefore(far);
  // Beams go first: they are cheap, and they hide most blends.
  traceBeams(ray, hit);
  traceHubs(ray, hit);
  return hit;
}
