// A hub: its sphere, and its blends under a tree of boxes, as pack-shape.ts writes them.

struct Hub {
  int address;
  vec3 cell;
  vec3 center;
  mat3 rotation; // from the shape's coordinates to the world's
  float radius; // 0 if the hub is absent
  float reach;
  int tree;
};

// The hub that an item stands for in this cell. Those on the lattice's outer faces have shapes of their own.
Hub hubAt(int address, vec3 walkCell) {
  vec3 center = fromFocus(fetchFloats(address).xyz, walkCell);
  ivec3 cell = focusCell + ivec3(walkCell);
  ivec4 first = fetchIntegers(address + 1);
  ivec4 last = fetchIntegers(address + 2);
  ivec3 side = ivec3(notEqual(cell, first.xyz)) * (1 + ivec3(equal(cell, last.xyz)));
  int placement = last.w > 0 ? last.w : 3 * (side.x + 3 * side.y + 9 * side.z) - last.w;
  vec4 x = fetchFloats(placement);
  vec4 y = fetchFloats(placement + 1);
  uvec4 z = fetchBits(placement + 2);
  bool present = isBetween(cell, first.xyz, last.xyz) && !(hasReplaced && isReplaced(first.w, cell));
  return Hub(address, walkCell, center, mat3(x.xyz, y.xyz, uintBitsToFloat(z.xyz)), present ? x.w : 0.0, y.w, int(z.w));
}

// Where the ray enters and leaves a ball. Both are NEVER if it misses.
vec2 crossBall(vec3 center, float radius, Ray ray) {
  float middle = dot(center - ray.origin, ray.direction);
  vec3 nearest = ray.origin - center + middle * ray.direction;
  float halfSquared = radius * radius - dot(nearest, nearest);
  return halfSquared > 0.0 ? middle + vec2(-1, 1) * sqrt(halfSquared) : vec2(NEVER);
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

  bool kept = from + s >= span.x && from + s <= span.y && rank < hit.rank;
  vec4 point = vec4(x + s * local.direction, 1.0);
  for (int plane = 0; kept && plane < blend.counts.x; plane++) {
    kept = dot(fetchFloats(address + 3 + plane), point) >= 0.0;
  }
  if (kept) hit = Hit(t, rank, hub.address, address, hub.cell);
}

void intersectHub(Hub hub, Ray ray, inout Hit hit) {
  float t = crossBall(hub.center, hub.radius, ray).x;
  if (t >= ray.near && t < hit.rank) {
    hit = Hit(t, t, hub.address, ON_SPHERE, hub.cell);
  }

  float shift = dot(hub.center - ray.origin, ray.direction);
  vec3 nearest = ray.origin - hub.center + shift * ray.direction;
  Ray local = Ray(nearest * hub.rotation, ray.direction * hub.rotation, ray.near - shift);

  // A side of a box at step n, of 32767 across the shape's cube, is crossed at offset + n pace.
  vec3 inverse = reciprocal(local.direction);
  vec3 pace = 2.0 * hub.reach / 32767.0 * inverse;
  vec3 highPace = pace / 65536.0;
  vec3 offset = (-hub.reach - local.origin) * inverse;
  float allowance = 8.0 * PRECEDENCE * hub.radius - shift;

  int node = hub.tree;
  int end = hub.radius > 0.0 && node != 0 ? fetchIntegers(node).w : 0;
  while (node < end) {
    int blend = 0;
    vec2 span;
    while (blend == 0 && node < end) {
      ivec4 box = fetchIntegers(node);
      vec3 a = offset + vec3(box.xyz & 0x7fff) * pace;
      vec3 b = offset + vec3(box.xyz & 0x7fff0000) * highPace;
      span = vec2(max(greatest(min(a, b)), local.near), min(least(max(a, b)), hit.t + allowance));
      bool crossed = span.x <= span.y;
      int link = box.w; // a group's end, or the negated address of a blend
      blend = crossed ? max(-link, 0) : 0;
      node = crossed || link < 0 ? node + 1 : link;
    }
    if (blend != 0) intersectBlend(hub, blend, local, shift, span, hit);
  }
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
