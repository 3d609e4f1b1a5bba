// Averages the light that arrives at neighbouring pixels of the same surface, first along rows and then along columns.
// A texel holds the light from the sky and the weight behind it, and then the same for the key lamp.

uniform sampler2D arrivals;

// Pixels four apart send the same ray, and these weights (1 2 3 4 3 2 1) give each of the four the same share. So would
// equal weights over four pixels, but they leave steps in a soft shadow, which look like hatching.
vec4 gatherAlong(ivec2 way, ivec2 pixel, Seen seen) {
  float perDepth = 0.12 / pixelLength(seen.depth);
  ivec2 last = tileSize - 1;
  vec4 sum = 4.0 * texelFetch(arrivals, pixel, 0);
  for (int index = 0; index < 6; index++) {
    int offset = index - 3 + int(index > 2);
    ivec2 other = clamp(pixel + offset * way, ivec2(0), last);
    uvec4 surface = texelFetch(surfaces, other, 0);
    float gap = abs(uintBitsToFloat(surface.x) - seen.depth) * perDepth;
    float likeness = clamp(2.0 - gap, 0.0, 1.0) * clamp(2.0 * dot(unpackDirection(surface.y), seen.normal) - 0.6, 0.0, 1.0);
    sum += float(4 - abs(offset)) * likeness * texelFetch(arrivals, other, 0);
  }
  return sum;
}
