// Satin metal in a photographer's studio that turns with the camera. Vectors are in view space and colours
// are linear. A cylinder reflects only one circle of directions and would miss a round lamp, so the studio
// has long strips: every beam catches one, and its gleam bends through the fillets.

const vec3 KEY = normalize(vec3(-0.5, 0.66, 0.56));
const vec3 FILL = normalize(vec3(0.95, -0.15, -0.1));

// A round lamp.
float lamp(vec3 direction, vec3 toward, float sharpness) {
  return exp2(sharpness * (dot(direction, toward) - 1.0));
}

// A lamp drawn out along a great circle. Smaller circles would close into rings, which look like dents.
float strip(vec3 direction, vec3 toward, vec3 along, float sharpness) {
  float away = dot(direction, normalize(cross(toward, along)));
  return exp2(-sharpness * away * away) * smoothstep(-0.45, 0.95, dot(direction, toward));
}

vec3 reflectedLight(vec3 direction) {
  vec3 room = mix(vec3(0.022, 0.025, 0.034), vec3(0.27, 0.32, 0.41), smoothstep(-0.7, 0.9, direction.y));
  float key = 0.8 * lamp(direction, KEY, 3.5) + 1.9 * strip(direction, KEY, vec3(1, 0.45, 0), 30.0);
  float fill = 0.6 * strip(direction, FILL, vec3(0.2, 1, 0), 14.0);
  return room + key * vec3(1.0, 0.97, 0.93) + fill * vec3(0.72, 0.85, 1.0);
}

vec3 scatteredLight(vec3 normal) {
  float key = max(0.75 * dot(normal, KEY) + 0.25, 0.0);
  return vec3(0.07, 0.08, 0.1) + vec3(0.85, 0.85, 0.85) * key * key + vec3(0.07, 0.09, 0.12) * max(dot(normal, FILL), 0.0);
}

// Edges are darkened, against the physics, so that a beam stands out from the ones behind it.
uniform float edgeLight;

vec3 satin(vec3 color, vec3 normal, vec3 heading) {
  float edge = mix(edgeLight, 1.0, smoothstep(0.0, 0.7, -dot(normal, heading)));
  return edge * (0.34 * color * scatteredLight(normal)
    + 0.72 * mix(color, vec3(1), 0.1) * reflectedLight(reflect(heading, normal)));
}

// Rolls the highlights off, and encodes for the display.
vec3 develop(vec3 light) {
  return pow(1.0 - exp(-1.7 * light), vec3(1.0 / 2.2));
}
