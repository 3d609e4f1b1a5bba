/** Triangles for the flat faces in one plane, with no vertices but those of their edges. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Flat, OpenEdge } from '../../brep/flats.ts';
import type { Vec3 } from '../../math/vector.ts';
import { next, triangleOf } from '../star.ts';

/**
 * Three vertices to a triangle; undefined if the edges cross each other. The vertices are taken in the order of their
 * places in the plane, so two flats with the same outline get the same triangles, whichever way they face.
 */
export function meshFlat(
  { axis, sign, open, straight }: Flat<OpenEdge>,
  points: readonly Vec3[],
): number[] | undefined {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const edges = [...open, ...straight];
  const used = [...new Set(edges.map(({ from }) => from))].sort(
    (a, b) => points[a][u] - points[b][u] || points[a][v] - points[b][v],
  );
  const numbers = new Map(used.map((vertex, index) => [vertex, index]));
  const keyOf = (from: number, to: number): number => from * used.length + to;
  // Delaunator's triangles run clockwise, and so the face must be on the right of each of these.
  const borders = edges.map(({ from, to }) =>
    (sign > 0 ? [to, from] : [from, to]).map((end) => numbers.get(end) as number),
  );
  const delaunay = new Delaunator(
    Float64Array.from(used.flatMap((vertex) => [points[vertex][u], points[vertex][v]])),
  );
  const constraints = borders.map(([a, b]): [number, number] => (a < b ? [a, b] : [b, a]));
  try {
    new Constrainautor(
      delaunay,
      constraints.sort(([a, b], [c, d]) => a - c || b - d),
    );
  } catch {
    return undefined;
  }
  const { triangles, halfedges } = delaunay;
  const isBorder = new Set(borders.map(([from, to]) => keyOf(from, to)));
  const keyAt = (edge: number): number => keyOf(triangles[edge], triangles[next(edge)]);
  const seeds = [...triangles.keys()].filter((edge) => isBorder.has(keyAt(edge)));
  const inside = new Set(seeds.map(triangleOf));
  for (const triangle of inside) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (isBorder.has(keyAt(edge))) continue;
      if (halfedges[edge] < 0 || isBorder.has(keyAt(halfedges[edge]))) return undefined;
      inside.add(triangleOf(halfedges[edge]));
    }
  }
  if (seeds.length < borders.length) return undefined;
  return [...inside].flatMap((t) =>
    (sign > 0 ? [0, 2, 1] : [0, 1, 2]).map((corner) => used[triangles[3 * t + corner]]),
  );
}
