/** The piece that a union leaves, which is open toward the clean hubs. */
import type { Vec3 } from '../../math/vector.ts';
import { Contradiction } from '../boolean/operands.ts';
import { MeshError } from '../limits.ts';
import type { Lid } from './soup.ts';
import type { EditableMesh } from './editable.ts';
import { pointOf, type Triangles } from '../triangles.ts';

/** Where the piece is open toward a clean hub: a circle of the beam, at `halfwayLevel`. */
interface OpenRing {
  /** The hub in the piece, and the clean one. */
  readonly key: number;
  readonly farKey: number;
  /** Evenly spaced, and anticlockwise about the direction from the first to the second. */
  readonly vertices: readonly number[];
}

/** In world coordinates. No two vertices share a position. */
export interface UnitedPiece {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** A unit normal for each corner of each triangle: nine numbers to a triangle. */
  readonly normals: Float32Array;
  readonly rings: readonly OpenRing[];
}

export const placeName = (place: Vec3): string => place.map((x) => Number(x.toPrecision(6))).join(', ');

export function refuse(place: Vec3): never {
  throw new MeshError(
    `the parts that meet near (${placeName(place)}) could not be joined in a sound mesh: try another tolerance, or move them`,
  );
}

/** The vertices of a lid's ring, given the triangles that are left of it. Throws if something has cut into the lid. */
function ringOf({ positions, triangles }: Triangles, { ring }: Lid, covering: readonly number[]): number[] {
  const corners = [...new Set(covering.flatMap((t) => [...triangles.subarray(3 * t, 3 * t + 3)]))];
  const at = (point: Vec3): number | undefined =>
    corners.find((vertex) => pointOf(positions, vertex).every((x, axis) => x === Math.fround(point[axis])));
  const vertices = ring.map(at).filter((vertex) => vertex !== undefined);
  if (vertices.length !== ring.length || covering.length !== ring.length) throw new Contradiction(ring[0]);
  return vertices;
}

/** Takes off the lids, numbers what is left anew, and gives it normals: one for each triangle round a vertex. */
export function toPiece(
  mesh: EditableMesh,
  allLids: readonly Lid[],
  lidOf: (t: number) => Lid,
  normalsAt: (vertex: number, fan: readonly number[]) => Vec3[],
): UnitedPiece {
  const lids = new Map<Lid, number[]>(allLids.map((lid) => [lid, []]));
  const slots = new Int32Array(mesh.labels.length).fill(-1);
  let count = 0;
  mesh.labels.forEach((_, t) => {
    if (mesh.isRemoved[t]) return;
    if (mesh.isLid(t)) lids.get(lidOf(t))?.push(t);
    else slots[t] = count++;
  });

  const positions = new Float32Array(mesh.positions.length);
  const triangles = new Uint32Array(3 * count);
  const normals = new Float32Array(9 * count);
  const numbers = new Uint32Array(mesh.fans.length);
  let used = 0;
  mesh.fans.forEach((all, vertex) => {
    const fan = mesh.isHeld(vertex) ? all.filter((t) => slots[t] >= 0) : all;
    if (fan.length === 0) return;
    for (let axis = 0; axis < 3; axis++) positions[3 * used + axis] = mesh.positions[3 * vertex + axis];
    const ofFan = normalsAt(vertex, fan);
    for (let i = 0; i < fan.length; i++) {
      const corner = 3 * slots[fan[i]] + mesh.cornerAt(fan[i], vertex);
      triangles[corner] = used;
      for (let axis = 0; axis < 3; axis++) normals[3 * corner + axis] = ofFan[i][axis];
    }
    numbers[vertex] = used++;
  });

  const rings = [...lids].map(([lid, covering]): OpenRing => {
    const vertices = ringOf(mesh, lid, covering);
    return { key: lid.key, farKey: lid.farKey, vertices: vertices.map((vertex) => numbers[vertex]) };
  });
  return { positions: positions.subarray(0, 3 * used), triangles, normals, rings };
}
