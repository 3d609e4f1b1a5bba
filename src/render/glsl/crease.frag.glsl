// Finds the pixels that a crease passes. Where the normal turns between a pixel's neighbours,
// the gap is halved with further rays. Over a fillet, however narrow, the turn then dwindles; at a silhouette
// the two points stay apart; only at a crease do they meet with the turn intact.

uniform int creaseReach;
// A draw sees one layer. The patch's is given what the base's found: whether there is a crease, the shift to a
// ray that meets it, and how far along. A fillet of the patch may yet bury it.
uniform bool hasEarlier;
uniform usampler2D earlier;

// About 2°, as a chord between unit normals.
const float LEAST_TURN = 0.035;
const int HALVINGS = 10;

// How far the normal turns across the pixel, or 0 if that cannot be for a crease.
float turnAcross(ivec2 pixel, ivec2 offset, float nearby) {
  Seen one = seenAt(withinTile(pixel - offset));
  Seen two = seenAt(withinTile(pixel + offset));
  bool isConcave = dot(two.point - one.point, two.normal - one.normal) < 0.1 * nearby * distance(one.normal, two.normal);
  bool isSurface = one.kind != NOTHING && two.kind != NOTHING && one.kind != CAP && two.kind != CAP;
  return isSurface && isConcave && distance(one.point, two.point) < nearby ? distance(one.normal, two.normal) : 0.0;
}

// What a ray near the pixel's own meets, close to the depth that is seen.
struct Probe {
  uint kind;
  vec2 shift;
  float t;
  vec3 point;
  vec3 normal;
};

Ray rayAt(vec2 shift, float depth, float nearby) {
  vec3 clip = clipAt(gl_FragCoord.xy + shift);
  vec3 heading = headingMap * clip;
  return Ray(originMap * clip + depth * heading, normalize(heading), -nearby);
}

// A beam of the base cannot be traced from here, so `stranger`, if it is one, stands in by its tangent plane.
Probe probeAt(vec2 shift, Ray ray, Seen stranger) {
  Hit hit = firstHit(ray, -ray.near);
  Surface surface = describe(hit, ray);
  Probe probe = Probe(surface.kind, shift, hit.t, vec3(0), normalize(surface.normal));
  float t = dot(stranger.point - ray.origin, stranger.normal) / dot(ray.direction, stranger.normal);
  if (stranger.kind == BEAM && t < hit.t) probe = Probe(BEAM, shift, t, vec3(0), stranger.normal);
  probe.point = ray.origin + probe.t * ray.direction;
  return probe;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Seen seen = seenAt(pixel);
  float unit = pixelLength(seen.depth);
  float nearby = 16.0 * float(creaseReach) * unit;
  vec2 turns = vec2(turnAcross(pixel, ivec2(creaseReach, 0), nearby), turnAcross(pixel, ivec2(0, creaseReach), nearby));
  surfaceOut = uvec4(0);
  if (seen.kind == NOTHING || max(turns.x, turns.y) < LEAST_TURN) return;

  ivec2 offset = creaseReach * (turns.x > turns.y ? ivec2(1, 0) : ivec2(0, 1));
  uvec4 found = hasEarlier ? texelFetch(earlier, pixel, 0) : uvec4(0);
  Seen stranger = Seen(NOTHING, 0.0, vec3(0), -headingMap[2], 0.0);
  Probe one = Probe(NOTHING, vec2(0), 0.0, vec3(0), vec3(0));
  Probe two = one;
  bool turning = true;
  // Count −1 checks an earlier find, 0 and 1 take the gap's ends, and the rest halve it.
  for (int count = -int(found.x); turning && count < HALVINGS + 2; count++) {
    ivec2 end = count == 0 ? -offset : offset;
    vec2 shift = count < 0 ? uintBitsToFloat(found.yz) : count < 2 ? vec2(end) : 0.5 * (one.shift + two.shift);
    Ray ray = rayAt(shift, seen.depth, nearby);
    Probe probe = probeAt(shift, ray, stranger);
    if (count < 0) {
      // A blend thins to nothing toward its tips, so it wins a tie.
      float margin = (probe.kind == FILLET || probe.kind == CORNER ? 0.01 : -0.01) * unit;
      turning = probe.kind != NOTHING && probe.t < uintBitsToFloat(found.w) + margin;
      surfaceOut = turning ? uvec4(0) : found;
      continue;
    }

    Seen there = seenAt(withinTile(pixel + end));
    if (count < 2 && (probe.kind == NOTHING || distance(probe.point, there.point) > 0.1 * unit)) {
      // The other layer is what is seen at this end.
      turning = hasEarlier && stranger.kind == NOTHING && there.kind == BEAM && dot(there.normal, ray.direction) < -0.3;
      stranger = there;
      probe = Probe(BEAM, shift, dot(there.point - ray.origin, ray.direction), there.point, there.normal);
    }
    if (count == 0 || (count > 1 && distance(probe.normal, one.normal) < distance(probe.normal, two.normal))) one = probe;
    else two = probe;
    turning = turning && probe.kind != NOTHING && distance(one.normal, two.normal) >= LEAST_TURN;
  }

  // The tangent plane is too rough to tell a seam with a fillet from a crease.
  bool isCertain = stranger.kind == NOTHING || (one.kind == BEAM && two.kind == BEAM && distance(one.normal, two.normal) > 0.3);
#ifdef WALLS
  // Walls and cuts have convex edges too. Across a crease, depth rises more steeply on the first side than on the second.
  vec3 across = (originMap + seen.depth * headingMap) * vec3(offset, 0);
  vec3 heading = headingMap * clipAt(gl_FragCoord.xy);
  turning = turning && dot(one.normal, across) * dot(two.normal, heading) < dot(two.normal, across) * dot(one.normal, heading);
#endif
  if (turning && isCertain && distance(one.point, two.point) < 0.004 * nearby) {
    surfaceOut = uvec4(1, floatBitsToUint(vec3(one.shift, one.t)));
  }
}
