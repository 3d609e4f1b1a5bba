// The first piece of one layer along a ray. The solid is a union, so from outside that is the surface.
// Each loop only searches, and leaves the solving to the loop around it: pixels run in lockstep, and this way
// they do their costly steps together.

// The first surface that the ray enters between ray.near and `far`, in what the section leaves.
Hit firstHit(Ray ray, float far) {
  clipToSection(ray, far);
  Hit hit = noHitBefore(far);
  Course course;
  Walk walk = beginWalk(ray, far, course);
  bool walking = true;
  // A hub waits until the walk ends or finds another: beams are cheap, and they hide most blends.
  ivec4 waiting = ivec4(0); // its cell and address
  do {
    ivec4 found = ivec4(0);
    while (walking && found.w == 0) {
      float end = min(course.end, hit.t);
      ivec4 entry;
      bool passedBy;
      do {
        walking = advance(course, walk, end, entry);
        passedBy = !isCandidate(course, walk, entry);
      } while (walking && passedBy);

      vec3 cell = cellOf(course, walk.voxel);
      if (walking && !isHub(entry)) intersectBeam(beamAt(entry.z, cell), ray, hit);
      found = ivec4(cell, walking && isHub(entry) ? entry.z : 0);
      if (waiting.w == 0) {
        waiting = found;
        found.w = 0;
      }
    }
    if (waiting.w != 0) intersectHub(hubAt(waiting.w, vec3(waiting.xyz)), ray, hit);
    waiting = found;
  } while (waiting.w != 0);
  return hit;
}
