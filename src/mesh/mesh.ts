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
import type { Mesh, MeshEstimate, MeshOptions } from './types.ts';
import { keptShare, wallTriangles } from './wall-counts.ts';

export { MeshError } from './limits.ts';
export type { IndexedMesh, Mesh, MeshEstimate, MeshOptions } from './types.ts';

/** Bodies without a lattice are meshed as if it had beams of this share of their diagonal. */
const BARE_BODIES = 0.02;

/** What comes before any mesh, and refuses one that is past a limit. */
function prepare(solid: Solid, asked?: number) {
  const { min, max } = solid.bounds;
  const thinnest =
    thinnestRadius(solid) ?? (solid.walls?.bodies.length ? BARE_BODIES * distance(min, max) : null);
  if (thinnest === null) throw new MeshError('The design has no hubs, so there is nothing to mesh.');
  const tolerance = checkedTolerance(solid.bounds, thinnest, asked);
  const shells = new HubShells(tolerance);
  const { distinctCount, ...ofHubs } = shells.count(
    hubGroups(solid).map((hubs) => ({ ...hubs, count: hubs.count * keptShare(solid, hubs) })),
  );
  const more = solid.walls ? wallTriangles(solid.walls, tolerance) : 0;
  const counts = {
    triangleCount: ofHubs.triangleCount + more,
    vertexCount: ofHubs.vertexCount + Math.round(more / 2),
    shadedVertexCount: ofHubs.shadedVertexCount + more,
    exact: ofHubs.exact && !solid.walls,
  };
  checkTriangleCount(counts.triangleCount, MAX_TRIANGLES);
  checkTriangleCount(distinctCount, MAX_DISTINCT_TRIANGLES, ' in hubs that are unlike each other');
  const contactGraph = () => solid.contactGraph(Math.min(tolerance, COARSEST * thinnest));
  return { tolerance, shells, counts, contactGraph };
}

/** The counts that `meshSolid` will give, quickly. Throws the `MeshError` that it would for a mesh past a limit. */
export function estimateMesh(solid: Solid, asked?: number): MeshEstimate {
  const { tolerance, counts, contactGraph } = prepare(solid, asked);
  return {
    ...counts,
    tolerance,
    exact: counts.exact && contactGraph().contacts.length === 0,
  };
}

/** Makes the shell of each hub that stands alone, so that one which fails is named before any is written. */
function meshCleanHubs(
  solid: Solid,
  shells: HubShells,
  isLeftOut: (key: number) => boolean,
  onProgress: Progress,
): void {
  const { network } = solid;
  const rounding = roundingIn(solid.bounds);
  let done = 0;
  for (const key of network.keys()) {
    if (++done % 16 === 0) onProgress(done / network.hubCount);
    if (isLeftOut(key)) continue;
    const place = (): string => `At hub ${quote(network.hub(key).id)}`;
    let clearance: number;
    try {
      ({ clearance } = shells.of(placedHub(solid, key).placement.shape));
    } catch (error) {
      throw error instanceof MeshError ? new MeshError(`${place()}, ${error.message}.`) : error;
    }
    if (clearance < rounding) {
      throw new MeshError(
        `${place()}, 32-bit coordinates would spoil the finest triangles. Use a coarser tolerance, or move the design nearer the origin.`,
      );
    }
  }
}

/** Throws a `MeshError` if the tolerance or the number of triangles is past a limit. */
export async function meshSolid(
  solid: Solid,
  { tolerance: asked, onProgress }: MeshOptions = {},
): Promise<Mesh> {
  const { network, walls } = solid;
  const { tolerance, shells, contactGraph } = prepare(solid, asked);
  const graph = contactGraph();
  const placementOf = (key: number) => placedHub(solid, key).placement;
  const plan = { network, tolerance, shells, placementOf };
  const stage = (from: number, to: number) => (done: number) => onProgress?.(from + done * (to - from));
  const cut =
    walls?.frame && graph.contacts.length === 0 && framedPieces(solid, walls.frame, shells, stage(0, 0.6));
  let mesh: Mesh;
  if (cut) {
    meshCleanHubs(solid, shells, (key) => cut.shells.has(key) || cut.beyond.has(key), stage(0.6, 1));
    mesh = assemble({ ...plan, hasContact: () => false, cut });
  } else if (walls) {
    const { uniteWithWalls } = await import('./union/walls.ts');
    const { united, isUnited } = await uniteWithWalls(solid, walls, {
      tolerance,
      shells,
      graph,
      onProgress: stage(0, 0.9),
    });
    meshCleanHubs(solid, shells, isUnited, stage(0.9, 1));
    mesh = assemble({ ...plan, hasContact: isUnited, united });
  } else {
    const hasContact = (key: number): boolean => graph.hasContact(key);
    const inContact = graph.contacts.length > 0 ? [...network.keys()].filter(hasContact) : [];
    const clean = 1 - inContact.length / network.hubCount;
    meshCleanHubs(solid, shells, hasContact, stage(0, clean));
    const union = inContact.length > 0 ? await import('./union/unite.ts') : undefined;
    const united = await union?.uniteShares(solid, inContact, tolerance, stage(clean, 1));
    mesh = assemble({ ...plan, hasContact, united });
  }
  onProgress?.(1);
  return mesh;
}
