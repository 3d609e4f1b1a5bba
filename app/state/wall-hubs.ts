/** Where a graph's beam lands on a wall, the wall makes a hub. The design does not list it, so no edit can change it. */
import type { Design } from '../../src/design/design.ts';
import { hasWalls } from '../../src/design/sides.ts';

export const MADE_BY_WALL =
  'A wall makes the hub where this beam lands, so only its fillets can be changed. Edit the hub at the beam’s other end instead.';

/** Their ids are those of the beam's two hubs, with ">" between. */
export function namesWallHub(design: Design, ids: readonly string[]): boolean {
  const { lattice } = design;
  if (lattice.kind !== 'graph' || !hasWalls(design)) return false;
  const unknown = new Set(ids.filter((id) => id.includes('>')));
  if (unknown.size > 0) for (const { id } of lattice.hubs) unknown.delete(id);
  return unknown.size > 0;
}
