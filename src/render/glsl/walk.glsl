// A ray's walk through a grid of voxels, from cell to cell, yielding the items that they list.

struct Grid {
  int address; // of voxel 0, or 0 if the grid has no items
  // The box around its items, from the focus, and the voxels in that box's lowest and highest corners.
  vec3 low;
  vec3 high;
  vec3 firstVoxel;
  vec3 lastVoxel;
};

uniform Grid beamGrid;
uniform Grid hubGrid;

const int FINISHED = -1;

struct Walk {
  int grid;
  vec3 origin; // of the ray, in voxels, less 1 along the axes where it heads up
  vec3 pace; // t for each voxel, signed
  vec3 way; // ±1
  float start;
  float end;
  int stepsLeft; // ends the walk even if float32 can no longer count its voxels

  vec3 voxel;
  float enter;
  ivec4 list; // items still to yield, and the address of more
};

vec3 cellOf(Walk walk) {
  return floor((walk.voxel + 0.5) * (1.0 / resolution));
}

// Where the ray crosses the voxel's three far sides.
vec3 exitsOf(Walk walk) {
  return (walk.voxel - walk.origin) * walk.pace;
}

int addressOf(Walk walk) {
  vec3 v = walk.voxel - cellOf(walk) * resolution;
  return walk.grid + int(v.x + resolution.x * v.y) + int(resolution.x * resolution.y) * int(v.z);
}

Walk beginWalk(Grid grid, Ray ray, float far) {
  vec3 inverse = reciprocal(ray.direction);
  vec3 a = (grid.low - ray.origin) * inverse;
  vec3 b = (grid.high - ray.origin) * inverse;
  vec3 voxelSize = cellSize / resolution;
  vec3 origin = (focusInCell + ray.origin) / voxelSize;

  Walk walk;
  walk.grid = grid.address;
  walk.origin = origin - step(0.0, inverse);
  walk.pace = inverse * voxelSize;
  walk.way = sign(inverse);
  walk.start = max(greatest(min(a, b)), ray.near);
  walk.end = min(least(max(a, b)), far);
  walk.voxel = clamp(floor(origin + walk.start * ray.direction / voxelSize), grid.firstVoxel, grid.lastVoxel);
  walk.enter = walk.start;
  bool meets = grid.address != 0 && walk.start <= walk.end;
  walk.stepsLeft = meets ? int(dot(grid.lastVoxel - grid.firstVoxel + 2.0, vec3(1))) : 0;
  walk.list = ivec4(0, 0, 0, meets ? addressOf(walk) : 0);
  return walk;
}

// The address of the next item, 0 for an empty voxel, or FINISHED once no voxel is left that begins before
// `far`. It has no loop of its own, so that a pixel in empty space does not hold up its neighbours.
int nextItem(inout Walk walk, float far) {
  vec3 exits = exitsOf(walk);
  float leave = least(exits);
  bool moves = (walk.list.x | walk.list.w) == 0;
  bool finished = moves && (walk.stepsLeft <= 0 || leave >= min(walk.end, far));
  walk.voxel += float(moves) * step(exits, vec3(leave)) * walk.way;
  walk.enter = moves ? leave : walk.enter;
  walk.stepsLeft -= int(moves);
  if (walk.list.x == 0) walk.list = fetchIntegers(moves ? addressOf(walk) : walk.list.w);

  int item = walk.list.x;
  walk.list.xyz = ivec3(walk.list.yz, 0);
  return finished ? FINISHED : item;
}
