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
  int waiting = 0;
  vec3 waitingVoxel = vec3(0);
  do {
    int found = 0;
    while (walking && found == 0) {
      float end = min(course.end, hit.t);
      ivec4 entry = ivec4(0);
      bool passedBy = true;
      // Not `do … while`, which Mesa 22 miscompiles here: the lattice is then full of cracks.
      while (walking && passedBy) {
        walking = advance(course, walk, end, entry);
        bool isMet = isCandidate(course, walk, entry);
        bool waits = all(bvec4(walking, isMet, isHub(entry), waiting == 0));
        waiting = waits ? entry.z : waiting;
        waitingVoxel = waits ? walk.voxel : waitingVoxel;
        passedBy = waits || !isMet;
      }

      if (walking && !isHub(entry)) intersectBeam(beamAt(entry.z, cellOf(course, walk.voxel)), ray, hit);
      found = walking && isHub(entry) ? entry.z : 0;
    }
    if (waiting != 0) intersectHub(hubAt(waiting, cellOf(course, waitingVoxel)), ray, hit);
    waiting = found;
    waitingVoxel = walk.voxel;
  } while (waiting != 0);
  return hit;
}
