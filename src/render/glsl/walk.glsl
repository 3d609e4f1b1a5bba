// A ray's walk through the voxels, from cell to cell, past the entries that pack-grid.ts lists in them.

struct Grid {
  int address; // of voxel 0's list, or 0 if there are no items
  int faceStride;
  float grain;
  // The box around the solid, from the focus, and the voxels in that box's lowest and highest corners.
  vec3 low;
  vec3 high;
  vec3 firstVoxel;
  vec3 lastVoxel;
};

uniform Grid grid;

// What stays the same along a ray. It copies the uniforms that a step needs, since software renderers would
// load those afresh in every turn of a loop.
struct Course {
  vec3 resolution;
  vec3 perCell; // 1 / resolution
  ivec3 strides; // between the lists of neighbouring voxels, along y and z; x holds the first list's address
  vec3 corner; // the ray's origin in voxels, less 1 along the axes where it heads up
  vec3 pace; // t for each voxel, signed
  vec3 way; // ±1
  ivec3 faceBits; // of the faces through which the ray comes in, as they lie in an entry
  ivec3 faceLists;
  vec3 middle; // the ray's origin in voxels, measured as the entries' points are
  vec3 edge; // of a voxel, in grains
  mat2x3 across; // two unit vectors at right angles to the ray
  float end;
};

struct Walk {
  vec3 voxel;
  int next; // the address of the voxel's next entry, or 0
  int faceBit;
};

vec3 cellOf(Course course, vec3 voxel) {
  return floor((voxel + 0.5) * course.perCell);
}

int listOf(Course course, vec3 voxel) {
  ivec3 v = ivec3(voxel - cellOf(course, voxel) * course.resolution);
  return course.strides.x + v.x + course.strides.y * v.y + course.strides.z * v.z;
}

// If the ray misses the grid, the walk is over at its first step.
Walk beginWalk(Ray ray, float far, out Course course) {
  vec3 inverse = reciprocal(ray.direction);
  vec3 a = (grid.low - ray.origin) * inverse;
  vec3 b = (grid.high - ray.origin) * inverse;
  float start = max(greatest(min(a, b)), ray.near);
  float end = min(least(max(a, b)), far);
  bool meets = grid.address != 0 && start <= end;

  vec3 edge = cellSize / resolution;
  vec3 origin = (focusInCell + ray.origin) / edge;
  ivec3 down = ivec3(lessThan(inverse, vec3(0)));
  course = Course(
    resolution,
    1.0 / resolution,
    ivec3(grid.address, resolution.x, resolution.x * resolution.y),
    origin - vec3(1 - down),
    inverse * edge,
    vec3(1 - 2 * down),
    (1 + down) * ivec3(1 << 24, 1 << 26, 1 << 28),
    (ivec3(1, 3, 5) + down) * grid.faceStride,
    origin - 0.5 + 128.0 * grid.grain / edge,
    edge / grid.grain,
    tangentsOf(ray.direction),
    meets ? end : -NEVER);
  vec3 voxel = clamp(floor(origin + start * ray.direction / edge), grid.firstVoxel, grid.lastVoxel);
  return Walk(voxel, meets ? listOf(course, voxel) : 0, 0);
}

// Fetches the next entry, from the next voxel if this one has no more. False once no voxel is left that begins
// before `far`. It has no loop of its own, so that a pixel in empty space does not hold up its neighbours.
bool advance(Course course, inout Walk walk, float far, out ivec4 entry) {
  vec3 exits = (walk.voxel - course.corner) * course.pace;
  float leave = least(exits);
  bool moves = walk.next == 0;
  bool alongX = exits.x == leave;
  bool alongY = exits.y == leave;
  vec3 stride = alongX ? vec3(course.way.x, 0, 0) : alongY ? vec3(0, course.way.y, 0) : vec3(0, 0, course.way.z);
  int faceBit = alongX ? course.faceBits.x : alongY ? course.faceBits.y : course.faceBits.z;
  int faceList = alongX ? course.faceLists.x : alongY ? course.faceLists.y : course.faceLists.z;
  walk.voxel += float(moves) * stride;
  walk.faceBit = moves ? faceBit : walk.faceBit;
  int list = listOf(course, walk.voxel) + faceList;
  entry = fetchIntegers(moves ? list : walk.next);
  walk.next = entry.w;
  bool hasRoom = leave < far;
  return !moves || hasRoom;
}

bool isHub(ivec4 entry) {
  return entry.y >= 1 << 30;
}

// Whether the entry's item is new to the ray, and the ray's line meets its capsule. Seen along the ray, that is
// the distance from a point to a segment.
bool isCandidate(Course course, Walk walk, ivec4 entry) {
  vec3 from = bytesOf(entry.x);
  vec2 offset = ((course.middle - walk.voxel) * course.edge - from) * course.across;
  vec2 run = (bytesOf(entry.y) - from) * course.across;
  vec2 gap = offset - min(max(dot(offset, run) / (dot(run, run) + 1e-9), 0.0), 1.0) * run;
  float radius = float(entry.x & 0x7f000000) * (1.0 / float(1 << 24));
  bool isNear = dot(gap, gap) < radius * radius;
  bool isNew = (entry.y & walk.faceBit) == 0;
  return isNear && isNew;
}
