// The usual way to draw a blended lattice: sphere tracing of a smooth minimum, written for the octet alone.

uniform vec3 eye;
uniform mat3 headings;
uniform vec2 pixels;
uniform float side;
out vec4 color;

float smoothMin(float a, float b) {
  float h = max(BLEND - abs(a - b), 0.0);
  return min(a, b) - h * h * (0.25 / BLEND);
}

// Mirrors fold space into an eighth of a cell, which holds one tetrahedron: six beams, on its faces' diagonals.
float distanceTo(vec3 point) {
  vec3 p = abs(point - CELL * round(point * (1.0 / CELL)));
  vec3 q = 0.5 * CELL - p;
  vec3 u = p.yzx - p.zxy;
  vec3 v = p.yzx - q.zxy;
  vec3 a = sqrt(p * p + 0.5 * u * u);
  vec3 b = sqrt(q * q + 0.5 * v * v);
  float beams = smoothMin(smoothMin(smoothMin(a.x, b.x), smoothMin(a.y, b.y)), smoothMin(a.z, b.z)) - RADIUS;
  return max(beams, greatest(abs(point - 0.5 * side)) - (0.5 * side + RADIUS));
}

void main() {
  vec3 direction = normalize(headings * vec3(2.0 * gl_FragCoord.xy / pixels - 1.0, 1.0));
  vec3 a = (-RADIUS - eye) / direction;
  vec3 b = (side + RADIUS - eye) / direction;
  float t = max(greatest(min(a, b)), 0.0);
  float far = least(max(a, b));
  // A ray stops within half a pixel of the surface, but not so far out that distant beams swell.
  float tolerance = min(t * length(headings[1]) / pixels.y, 0.05 * RADIUS);
  for (int steps = 0; steps < 1000 && t < far; steps++) {
    float gap = distanceTo(eye + t * direction);
    if (gap < tolerance) break;
    t += gap;
  }
  color = vec4(0);
  if (t >= far) return;
  vec3 p = eye + t * direction;
  const vec2 e = vec2(0.01, -0.01);
  color = light(e.xyy * distanceTo(p + e.xyy) + e.yxy * distanceTo(p + e.yxy) + e.yyx * distanceTo(p + e.yyx) + e.xxx * distanceTo(p + e.xxx));
}
