/** The controls of the trim, the plates, the skin and the bodies. Each is offered only where the lattice can have it. */
import { useEffect, useRef } from 'react';
import type { Design, Lattice } from '../../../../src/design/design.ts';
import { MAX_LENGTH } from '../../../../src/design/limits.ts';
import { changeLattice } from '../../../../src/design/lattice-edits.ts';
import { isFlush, plateSidesOf } from '../../../../src/design/sides.ts';
import { setFlush, setPlate, setPlates, setPlateThickness } from '../../../../src/design/wall-edits.ts';
import { subtract } from '../../../../src/math/vector.ts';
import { useDocument } from '../../../state/document.ts';
import { useModel } from '../../../state/model.ts';
import { useTools } from '../../../state/tools.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { formatSize } from '../../../ui/numbers.ts';
import { Fold } from '../Fold.tsx';
import { BodyList } from './BodyList.tsx';
import { SidePicker } from './SidePicker.tsx';
import { SkinFold } from './SkinFold.tsx';
import { editWalls, tryWalls } from './try-walls.ts';
import './walls.css';

/** A filled part that is no longer cut gets ties, and new ones are fitted. */
const toggleFlush = (design: Design, on: boolean): Design =>
  setFlush(!on && design.lattice.part ? changeLattice(design, { ties: 'fitted' }) : design, on);

function FlushFold({ lattice }: { lattice: Lattice }) {
  const isImplied = isFlush({ ...lattice, trim: undefined });
  return (
    <Fold
      label="Cut flush"
      disabled={isImplied}
      onToggle={(on) => editWalls((design) => toggleFlush(design, on))}
    >
      {isFlush(lattice) && <></>}
    </Fold>
  );
}

function PlateFold({ lattice }: { lattice: Lattice }) {
  const { plates = [] } = lattice;
  const isMixed = plates.some(({ thickness }) => thickness !== plates[0].thickness);
  return (
    <Fold label="Plates" onToggle={(on) => editWalls((design) => setPlates(design, on))}>
      {plates.length > 0 && (
        <>
          <div className="wall-row">
            <span className="caption">Thickness</span>
            <NumberField
              label="Plate thickness"
              unit="mm"
              value={isMixed ? Infinity : plates[0].thickness}
              infinity={isMixed ? 'mixed' : undefined}
              positive
              max={MAX_LENGTH}
              step={0.5}
              onCommit={async (thickness) =>
                thickness === Infinity
                  ? 'Type one number for all of them.'
                  : tryWalls((design) => setPlateThickness(design, thickness))
              }
            />
          </div>
          <SidePicker
            caption="Sides with a plate"
            offered={plateSidesOf(lattice)}
            chosen={plates.map(({ side }) => side)}
            onToggle={(side, on) => editWalls((design) => setPlate(design, side, on))}
          />
        </>
      )}
    </Fold>
  );
}

function OverallSize() {
  const bounds = useModel(({ model }) => model?.bounds);
  return bounds && <p className="hint">Overall {formatSize(subtract(bounds.max, bounds.min))}</p>;
}

export default function WallFields() {
  const lattice = useDocument(({ design }) => design.lattice);
  const call = useTools(({ walls }) => walls);
  const fields = useRef<HTMLDivElement>(null);
  // They unfold in a panel that may be full already.
  useEffect(() => {
    fields.current?.parentElement?.scrollIntoView({ block: 'start' });
  }, [call]);
  const hasOutside = lattice.kind !== 'graph' || lattice.part !== undefined;
  return (
    <div className="wall-fields" ref={fields}>
      {hasOutside && (
        <>
          <FlushFold lattice={lattice} />
          {plateSidesOf(lattice).length > 0 && <PlateFold lattice={lattice} />}
          <SkinFold lattice={lattice} />
        </>
      )}
      <BodyList />
      <OverallSize />
    </div>
  );
}
