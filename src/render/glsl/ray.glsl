// Rays, hits, and the G-buffer that they end up in.

// The depths between which there is something to see, measured from the focus.
uniform vec2 depthRange;

// depth, normal, kind, and the first stub's direction
layout(location = 0) out uvec4 surfaceOut;
// the hub's centre, and a fillet's second direction or a beam's length
layout(location = 1) out uvec4 partOut;

const float NEVER = 1e30;

// Where two pieces touch, rounding would pick either. The one that blends more stubs is the outer one, so
// for each of its stubs a piece counts as nearer by this share of the hub's radius.
const float PRECEDENCE = 1e-5;

struct Ray {
  vec3 origin;
  vec3 direction; // unit
  float near;
};

struct Hit {
  float t;
  float rank; // t less the piece's precedence; the lowest wins
  uint kind;
  vec3 normal;
  vec3 center;
  vec3 firstStub;
  uint detail;
};

Hit noHitBefore(float t) {
  return Hit(t, t, NOTHING, vec3(0, 0, 1), vec3(0), vec3(0, 0, 1), 0u);
}

// `stretch` is the length of ray for each unit of depth.
Ray pixelRay(out float stretch) {
  vec3 clip = clipAt(gl_FragCoord.xy);
  vec3 heading = headingMap * clip;
  stretch = length(heading);
  return Ray(originMap * clip, heading / stretch, depthRange.x * stretch);
}

// Finite even for a ray along an axis, so that no product of it is NaN.
vec3 reciprocal(vec3 direction) {
  return 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
}

// The root of a t² + 2 b t + c at which it turns negative, without cancellation, and also where a vanishes.
float enteringRoot(float a, float b, float c) {
  float discriminant = b * b - a * c;
  float q = abs(b) + sqrt(max(discriminant, 0.0));
  vec2 fraction = b < 0.0 ? vec2(c, q) : vec2(-q, a);
  return discriminant > 0.0 && fraction.y != 0.0 ? fraction.x / fraction.y : NEVER;
}

// The depth test merges the layers.
void writeHit(Hit hit, float stretch) {
  surfaceOut = uvec4(floatBitsToUint(hit.t / stretch), packDirection(hit.normal), hit.kind, packDirection(hit.firstStub));
  partOut = uvec4(floatBitsToUint(hit.center), hit.detail);
  float share = (hit.rank / stretch - depthRange.x) / (depthRange.y - depthRange.x);
  gl_FragDepth = hit.kind == NOTHING ? 1.0 : clamp(share, 0.0, 0.999999);
}
