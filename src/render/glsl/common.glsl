// What every pass shares. Positions are measured from the focus, along the world's axes.
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;

const uint NOTHING = 0u;
const uint SPHERE = 1u;
const uint BEAM = 2u;
const uint FILLET = 3u;
const uint CORNER = 4u;
const uint CAP = 5u;
const uint WALL = 6u;
const uint CUT = 7u;

// Both take a pixel's (x, y, 1), in clip coordinates. The origin lies in the plane through the focus, and
// one heading is one unit of depth.
uniform mat3 originMap;
uniform mat3 headingMap;
// From the whole image's pixels to clip coordinates: a scale, then an offset that includes the sample's jitter.
uniform vec4 pixelMap;
// The pixel of the whole image at which the tile being drawn begins.
uniform ivec2 tileCorner;

vec3 clipAt(vec2 pixel) {
  return vec3((pixel + vec2(tileCorner)) * pixelMap.xy + pixelMap.zw, 1.0);
}

uvec4 fetchFrom(usampler2D texels, int widthBits, int address) {
  return texelFetch(texels, ivec2(address & ((1 << widthBits) - 1), address >> widthBits), 0);
}

float least(vec3 v) {
  return min(v.x, min(v.y, v.z));
}

float greatest(vec3 v) {
  return max(v.x, max(v.y, v.z));
}

// A direction is stored as a point on an unfolded octahedron.
vec2 fold(vec2 p) {
  return (1.0 - abs(p.yx)) * (2.0 * step(0.0, p) - 1.0);
}

vec2 flatten(vec3 v) {
  vec2 p = v.xy / (abs(v.x) + abs(v.y) + abs(v.z));
  return mix(p, fold(p), bvec2(v.z < 0.0));
}

vec3 unflatten(vec2 p) {
  float z = 1.0 - abs(p.x) - abs(p.y);
  return normalize(vec3(mix(p, fold(p), bvec2(z < 0.0)), z));
}

uint packDirection(vec3 v) {
  return packSnorm2x16(flatten(v));
}

vec3 unpackDirection(uint bits) {
  return unflatten(unpackSnorm2x16(bits));
}

// Two directions in one word, each to about a degree.
uint packRoughPair(vec3 one, vec3 two) {
  uvec4 bytes = uvec4(127.5 + 127.0 * vec4(flatten(one), flatten(two))) * uvec4(1, 1 << 8, 1 << 16, 1 << 24);
  return bytes.x | bytes.y | bytes.z | bytes.w;
}

mat2x3 unpackRoughPair(uint bits) {
  vec4 p = vec4(uvec4(bits, bits >> 8, bits >> 16, bits >> 24) & 255u) / 127.0 - 1.0;
  return mat2x3(unflatten(p.xy), unflatten(p.zw));
}
