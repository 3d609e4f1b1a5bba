import { Drill, Eye } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Hole, Lattice, Side, Skin } from '../../../../src/design/design.ts';
import { MAX_LENGTH } from '../../../../src/design/limits.ts';
import {
  changeSkin,
  removeHole,
  setHoleDiameter,
  setOpenSide,
  setSkin,
} from '../../../../src/design/wall-edits.ts';
import { solidWorker } from '../../../engine/engine.ts';
import { useDisplay } from '../../../state/display.ts';
import { useModel } from '../../../state/model.ts';
import { toggleMode, useTools } from '../../../state/tools.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberField } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/numbers.ts';
import { Fold } from '../Fold.tsx';
import { RemoveButton } from './RemoveButton.tsx';
import { SidePicker } from './SidePicker.tsx';
import { editWalls, tryWalls } from './try-walls.ts';

const LENGTH = { unit: 'mm', positive: true, max: MAX_LENGTH };

/** The worker is asked, as it takes a look at every triangle of a mesh. */
function useOpenableSides(): readonly Side[] | undefined {
  const outside = useModel(({ model }) => model && (model.design.lattice.part ?? model.design.lattice));
  const [sides, setSides] = useState<readonly Side[]>();
  useEffect(() => void solidWorker.openableSides().then(setSides, () => setSides(undefined)), [outside]);
  return sides;
}

function HoleRow({ hole, index }: { hole: Hole; index: number }) {
  const place = hole.center.map((x) => formatNumber(x, 1)).join(', ');
  return (
    <li className="wall-row">
      <span className="caption" title={`At (${place}) mm`}>
        Hole {index + 1} <small>{hole.center.map((x) => Number(x.toPrecision(3))).join(', ')}</small>
      </span>
      <NumberField
        label={`Diameter of hole ${index + 1}`}
        prefix="Ø"
        {...LENGTH}
        value={hole.diameter}
        step={0.5}
        onCommit={(diameter) => tryWalls((design) => setHoleDiameter(design, index, diameter))}
      />
      <RemoveButton name={`hole ${index + 1}`} remove={(design) => removeHole(design, index)} />
    </li>
  );
}

function SkinFields({ skin: { thickness, open = [], holes = [] } }: { skin: Skin }) {
  const openable = useOpenableSides();
  const isCut = useDisplay(({ cut }) => cut);
  const isDrilling = useTools(({ mode }) => mode === 'drill');
  return (
    <>
      <div className="wall-row">
        <span className="caption">Thickness</span>
        <NumberField
          label="Skin thickness"
          {...LENGTH}
          value={thickness}
          step={0.1}
          onCommit={(next) => tryWalls((design) => changeSkin(design, { thickness: next }))}
        />
      </div>
      {openable?.length === 0 ? (
        <p className="hint">No side is flat, so only holes can open this skin.</p>
      ) : (
        <SidePicker
          caption="Open sides"
          offered={openable ?? open}
          chosen={open}
          onToggle={(side, on) => editWalls((design) => setOpenSide(design, side, on))}
        />
      )}
      {holes.length > 0 && (
        <ul className="wall-list" aria-label="Holes">
          {holes.map((hole, index) => (
            <HoleRow key={index} hole={hole} index={index} />
          ))}
        </ul>
      )}
      <div className="field-row">
        <Button
          label="Place holes"
          tip="Click the skin where the powder or resin should run out"
          icon={Drill}
          data-adds
          small
          variant="outline"
          aria-pressed={isDrilling}
          onClick={() => toggleMode('drill')}
        />
        <Button
          label="Look inside"
          tip="Cut the picture open. Display has the section’s other settings"
          icon={Eye}
          small
          variant="outline"
          aria-pressed={isCut}
          onClick={() => useDisplay.setState({ cut: !isCut })}
        />
      </div>
    </>
  );
}

export const SkinFold = ({ lattice: { skin } }: { lattice: Lattice }) => (
  <Fold label="Skin" onToggle={(on) => editWalls((design) => setSkin(design, on))}>
    {skin && <SkinFields skin={skin} />}
  </Fold>
);
