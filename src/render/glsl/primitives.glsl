// Any walls: bodies ∪ (every limit ∩ (lattice ∪ linings)). A ray ends at the first wall, so it never has to leave one.

// It only keeps a ray that has gone wrong from going on for ever.
const int MOST_PASSAGES = 1024;

const int CONVEX = 0;
const int MESH = 1;
const int SHELL = 2;
const int RECORD_SIZE = 3;

// It may give no span if there is none between ray.near and `far`.
Span spanOf(Primitive primitive, Ray ray, float far) {
#ifdef MESHES
  Span span = NO_SPAN;
  bool isWanted = ray.near < far;
  if (primitive.kind == MESH) span = meshSpan(primitive, ray, isWanted);
  else if (primitive.kind == SHELL) span = shellSpan(primitive, ray, far, isWanted);
  else span = convexSpan(primitive, ray);
  return span;
#else
  return convexSpan(primitive, ray);
#endif
}

// The first body along the ray. It is found with the first passage.
Span body;
// What the limits leave. After an empty passage, the next may begin at the same face.
Span within;

// The limits' next spans overlap in a passage, or else it is empty and the search goes on from the latest of them.
Passage nextPassage(Ray ray, float far, bool isFirst) {
  walls = givenWalls;
  ivec3 lists = ivec3(walls.lists);
  ray.origin += walls.focus;
  if (isFirst) body = within = NO_SPAN;
  within = Span(ray.near, NEVER, within.face, all(bvec2(within.isSkinned, within.enter == ray.near)));
  Span lining = NO_SPAN;
  int address = isFirst ? 1 : lists.x;
  while (address < lists.z) {
    bool isBody = address < lists.x;
    bool isLining = address >= lists.y;
    // What a skinned face hides needs no search.
    float end = min(far, body.enter);
    if (isLining) end = within.isSkinned ? -NEVER : min(end, min(within.leave, lining.enter));
    Span span = spanOf(primitiveAt(address), Ray(ray.origin, ray.direction, within.enter), end);
    if (isBody) {
      if (span.enter < body.enter) body = span;
    } else if (isLining) {
      if (span.enter < lining.enter) lining = span;
    } else {
      if (span.enter > within.enter) within = Span(span.enter, within.leave, span.face, span.isSkinned);
      within.leave = min(within.leave, span.leave);
    }
    address += RECORD_SIZE;
  }

  // Limits whose faces coincide leave no film between them.
  bool isOpen = within.leave - within.enter > slack;
  float leave = isOpen ? within.leave : within.enter;
  if (within.isSkinned || lining.enter <= within.enter) lining = within;
  Span wall = lining;
  if (lining.enter >= leave || body.enter <= lining.enter) wall = body;
  float wallAt = max(wall.enter, ray.near);
  float next = max(within.enter, within.leave);
  // A body beyond this passage counts only if there is no other passage.
  bool endsAtWall = wallAt < far && (wallAt <= leave || next >= far);
  float to = min(endsAtWall ? wallAt : far, leave);
  return Passage(within.enter, to, within.face, endsAtWall, wallAt, wall.face, next);
}
