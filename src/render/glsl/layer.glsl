// The layer being traced: see src/solid/layer.ts. Cells and voxels are counted from the focus's own cell.

struct Rows {
  int mask; // the texture's width less 1
  float perTexel; // 1 over its width
};

uniform usampler2D layerTexels;
uniform Rows layerRows;
uniform vec3 cellSize;
uniform vec3 resolution;
uniform ivec3 keyStrides;
uniform ivec3 focusCell;
uniform vec3 focusInCell;

uniform bool hasReplaced;
uniform usampler2D keyTexels;
uniform Rows keyRows;
uniform float keyScale; // buckets over 2³²
uniform int keyMask; // buckets less 1
uniform uint keyMultiplier;

// The tracing code takes words apart with masks and exact powers of two, never with shifts: a software renderer
// shifts one pixel at a time.
uvec4 fetchByRows(usampler2D texels, Rows rows, int address) {
  int column = address & rows.mask;
  return texelFetch(texels, ivec2(column, float(address - column) * rows.perTexel), 0);
}

// The three low bytes.
vec3 bytesOf(int word) {
  return vec3(word & ivec3(0xff, 0xff00, 0xff0000)) * (1.0 / vec3(1, 0x100, 0x10000));
}

uvec4 fetchBits(int address) {
  return fetchByRows(layerTexels, layerRows, address);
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

// Whether the patch has taken over this hub. Ask only if `hasReplaced`.
bool isReplaced(int itemKey, ivec3 cell) {
  ivec3 offsets = cell * keyStrides;
  uint key = uint(itemKey + offsets.x + offsets.y + offsets.z);
  // The hash's top bits, which come out negative for the upper half of the buckets.
  int bucket = int(floor(float(int(key * keyMultiplier) & ~0xff) * keyScale)) & keyMask;
  return any(equal(fetchByRows(keyTexels, keyRows, bucket + 1), uvec4(key)));
}
