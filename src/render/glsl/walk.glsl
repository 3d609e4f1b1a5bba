// A ray's walk through the voxels, from cell to cell, past the entries that pack-grid.ts lists in them.

struct Grid {
  int address; // of voxel 0's list, or 0 if there are no items
  float faceStride;
  float grain;
  vec3 resolution;
  // The box around the solid, from the focus, and the voxels in that box's lowest and highest corners.
  vec3 low;
  vec3 high;
  vec3 firstVoxel;
  vec3 lastVoxel;
};

uniform Grid givenGrid;

#ifdef WALLS
// See footless.ts. All is in grains, and the box is measured from the focus.
struct Footless {
  vec3 low;
  vec3 high;
  float reach;
};

uniform Footless givenFootless;
// The same, from the ray's origin.
Footless footless;
#endif

// What stays the same along a ray.
struct Course {
  vec3 resolution;
  vec3 perCell; // 1 / resolution
  int lists; // the address of voxel 0's
  vec3 strides; // between the lists of neighbouring voxels
  vec3 corner; // the ray's origin in voxels, less 1 along the axes where it heads up
  vec3 pace; // t for each voxel, signed
  vec3 way; // ±1
  vec3 faceBits; // of the faces through which the ray comes in, as they lie in an entry
  vec3 faceLists;
  vec3 middle; // the ray's origin in voxels, measured as the entries' points are
  vec3 edge; // of a voxel, in grains
  mat2x3 across; // two unit vectors at right angles to the ray
  float end;
};

struct Walk {
  vec3 voxel;
  int next; // the address of the voxel's next entry, or 0
  float faceBit;
};

vec3 cellOf(Course course, vec3 voxel) {
  return floor((voxel + 0.5) * course.perCell);
}

// From voxel 0's list to this one's.
float listOf(Course course, vec3 voxel) {
  return dot(voxel - cellOf(course, voxel) * course.resolution, course.strides);
}

// If the ray misses the grid, the walk is over at its first step.
Walk beginWalk(Ray ray, float far, out Course course) {
  Grid grid = givenGrid;
  vec3 inverse = reciprocal(ray.direction);
  vec2 within = crossBox(grid.low, grid.high, ray);
  float start = max(within.x, ray.near);
  float end = min(within.y, far);
  bool meets = all(bvec2(grid.address != 0, start <= end));

  vec3 edge = layer.cellSize / grid.resolution;
  vec3 origin = (layer.focusInCell + ray.origin) / edge;
  vec3 down = step(inverse, vec3(0));
  course = Course(
    grid.resolution,
    1.0 / grid.resolution,
    grid.address,
    vec3(1, grid.resolution.x, grid.resolution.x * grid.resolution.y),
    origin - (1.0 - down),
    inverse * edge,
    1.0 - 2.0 * down,
    (1.0 + down) * vec3(1 << 24, 1 << 26, 1 << 28),
    (vec3(1, 3, 5) + down) * grid.faceStride,
    origin - 0.5 + 128.0 * grid.grain / edge,
    edge / grid.grain,
    tangentsOf(ray.direction),
    meets ? end : -NEVER);
#ifdef WALLS
  footless = givenFootless;
  footless.low -= ray.origin / grid.grain;
  footless.high -= ray.origin / grid.grain;
#endif
  vec3 voxel = clamp(floor(origin + start * ray.direction / edge), grid.firstVoxel, grid.lastVoxel);
  return Walk(voxel, onlyIf(meets, course.lists + int(listOf(course, voxel))), 0.0);
}

// Fetches the next entry, from the next voxel if this one has no more. False once no voxel is left that begins
// before `far`. It has no loop of its own, so that a pixel in empty space does not hold up its neighbours.
bool advance(Course course, inout Walk walk, float far, out ivec4 entry) {
  vec3 exits = (walk.voxel - course.corner) * course.pace;
  float leave = least(exits);
  // The step is worked out whether or not it is taken, so that it need not wait for the last fetch.
  float alongX = step(exits.x, leave);
  float alongY = (1.0 - alongX) * step(exits.y, leave);
  vec3 along = vec3(alongX, alongY, 1.0 - alongX - alongY);
  vec3 stride = along * course.way;
  int list = course.lists + int(listOf(course, walk.voxel + stride) + dot(along, course.faceLists));

  bool moves = walk.next == 0;
  entry = fetchIntegers(walk.next | onlyIf(moves, list));
  walk.voxel += float(moves) * stride;
  walk.faceBit += float(moves) * (dot(along, course.faceBits) - walk.faceBit);
  walk.next = entry.w;
  return any(bvec2(!moves, leave < far));
}

// Whether the entry's item is new to the ray, and the ray's line meets its capsule. Seen along the ray, that is
// the distance from a point to a segment.
bool isCandidate(Course course, Walk walk, ivec4 entry) {
  vec3 from = bytesOf(entry.x);
  vec3 toOrigin = (course.middle - walk.voxel) * course.edge - from;
  vec2 offset = toOrigin * course.across;
  vec2 run = (bytesOf(entry.y) - from) * course.across;
  vec2 gap = offset - min(max(dot(offset, run) / (dot(run, run) + 1e-9), 0.0), 1.0) * run;
  float radius = float(entry.x & 0x7f000000) * (1.0 / float(1 << 24));
#ifdef WALLS
  bool isFootless = all(bvec2(entry.z < 0, least(min(-toOrigin - footless.low, footless.high + toOrigin)) > 0.0));
  radius = mix(radius, min(radius, footless.reach), isFootless);
#endif
  bool isNear = dot(gap, gap) < radius * radius;
  bool isNew = (entry.y & int(walk.faceBit)) == 0;
  return isNear && isNew;
}
