import { ChevronDown, Pencil } from 'lucide-react';
import { lazy, Suspense, useRef, useState } from 'react';
import type { Lattice } from '../../../src/design/design.ts';
import { Button } from '../../ui/Button.tsx';
import { latticeLabel } from './cell-labels.ts';

const CellPicker = lazy(() => import('./CellPicker.tsx'));
const LatticeThumbnail = lazy(() => import('./Thumbnails.tsx'));
const CellEditor = lazy(() => import('./cell-editor/CellEditor.tsx'));

/** The present cell, as a button that opens the picker, and the way into the cell editor. */
export function CellChooser({ lattice }: { lattice: Lattice }) {
  const [open, setOpen] = useState<'picker' | 'editor'>();
  const button = useRef<HTMLButtonElement>(null);
  const label = lattice.kind === 'graph' ? 'Tile a cell instead' : latticeLabel(lattice);
  if (open === 'editor' && lattice.kind !== 'tiled') setOpen(undefined);

  function close() {
    setOpen(undefined);
    requestAnimationFrame(() => button.current?.focus());
  }

  return (
    <div className="cell-chooser">
      <button
        ref={button}
        type="button"
        className="cell-button"
        aria-label={`Cell: ${label}`}
        aria-haspopup="dialog"
        onClick={() => setOpen('picker')}
      >
        <span className="cell-button-picture">
          <Suspense>
            <LatticeThumbnail lattice={lattice} />
          </Suspense>
        </span>
        <span>{label}</span>
        <ChevronDown size={14} />
      </button>
      {lattice.kind === 'tiled' && (
        <Button
          label="Edit the cell"
          icon={Pencil}
          iconOnly
          aria-pressed={open === 'editor'}
          onClick={() => setOpen(open === 'editor' ? undefined : 'editor')}
        />
      )}
      <Suspense>
        {open === 'picker' && (
          <CellPicker lattice={lattice} onClose={close} onEdit={() => setOpen('editor')} />
        )}
        {open === 'editor' && lattice.kind === 'tiled' && <CellEditor lattice={lattice} onClose={close} />}
      </Suspense>
    </div>
  );
}
