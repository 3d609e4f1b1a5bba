import type { Design, Lattice, PairName } from '../../../src/design/design.ts';
import { checkDesign } from '../../../src/design/check.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { withHeldMeshes, type Revision } from '../revision.ts';
import { hasWalls } from '../../../src/design/sides.ts';

/** Quick to check, and as a tiling it lets pairs name any hub. */
const STAND_IN: Lattice = {
  kind: 'tiled',
  cell: 'cubic',
  cellSize: [1, 1, 1],
  counts: [1, 1, 1],
  radius: 0.1,
};

function hasPair({ network }: Solid, { hub, toward }: PairName): boolean {
  const key = network.keyOf(hub);
  if (key === undefined) return false;
  const neighbours = network.links(key).map(({ to }) => network.hub(to).id);
  return toward.every((id) => neighbours.includes(id));
}

/** Like `checkDesign`, but a lattice or a mesh that `previous` was built from is not gone through again. */
export function checkRevision({ held, ...revision }: Revision, previous?: Solid): Design {
  const whole = (design: Design) => withHeldMeshes(design, held, previous?.design);
  if (revision.lattice || !previous) return whole(checkDesign(revision));
  const { lattice } = previous.design;
  const design = whole({ ...checkDesign({ ...revision, lattice: STAND_IN }), lattice });
  // Only a graph without walls must have every pair that is named.
  const isSound =
    lattice.kind !== 'graph' ||
    hasWalls(design) ||
    (!hasWalls(previous.design) && design.fillets.pairs.every((pair) => hasPair(previous, pair)));
  return isSound ? design : checkDesign(design);
}
