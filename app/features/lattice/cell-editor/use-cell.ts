import { useMemo, useState } from 'react';
import { withTwins } from '../../../../src/design/cell-edits.ts';
import type { CustomCell, Design, TiledLattice } from '../../../../src/design/design.ts';
import { changeLattice, reviseCell } from '../../../../src/design/lattice-edits.ts';
import { commit, useDocument } from '../../../state/document.ts';
import { tellLosses } from '../../../state/edits/regenerate.ts';
import { shapeOf } from '../choose-cell.ts';

/** A cell that cannot be tiled yet. It stands in for the document's cell `over` until that one changes. */
interface Draft {
  /** Every cell since the document's, the newest last. A hub that one of them lacks has lost its hand edits. */
  readonly trail: readonly CustomCell[];
  readonly over: TiledLattice['cell'] | undefined;
  readonly reason: string;
}

const cellOf = ({ lattice }: Design) => (lattice.kind === 'tiled' ? lattice.cell : undefined);
export const presentDesign = () => useDocument.getState().design;

/**
 * The cell under edit. A built-in cell becomes the user's own with the first edit. The way to a good cell can lead
 * through ones that cannot be built, so those are kept here while the viewport shows the last good one.
 */
export function useCell(lattice: TiledLattice) {
  const [kept, setDraft] = useState<Draft>();
  const draft = kept?.over === lattice.cell ? kept : undefined;
  const stored = useMemo(() => withTwins(shapeOf(lattice.cell)), [lattice.cell]);

  /** `base` is the design whose hand edits are carried over: for a drag, the one at its start. */
  async function setCell(cell: CustomCell, base = presentDesign()) {
    const trail = [...(draft?.trail ?? []), cell];
    const hold = (reason: string) => setDraft({ trail, reason, over: cellOf(presentDesign()) });
    if (cell.beams.length === 0) return hold('The tiling follows as soon as the cell has a beam.');
    setDraft(undefined);
    const next = trail.reduce(reviseCell, changeLattice(base, { cell: shapeOf(cellOf(base) ?? cell) }));
    const refusal = await commit(next);
    if (refusal) hold(`This cell cannot be tiled yet. ${refusal}`);
    else tellLosses(base, next);
  }

  return {
    cell: draft?.trail.at(-1) ?? stored,
    heldBack: draft?.reason,
    setCell,
    dropDraft: () => setDraft(undefined),
  };
}
