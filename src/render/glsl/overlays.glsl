// What can be painted on the surface. These colours are the display's own, as in the legend.

const int NO_OVERLAY = 0;
const int ZEBRA = 1;
const int RADIUS = 2;
const int OVERHANG = 3;

uniform int overlay;
uniform vec3 neutralColor;
uniform float stripes;
uniform float largestRadius;
uniform vec3 radiusColors[5];
uniform vec3 creaseColor;
uniform vec3 buildDirection;
// The cosines of the critical slope and of the safe one, and the colours below each.
uniform vec2 overhangCosines;
uniform vec3 overhangColors[2];

// The mirror image of rings round a tilted axis. A stripe breaks at a crease, and only bends at a tangent seam.
vec3 zebra(vec3 reflected) {
  float latitude = acos(clamp(dot(reflected, normalize(vec3(0.3, 1, 0))), -1.0, 1.0));
  return mix(vec3(0.1, 0.11, 0.14), vec3(0.97), smoothstep(-0.12, 0.12, sin(2.0 * stripes * latitude)));
}

// A cylinder's least curvature is 0 but for rounding, so a nearly straight surface fades to neutral.
vec3 radiusColor(float curvature) {
  float tightness = -curvature * largestRadius;
  float place = clamp(4.0 - log2(max(tightness, 1.0)), 0.0, 4.0);
  int stop = min(int(place), 3);
  vec3 color = mix(radiusColors[stop], radiusColors[stop + 1], place - float(stop));
  return mix(neutralColor, color, smoothstep(0.001, 0.002, tightness));
}

// A face's slope from the plate is its normal's angle from straight down. One at the limit itself, as a 45°
// beam's underside is, passes.
vec3 overhangColor(vec3 normal) {
  float down = -dot(normal, buildDirection) - 1e-4;
  return down > overhangCosines.x ? overhangColors[0] : down > overhangCosines.y ? overhangColors[1] : neutralColor;
}
