import { countHandEdits } from '../../../../src/design/lattice-edits.ts';
import { announce, tryEdit, useDocument, type Edit } from '../../../state/document.ts';
import { notify } from '../../../state/notices.ts';
import { countOf } from '../../../ui/numbers.ts';
import type { Refusal } from '../../../ui/refusal.ts';

/** An edit of the walls leaves the camera where it is, and says if feet that were tuned by hand went with them. */
export async function tryWalls(change: Edit): Promise<Refusal> {
  const countNow = () => countHandEdits(useDocument.getState().design);
  const before = countNow();
  const outcome = tryEdit(change);
  const lost = before - countNow();
  const refusal = await outcome;
  if (!refusal && lost > 0)
    notify(`${countOf(lost, 'hand edit')} went with the last wall. Undo brings both back.`);
  return refusal;
}

export const editWalls = (change: Edit) => void announce(tryWalls(change));
