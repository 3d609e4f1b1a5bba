// The records of pack-walls.ts, and the convex primitives among them. Rays are measured from the walls' origin here.

struct Walls {
  Rows rows;
  vec3 lists; // the addresses of the limits, of the linings, and of their end
  vec3 focus;
};

uniform usampler2D wallTexels;
uniform Walls givenWalls;
Walls walls;

ivec4 wallIntegers(int address) {
  return ivec4(fetchByRows(wallTexels, walls.rows, address));
}

vec4 wallFloats(int address) {
  return uintBitsToFloat(fetchByRows(wallTexels, walls.rows, address));
}

struct Primitive {
  ivec2 parts; // its first plane or node, and their end
  int kind;
  bool isInverted;
  vec3 place; // the centre of a sphere or a cylinder, or a mesh's corner
  float size; // the radius, which is negative if nothing is round; or the step of a mesh's boxes
  vec3 axis; // of a cylinder, and else zero
  float thickness; // of a shell
};

Primitive primitiveAt(int address) {
  ivec4 first = wallIntegers(address);
  vec4 second = wallFloats(address + 1);
  vec4 third = wallFloats(address + 2);
  return Primitive(first.xy, first.z, first.w != 0, second.xyz, second.w, third.xyz, third.w);
}

// The first stretch of a ray in a primitive that ends after ray.near. It may begin before that.
struct Span {
  float enter;
  float leave;
  Face face; // where it begins
  bool isSkinned; // whether a skin lies behind that face
};

const Span NO_SPAN = Span(NEVER, NEVER, Face(0, 0, 1, 0), false);

// Where offset + t run is shorter than the radius. The first is the larger if it never is.
vec2 crossRound(vec3 offset, vec3 run, float radius) {
  float spread = max(dot(run, run), 1e-20);
  float lead = -dot(offset, run) / spread;
  vec3 nearest = offset + lead * run;
  float room = radius * radius - dot(nearest, nearest);
  return mix(vec2(NEVER, -NEVER), lead + vec2(-1, 1) * sqrt(abs(room) / spread), bvec2(room > 0.0));
}

// Where height + t climb is positive.
vec2 crossPlane(float height, float climb) {
  float t = clamp(-height * reciprocal(vec3(climb)).x, -NEVER, NEVER);
  return mix(vec2(t, NEVER), vec2(-NEVER, t), bvec2(climb <= -1e-20));
}

vec2 overlap(vec2 one, vec2 two) {
  return vec2(max(one.x, two.x), min(one.y, two.y));
}

vec3 acrossAxis(vec3 v, vec3 axis) {
  return v - dot(v, axis) * axis;
}

Span convexSpan(Primitive convex, Ray ray) {
  vec3 offset = acrossAxis(ray.origin - convex.place, convex.axis);
  vec3 run = acrossAxis(ray.direction, convex.axis);
  vec2 within = mix(vec2(-NEVER, NEVER), crossRound(offset, run, convex.size), bvec2(convex.size >= 0.0));
  // A ray comes into an inverted one where it leaves the solid. Across an axis, it is curved like a sphere.
  float bend = 1.0 / max(convex.size, 1e-10);
  Face face = convex.isInverted
    ? Face(-(offset + clamp(within.y, -1e10, 1e10) * run), -bend)
    : Face(offset + clamp(within.x, -1e10, 1e10) * run, bend * (1.0 - dot(convex.axis, convex.axis)));
  for (int address = convex.parts.x; address < convex.parts.y; address++) {
    vec4 plane = wallFloats(address);
    vec2 kept = crossPlane(dot(plane, vec4(ray.origin, 1)), dot(plane.xyz, ray.direction));
    if (all(bvec2(convex.isInverted, kept.y < within.y))) face = Face(plane.xyz, 0);
    if (all(bvec2(!convex.isInverted, kept.x > within.x))) face = Face(-plane.xyz, 0);
    within = overlap(within, kept);
  }
  bool isAhead = max(within.x, ray.near) < within.y;
  vec2 inside = mix(vec2(NEVER), within, bvec2(isAhead));
  vec2 outside = mix(vec2(-NEVER, inside.x), vec2(within.y, NEVER), bvec2(inside.x <= ray.near));
  vec2 span = mix(inside, outside, bvec2(convex.isInverted));
  return Span(span.x, span.y, face, false);
}
