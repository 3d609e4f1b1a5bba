/** Meshes the hubs and beams that run into each other: a boolean of faceted bodies, brought back to the surface. */
import { dot, lerp, type Vec3 } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { thinnestRadius } from '../../solid/thinnest.ts';
import { COARSEST, MeshError } from '../limits.ts';
import { bodiesOf } from './bodies.ts';
import type { Body, Lid } from './body.ts';
import { uniteBodies, withoutDebris } from './boolean.ts';
import { EditableMesh, repair } from './editable.ts';
import { SurfaceSnapper } from './snap.ts';
import { lowest, read } from './surface.ts';

/** Where the piece is open toward a clean hub: a circle of the beam, at `halfwayLevel`. */
interface OpenRing {
  /** The hub in contact, and the clean one. */
  readonly key: number;
  readonly farKey: number;
  /** Evenly spaced, and anticlockwise about the direction from the hub in contact to the clean one. */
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

/** Cosines: normals this alike are one; and the most by which a body's can differ where it dips under another. */
const SAME_NORMAL = 1 - 1e-6;
const GLANCING = 0.95;

/** The exact normal for each triangle round a vertex. Off a crease they are all the same. */
function normalsAt(
  mesh: EditableMesh,
  bodies: readonly Body[],
  vertex: number,
  fan: readonly number[],
): Vec3[] {
  const point = mesh.point(vertex);
  const rounding = 2 ** -22 * Math.max(...point.map(Math.abs));
  const surfaces = fan.map((t) => bodies[mesh.labels[t] >> 1].surface);
  const outermost = read(lowest([...new Set(surfaces)], point)[0], point).normal;
  const distinct = [outermost];
  return fan.map((t, i) => {
    const next = mesh.after(t, vertex);
    const opposite = lerp(mesh.point(next), mesh.point(mesh.after(t, next)), 0.5);
    const { height, normal } = read(surfaces[i], point, lerp(point, opposite, 0.05));
    if (Math.abs(height) > rounding && dot(normal, outermost) > GLANCING) return outermost;
    return distinct.find((other) => dot(other, normal) > SAME_NORMAL) ?? distinct[distinct.push(normal) - 1];
  });
}

/** The vertices of a lid's ring, or undefined if something has cut into the lid. */
function ringOf(mesh: EditableMesh, { ring }: Lid, triangles: readonly number[]): number[] | undefined {
  const corners = [...new Set(triangles.flatMap((t) => mesh.corners(t)))];
  const at = (point: Vec3): number | undefined =>
    corners.find((vertex) => mesh.point(vertex).every((x, axis) => x === Math.fround(point[axis])));
  const vertices = ring.map(at).filter((vertex) => vertex !== undefined);
  return vertices.length === ring.length && triangles.length === ring.length ? vertices : undefined;
}

/** Takes off the lids, numbers what is left anew, and gives it normals. `refuse` is called for a damaged lid. */
function toPiece(mesh: EditableMesh, bodies: readonly Body[], refuse: (place: Vec3) => never): UnitedPiece {
  const lids = new Map<Body, number[]>(bodies.filter(({ lid }) => lid).map((body) => [body, []]));
  const slots = new Int32Array(mesh.labels.length).fill(-1);
  let count = 0;
  mesh.labels.forEach((label, t) => {
    if (mesh.isRemoved[t]) return;
    if (mesh.isLid(t)) lids.get(bodies[label >> 1])?.push(t);
    else slots[t] = count++;
  });

  const positions = new Float32Array(mesh.positions.length);
  const triangles = new Uint32Array(3 * count);
  const normals = new Float32Array(9 * count);
  const numbers = new Uint32Array(mesh.fans.length);
  let used = 0;
  mesh.fans.forEach((all, vertex) => {
    const fan = all.filter((t) => slots[t] >= 0);
    if (fan.length === 0) return;
    positions.set(mesh.point(vertex), 3 * used);
    normalsAt(mesh, bodies, vertex, fan).forEach((normal, i) => {
      const corner = 3 * slots[fan[i]] + mesh.corners(fan[i]).indexOf(vertex);
      triangles[corner] = used;
      normals.set(normal, 3 * corner);
    });
    numbers[vertex] = used++;
  });

  const rings = [...lids].map(([body, covering]): OpenRing => {
    const lid = body.lid as Lid;
    const vertices = ringOf(mesh, lid, covering) ?? refuse(lid.ring[0]);
    return { key: lid.key, farKey: lid.farKey, vertices: vertices.map((vertex) => numbers[vertex]) };
  });
  return { positions: positions.slice(0, 3 * used), triangles, normals, rings };
}

/** The share of the tolerance that the bodies' facets take. The rest is room for snapping to the surface. */
const SAG = 0.8;

function refuse(place: Vec3): never {
  const where = place.map((x) => Number(x.toPrecision(6))).join(', ');
  throw new MeshError(
    `the parts that meet near (${where}) could not be joined in a sound mesh: try another tolerance, or move them`,
  );
}

/**
 * Meshes the shares of the hubs in contact, `keys`, as one piece, which is checked to have no crossing and no triangle
 * without area. `onProgress` gets the share of the work done.
 */
export async function uniteShares(
  solid: Solid,
  keys: readonly number[],
  asked: number,
  onProgress?: (done: number) => void,
): Promise<UnitedPiece> {
  const stage = (from: number, to: number) => (done: number) => onProgress?.(from + done * (to - from));
  const tolerance = Math.min(asked, COARSEST * (thinnestRadius(solid) ?? Infinity));
  const bodies = bodiesOf(solid, keys, SAG * tolerance, stage(0, 0.15));
  const surfaces = bodies.map(({ surface }) => surface);
  const union = await uniteBodies(bodies, stage(0.15, 0.6));
  const mesh = new EditableMesh(withoutDebris(union, surfaces, tolerance));
  const snapper = new SurfaceSnapper(mesh, surfaces, tolerance);
  snapper.collapseShortEdges(stage(0.6, 0.7));
  // A fault blocks every edit round it, so faults go first. The last repair is the check of the result.
  repair(mesh, tolerance);
  snapper.settleVertices(stage(0.7, 0.9));
  snapper.followCreases();
  const fault = repair(mesh, tolerance);
  if (fault) refuse(fault);
  const piece = toPiece(mesh, bodies, refuse);
  onProgress?.(1);
  return piece;
}
