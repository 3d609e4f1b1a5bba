/** What the core keeps of a hub's mesh, which already follows the core's sides. */
import type { OpenEdge } from '../../brep/flats.ts';
import type { Side } from '../../design/design.ts';
import { axisOf, signOf } from '../../design/sides.ts';
import { planeAt, type Plane } from '../../math/plane.ts';
import { perAxis } from '../../math/vector.ts';
import { IN_PLANE } from '../hub-mesh.ts';
import { shellOf, type HubShell } from '../hub-shells.ts';
import { next } from '../star.ts';
import type { HubMesh } from '../types.ts';

/** Its `rings` name a vertex that was cut away by `GONE`. */
export interface CutShell extends HubShell {
  /** As the flat faces will run along them. */
  readonly openEdges: readonly OpenEdge[];
}

export const GONE = 2 ** 32 - 1;

/** A side of the core, measured from the hub's centre. */
export interface Cut {
  readonly side: Side;
  readonly plane: Plane;
}

/** The edges that only one of the triangles has and that lie in a side, each turned round. */
export function openEdgesOf(
  triangles: ArrayLike<number>,
  sidesAt: (vertex: number) => readonly Side[],
): OpenEdge[] {
  const open = new Map<string, OpenEdge>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [to, from] = [triangles[corner], triangles[next(corner)]];
    const side = sidesAt(from).find((each) => sidesAt(to).includes(each));
    if (side && !open.delete(`${to} ${from}`)) open.set(`${from} ${to}`, { from, to, side });
  }
  return [...open.values()];
}

/**
 * Vertices that lie in a side are put there exactly. A triangle that lies in a side is left out, as the flat face has
 * that place, or else must not.
 */
export function cutShell(mesh: HubMesh, cuts: readonly Cut[], radius: number): CutShell {
  const positions: number[] = [];
  const sides: Side[][] = [];
  const numbers = new Uint32Array(mesh.positions.length / 3).fill(GONE);
  const points = Array.from(numbers, (_, vertex) => perAxis((axis) => mesh.positions[3 * vertex + axis]));
  const heights = points.map((point) => cuts.map(({ plane }) => planeAt(plane, point) / (IN_PLANE * radius)));
  const numberOf = (vertex: number): number => {
    if (numbers[vertex] !== GONE) return numbers[vertex];
    const own = cuts.filter((_, i) => heights[vertex][i] <= 1);
    positions.push(...points[vertex]);
    for (const { side, plane } of own)
      positions[positions.length - 3 + axisOf(side)] = signOf(side) * plane[3];
    return (numbers[vertex] = sides.push(own.map(({ side }) => side)) - 1);
  };
  const triangles: number[] = [];
  const normals: number[] = [];
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const corners = [...mesh.triangles.subarray(at, at + 3)];
    const isKept = (i: number): boolean =>
      corners.some((vertex) => heights[vertex][i] > 1) && corners.every((vertex) => heights[vertex][i] >= -1);
    if (!cuts.every((_, i) => isKept(i))) continue;
    triangles.push(...corners.map(numberOf));
    normals.push(...mesh.normals.subarray(3 * at, 3 * at + 9));
  }
  return {
    ...shellOf({ positions, triangles: Uint32Array.from(triangles), normals: Float32Array.from(normals) }),
    rings: mesh.rings.map(({ level, vertices }) => ({
      level,
      vertices: vertices.map((vertex) => numbers[vertex]),
    })),
    rim: new Uint32Array(0),
    clearance: mesh.clearance,
    openEdges: openEdgesOf(triangles, (vertex) => sides[vertex]),
  };
}
