import { CirclePlus, Grid2x2, Scissors, Spline, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import {
  addCellHub,
  connectCellHubs,
  EMPTY_CELL,
  findElement,
  freePlace,
  hubAt,
  isOnFace,
  moveCellHub,
  removeCellBeam,
  removeCellHub,
  splitCellBeam,
  withTwins,
  type CellElement,
  type CellHub,
  type ElementName,
} from '../../../../src/design/cell-edits.ts';
import {
  CELL_NAMES,
  type CellName,
  type CustomCell,
  type Design,
  type TiledLattice,
} from '../../../../src/design/design.ts';
import { changeLattice, reviseCell } from '../../../../src/design/lattice-edits.ts';
import type { Vec3 } from '../../../../src/math/vector.ts';
import { announce, commit, useDocument } from '../../../state/document.ts';
import { tellLosses, tryRegenerate, tryReshape } from '../../../state/open.ts';
import { notify } from '../../../state/notices.ts';
import { select } from '../../../state/selection.ts';
import { Button } from '../../../ui/Button.tsx';
import { Labelled, Segmented } from '../../../ui/fields.tsx';
import { cellLabel } from '../cell-labels.ts';
import { chooseCell, shapeOf } from '../choose-cell.ts';
import { CubeCanvas } from './CubeCanvas.tsx';
import { ChoiceMenu, ElementFields } from './ElementFields.tsx';
import './cell-editor.css';

/** A cell that cannot be tiled yet. It stands in for the document's cell `over` until that one changes. */
interface Draft {
  /** Every cell since the document's, the newest last. A hub that one of them lacks has lost its hand edits. */
  readonly trail: readonly CustomCell[];
  readonly over: TiledLattice['cell'] | undefined;
  readonly reason: string;
}

const cellOf = ({ lattice }: Design) => (lattice.kind === 'tiled' ? lattice.cell : undefined);
const presentDesign = () => useDocument.getState().design;

/**
 * The cell under edit. A built-in cell becomes the user's own with the first edit. The way to a good cell can lead
 * through ones that cannot be built, so those are kept here while the viewport shows the last good one.
 */
function useCell(lattice: TiledLattice) {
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

const SNAPS = { 4: '1/4', 8: '1/8', 12: '1/12', 100: '0.01' };

/** By the number of faces that the hub lies on. */
const HUB_HINTS = [
  'Drag the hub. Turn the cube to drag it in another plane.',
  'This hub slides in its face, and the one opposite follows. Type a place to take it off the face.',
  'This hub slides along its edge, and the three like it follow.',
  'The eight corners are one hub of the tiling, and cannot be dragged.',
];

function hintFor(selected: CellElement | undefined, drawing: boolean): string {
  if (drawing) {
    return selected
      ? 'Click where the beam ends. Click beside the cell to start anew.'
      : 'Click the hub or dot where a beam starts.';
  }
  if (!selected) return 'Click a hub or a beam to edit it. Drag beside them to turn the cube.';
  return 'id' in selected
    ? HUB_HINTS[selected.center.filter(isOnFace).length]
    : 'Split the beam to get a hub in its middle.';
}

/** Edits one cell beside the viewport, where the tiling follows. */
export default function CellEditor({ lattice, onClose }: { lattice: TiledLattice; onClose: () => void }) {
  const { cell, heldBack, setCell, dropDraft } = useCell(lattice);
  const [name, setName] = useState<ElementName>();
  const [drawing, setDrawing] = useState(false);
  const [snap, setSnap] = useState('8');
  const panel = useRef<HTMLElement>(null);
  const selected = findElement(cell, name);
  const hub = selected && 'id' in selected ? selected : undefined;
  const beam = selected && 'from' in selected ? selected : undefined;

  useEffect(() => {
    void select([]);
    // After the picker, on closing, has handed the focus back.
    const frame = requestAnimationFrame(() => panel.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, []);

  function take(added: { cell: CustomCell; id: string }) {
    setName({ id: added.id });
    if (added.cell !== cell) void setCell(added.cell);
  }

  function pickPoint(point: Vec3) {
    if (!drawing) return setName(hubAt(cell, point));
    const { cell: grown, id } = addCellHub(cell, point);
    if (id === hub?.id) return setName(undefined);
    take({ id, cell: hub ? connectCellHubs(grown, hub.id, id) : grown });
  }

  function grab(held: CellHub) {
    setName(held);
    const base = presentDesign();
    let last = held.center.join();
    return (center: Vec3) => {
      if (center.join() === last) return;
      last = center.join();
      const moved = moveCellHub(cell, held.id, center);
      if (moved) void setCell(moved, base);
    };
  }

  function remove() {
    if (hub) void setCell(removeCellHub(cell, hub.id));
    if (beam) void setCell(removeCellBeam(cell, beam));
    setName(undefined);
    panel.current?.focus();
  }

  function startEmpty() {
    setName(undefined);
    setDrawing(true);
    void setCell(EMPTY_CELL);
  }

  function startFrom(builtIn: CellName) {
    setName(undefined);
    setDrawing(false);
    dropDraft();
    void announce(tryRegenerate((design) => chooseCell(design, builtIn)));
  }

  function close() {
    if (heldBack) notify('Your last changes to the cell could not be tiled, so the one before them stays.');
    onClose();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (!panel.current?.contains(event.target as Node)) return;
    if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
    if (event.key === 'Delete' || event.key === 'Backspace') remove();
    else if (event.key === 'Escape' && drawing) setDrawing(false);
    else if (event.key === 'Escape') close();
    else if (!event.key.startsWith('Arrow')) return;
    // The page has its own uses for these keys.
    event.stopPropagation();
  }

  return (
    <section
      ref={panel}
      className="panel cell-editor"
      aria-label="Cell editor"
      tabIndex={-1}
      onKeyDown={onKeyDown}
    >
      <div className="section">
        <div className="section-head">
          <h2>Edit the cell</h2>
          <span className="push-right" />
          <ChoiceMenu
            label="Start from"
            choices={[
              { label: 'An empty cube', run: startEmpty },
              ...CELL_NAMES.map((each) => ({ label: cellLabel(each), run: () => startFrom(each) })),
            ]}
          />
          <Button label="Done" variant="primary" onClick={close} />
        </div>
        <div className="cell-tools">
          <Button
            label="Add hub"
            icon={CirclePlus}
            small
            onClick={() => take(addCellHub(cell, freePlace(cell)))}
          />
          <Button
            label="Connect"
            icon={Spline}
            small
            aria-pressed={drawing}
            onClick={() => {
              setDrawing(!drawing);
              setName(hub);
            }}
          />
          <Button
            label="Split"
            icon={Scissors}
            small
            disabled={!beam}
            onClick={() => {
              if (beam) take(splitCellBeam(cell, beam));
              panel.current?.focus();
            }}
          />
          <Button label="Delete" icon={Trash2} small disabled={!selected} onClick={remove} />
        </div>
        <div className="cube-stage">
          <CubeCanvas
            cell={cell}
            selected={selected}
            drawing={drawing}
            divisions={Number(snap)}
            onPickPoint={pickPoint}
            onPickBeam={setName}
            onGrab={grab}
          />
          {!lattice.part && lattice.counts.every((count) => count === 1) && (
            <Button
              label="Tile it 2 × 2 × 2"
              icon={Grid2x2}
              small
              variant="outline"
              onClick={() =>
                void announce(tryReshape((design) => changeLattice(design, { counts: [2, 2, 2] })))
              }
            />
          )}
        </div>
        <p className="hint cell-hint" aria-live="polite">
          {hintFor(selected, drawing)} {heldBack && <span className="held-back">{heldBack}</span>}
        </p>
        <ElementFields
          cell={cell}
          selected={selected}
          divisions={Number(snap)}
          onSelect={setName}
          onChange={setCell}
        />
        <Labelled caption="Snap to" unit="of the cell">
          <Segmented<string> label="Snap to" options={SNAPS} value={snap} onChange={setSnap} />
        </Labelled>
      </div>
    </section>
  );
}
