/** Lines and points against a mesh of triangles, and against all that lies within a distance of one. */
import { orient2d } from 'robust-predicates';
import { uniteSpans, type Span, type Stop } from '../../math/spans.ts';
import {
  addScaled,
  clamp,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  perpendicular,
  scale,
  squaredDistance,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { treeOf, triangleOf, type PartMesh, type Triangle } from '../part/shape.ts';
import { convexSpans, halfSpace } from './convex.ts';

/** As long as twice the triangle's area. */
export const areaNormal = ([a, b, c]: Triangle): Vec3 => cross(subtract(b, a), subtract(c, a));

/** Takes the triangles that may come within `margin` of a line, between two of its parameters. */
function visitAlong(
  mesh: PartMesh,
  origin: Vec3,
  direction: Vec3,
  [near, far]: readonly number[],
  margin: number,
  take: (triangle: Triangle) => void,
): void {
  const { tree, corner, rounding } = treeOf(mesh);
  const from = subtract(origin, corner);
  const room = margin + rounding;
  const isCrossed = (boxes: Float32Array, at: number): boolean => {
    let [enter, leave] = [near, far];
    for (let axis = 0; axis < 3; axis++) {
      const a = (boxes[at + axis] - room - from[axis]) / direction[axis];
      const b = (boxes[at + 3 + axis] + room - from[axis]) / direction[axis];
      if (Math.min(a, b) > enter) enter = Math.min(a, b);
      if (Math.max(a, b) < leave) leave = Math.max(a, b);
    }
    return enter <= leave && enter < Infinity && leave > -Infinity;
  };
  tree.visit(isCrossed, (t) => take(triangleOf(mesh, t)));
}

type MeshCrossing = Stop & { readonly way: number; readonly triangle: Triangle };

/**
 * In order; `way` is 1 going in and -1 going out. Seen along the line, a vertex falls in the same place for all of its
 * triangles, and which side of an edge the line passes is decided exactly, with ties broken alike for all. So a line
 * through an edge or a vertex crosses once, never twice or not at all. Those beyond `far` may be left out.
 */
export function meshCrossings(mesh: PartMesh, origin: Vec3, direction: Vec3, far = Infinity): MeshCrossing[] {
  const u = perpendicular(direction);
  const v = cross(direction, u);
  const crossings: MeshCrossing[] = [];
  visitAlong(mesh, origin, direction, [-Infinity, far], 0, (triangle) => {
    const seen = triangle.map((corner) => {
      const offset = subtract(corner, origin);
      return [dot(offset, u), dot(offset, v), dot(offset, direction)];
    });
    let [way, weights, depth] = [0, 0, 0];
    for (let i = 0; i < 3; i++) {
      const [p, q] = [seen[(i + 1) % 3], seen[(i + 2) % 3]];
      const weight = orient2d(p[0], p[1], q[0], q[1], 0, 0);
      const side = Math.sign(weight || q[1] - p[1] || p[0] - q[0]);
      if (side === 0 || side === -way) return;
      way = side;
      weights += weight;
      depth += weight * seen[i][2];
    }
    const normal = areaNormal(triangle);
    crossings.push({
      t: depth / weights,
      way,
      triangle,
      normal: length(normal) > 0 ? normalize(normal) : direction,
    });
  });
  return crossings.sort((a, b) => a.t - b.t);
}

/** A point is inside if the surface winds round it; by the positive rule, only if it does so facing outward. */
export function meshSpans(mesh: PartMesh, origin: Vec3, direction: Vec3): Span[] {
  const crossings = meshCrossings(mesh, origin, direction);
  const spans: Span[] = [];
  let [winding, enter] = [0, crossings[0]];
  for (const crossing of crossings) {
    if (winding === 0) enter = crossing;
    winding += crossing.way;
    if (winding === 0 && enter.t < crossing.t && !(mesh.inside && enter.way < 0))
      spans.push([enter, crossing]);
  }
  return uniteSpans(spans);
}

export const meshContains = (mesh: PartMesh, point: Vec3): boolean =>
  meshSpans(mesh, point, [0, 0, 1]).some(([enter, leave]) => enter.t <= 0 && leave.t >= 0);

/** Whether the point lies straight over or under the triangle. */
const facesPoint = (triangle: Triangle, normal: Vec3, point: Vec3): boolean =>
  triangle.every((a, i) => dot(cross(subtract(triangle[(i + 1) % 3], a), subtract(point, a)), normal) > 0);

function nearestOnTriangle(triangle: Triangle, point: Vec3): Vec3 {
  const normal = areaNormal(triangle);
  if (facesPoint(triangle, normal, point))
    return addScaled(point, normal, dot(subtract(triangle[0], point), normal) / dot(normal, normal));
  let nearest = triangle[0];
  triangle.forEach((a, i) => {
    const b = triangle[(i + 1) % 3];
    const onEdge = lerp(a, b, clamp(dot(subtract(point, a), subtract(b, a)) / squaredDistance(a, b), 0, 1));
    if (squaredDistance(onEdge, point) < squaredDistance(nearest, point)) nearest = onEdge;
  });
  return nearest;
}

interface Nearest {
  readonly distance: number;
  /** From the mesh toward the point; on the mesh itself, the triangle's normal. */
  readonly away: Vec3;
}

/** Undefined if the mesh is farther off than `limit`. */
export function nearestOnMesh(mesh: PartMesh, point: Vec3, limit: number): Nearest | undefined {
  const { tree, corner, rounding } = treeOf(mesh);
  const from = subtract(point, corner);
  let least = limit;
  let found: { triangle: Triangle; foot: Vec3 } | undefined;
  const isNear = (boxes: Float32Array, at: number): boolean => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++)
      squared += Math.max(boxes[at + axis] - from[axis], from[axis] - boxes[at + 3 + axis], 0) ** 2;
    return squared <= (least + rounding) ** 2;
  };
  tree.visit(isNear, (t) => {
    const triangle = triangleOf(mesh, t);
    const normal = areaNormal(triangle);
    if (!(Math.abs(dot(subtract(point, triangle[0]), normal)) < least * length(normal))) return;
    const foot = nearestOnTriangle(triangle, point);
    if (distance(foot, point) < least) [least, found] = [distance(foot, point), { triangle, foot }];
  });
  if (!found) return undefined;
  const away = least > 1e-6 * rounding ? subtract(point, found.foot) : areaNormal(found.triangle);
  return { distance: least, away: normalize(away) };
}

/** A triangle grown by `thickness` is convex: a prism, with a cylinder along each edge and a ball at each corner. */
function thickSpans(triangle: Triangle, thickness: number, origin: Vec3, direction: Vec3): Span[] {
  const normal = areaNormal(triangle);
  if (length(normal) === 0) return [];
  const faces = [normalize(normal), normalize(scale(normal, -1))].map((inward) =>
    halfSpace(addScaled(triangle[0], inward, -thickness), inward),
  );
  const sides = triangle.map((a, i) =>
    halfSpace(a, normalize(cross(normal, subtract(triangle[(i + 1) % 3], a)))),
  );
  const room = sides.map(([a, b, c, d]) => [a, b, c, d + thickness] as const);
  if (convexSpans({ planes: [...faces, ...room] }, origin, direction).length === 0) return [];
  const rounds = triangle.flatMap((a, i) => {
    const b = triangle[(i + 1) % 3];
    const axis = normalize(subtract(b, a));
    const ends = [halfSpace(a, axis), halfSpace(b, scale(axis, -1))];
    return [
      { planes: [], round: { center: a, radius: thickness } },
      { planes: ends, round: { center: a, radius: thickness, axis } },
    ];
  });
  return [...rounds, { planes: [...faces, ...sides] }].flatMap((convex) =>
    convexSpans(convex, origin, direction),
  );
}

/** What lies within `thickness` of the triangles. It is right between the two parameters of `range`. */
export function shellSpans(
  mesh: PartMesh,
  thickness: number,
  origin: Vec3,
  direction: Vec3,
  range: readonly number[],
): Span[] {
  const spans: Span[] = [];
  visitAlong(mesh, origin, direction, range, thickness, (triangle) =>
    spans.push(...thickSpans(triangle, thickness, origin, direction)),
  );
  return uniteSpans(spans, 1e-9 * thickness);
}
