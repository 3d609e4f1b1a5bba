import { FlipHorizontal2 } from 'lucide-react';
import { Vector3 } from 'three';
import type { Box } from '../../../src/math/box.ts';
import { clamp, dot, scale, type Vec3 } from '../../../src/math/vector.ts';
import { useProjection } from '../../state/camera/projection.ts';
import { accept, extentAlong, senseOf, useDisplay, useShownBounds } from '../../state/display.ts';
import { Button } from '../../ui/Button.tsx';
import { ChoiceEntry, NumberField, Slider } from '../../ui/fields.tsx';
import { formatNumber } from '../../ui/numbers.ts';

const NORMALS = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const;
const PLANES = { off: 'Off', x: 'X', y: 'Y', z: 'Z', view: 'View' };
type Plane = keyof typeof PLANES;

const planeOf = (normal: Vec3): Plane =>
  (['x', 'y', 'z'] as const).find((axis) => Math.abs(dot(NORMALS[axis], normal)) === 1) ?? 'view';

/** The side that faces the viewer is the one cut away. */
function choose(plane: Plane) {
  if (plane === 'off') return useDisplay.setState({ cut: false });
  const toViewer = new Vector3(0, 0, 1)
    .applyQuaternion(useProjection.getState().toView.clone().invert())
    .toArray();
  const cutNormal =
    plane === 'view' ? toViewer : scale(NORMALS[plane], dot(NORMALS[plane], toViewer) < 0 ? -1 : 1);
  useDisplay.setState({ cut: true, cutNormal });
}

function Position({ bounds }: { bounds: Box }) {
  const { cutNormal, cutPosition } = useDisplay();
  const [low, high] = extentAlong(scale(cutNormal, senseOf(cutNormal)), bounds);
  const place = low + cutPosition * (high - low);
  return (
    <div className="display-position">
      <Slider
        label="Section position"
        value={cutPosition}
        max={1}
        valueText={`${formatNumber(place)} mm`}
        onChange={(cutPosition) => useDisplay.setState({ cutPosition })}
      />
      <NumberField
        label="Section position"
        unit="mm"
        value={place}
        step={0.1}
        decimals={2}
        onCommit={(typed) => accept({ cutPosition: clamp((typed - low) / (high - low) || 0, 0, 1) })}
      />
      <Button
        label="Keep the other side"
        icon={FlipHorizontal2}
        iconOnly
        onClick={() => useDisplay.setState({ cutNormal: scale(cutNormal, -1) })}
      />
    </div>
  );
}

export function SectionControls() {
  const { cut, cutNormal } = useDisplay();
  const bounds = useShownBounds();
  return (
    <div className="display-group">
      <ChoiceEntry
        caption="Section"
        value={cut ? planeOf(cutNormal) : 'off'}
        options={PLANES}
        onChange={choose}
      />
      {cut && bounds && <Position bounds={bounds} />}
    </div>
  );
}
