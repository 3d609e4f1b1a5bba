// The layer being traced: see src/solid/layer.ts. Cells and voxels are counted from the focus's own cell.

struct Rows {
  int mask; // a texture's width less 1
  float perTexel; // 1 over its width
};

struct Layer {
  Rows rows;
  vec3 cellSize;
  vec3 counts;
  vec3 focusCell;
  vec3 focusInCell;
  float repeats; // 1 or 0
  bool hasReplaced;
};

// The hash table of the hubs that the patch has taken over: see key-table.ts.
struct Keys {
  Rows rows;
  ivec3 strides;
  float scale; // buckets over 2³²
  int mask; // buckets less 1
  uint multiplier;
};

uniform usampler2D layerTexels;
uniform Layer givenLayer;
uniform usampler2D keyTexels;
uniform Keys givenKeys;

// A software renderer loads a uniform afresh wherever it is named, at the cost of fifty additions.
Layer layer;
Keys keys;

void loadLayer() {
  layer = givenLayer;
  keys = givenKeys;
}

uvec4 fetchByRows(usampler2D texels, Rows rows, int address) {
  int column = address & rows.mask;
  return texelFetch(texels, ivec2(column, float(address - column) * rows.perTexel), 0);
}

// The three low bytes.
vec3 bytesOf(int word) {
  return vec3(word & ivec3(0xff, 0xff00, 0xff0000)) * (1.0 / vec3(1, 0x100, 0x10000));
}

uvec4 fetchBits(int address) {
  return fetchByRows(layerTexels, layer.rows, address);
}

ivec4 fetchIntegers(int address) {
  return ivec4(fetchBits(address));
}

vec4 fetchFloats(int address) {
  return uintBitsToFloat(fetchBits(address));
}

// The large terms cancel first, and alike for every pixel.
vec3 fromFocus(vec3 positionInCell, vec3 cell) {
  return (positionInCell - layer.focusInCell) + cell * layer.cellSize;
}

// How many cells lie between this one and the first and the last in which an item is present: see `packPresence`
// in pack-layer.ts.
struct Margins {
  vec3 before;
  vec3 after;
};

Margins marginsOf(uint presence, vec3 cell) {
  vec3 before = layer.focusCell + cell - (bytesOf(int(presence)) - 128.0);
  vec3 spare = vec3(int(presence) & ivec3(3 << 24, 3 << 26, 3 << 28)) * (1.0 / vec3(1 << 24, 1 << 26, 1 << 28));
  return Margins(before, layer.counts - spare - before);
}

bool isWithin(Margins margins) {
  return least(min(margins.before, margins.after)) >= 0.0;
}

// Whether a ray has come near a hub that the patch has taken over.
bool metReplaced = false;

// Whether the patch has taken over this hub. Ask only if the layer `hasReplaced`.
bool isReplaced(int itemKey, vec3 cell) {
  ivec3 offsets = ivec3(layer.focusCell + cell) * keys.strides;
  uint key = uint(itemKey + offsets.x + offsets.y + offsets.z);
  // The hash's top bits, which come out negative for the upper half of the buckets.
  int bucket = int(floor(float(int(key * keys.multiplier) & ~0xff) * keys.scale)) & keys.mask;
  bool isListed = any(equal(fetchByRows(keyTexels, keys.rows, bucket + 1), uvec4(key)));
  metReplaced = metReplaced || isListed;
  return isListed;
}
