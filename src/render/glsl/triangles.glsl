// Meshes and their shells, under the trees of boxes that pack-mesh.ts writes.
#define MESHES

// A ray's way down a tree. A side of a box at step n is crossed at offset + n pace, give or take `margin`.
struct Descent {
  ivec2 nodes; // the first, and their end
  vec3 offset;
  vec3 pace;
  vec3 margin;
};

// The ray is measured from the mesh's corner.
Descent beginDescent(Primitive mesh, Ray ray) {
  vec3 inverse = reciprocal(ray.direction);
  return Descent(mesh.parts, -ray.origin * inverse, mesh.size * inverse, mesh.thickness * abs(inverse));
}

// The address of the next triangle whose box the ray crosses within the range, or 0 if there are no more.
int nextTriangle(Descent descent, vec2 range, inout int node) {
  int triangle = 0;
  do {
    ivec4 box = wallIntegers(node);
    vec3 a = descent.offset + vec3(box.xyz & 0x7fff) * descent.pace;
    vec3 b = descent.offset + vec3(box.xyz & 0x7fff0000) * (descent.pace * (1.0 / 65536.0));
    vec2 within = overlap(vec2(greatest(min(a, b) - descent.margin), least(max(a, b) + descent.margin)), range);
    bool crossed = all(bvec2(within.x <= within.y, node < descent.nodes.y));
    int link = box.w; // a group's end, or the negated address of a triangle
    triangle |= onlyIf(all(bvec2(crossed, link < 0)), descent.nodes.x - link);
    node = max(node + 1, onlyIf(!crossed, descent.nodes.x + link));
  } while (all(bvec2(triangle == 0, node < descent.nodes.y)));
  return triangle;
}

// Twice the area that an edge spans with the ray, seen along it; and on which side the ray passes. The edge's other
// triangle does the same sum in the same order, so a ray through the edge crosses one of the two.
vec2 passEdge(vec2 p, vec2 q) {
  bool isTurned = any(bvec2(p.x > q.x, all(bvec2(p.x == q.x, p.y > q.y))));
  vec4 ends = mix(vec4(p, q), vec4(q, p), bvec4(isTurned));
  vec2 products = ends.xy * ends.wz;
  return vec2(abs(products.x - products.y), (products.x >= products.y) != isTurned);
}

// A point is inside if the surface winds round it, so every crossing ahead of it is counted. Where shells of the mesh
// overlap, the span ends early and the next one goes on from there.
Span meshSpan(Primitive mesh, Ray ray, bool isWanted) {
  ray.origin -= mesh.place;
  Descent descent = beginDescent(mesh, ray);
  mat2x3 across = tangentsOf(ray.direction);
  mat3 toRay = mat3(across[0], across[1], ray.direction);
  float inward = mesh.isInverted ? 3.0 : 0.0;
  int depth = int(mesh.isInverted);
  vec2 span = vec2(NEVER);
  int entered = 0;
  int node = mesh.parts.x + onlyIf(!isWanted, mesh.parts.y - mesh.parts.x);
  do {
    int triangle = nextTriangle(descent, vec2(ray.near, NEVER), node);
    vec3 a = (wallFloats(triangle).xyz - ray.origin) * toRay;
    vec3 b = (wallFloats(triangle + 1).xyz - ray.origin) * toRay;
    vec3 c = (wallFloats(triangle + 2).xyz - ray.origin) * toRay;
    mat3x2 edges = mat3x2(passEdge(b.xy, c.xy), passEdge(c.xy, a.xy), passEdge(a.xy, b.xy));
    vec2 sums = edges[0] + edges[1] + edges[2];
    float t = a.z + (edges[1].x * (b.z - a.z) + edges[2].x * (c.z - a.z)) / max(sums.x, 1e-30);
    bool isAhead = all(bvec3(triangle != 0, t > ray.near, sums.x > 0.0));
    bool enters = all(bvec2(isAhead, sums.y == inward));
    bool leaves = all(bvec2(isAhead, sums.y == 3.0 - inward));
    depth += int(leaves) - int(enters);
    entered += onlyIf(all(bvec2(enters, t < span.x)), triangle - entered);
    span = min(span, mix(vec2(NEVER), vec2(t), bvec2(enters, leaves)));
  } while (node < mesh.parts.y);
  vec4 last = wallFloats(entered + 3);
  Face face = Face(mesh.isInverted ? -last.xyz : last.xyz, 0);
  return Span(depth > 0 ? -NEVER : span.x, span.y, face, last.w > 0.0);
}

// `first` is the earliest point so far, at the parameter 0 or after it.
void keepEarlier(vec2 within, Face face, inout Span first) {
  float t = max(within.x, 0.0);
  if (all(bvec2(t < within.y, t < first.enter))) first = Span(t, NEVER, face, false);
}

// The ball round a corner, and the cylinder round the edge from there. The ray starts at the origin.
void meetEdge(vec3 from, vec3 to, vec3 direction, float radius, inout Span first) {
  vec2 ball = crossRound(-from, direction, radius);
  keepEarlier(ball, Face(ball.x * direction - from, 1.0 / radius), first);
  vec3 axis = normalize(to - from);
  vec3 offset = acrossAxis(-from, axis);
  vec3 run = acrossAxis(direction, axis);
  float climb = dot(direction, axis);
  vec2 ends = overlap(crossPlane(-dot(from, axis), climb), crossPlane(dot(to, axis), -climb));
  vec2 cylinder = overlap(crossRound(offset, run, radius), ends);
  keepEarlier(cylinder, Face(offset + cylinder.x * run, 0), first);
}

// Where the ray is on the inner side of an edge, and where it is within `room` of that.
vec4 crossSide(vec3 from, vec3 to, vec3 normal, vec3 direction, float room) {
  vec3 inward = normalize(cross(normal, to - from));
  float height = -dot(from, inward);
  float climb = dot(direction, inward);
  return vec4(crossPlane(height, climb), crossPlane(height + room, climb));
}

// Only where it begins, if that is before `far`. A triangle grown by the thickness is a prism with round edges. Those
// are a little thinner, so that they do not show through the flat faces that they touch.
Span shellSpan(Primitive shell, Ray ray, float far, bool isWanted) {
  ray.origin += ray.near * ray.direction - shell.place;
  Descent descent = beginDescent(shell, ray);
  float radius = shell.thickness - min(slack, 1e-3 * shell.thickness);
  Span first = NO_SPAN;
  int node = shell.parts.x + onlyIf(!isWanted, shell.parts.y - shell.parts.x);
  do {
    int near = 0;
    do {
      float end = min(first.enter, far - ray.near);
      int triangle = nextTriangle(descent, vec2(0, end), node);
      vec3 a = wallFloats(triangle).xyz - ray.origin;
      vec3 b = wallFloats(triangle + 1).xyz - ray.origin;
      vec3 c = wallFloats(triangle + 2).xyz - ray.origin;
      vec4 last = wallFloats(triangle + 3);
      vec3 normal = last.xyz;
      float height = -dot(a, normal);
      float climb = dot(ray.direction, normal);
      vec2 slab = overlap(crossPlane(shell.thickness + height, climb), crossPlane(shell.thickness - height, -climb));
      vec4 one = crossSide(a, b, normal, ray.direction, radius);
      vec4 two = crossSide(b, c, normal, ray.direction, radius);
      vec4 three = crossSide(c, a, normal, ray.direction, radius);
      bool isSkinned = all(bvec2(triangle != 0, last.w > 0.0));
      vec2 prism = overlap(overlap(slab, one.xy), overlap(two.xy, three.xy));
      if (isSkinned) keepEarlier(prism, Face(normal * sign(height + prism.x * climb), 0), first);
      vec2 around = overlap(overlap(slab, one.zw), overlap(two.zw, three.zw));
      near |= onlyIf(all(bvec2(isSkinned, max(around.x, 0.0) < min(around.y, min(first.enter, end)))), triangle);
    } while (all(bvec3(near == 0, node < shell.parts.y, first.enter > 0.0)));
    if (near != 0) {
      vec3 a = wallFloats(near).xyz - ray.origin;
      vec3 b = wallFloats(near + 1).xyz - ray.origin;
      vec3 c = wallFloats(near + 2).xyz - ray.origin;
      meetEdge(a, b, ray.direction, radius, first);
      meetEdge(b, c, ray.direction, radius, first);
      meetEdge(c, a, ray.direction, radius, first);
    }
  } while (all(bvec2(node < shell.parts.y, first.enter > 0.0)));
  first.enter += ray.near;
  return first;
}
