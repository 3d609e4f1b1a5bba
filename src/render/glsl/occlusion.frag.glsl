// Sends one ray from each pixel's surface through one layer. Writes the light that arrives, as gather.glsl reads it.

// What lies further off than this hides no sky. Shadows carry some times as far.
uniform float reach;

const float SHADOW_REACHES = 3.0;
const float LAMP_RADIUS = 0.24;

out vec4 arrival;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Seen seen = seenAt(pixel);
  arrival = vec4(0);
  if (seen.kind == NOTHING || seen.kind == CAP) return;

  bool toLamp = looksAtLamp(pixel + tileCorner);
  vec2 u = stratumOf(pixel + tileCorner);
  float z = 2.0 * u.x - 1.0;
  vec3 onSphere = vec3(sqrt(1.0 - z * z) * vec2(cos(TURN * u.y), sin(TURN * u.y)), z);
  // A normal plus a point of the unit sphere is spread by the cosine law, and needs no tangents.
  vec3 direction = normalize(toLamp ? KEY * viewRotation + LAMP_RADIUS * onSphere : 1.001 * seen.normal + onSphere);
  vec2 weights = vec2(!toLamp, toLamp);
  arrival.yw = weights;
  if (dot(direction, seen.normal) <= 0.0) return;

  float far = toLamp ? SHADOW_REACHES * reach : reach;
  float lift = 0.1 * pixelLength(seen.depth);
#ifdef WALLS
  // A ray that starts in a wall is stopped there.
  lift = max(lift, slack);
#endif
  Hit hit = firstHit(Ray(seen.point + lift * seen.normal, direction, 0.0), far);
  arrival.xz = weights * (hit.item == 0 ? 1.0 : smoothstep(0.3, 1.0, hit.t / far));
}
