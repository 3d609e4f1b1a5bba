/** Meshes the hubs and beams that run into each other: a boolean of faceted bodies, brought back to the surface. */
import { dot, lerp, type Vec3 } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { thinnestRadius } from '../../solid/thinnest.ts';
import { COARSEST } from '../limits.ts';
import { bodiesOf } from './bodies.ts';
import { SAG, type Body, type Lid } from './body.ts';
import { uniteBodies } from './boolean.ts';
import { EditableMesh, repair } from './editable.ts';
import { Booleans } from './manifold.ts';
import { refuse, toPiece, type UnitedPiece } from './piece.ts';
import { SurfaceSnapper } from './snap.ts';
import { lowest, read } from './surface.ts';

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
  const mesh = new EditableMesh(uniteBodies(await Booleans.load(), bodies, tolerance, stage(0.15, 0.6)));
  const snapper = new SurfaceSnapper(mesh, (t) => bodies[mesh.labels[t] >> 1].surface, tolerance);
  snapper.collapseShortEdges(stage(0.6, 0.7));
  // A fault blocks every edit round it, so faults go first. The last repair is the check of the result.
  repair(mesh, tolerance);
  snapper.settleVertices(stage(0.7, 0.9));
  snapper.followCreases();
  const fault = repair(mesh, tolerance);
  if (fault) refuse(fault);
  const piece = toPiece(
    mesh,
    bodies.flatMap(({ lid }) => lid ?? []),
    (t) => bodies[mesh.labels[t] >> 1].lid as Lid,
    (vertex, fan) => normalsAt(mesh, bodies, vertex, fan),
  );
  onProgress?.(1);
  return piece;
}
