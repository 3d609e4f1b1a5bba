/** A solid as closed triangles. A clean lattice needs no boolean: its hubs are meshed alone and joined along beams. */
import { quote } from '../design/errors.ts';
import { hubGroups, placedHub } from '../solid/hub-groups.ts';
import type { Solid } from '../solid/solid.ts';
import { thinnestRadius } from '../solid/thinnest.ts';
import type { UnitedPiece } from './union/unite.ts';
import { assemble } from './assembly.ts';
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

export { MeshError } from './limits.ts';
export type { IndexedMesh, Mesh, MeshEstimate, MeshOptions } from './types.ts';

/** What comes before any mesh, and refuses one that is past a limit. */
function prepare(solid: Solid, asked?: number) {
  const thinnest = thinnestRadius(solid);
  if (thinnest === null) throw new MeshError('The design has no hubs, so there is nothing to mesh.');
  const tolerance = checkedTolerance(solid.bounds, thinnest, asked);
  const shells = new HubShells(tolerance);
  const { distinctCount, ...counts } = shells.count(hubGroups(solid));
  checkTriangleCount(counts.triangleCount, MAX_TRIANGLES);
  checkTriangleCount(distinctCount, MAX_DISTINCT_TRIANGLES, ' in hubs that are unlike each other');
  const contactGraph = () => solid.contactGraph(Math.min(tolerance, COARSEST * thinnest));
  return { tolerance, shells, counts, contactGraph };
}

/** The counts that `meshSolid` will give, quickly. Throws the `MeshError` that it would for a mesh past a limit. */
export function estimateMesh(solid: Solid, asked?: number): MeshEstimate {
  const { tolerance, counts, contactGraph } = prepare(solid, asked);
  return { ...counts, tolerance, exact: counts.exact && contactGraph().contacts.length === 0 };
}

/** Throws a `MeshError` if the tolerance or the number of triangles is past a limit. */
export async function meshSolid(
  solid: Solid,
  { tolerance: asked, onProgress }: MeshOptions = {},
): Promise<Mesh> {
  const { network, hubCount } = solid;
  const { tolerance, shells, contactGraph } = prepare(solid, asked);
  const graph = contactGraph();
  const placementOf = (key: number) => placedHub(solid, key).placement;
  const rounding = roundingIn(solid.bounds);

  const inContact: number[] = [];
  let done = 0;
  for (const key of network.keys()) {
    if (graph.hasContact(key)) {
      inContact.push(key);
      continue;
    }
    const place = (): string => `At hub ${quote(network.hub(key).id)}`;
    let clearance: number;
    try {
      ({ clearance } = shells.of(placementOf(key).shape));
    } catch (error) {
      throw error instanceof MeshError ? new MeshError(`${place()}, ${error.message}.`) : error;
    }
    if (clearance < rounding) {
      throw new MeshError(
        `${place()}, 32-bit coordinates would spoil the finest triangles. Use a coarser tolerance, or move the design nearer the origin.`,
      );
    }
    if (++done % 16 === 0) onProgress?.(done / hubCount);
  }

  let united: UnitedPiece | undefined;
  if (inContact.length > 0) {
    const { uniteShares } = await import('./union/unite.ts');
    united = await uniteShares(solid, inContact, tolerance, (share) =>
      onProgress?.((done + share * inContact.length) / hubCount),
    );
  }
  const hasContact = (key: number): boolean => graph.hasContact(key);
  const mesh = assemble({ network, tolerance, shells, placementOf, hasContact, united });
  onProgress?.(1);
  return mesh;
}
