// From a hit to the surface there. Every piece is a quadric x·Ax + 2 b·x + c about its hub's centre.

uniform bool wantsCurvature;

// The smaller eigenvalue of A in the tangent plane, over the length of the half gradient.
float leastCurvature(mat3 A, vec3 gradient) {
  mat2x3 T = tangentsOf(normalize(gradient));
  vec3 form = vec3(dot(T[0], A * T[0]), dot(T[1], A * T[1]), dot(T[0], A * T[1]));
  return (0.5 * (form.x + form.y) - length(vec2(0.5 * (form.x - form.y), form.z))) / length(gradient);
}

Surface describe(Hit hit, Ray ray) {
  Surface surface = Surface(NOTHING, vec3(0, 0, 1), vec3(0), vec3(0, 0, 1), 0u, 0.0);
  if (hit.item == 0) return surface;

  surface.center = fromFocus(fetchFloats(hit.item).xyz, hit.cell);
  vec3 x = ray.origin - surface.center + hit.t * ray.direction;
  mat3 A = mat3(1);
  vec3 gradient = x;
  if (hit.piece == ON_BEAM) {
    vec3 axis = fetchFloats(hit.item + 1).xyz;
    vec4 profile = fetchFloats(hit.item + 2);
    float z = dot(x, axis);
    A -= (1.0 + profile.z) * outerProduct(axis, axis);
    gradient = x - z * axis - (profile.y + profile.z * z) * axis;
    surface = Surface(BEAM, gradient, surface.center, axis, fetchBits(hit.item + 5).x, 0.0);
  } else if (hit.piece == ON_SPHERE) {
    surface = Surface(SPHERE, gradient, surface.center, ray.direction, 0u, 0.0);
  } else {
    mat3 rotation = hubAt(hit.item, hit.cell).rotation;
    Blend blend = blendAt(hit.piece);
    A = blend.A;
    gradient = A * (x * rotation) + blend.b;
    vec3 firstStub = rotation * fetchFloats(blend.directions + blend.counts.z).xyz;
    vec3 lastStub = rotation * fetchFloats(blend.directions + blend.counts.w).xyz;
    uint kind = blend.counts.y == 2 ? FILLET : CORNER;
    surface = Surface(kind, rotation * gradient, surface.center, firstStub, packDirection(lastStub), 0.0);
  }
  if (wantsCurvature) surface.curvature = leastCurvature(A, gradient);
  return surface;
}
