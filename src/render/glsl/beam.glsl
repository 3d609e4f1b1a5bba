// A beam, H = S − G², as a surface of revolution: at z along its axis, its squared radius is a quadratic in z.

struct Beam {
  int address;
  vec3 cell;
  vec3 center; // of the hub that it starts from
  vec3 axis;
  float thickest;
  float end; // z at G = k
};

Beam beamAt(int address, vec3 cell) {
  vec4 first = fetchFloats(address);
  vec4 second = fetchFloats(address + 1);
  return Beam(address, cell, fromFocus(first.xyz, cell), second.xyz, first.w, second.w);
}

// The squared radius is x + 2 y z + z z² in these components, and w is z at G = 0.
vec4 profileOf(Beam beam) {
  return fetchFloats(beam.address + 2);
}

float squaredRadius(vec4 profile, float z) {
  return profile.x + (2.0 * profile.y + profile.z * z) * z;
}

bool isPresent(Beam beam) {
  ivec3 cell = focusCell + ivec3(beam.cell);
  ivec4 first = fetchIntegers(beam.address + 3);
  ivec4 last = fetchIntegers(beam.address + 4);
  bool present = isBetween(cell, first.xyz, last.xyz);
  // It goes only with both of its hubs. As a loop, the second look costs nothing where it is not needed.
  bool undecided = hasReplaced;
  for (int end = 0; undecided; end++) {
    bool replaced = isReplaced(end == 0 ? first.w : last.w, cell);
    undecided = replaced && end == 0;
    present = present && (undecided || !replaced);
  }
  return present;
}

void intersectBeam(Beam beam, Ray ray, inout Hit hit) {
  vec4 profile = profileOf(beam);
  vec3 origin = ray.origin - beam.center;
  float dz = dot(ray.direction, beam.axis);
  vec3 dRadial = ray.direction - dz * beam.axis;
  float spread = dot(dRadial, dRadial);

  // Solve from where the ray passes the axis, or from beside the beam if that is far beyond its ends.
  float beside = dot(0.5 * (profile.w + beam.end) * beam.axis - origin, ray.direction);
  float span = beam.end - profile.w;
  float from = clamp(-dot(origin, dRadial) / max(spread, 1e-12), beside - span, beside + span);
  vec3 x = origin + from * ray.direction;
  float z = dot(x, beam.axis);
  vec3 radial = x - z * beam.axis;

  float s = enteringRoot(
    spread - profile.z * dz * dz,
    dot(radial, dRadial) - (profile.y + profile.z * z) * dz,
    dot(radial, radial) - squaredRadius(profile, z));
  float t = from + s;
  float rank = t - PRECEDENCE * beam.thickest;
  z += s * dz;
  if (all(bvec4(t >= ray.near, rank < hit.rank, z >= profile.w, z <= beam.end)) && isPresent(beam)) {
    hit = Hit(t, rank, beam.address, ON_BEAM, beam.cell);
  }
}

bool beamContains(Beam beam, vec3 point) {
  vec4 profile = profileOf(beam);
  float z = dot(point - beam.center, beam.axis);
  vec3 radial = point - beam.center - z * beam.axis;
  return z >= profile.w && z <= beam.end && dot(radial, radial) <= squaredRadius(profile, z) && isPresent(beam);
}
