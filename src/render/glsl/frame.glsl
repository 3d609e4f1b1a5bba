// Walls and cuts that are the sides of two boxes. A ray has one passage at most.
const int MOST_PASSAGES = 1;

// From the focus.
struct Frame {
  vec3 low;
  vec3 high;
  vec3 coreLow;
  vec3 coreHigh;
};

uniform Frame givenFrame;

// The side that is crossed at `t`, turned toward the ray.
Face sideAt(vec3 crossings, float t, vec3 inverse) {
  vec3 is = vec3(equal(crossings, vec3(t)));
  return Face(-sign(inverse) * vec3(is.x, (1.0 - is.x) * is.y, (1.0 - is.x) * (1.0 - is.y)), 0);
}

Passage nextPassage(Ray ray, float far, bool isFirst) {
  Frame frame = givenFrame;
  vec3 inverse = reciprocal(ray.direction);
  vec3 a = (frame.low - ray.origin) * inverse;
  vec3 b = (frame.high - ray.origin) * inverse;
  vec3 c = (frame.coreLow - ray.origin) * inverse;
  vec3 d = (frame.coreHigh - ray.origin) * inverse;
  float enter = greatest(min(a, b));
  float from = max(enter, ray.near);
  float end = min(least(max(a, b)), far);
  float leaveCore = least(max(c, d));
  bool isInCore = all(bvec2(greatest(min(c, d)) <= from, from < leaveCore));
  float wall = mix(from, leaveCore, isInCore);
  Face entry = sideAt(min(a, b), enter, inverse);
  Face inner = sideAt(max(c, d), leaveCore, inverse);
  return Passage(from, min(wall, end), entry, wall < end, wall, mix(entry, inner, bvec4(isInCore)), NEVER);
}
