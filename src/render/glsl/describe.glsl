// From a hit to the surface there. Every piece is a quadric x·Ax + 2 b·x + c about its hub's centre.

uniform bool wantsCurvature;

// The smaller eigenvalue of A in the tangent plane, over the length of the half gradient.
float leastCurvature(mat3 A, vec3 gradient) {
  mat2x3 T = tangentsOf(normalize(gradient));
  vec3 form = vec3(dot(T[0], A * T[0]), dot(T[1], A * T[1]), dot(T[0], A * T[1]));
  return (0.5 * (form.x + form.y) - length(vec2(0.5 * (form.x - form.y), form.z))) / length(gradient);
}

Surface describe(Hit hit, Ray ray) {
  Surface surface = plainSurface(NOTHING, vec3(0, 0, 1));
  // Half the gradient and half the Hessian, in the piece's own coordinates.
  vec3 gradient = surface.normal;
  mat3 A = mat3(1);
  if (hit.piece == ON_BEAM) {
    Beam beam = beamAt(hit.item, hit.cell);
    vec3 x = ray.origin - beam.center + hit.t * ray.direction;
    float z = dot(x, beam.axis);
    gradient = x - z * beam.axis - (beam.profile.y + beam.profile.z * z) * beam.axis;
    A -= (1.0 + beam.profile.z) * outerProduct(beam.axis, beam.axis);
    float span = fetchFloats(hit.item + 3).z;
    float isFar = step(0.5 * span, z);
    vec3 stub = (1.0 - 2.0 * isFar) * beam.axis;
    float along = min(abs(z / span - isFar), 1.0);
    surface = Surface(BEAM, gradient, 0.0, x - isFar * span * beam.axis, mat2x3(stub, stub), along);
  } else if (hit.item > 0) {
    Hub hub = hubAt(hit.item, hit.cell);
    vec3 x = ray.origin - hub.center + hit.t * ray.direction;
    gradient = x;
    surface = Surface(SPHERE, x, 0.0, x, surface.stubs, 0.0);
    if (hit.piece != ON_SPHERE) {
      Blend blend = blendAt(hit.piece);
      A = blend.A;
      gradient = A * toShape(hub, x) + blend.b;
      mat2x3 stubs = mat2x3(
        toWorld(hub, fetchFloats(blend.directions + blend.counts.z).xyz),
        toWorld(hub, fetchFloats(blend.directions + blend.counts.w).xyz));
      surface = Surface(blend.counts.y == 2 ? FILLET : CORNER, toWorld(hub, gradient), 0.0, x, stubs, 0.0);
    }
  }
  if (wantsCurvature) surface.curvature = leastCurvature(A, gradient);
#ifdef WALLS
  // A cut keeps the hub and the beam that it goes through, for highlights.
  if (faceKind != NOTHING) {
    surface = Surface(faceKind, face.xyz, wantsCurvature ? face.w : 0.0, surface.fromHub, surface.stubs, surface.along);
  }
#endif
  return surface;
}
