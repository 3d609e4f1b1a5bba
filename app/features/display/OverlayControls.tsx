import { useState } from 'react';
import { normalize, type Vec3 } from '../../../src/math/vector.ts';
import { accept, LIMITS, useDisplay, useLargestRadius } from '../../state/display.ts';
import { ChoiceEntry, Labelled, NumberField, Segmented, VectorField } from '../../ui/fields.tsx';
import { Row } from './Row.tsx';

const DIRECTIONS: Readonly<Record<string, Vec3>> = {
  '+X': [1, 0, 0],
  '−X': [-1, 0, 0],
  '+Y': [0, 1, 0],
  '−Y': [0, -1, 0],
  '+Z': [0, 0, 1],
  '−Z': [0, 0, -1],
};
const DIRECTION_NAMES = Object.fromEntries(Object.keys(DIRECTIONS).map((name) => [name, name]));

function Zebra() {
  const stripes = useDisplay((display) => display.stripes);
  return (
    <>
      <p className="caption">Stripes join across a tangent seam, and break at a crease.</p>
      <Row caption="Stripes">
        <NumberField
          label="Stripes"
          value={stripes}
          whole
          {...LIMITS.stripes}
          onCommit={(stripes) => accept({ stripes })}
        />
      </Row>
    </>
  );
}

function Radius() {
  return (
    <>
      <p className="caption">Stress gathers where a hollow is tight, and most at a crease.</p>
      <Row caption="Top of scale">
        <NumberField
          label="Top of scale"
          unit="mm"
          value={useLargestRadius()}
          step={0.5}
          {...LIMITS.largestRadius}
          onCommit={(largestRadius) => accept({ largestRadius })}
        />
      </Row>
    </>
  );
}

function Overhang() {
  const { buildDirection, criticalAngle } = useDisplay();
  // The fields keep what was typed, or each part would rescale the other two.
  const [typed, setTyped] = useState(buildDirection);
  const shown = normalize(typed).join() === buildDirection.join() ? typed : buildDirection;
  async function aim(direction: Vec3) {
    if (Math.hypot(...direction) < 1e-9) return 'The build direction needs a part that is not 0.';
    setTyped(direction);
    return accept({ buildDirection: normalize(direction) });
  }
  return (
    <>
      <Labelled caption="Build direction">
        <Segmented
          label="Build direction"
          value={
            Object.keys(DIRECTIONS).find((name) => DIRECTIONS[name].join() === buildDirection.join()) ?? ''
          }
          options={DIRECTION_NAMES}
          onChange={(name) => void aim(DIRECTIONS[name])}
        />
        <VectorField label="Build direction" value={shown} min={-1e6} max={1e6} step={0.1} onCommit={aim} />
      </Labelled>
      <Row caption="Critical angle">
        <NumberField
          label="Critical angle"
          unit="°"
          value={criticalAngle}
          {...LIMITS.criticalAngle}
          onCommit={(criticalAngle) => accept({ criticalAngle })}
        />
      </Row>
    </>
  );
}

export function OverlayControls() {
  const overlay = useDisplay((display) => display.overlay);
  return (
    <div className="display-group">
      <ChoiceEntry
        caption="Surface"
        value={overlay}
        options={{ none: 'Plain', zebra: 'Zebra', radius: 'Radius', overhang: 'Overhang' }}
        onChange={(overlay) => useDisplay.setState({ overlay })}
      />
      {overlay === 'zebra' && <Zebra />}
      {overlay === 'radius' && <Radius />}
      {overlay === 'overhang' && <Overhang />}
    </div>
  );
}
