// Satin metal in a photographer's studio that turns with the camera. Vectors are in view space and colours
// are linear. Long soft lamps make bands that bend with the surface, which is what shows a fillet.

const vec3 KEY = normalize(vec3(-0.5, 0.7, 0.52));
const vec3 FILL = normalize(vec3(0.85, 0.05, 0.35));
const vec3 RIM = normalize(vec3(0.35, 0.6, -0.72));

float lamp(vec3 direction, vec3 toward, float sharpness) {
  return exp2(sharpness * (dot(direction, toward) - 1.0));
}

vec3 reflectedLight(vec3 direction) {
  vec3 room = mix(vec3(0.035, 0.036, 0.042), vec3(0.36, 0.39, 0.45), smoothstep(-0.55, 0.75, direction.y));
  return room
    + vec3(1.0, 0.96, 0.9) * (1.0 * lamp(direction, KEY, 5.0) + 1.5 * lamp(direction, KEY, 22.0))
    + vec3(0.8, 0.89, 1.0) * 0.62 * lamp(direction, FILL, 9.0)
    + vec3(0.92, 0.96, 1.0) * 0.8 * lamp(direction, RIM, 9.0);
}

vec3 scatteredLight(vec3 normal) {
  float key = max(0.8 * dot(normal, KEY) + 0.2, 0.0);
  return vec3(0.1, 0.11, 0.13) + vec3(0.95, 0.92, 0.87) * key * key + vec3(0.1, 0.12, 0.15) * max(dot(normal, FILL), 0.0);
}

vec3 satin(vec3 color, vec3 normal, vec3 heading) {
  float grazing = pow(clamp(1.0 + dot(normal, heading), 0.0, 1.0), 5.0);
  return 0.42 * color * scatteredLight(normal)
    + 0.58 * mix(color, vec3(1), 0.08 + 0.5 * grazing) * reflectedLight(reflect(heading, normal));
}

// Rolls the highlights off, and encodes for the display.
vec3 develop(vec3 light) {
  return pow(1.0 - exp(-1.55 * light), vec3(1.0 / 2.2));
}
