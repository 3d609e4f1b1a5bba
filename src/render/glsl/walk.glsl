// A ray's walk through a grid of voxels, from cell to cell, yielding the items that they list.

// The layer's bounds, from the focus, and the voxels in their lowest and highest corners.
uniform vec3 boundsMin;
uniform vec3 boundsMax;
uniform vec3 firstVoxel;
uniform vec3 lastVoxel;
uniform bool isEmpty;

struct Walk {
  int grid;
  vec3 origin; // of the ray, in voxels
  vec3 pace; // t for each voxel, signed
  float start;
  float end;
  int stepsLeft; // ends the walk even if float32 can no longer count its voxels

  vec3 voxel;
  vec3 cell;
  float enter;
  vec3 exits;
  ivec4 list; // items still to yield, and the address of more
};

// Moves into a voxel and returns its address.
int enterVoxel(inout Walk walk, vec3 voxel, float t) {
  walk.voxel = voxel;
  walk.enter = t;
  walk.exits = (voxel + step(0.0, walk.pace) - walk.origin) * walk.pace;
  walk.cell = floor((voxel + 0.5) / resolution);
  ivec3 v = ivec3(voxel - walk.cell * resolution);
  return walk.grid + v.x + int(resolution.x) * (v.y + int(resolution.y) * v.z);
}

Walk beginWalk(int grid, Ray ray, float far) {
  vec3 inverse = reciprocal(ray.direction);
  vec3 a = (boundsMin - ray.origin) * inverse;
  vec3 b = (boundsMax - ray.origin) * inverse;
  vec3 voxelSize = cellSize / resolution;

  Walk walk;
  walk.grid = grid;
  walk.origin = (focusInCell + ray.origin) / voxelSize;
  walk.pace = inverse * voxelSize;
  walk.start = max(greatest(min(a, b)), ray.near);
  walk.end = min(least(max(a, b)), far);
  walk.stepsLeft = int(dot(lastVoxel - firstVoxel + 2.0, vec3(1)));
  vec3 voxel = clamp(floor(walk.origin + walk.start * ray.direction / voxelSize), firstVoxel, lastVoxel);
  walk.list = ivec4(0, 0, 0, enterVoxel(walk, voxel, walk.start));
  if (isEmpty || !(walk.start <= walk.end)) {
    walk.list.w = 0;
    walk.stepsLeft = 0;
  }
  return walk;
}

// The address of the next item, or 0 once no voxel is left that begins before `far`.
int nextItem(inout Walk walk, float far) {
  while (walk.list.x == 0) {
    int address = walk.list.w;
    if (address == 0) {
      float t = least(walk.exits);
      if (walk.stepsLeft <= 0 || t >= min(walk.end, far)) break;
      walk.stepsLeft--;
      address = enterVoxel(walk, walk.voxel + step(walk.exits, vec3(t)) * sign(walk.pace), t);
    }
    walk.list = fetchIntegers(address);
  }
  int item = walk.list.x;
  walk.list.xyz = ivec3(walk.list.yz, 0);
  return item;
}
