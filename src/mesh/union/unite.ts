/** Meshes the hubs and beams that run into each other: a boolean of faceted bodies, brought back to the surface. */
import type { Vec3 } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { thinnestRadius } from '../../solid/thinnest.ts';
import { COARSEST, MeshError } from '../limits.ts';
import { bodiesOf } from './bodies.ts';
import { uniteBodies } from './boolean.ts';
import { withoutDebris } from './debris.ts';
import { EditableMesh } from './editable.ts';
import { toPiece, type UnitedPiece } from './piece.ts';
import { repair } from './repair.ts';
import { SurfaceSnapper } from './snap.ts';

export type { OpenRing, UnitedPiece } from './piece.ts';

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
