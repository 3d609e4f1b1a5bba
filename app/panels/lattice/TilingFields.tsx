import { RotateCcw } from 'lucide-react';
import { CELL_NAMES } from '../../../src/design/cell-names.ts';
import type { TiledLattice } from '../../../src/design/design.ts';
import { changeTiling, clearEdits } from '../../../src/design/edits.ts';
import { MAX_COUNT } from '../../../src/design/limits.ts';
import { Button } from '../../controls/Button.tsx';
import { Labelled } from '../../controls/Labelled.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { VectorField } from '../../controls/VectorField.tsx';
import { edit, tryEdit } from '../../state/document.ts';
import { notify } from '../../state/notices.ts';
import { tryReshape } from '../../state/open.ts';

const cellLabel = (name: string) =>
  name
    .replace(/^[bf]ccz?/, (initials) => initials.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());

const reshape = (change: Partial<TiledLattice>) => tryReshape((design) => changeTiling(design, change));

async function changeCell(cell: string) {
  const refusal = await reshape({ cell });
  if (refusal) notify(`The cell cannot be ${cellLabel(cell)}. ${refusal}`);
}

export function TilingFields({ lattice }: { lattice: TiledLattice }) {
  return (
    <>
      <div className="cell-row">
        <Labelled caption="Cell">
          <select
            className="select"
            aria-label="Cell"
            value={lattice.cell}
            onChange={(event) => void changeCell(event.target.value)}
          >
            {CELL_NAMES.map((name) => (
              <option key={name} value={name}>
                {cellLabel(name)}
              </option>
            ))}
          </select>
        </Labelled>
        <Labelled caption="Radius" unit="mm">
          <NumberField
            label="Lattice radius"
            value={lattice.radius}
            positive
            step={0.05}
            onCommit={(radius) => tryEdit((design) => changeTiling(design, { radius }))}
          />
        </Labelled>
      </div>
      <Labelled caption="Cell size" unit="mm">
        <VectorField
          label="Cell size"
          value={lattice.cellSize}
          positive
          onCommit={(cellSize) => reshape({ cellSize })}
        />
      </Labelled>
      <Labelled caption="Cell count">
        <VectorField
          label="Cell count"
          value={lattice.counts}
          whole
          min={1}
          max={MAX_COUNT}
          onCommit={(counts) => reshape({ counts })}
        />
      </Labelled>
      {lattice.edits && (
        <div className="section-head">
          <p className="hint">Edited by hand</p>
          <span className="push-right" />
          <Button
            label="Clear edits"
            icon={RotateCcw}
            small
            tip="Put every hub and beam back where the tiling has it"
            onClick={() => void edit(clearEdits)}
          />
        </div>
      )}
    </>
  );
}
