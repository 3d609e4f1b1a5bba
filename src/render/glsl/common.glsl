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

// Both take a pixel's (x, y, 1), in clip coordinates. The origin lies in the plane through the focus, and
// one heading is one unit of depth.
uniform mat3 originMap;
uniform mat3 headingMap;
// From window to clip coordinates: a scale, then an offset that includes the sample's jitter.
uniform vec4 pixelMap;

vec3 clipAt(vec2 pixel) {
  return vec3(pixel * pixelMap.xy + pixelMap.zw, 1.0);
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

// A unit vector as a point on an unfolded octahedron, in two 16-bit halves.
vec2 fold(vec2 p) {
  return (1.0 - abs(p.yx)) * (2.0 * step(0.0, p) - 1.0);
}

uint packDirection(vec3 v) {
  vec2 p = v.xy / (abs(v.x) + abs(v.y) + abs(v.z));
  return packSnorm2x16(v.z < 0.0 ? fold(p) : p);
}

vec3 unpackDirection(uint bits) {
  vec2 p = unpackSnorm2x16(bits);
  float z = 1.0 - abs(p.x) - abs(p.y);
  return normalize(vec3(z < 0.0 ? fold(p) : p, z));
}
