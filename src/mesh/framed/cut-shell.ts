/** What the core keeps of a hub's mesh, which already follows the core's sides. */
import type { OpenEdge } from '../../brep/flats.ts';
import type { Side } from '../../design/design.ts';
import { axisOf, signOf } from '../../design/sides.ts';
import { bit, holds } from '../../hub/active-set.ts';
import { planeAt, type Plane } from '../../math/plane.ts';
import { IN_PLANE } from '../hub-mesh.ts';
import { shellOf, type HubShell } from '../hub-shells.ts';
import { next } from '../star.ts';
import { pointOf } from '../triangles.ts';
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
    const to = triangles[corner];
    const from = triangles[next(corner)];
    if (sidesAt(from).length === 0) continue;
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

  /** For each vertex, a bit for each cut that it is strictly within, and for each that it is strictly beyond. */
  const [within, beyond] = [1, -1].map((sign) =>
    numbers.map((_, vertex) =>
      cuts.reduce(
        (bits, { plane }, i) =>
          bits | (Number(sign * planeAt(plane, pointOf(mesh.positions, vertex)) > IN_PLANE * radius) << i),
        0,
      ),
    ),
  );
  const numberOf = (vertex: number): number => {
    if (numbers[vertex] !== GONE) return numbers[vertex];
    const own = cuts.filter((_, i) => !holds(within[vertex], i));
    positions.push(...pointOf(mesh.positions, vertex));
    for (const { side, plane } of own)
      positions[positions.length - 3 + axisOf(side)] = signOf(side) * plane[3];
    return (numbers[vertex] = sides.push(own.map(({ side }) => side)) - 1);
  };
  const triangles: number[] = [];
  const normals = new Float32Array(mesh.normals.length);
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const a = mesh.triangles[at];
    const b = mesh.triangles[at + 1];
    const c = mesh.triangles[at + 2];
    if (
      (beyond[a] | beyond[b] | beyond[c]) !== 0 ||
      (within[a] | within[b] | within[c]) !== bit(cuts.length) - 1
    )
      continue;
    normals.set(mesh.normals.subarray(3 * at, 3 * at + 9), 3 * triangles.length);
    triangles.push(numberOf(a), numberOf(b), numberOf(c));
  }
  return {
    ...shellOf({ positions, triangles: Uint32Array.from(triangles), normals }),
    rings: mesh.rings.map(({ level, vertices }) => ({
      level,
      vertices: vertices.map((vertex) => numbers[vertex]),
    })),
    rim: new Uint32Array(0),
    clearance: mesh.clearance,
    openEdges: openEdgesOf(triangles, (vertex) => sides[vertex]),
  };
}
