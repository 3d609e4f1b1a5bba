import type { Design } from '../../../src/design/design.ts';
import { countHandEdits } from '../../../src/design/lattice-edits.ts';
import { countOf } from '../../ui/numbers.ts';
import type { Refusal } from '../../ui/refusal.ts';
import { useDocument, type Edit } from '../document.ts';
import { notify } from '../notices.ts';
import { tryReshape } from '../open.ts';

const hasOwnCell = ({ lattice }: Design) => lattice.kind === 'tiled' && typeof lattice.cell !== 'string';
const hasMesh = ({ lattice }: Design) => lattice.kind !== 'graph' && lattice.part?.kind === 'mesh';

/** Says what a change to the lattice has cost, if anything. */
export function tellLosses(before: Design, after: Design) {
  if (before.lattice.kind === 'graph' && after.lattice.kind !== 'graph') {
    return notify('The new lattice took the place of your hubs and beams. Undo brings them back.');
  }
  if (hasOwnCell(before) && !hasOwnCell(after)) {
    return notify('This took the place of your own cell and of any hand edits. Undo brings them back.');
  }
  if (hasMesh(before) && !hasMesh(after)) {
    return notify('The design no longer holds your mesh, nor any hand edits. Undo brings them back.');
  }
  const lost = countHandEdits(before) - countHandEdits(after);
  if (lost > 0) notify(`${countOf(lost, 'hand edit')} went with the old hubs. Undo brings both back.`);
}

/** For an edit after which the lattice has other hubs. */
export async function tryRegenerate(change: Edit): Promise<Refusal> {
  const before = useDocument.getState().design;
  const after = change(before);
  const refusal = await tryReshape(() => after);
  if (!refusal) tellLosses(before, after);
  return refusal;
}
