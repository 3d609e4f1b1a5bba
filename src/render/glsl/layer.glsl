// The layer being traced: see src/solid/layer.ts. Cells and voxels are counted from the focus's own cell.

uniform usampler2D layerTexels;
uniform int layerWidthBits;
uniform vec3 cellSize;
uniform vec3 resolution;
uniform ivec3 keyStrides;
uniform ivec3 focusCell;
uniform vec3 focusInCell;

uniform bool hasReplaced;
uniform usampler2D keyTexels;
uniform int keyWidthBits;
uniform int keyBits;
uniform uint keyMultiplier;

uvec4 fetchBits(int address) {
  return fetchFrom(layerTexels, layerWidthBits, address);
}

ivec4 fetchIntegers(int address) {
  return ivec4(fetchBits(address));
}

vec4 fetchFloats(int address) {
  return uintBitsToFloat(fetchBits(address));
}

// The large terms cancel first, and alike for every pixel.
vec3 fromFocus(vec3 positionInCell, vec3 cell) {
  return (positionInCell - focusInCell) + cell * cellSize;
}

bool isBetween(ivec3 cell, ivec3 first, ivec3 last) {
  return all(greaterThanEqual(cell, first)) && all(lessThanEqual(cell, last));
}

// Whether the patch has taken over this hub.
bool isReplaced(int itemKey, ivec3 cell) {
  if (!hasReplaced) return false;
  ivec3 offsets = cell * keyStrides;
  uint key = uint(itemKey + offsets.x + offsets.y + offsets.z);
  int bucket = int((key * keyMultiplier) >> (32 - keyBits));
  return any(equal(fetchFrom(keyTexels, keyWidthBits, bucket + 1), uvec4(key)));
}
