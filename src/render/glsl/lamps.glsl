// Where the light comes from, and which way each pixel looks for it. Directions are in view space.

uniform mat3 viewRotation;
uniform int sampleIndex;

const float TURN = 6.2831853;
const vec3 KEY = normalize(vec3(-0.5, 0.66, 0.56));
const vec3 FILL = normalize(vec3(0.95, -0.15, -0.1));

// A pixel sends one ray in each sample. Any 4 × 4 pixels send the same sixteen: eight to the key lamp, and
// eight to the sky. Their mean is therefore free of noise, wherever it is taken.
bool looksAtLamp(ivec2 wholePixel) {
  return ((wholePixel.x + wholePixel.y + sampleIndex) & 1) == 1;
}

// One of eight points spread over the unit square. Each sample shifts them into the gaps of those before.
vec2 stratumOf(ivec2 wholePixel) {
  int slot = (4 * (wholePixel.x >> 1) + 3 * wholePixel.y + 5 * (sampleIndex >> 1)) & 7;
  vec2 shift = fract(0.5 + float(sampleIndex) * vec2(0.7548777, 0.5698403));
  return fract(vec2(slot, 3 * slot) / 8.0 + vec2(shift.y / 8.0, shift.x));
}
