import { PencilRuler } from 'lucide-react';
import type { ReactNode } from 'react';
import { CELL_NAMES, type Lattice } from '../../../src/design/design.ts';
import { makeFoam } from '../../../src/design/lattice-edits.ts';
import type { Edit } from '../../state/document.ts';
import { tryRegenerate } from '../../state/open.ts';
import { notify } from '../../state/notices.ts';
import { retile } from '../../state/part-edits.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { cellLabel, FOAM_LABEL, latticeLabel, OWN_CELL_LABEL } from './cell-labels.ts';
import { chooseCell } from './choose-cell.ts';
import { CellThumbnail, FoamThumbnail } from './Thumbnails.tsx';

interface CellPickerProps {
  lattice: Lattice;
  onClose: () => void;
  /** Opens the cell editor in the picker's place. */
  onEdit: () => void;
}

export default function CellPicker({ lattice, onClose, onEdit }: CellPickerProps) {
  async function choose(label: string, change: Edit) {
    onClose();
    const refusal = await tryRegenerate((design) => retile(design, change));
    if (refusal) notify(`The cell cannot be ${label}. ${refusal}`);
    return !refusal;
  }

  async function editOwn() {
    if (lattice.kind === 'tiled' || (await choose(OWN_CELL_LABEL, (design) => chooseCell(design, 'bcc'))))
      onEdit();
  }

  const card = (label: string, picture: ReactNode, onClick: () => unknown) => (
    <li key={label}>
      <button type="button" aria-current={label === latticeLabel(lattice)} onClick={onClick}>
        {picture}
        {label}
      </button>
    </li>
  );

  return (
    <Dialog open onOpenChange={onClose} title="Choose a cell" wide>
      <ul className="cell-picker">
        {CELL_NAMES.map((name) =>
          card(cellLabel(name), <CellThumbnail cell={name} />, () =>
            choose(cellLabel(name), (design) => chooseCell(design, name)),
          ),
        )}
        {card(FOAM_LABEL, <FoamThumbnail />, () => choose(FOAM_LABEL, makeFoam))}
        {card(
          OWN_CELL_LABEL,
          <span className="cell-thumbnail own-cell">
            <PencilRuler size={30} strokeWidth={1.5} />
          </span>,
          editOwn,
        )}
      </ul>
    </Dialog>
  );
}
