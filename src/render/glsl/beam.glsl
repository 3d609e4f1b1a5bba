// A beam, H = S − G², as a surface of revolution: at z along its axis, its squared radius is a quadratic in z.

struct Beam {
  int address;
  vec3 cell;
  vec3 center; // of the hub that it starts from
  vec3 axis;
  vec2 ends; // z at G = 0 and at G = k
  vec3 profile; // the squared radius is x + 2 y z + z z² in these components
  uint presence;
};

Beam beamAt(int address, vec3 cell) {
  uvec4 first = fetchBits(address);
  vec4 second = fetchFloats(address + 1);
  vec4 third = fetchFloats(address + 2);
  vec3 center = fromFocus(uintBitsToFloat(first.xyz), cell);
  return Beam(address, cell, center, second.xyz, vec2(second.w, third.w), third.xyz, first.w);
}

float squaredRadius(Beam beam, float z) {
  return beam.profile.x + (2.0 * beam.profile.y + beam.profile.z * z) * z;
}

// A beam of the base gives way to the patch only if both of its hubs do.
bool isPresent(Beam beam) {
  bool present = isWithin(marginsOf(beam.presence, beam.cell));
  if (layer.hasReplaced) {
    ivec4 ends = fetchIntegers(beam.address + 3);
    present = all(bvec2(present, !all(bvec2(isReplaced(ends.x, beam.cell), isReplaced(ends.y, beam.cell)))));
  }
  return present;
}

void intersectBeam(Beam beam, Ray ray, inout Hit hit) {
  vec3 origin = ray.origin - beam.center;
  float dz = dot(ray.direction, beam.axis);
  vec3 dRadial = ray.direction - dz * beam.axis;
  float spread = dot(dRadial, dRadial);

  // Solve from where the ray passes the axis, or from beside the beam if that is far beyond its ends.
  float beside = 0.5 * (beam.ends.x + beam.ends.y) * dz - dot(origin, ray.direction);
  float span = beam.ends.y - beam.ends.x;
  float from = min(max(-dot(origin, dRadial) / max(spread, 1e-12), beside - span), beside + span);
  vec3 x = origin + from * ray.direction;
  float z = dot(x, beam.axis);
  vec3 radial = x - z * beam.axis;

  float s = enteringRoot(
    spread - beam.profile.z * dz * dz,
    dot(radial, dRadial) - (beam.profile.y + beam.profile.z * z) * dz,
    dot(radial, radial) - squaredRadius(beam, z));
  float t = from + s;
  z += s * dz;
  float rank = t - PRECEDENCE * sqrt(abs(squaredRadius(beam, z)));
  bool isNearer = all(bvec4(t >= ray.near, rank < hit.rank, z >= beam.ends.x, z <= beam.ends.y));
  if (all(bvec2(isNearer, isPresent(beam)))) hit = Hit(t, rank, beam.address, ON_BEAM, beam.cell);
}

bool beamContains(Beam beam, vec3 point) {
  float z = dot(point - beam.center, beam.axis);
  vec3 radial = point - beam.center - z * beam.axis;
  return z >= beam.ends.x && z <= beam.ends.y && dot(radial, radial) <= squaredRadius(beam, z) && isPresent(beam);
}
