// A hub: its sphere, and its blends under a tree of boxes, as pack-shape.ts writes them.

struct Hub {
  int address;
  vec3 cell;
  vec3 center;
  vec4 turn; // a unit quaternion, from the shape's coordinates to the world's
  float radius; // 0 if the hub is absent
  float reach;
  ivec2 tree; // its first node, and its end
};

// The hub that an item stands for in this cell. Those on the lattice's outer faces have shapes of their own.
Hub hubAt(int address, vec3 cell) {
  uvec4 first = fetchBits(address);
  Margins margins = marginsOf(first.w, cell);
  vec3 side = step(1.0, margins.before) * (2.0 - step(1.0, margins.after));
  int placement = address + 2 + int(layer.repeats * dot(side, vec3(2, 6, 18)));
  uvec4 shape = fetchBits(placement + 1);
  bool present = isWithin(margins);
  if (layer.hasReplaced) present = all(bvec2(present, !isReplaced(fetchIntegers(address + 1).x, cell)));
  vec2 radii = uintBitsToFloat(shape.xy);
  vec3 center = fromFocus(uintBitsToFloat(first.xyz), cell);
  return Hub(address, cell, center, fetchFloats(placement), float(present) * radii.x, radii.y, ivec2(shape.zw));
}

vec3 toWorld(Hub hub, vec3 v) {
  return v + 2.0 * cross(hub.turn.xyz, cross(hub.turn.xyz, v) + hub.turn.w * v);
}

vec3 toShape(Hub hub, vec3 v) {
  return v + 2.0 * cross(hub.turn.xyz, cross(hub.turn.xyz, v) - hub.turn.w * v);
}

struct Blend {
  mat3 A;
  vec3 b;
  float c;
  ivec4 counts; // planes, stubs, first and last stub
  int directions; // the address of the shape's stubs
};

Blend blendAt(int address) {
  vec4 diagonal = fetchFloats(address);
  uvec4 second = fetchBits(address + 1);
  uvec4 third = fetchBits(address + 2);
  vec3 mixed = uintBitsToFloat(second.xyz);
  mat3 A = mat3(diagonal.x, mixed.x, mixed.y, mixed.x, diagonal.y, mixed.z, mixed.y, mixed.z, diagonal.z);
  ivec4 counts = ivec4(bytesOf(int(second.w)), float(int(second.w) & 0x7f000000) * (1.0 / float(1 << 24)));
  return Blend(A, uintBitsToFloat(third.xyz), diagonal.w, counts, int(third.w));
}

// Tests one blend, between the parameters at which the ray is inside its box. `local` is the ray in the
// shape's coordinates, with its origin moved on by `shift`.
void intersectBlend(Hub hub, int address, Ray local, float shift, vec2 span, inout Hit hit) {
  Blend blend = blendAt(address);
  float from = 0.5 * (span.x + span.y);
  vec3 x = local.origin + from * local.direction;
  vec3 gradient = blend.A * x + blend.b;
  vec3 turn = blend.A * local.direction;
  float s = enteringRoot(dot(turn, local.direction), dot(gradient, local.direction), dot(gradient + blend.b, x) + blend.c);
  float t = shift + (from + s);
  float rank = t - PRECEDENCE * hub.radius * float(blend.counts.y);

  vec4 point = vec4(x + s * local.direction, 1.0);
  bool kept = all(bvec3(from + s >= span.x, from + s <= span.y, rank < hit.rank));
  int plane = 0;
  do {
    if (kept) kept = dot(fetchFloats(address + 3 + plane), point) >= 0.0;
    plane++;
  } while (all(bvec2(kept, plane < blend.counts.x)));
  if (kept) hit = Hit(t, rank, hub.address, address, hub.cell);
}

void intersectHub(Hub hub, Ray ray, inout Hit hit) {
  float shift = dot(hub.center - ray.origin, ray.direction);
  vec3 nearest = ray.origin - hub.center + shift * ray.direction;
  // Half the chords that the ray cuts from the sphere and from the ball round the blends, squared.
  vec2 chords = vec2(hub.radius * hub.radius, hub.reach * hub.reach) - dot(nearest, nearest);
  vec2 entries = shift - sqrt(abs(chords));
  if (all(bvec3(chords.x > 0.0, entries.x >= ray.near, entries.x < hit.rank))) {
    hit = Hit(entries.x, entries.x, hub.address, ON_SPHERE, hub.cell);
  }

  Ray local = Ray(toShape(hub, nearest), toShape(hub, ray.direction), ray.near - shift);
  // A side of a box at step n, of 32767 across the shape's cube, is crossed at offset + n pace.
  vec3 inverse = reciprocal(local.direction);
  vec3 pace = 2.0 * hub.reach / 32767.0 * inverse;
  vec3 highPace = pace / 65536.0;
  vec3 offset = (-hub.reach - local.origin) * inverse;
  float allowance = 8.0 * PRECEDENCE * hub.radius - shift;

  int node = hub.tree.x;
  int end = onlyIf(all(bvec3(hub.radius > 0.0, chords.y > 0.0, entries.y < hit.t)), hub.tree.y);
  do {
    int blend = 0;
    vec2 span = vec2(0);
    do {
      ivec4 box = fetchIntegers(node);
      vec3 a = offset + vec3(box.xyz & 0x7fff) * pace;
      vec3 b = offset + vec3(box.xyz & 0x7fff0000) * highPace;
      vec2 within = vec2(max(greatest(min(a, b)), local.near), min(least(max(a, b)), hit.t + allowance));
      bool crossed = all(bvec2(within.x <= within.y, node < end));
      int link = box.w; // a group's end, or the negated address of a blend
      blend |= onlyIf(crossed, max(-link, 0));
      span = mix(span, within, bvec2(crossed));
      node = max(node + 1, onlyIf(!crossed, link));
    } while (all(bvec2(blend == 0, node < end)));
    if (blend != 0) intersectBlend(hub, blend, local, shift, span, hit);
  } while (node < end);
}

// Hidden blends are left out, so the pieces do not fill a hub. But it is star-shaped: a point is inside if
// the surface lies between it and the hub's ball, on the line from the centre.
bool hubContains(Hub hub, vec3 point) {
  float away = distance(point, hub.center);
  if (away < hub.radius) return true;
  if (away >= hub.reach) return false;
  Hit hit = noHitBefore(0.0);
  intersectHub(hub, Ray(point, (hub.center - point) / away, away - hub.reach), hit);
  return hit.item != 0 && hit.t <= 0.0;
}
