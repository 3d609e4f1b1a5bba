/** A solid as closed triangles. A clean lattice needs no boolean: its hubs are meshed alone and joined along beams. */
import { quote } from '../design/errors.ts';
import type { Progress } from '../hub/batches.ts';
import { distance } from '../math/vector.ts';
import { hubGroups, placedHub } from '../solid/hub-groups.ts';
import type { Solid } from '../solid/solid.ts';
import { thinnestRadius } from '../solid/thinnest.ts';
import { assemble } from './assembly.ts';
import { framedPieces } from './framed/framed.ts';
import { HubShells } from './hub-shells.ts';
import {
  checkedTolerance,
  checkTriangleCount,
  COARSEST,
  MAX_DISTINCT_TRIANGLES,
  MAX_TRIANGLES,
  MeshError,
  roundingIn,
} from './limits.ts';
import { idsByShape, makeShells } from './shell-queue.ts';
import type { Mesh, MeshEstimate, MeshOptions } from './types.ts';
import { keptShare, wallTriangles } from './wall-counts.ts';

export { MeshError } from './limits.ts';
export type { IndexedMesh, Mesh, MeshEstimate, MeshOptions } from './types.ts';

/** Bodies without a lattice are meshed as if it had beams of this share of their diagonal. */
const BARE_BODIES = 0.02;

/** The tolerance to mesh with, and the one that the thinnest beam keeps to however coarse that is. */
function tolerancesOf(solid: Solid, asked?: number): { tolerance: number; finest: number } {
  const { min, max } = solid.bounds;
  const ofBeams = thinnestRadius(solid);
  const thinnest = ofBeams ?? (solid.walls?.bodies.length ? BARE_BODIES * distance(min, max) : null);
  if (thinnest === null) throw new MeshError('The design has no hubs, so there is nothing to mesh.');
  const tolerance = checkedTolerance(solid.bounds, thinnest, asked);
  return { tolerance, finest: Math.min(tolerance, COARSEST * (ofBeams ?? Infinity)) };
}

/** Refuses a mesh that is past a limit. */
function checkedCounts(solid: Solid, shells: HubShells) {
  const { distinctCount, ...ofHubs } = shells.count(
    hubGroups(solid).map((hubs) => ({ ...hubs, count: hubs.count * keptShare(solid, hubs) })),
  );
  const more = solid.walls ? wallTriangles(solid.walls, shells.tolerance) : 0;
  const counts = {
    triangleCount: ofHubs.triangleCount + more,
    vertexCount: ofHubs.vertexCount + Math.round(more / 2),
    shadedVertexCount: ofHubs.shadedVertexCount + more,
    exact: ofHubs.exact && !solid.walls,
  };
  checkTriangleCount(counts.triangleCount, MAX_TRIANGLES);
  checkTriangleCount(distinctCount, MAX_DISTINCT_TRIANGLES, ' in hubs that are unlike each other');
  return counts;
}

/** The counts that `meshSolid` will give, quickly. Throws the `MeshError` that it would for a mesh past a limit. */
export function estimateMesh(solid: Solid, asked?: number): MeshEstimate {
  const { tolerance, finest } = tolerancesOf(solid, asked);
  const counts = checkedCounts(solid, new HubShells(tolerance));
  return { ...counts, tolerance, exact: counts.exact && solid.contactGraph(finest).contacts.length === 0 };
}

/** A mesh that is guessed to be under this share of the limits is not counted first, which only one core could do. */
const FAR_FROM_LIMITS = 0.1;

/** Makes the shell of each hub that stands alone, so that one which fails is named before any is written. */
async function meshLoneHubs<Result>(
  solid: Solid,
  shells: HubShells,
  isAlone: (key: number) => boolean,
  onProgress: Progress,
  meanwhile?: () => Result,
): Promise<Result | undefined> {
  const ids = idsByShape(solid, solid.network.keys(), isAlone);
  const result = await makeShells(shells, ids, onProgress, meanwhile);
  const rounding = roundingIn(solid.bounds);
  for (const [shape, id] of ids) {
    if (shells.of(shape).clearance >= rounding) continue;
    throw new MeshError(
      `At hub ${quote(id)}, 32-bit coordinates would spoil the finest triangles. Use a coarser tolerance, or move the design nearer the origin.`,
    );
  }
  return result;
}

/** Throws a `MeshError` if the tolerance or the number of triangles is past a limit. */
export async function meshSolid(
  solid: Solid,
  { tolerance: asked, onProgress }: MeshOptions = {},
): Promise<Mesh> {
  const { network, walls } = solid;
  const { tolerance, finest } = tolerancesOf(solid, asked);
  const shells = new HubShells(tolerance);
  const guess = shells.guess(hubGroups(solid)) + (walls ? wallTriangles(walls, tolerance) : 0);
  if (guess > FAR_FROM_LIMITS * MAX_DISTINCT_TRIANGLES) checkedCounts(solid, shells);
  const graph = solid.contactGraph(finest);
  const plan = { network, tolerance, shells, placementOf: (key: number) => placedHub(solid, key).placement };
  const stage = (from: number, to: number) => (done: number) => onProgress?.(from + done * (to - from));
  const isClean = graph.contacts.length === 0;
  const cut = walls?.frame && isClean && framedPieces(solid, walls.frame, shells, stage(0, 0.6));
  let mesh: Mesh;
  if (cut) {
    await meshLoneHubs(solid, shells, (key) => !cut.shells.has(key) && !cut.beyond.has(key), stage(0.6, 1));
    mesh = assemble({ ...plan, isAlone: () => true, cut });
  } else if (isClean && !walls) {
    await meshLoneHubs(solid, shells, () => true, stage(0, 1));
    mesh = assemble({ ...plan, isAlone: () => true });
  } else {
    const { beginUnion, sortHubs } = await import('./union/unite.ts');
    const { keys, isAlone } = sortHubs(solid, graph, finest);
    const share = Math.max(walls ? 0.5 : 0, keys.length / (network.hubCount || 1));
    const finish = await beginUnion(solid, {
      keys,
      isAlone,
      graph,
      tolerance: finest,
      shells,
      onProgress: stage(0, share),
    });
    const united = await meshLoneHubs(solid, shells, isAlone, stage(share, 1), finish);
    mesh = assemble({ ...plan, isAlone, united });
    if (mesh.triangleCount === 0)
      throw new MeshError('The cuts leave nothing of the design, so there is nothing to mesh.');
  }
  onProgress?.(1);
  return mesh;
}
