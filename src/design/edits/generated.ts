import type { Design } from '../design.ts';
import { withPairs } from './lists.ts';

/** Takes back every hand edit of a generated lattice's hubs and beams, and the β of the pairs that only those edits made. */
export function clearEdits(design: Design): Design {
  if (design.lattice.kind === 'graph') return design;
  const { edits, ...lattice } = design.lattice;
  const added = new Set(edits?.hubs?.map((hub) => hub.id));
  const pairs = design.fillets.pairs.filter(
    (pair) => ![pair.hub, ...pair.toward].some((id) => added.has(id)),
  );
  return withPairs({ ...design, lattice }, pairs);
}
