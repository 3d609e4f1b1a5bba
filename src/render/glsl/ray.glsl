// Rays and hits.

// What lies on the positive side of this plane is cut away. It is measured from the focus.
uniform vec4 sectionPlane;

const float NEVER = 1e30;

// Where two pieces touch, rounding would pick either. The one that blends more stubs is the outer one, so
// for each of its stubs a piece counts as nearer by this share of the hub's radius.
const float PRECEDENCE = 1e-5;

struct Ray {
  vec3 origin;
  vec3 direction; // unit
  float near;
};

// No more than a search must carry along. describe.glsl works out the rest, once.
struct Hit {
  float t;
  float rank; // t less the piece's precedence; the lowest wins
  int item; // the address of the beam or hub, or 0 for a miss
  int piece; // the address of a blend, or one of the two below
  vec3 cell;
};

const int ON_SPHERE = 0;
const int ON_BEAM = -1;

Hit noHitBefore(float t) {
  return Hit(t, t, 0, 0, vec3(0));
}

int onlyIf(bool condition, int value) {
  return value & -int(condition);
}

// Finite even for a ray along an axis, so that no product of it is NaN.
vec3 reciprocal(vec3 direction) {
  return 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
}

// Where the ray's line enters and leaves a box. The first is the larger if it misses.
vec2 crossBox(vec3 low, vec3 high, Ray ray) {
  vec3 inverse = reciprocal(ray.direction);
  vec3 a = (low - ray.origin) * inverse;
  vec3 b = (high - ray.origin) * inverse;
  return vec2(greatest(min(a, b)), least(max(a, b)));
}

mat2x3 tangentsOf(vec3 normal) {
  vec3 u = normalize(mix(vec3(normal.z, 0, -normal.x), vec3(0, -normal.z, normal.y), bvec3(abs(normal.x) < 0.7)));
  return mat2x3(u, cross(normal, u));
}

// The root of a t² + 2 b t + c at which it turns negative, without cancellation, and also where a vanishes.
float enteringRoot(float a, float b, float c) {
  float discriminant = b * b - a * c;
  float q = abs(b) + sqrt(max(discriminant, 0.0));
  vec2 fraction = mix(vec2(-q, a), vec2(c, q), bvec2(b < 0.0));
  return mix(NEVER, fraction.x / fraction.y, all(bvec2(discriminant > 0.0, fraction.y != 0.0)));
}

// Narrows the ray to what the section leaves. Nothing is left if `far` ends up before `ray.near`.
void clipToSection(inout Ray ray, inout float far) {
  vec4 plane = sectionPlane;
  float height = dot(plane, vec4(ray.origin, 1));
  float climb = dot(plane.xyz, ray.direction);
  // A ray that runs along the plane crosses it far behind if it is cut away, and else far ahead.
  float crossing = -height * reciprocal(vec3(climb)).x;
  bool descends = climb <= -1e-20;
  ray.near = mix(ray.near, max(ray.near, crossing), descends);
  far = mix(min(far, crossing), far, descends);
}
