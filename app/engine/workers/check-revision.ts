import type { Design, Lattice, PairName } from '../../../src/design/design.ts';
import { checkDesign } from '../../../src/design/check.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import type { Revision } from '../revision.ts';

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

/** Like `checkDesign`, but a graph that `previous` was built from is not gone through again. */
export function checkRevision(revision: Revision, previous?: Solid): Design {
  if (revision.lattice || !previous) return checkDesign(revision);
  const { lattice } = previous.design;
  if (lattice.kind === 'graph') {
    const rest = checkDesign({ ...revision, lattice: STAND_IN });
    if (rest.fillets.pairs.every((pair) => hasPair(previous, pair))) return { ...rest, lattice };
  }
  return checkDesign({ ...revision, lattice });
}
