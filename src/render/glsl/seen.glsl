// Reads the G-buffer.

uniform usampler2D surfaces;
// The tile fills this many texels of it.
uniform ivec2 tileSize;

struct Seen {
  uint kind;
  float depth;
  vec3 point;
  vec3 normal;
  float curvature; // the least, if it was asked for
};

ivec2 withinTile(ivec2 pixel) {
  return clamp(pixel, ivec2(0), tileSize - 1);
}

Seen seenAt(ivec2 pixel) {
  uvec4 surface = texelFetch(surfaces, pixel, 0);
  vec3 clip = clipAt(vec2(pixel) + 0.5);
  float depth = uintBitsToFloat(surface.x);
  vec3 point = originMap * clip + depth * (headingMap * clip);
  return Seen(surface.z & 255u, depth, point, unpackDirection(surface.y), uintBitsToFloat(surface.z & ~255u));
}

// The length that a pixel covers at a depth.
float pixelLength(float depth) {
  return pixelMap.x * length(originMap[0] + depth * headingMap[0]);
}
