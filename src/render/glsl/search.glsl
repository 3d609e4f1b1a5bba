// The first piece of one layer along a ray. The solid is a union, so from outside that is the surface.
//
// The tracing code is written for renderers that run several pixels in lockstep, and in software run every branch:
// - Each loop only searches, and leaves the solving to the loop around it. The pixels then do their costly steps together.
// - A loop tests at its foot. One that tests at its head runs once more, for no pixel.
// - Hot code chooses by arithmetic, `mix` and `all`, as `?:` and `&&` become branches. It takes words apart with masks
//   and powers of two, as shifts are done one pixel at a time.
// - What a loop hands on must build on its value before the turn, as in `found |= …`. Mesa 22 goes on overwriting
//   any other variable for pixels that have left the loop, and the lattice is then full of cracks.

#ifndef WALLS
#define meetBeam intersectBeam
#define meetHub intersectHub
#endif

// The first surface that the ray enters between ray.near and `far`. The layer must have been loaded.
Hit search(Ray ray, float far) {
  Hit hit = noHitBefore(far);
  Course course;
  Walk walk = beginWalk(ray, far, course);
  // Items are named as in their entries: a beam by its address, and a hub by its address negated.
  int found = 0;
  // A hub waits until the walk ends or finds another: beams are cheap, and they hide most blends.
  int waiting = 0;
  vec3 waitingVoxel = vec3(0);
  do {
    do {
      float end = min(course.end, hit.t);
      found = 0;
      bool goesOn;
      do {
        ivec4 entry;
        bool walking = advance(course, walk, end, entry);
        bool isMet = all(bvec2(walking, isCandidate(course, walk, entry)));
        bool waits = all(bvec3(isMet, entry.z < 0, waiting == 0));
        waiting |= onlyIf(waits, entry.z);
        waitingVoxel += float(waits) * walk.voxel;
        found |= onlyIf(isMet != waits, entry.z);
        goesOn = all(bvec2(walking, found == 0));
      } while (goesOn);
      if (found > 0) meetBeam(beamAt(found, cellOf(course, walk.voxel)), ray, hit);
    } while (found > 0);
    if (waiting != 0) meetHub(hubAt(-waiting, cellOf(course, waitingVoxel)), ray, hit);
    waiting = found;
    waitingVoxel = walk.voxel;
  } while (waiting != 0);
  return hit;
}

// What `firstHit` searches the lattice with.
#define SEARCH search
