// Marks with 1 the pixels that a crease of one layer passes. Where the normal turns between a pixel's neighbours,
// the gap is halved with further rays. Over a fillet, however narrow, the turn then dwindles; at a silhouette
// the two points stay apart; only at a crease do they meet with the turn intact.

uniform int creaseReach;
uniform bool isFirstLayer;

// About 2°, as a chord between unit normals.
const float LEAST_TURN = 0.035;
const int HALVINGS = 10;

// How far the normal turns across the pixel, or 0 if that cannot be for a crease.
float turnAcross(ivec2 pixel, ivec2 offset, float nearby) {
  Seen one = seenAt(withinPicture(pixel - offset));
  Seen two = seenAt(withinPicture(pixel + offset));
  bool isConcave = dot(two.point - one.point, two.normal - one.normal) < 0.1 * nearby * distance(one.normal, two.normal);
  bool isSurface = one.kind != NOTHING && two.kind != NOTHING && one.kind != CAP && two.kind != CAP;
  return isSurface && isConcave && distance(one.point, two.point) < nearby ? distance(one.normal, two.normal) : 0.0;
}

bool isOnCrease() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Seen seen = seenAt(pixel);
  float nearby = 16.0 * float(creaseReach) * pixelLength(seen.depth);
  vec2 turns = vec2(turnAcross(pixel, ivec2(creaseReach, 0), nearby), turnAcross(pixel, ivec2(0, creaseReach), nearby));
  if (seen.kind == NOTHING || max(turns.x, turns.y) < LEAST_TURN) return false;

  vec2 offset = float(creaseReach) * (turns.x > turns.y ? vec2(1, 0) : vec2(0, 1));
  // For each end of the gap: its place along the offset, its point and its normal.
  vec2 ends = vec2(-1, 1);
  mat2x3 points = mat2x3(0);
  mat2x3 normals = mat2x3(0);
  bool turning = true;
  for (int count = 0; turning && count < HALVINGS + 2; count++) {
    float place = count == 0 ? -1.0 : count == 1 ? 1.0 : 0.5 * (ends.x + ends.y);
    vec3 clip = clipAt(gl_FragCoord.xy + place * offset);
    vec3 heading = headingMap * clip;
    Ray ray = Ray(originMap * clip + seen.depth * heading, normalize(heading), -nearby);
    Hit hit = firstHit(ray, nearby);
    vec3 point = ray.origin + hit.t * ray.direction;
    vec3 normal = normalize(describe(hit, ray).normal);
    if (count == 0 || (count > 1 && distance(normal, normals[0]) < distance(normal, normals[1]))) {
      ends.x = place;
      points[0] = point;
      normals[0] = normal;
    } else {
      ends.y = place;
      points[1] = point;
      normals[1] = normal;
    }
    turning = hit.item != 0 && distance(normals[0], normals[1]) >= LEAST_TURN;
  }
  return turning && distance(points[0], points[1]) < 0.004 * nearby;
}

void main() {
  bool found = isOnCrease();
  if (!found && !isFirstLayer) discard;
  surfaceOut = uvec4(found);
}
