/**
 * The convex hull of points, by quickhull. Lattices put many points in one plane, so which side of a face a point
 * is on is decided exactly, and a point in the plane is not outside.
 */
import { orient3d } from 'robust-predicates';
import { cross, distance, length, subtract, type Vec3 } from '../../math/vector.ts';
import type { PartMesh } from './shape.ts';

interface HullFace {
  /** Anticlockwise from outside. */
  readonly corners: readonly [number, number, number];
  /** Points outside it that no other face has taken. */
  readonly outside: number[];
  isGone?: boolean;
}

function farthest(among: Iterable<number>, distanceOf: (index: number) => number): number {
  let [best, greatest] = [0, -Infinity];
  for (const index of among) {
    const value = distanceOf(index);
    if (value > greatest) [best, greatest] = [index, value];
  }
  return best;
}

const edgesOf = ({ corners: [a, b, c] }: HullFace): [number, number][] => [
  [a, b],
  [b, c],
  [c, a],
];

/** Undefined if the points lie in one plane. */
export function convexHull(points: readonly Vec3[]): PartMesh | undefined {
  if (points.length < 4) return undefined;
  /** Positive outside the face, and in proportion to the distance. */
  const height = ([a, b, c]: HullFace['corners'], index: number): number =>
    -orient3d(...points[a], ...points[b], ...points[c], ...points[index]);

  const a = farthest(points.keys(), (index) => distance(points[index], points[0]));
  const b = farthest(points.keys(), (index) => distance(points[index], points[a]));
  const run = subtract(points[b], points[a]);
  const c = farthest(points.keys(), (index) => length(cross(run, subtract(points[index], points[a]))));
  const apex = farthest(points.keys(), (index) => Math.abs(height([a, b, c], index)));
  if (height([a, b, c], apex) === 0) return undefined;

  const faces: HullFace[] = [];
  const faceByEdge = new Map<number, HullFace>();
  const edgeKey = (from: number, to: number): number => from * points.length + to;
  const addFaces = (triangles: readonly HullFace['corners'][], candidates: Iterable<number>): void => {
    const added = triangles.map((corners): HullFace => ({ corners, outside: [] }));
    for (const face of added) {
      faces.push(face);
      for (const [from, to] of edgesOf(face)) faceByEdge.set(edgeKey(from, to), face);
    }
    for (const index of candidates)
      added.find(({ corners }) => height(corners, index) > 0)?.outside.push(index);
  };

  const [p, q] = height([a, b, c], apex) < 0 ? [b, c] : [c, b];
  addFaces(
    [
      [a, p, q],
      [p, a, apex],
      [q, p, apex],
      [a, q, apex],
    ],
    points.keys(),
  );
  // The list grows as it is walked.
  for (const face of faces) {
    if (face.isGone || face.outside.length === 0) continue;
    const eye = farthest(face.outside, (index) => height(face.corners, index));
    const seen = new Set([face]);
    const cone: HullFace['corners'][] = [];
    for (const visible of seen) {
      visible.isGone = true;
      for (const [from, to] of edgesOf(visible)) {
        const neighbour = faceByEdge.get(edgeKey(to, from)) as HullFace;
        if (height(neighbour.corners, eye) > 0) seen.add(neighbour);
        else cone.push([from, to, eye]);
      }
    }
    addFaces(
      cone,
      [...seen].flatMap(({ outside }) => outside.splice(0)),
    );
  }

  const corners = faces.flatMap((face) => (face.isGone ? [] : face.corners));
  const numbers = new Map([...new Set(corners)].map((index, number) => [index, number]));
  return {
    vertices: [...numbers.keys()].flatMap((index) => points[index]),
    triangles: corners.map((index) => numbers.get(index) as number),
  };
}
