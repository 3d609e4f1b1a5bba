// A photographer's studio that turns with the camera. Vectors are in view space and colours are linear.
// A cylinder reflects only one circle of directions and would miss a round lamp, so the studio has long
// strips: every beam catches one, and its gleam bends through the fillets.

// The shares of the sky and of the key lamp that a point sees.
struct Exposure {
  float sky;
  float key;
};

const vec3 WARM = vec3(1.0, 0.96, 0.9);
const vec3 COOL = vec3(0.76, 0.86, 1.0);

// A round lamp.
float lamp(vec3 direction, vec3 toward, float sharpness) {
  return exp2(sharpness * (dot(direction, toward) - 1.0));
}

// A lamp drawn out along a great circle. Smaller circles would close into rings, which look like dents.
float strip(vec3 direction, vec3 toward, vec3 along, float sharpness) {
  float away = dot(direction, normalize(cross(toward, along)));
  return exp2(-sharpness * away * away) * smoothstep(-0.45, 0.95, dot(direction, toward));
}

// What is hidden is replaced by light from the lattice itself, so that no hollow is black.
Exposure withBounce(Exposure exposure) {
  float open = exposure.sky * exposure.sky;
  return Exposure(mix(0.14, 1.05, open), mix(0.12 * open + 0.03, 1.0, exposure.key));
}

vec3 reflectedLight(vec3 direction, Exposure exposure) {
  vec3 room = mix(vec3(0.03, 0.033, 0.042), vec3(0.3, 0.34, 0.42), smoothstep(-0.7, 0.9, direction.y));
  float key = 0.8 * lamp(direction, KEY, 3.5) + 2.2 * strip(direction, KEY, vec3(1, 0.45, 0), 34.0);
  float fill = 0.75 * strip(direction, FILL, vec3(0.2, 1, 0), 16.0);
  return exposure.sky * (room + fill * COOL) + exposure.key * key * WARM;
}

vec3 scatteredLight(vec3 normal, Exposure exposure) {
  float sky = 0.15 + 0.08 * normal.y + 0.06 * normal.z + 0.1 * max(dot(normal, FILL), 0.0);
  return exposure.sky * sky * mix(COOL, WARM, 0.35) + exposure.key * 0.85 * max(dot(normal, KEY), 0.0) * WARM;
}

// Edges are darkened, against the physics, so that a beam stands out from the ones behind it.
uniform float edgeLight;

float edgeShade(vec3 normal, vec3 heading) {
  return mix(edgeLight, 1.0, smoothstep(0.0, 0.7, -dot(normal, heading)));
}

vec3 metal(vec3 color, vec3 normal, vec3 heading, Exposure exposure) {
  vec3 mirrored = mix(color, vec3(1), 0.1) * reflectedLight(reflect(heading, normal), exposure);
  return edgeShade(normal, heading) * (0.3 * color * scatteredLight(normal, exposure) + 0.76 * mirrored);
}

vec3 matte(vec3 color, vec3 normal, vec3 heading, Exposure exposure) {
  float sheen = 0.1 * exposure.key * lamp(reflect(heading, normal), KEY, 6.0);
  return sqrt(edgeShade(normal, heading)) * (1.15 * color * scatteredLight(normal, exposure) + sheen);
}

vec3 encode(vec3 light) {
  return pow(light, vec3(1.0 / 2.2));
}

// Rolls the highlights off, and encodes for the display.
vec3 develop(vec3 light) {
  return encode(1.0 - exp(-1.7 * light));
}
