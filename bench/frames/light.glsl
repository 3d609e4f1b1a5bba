// The plain lighting that all three renderers use.
vec4 light(vec3 normal) {
  return vec4(vec3(0.5 + 0.45 * dot(normalize(normal), vec3(0.48, 0.6, 0.64))), 1.0);
}
