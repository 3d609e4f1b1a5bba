import { FlipHorizontal2 } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { Vector3 } from 'three';
import type { Box } from '../../../src/math/box.ts';
import { clamp, dot, normalize, scale, type Vec3 } from '../../../src/math/vector.ts';
import { useProjection } from '../../state/camera/projection.ts';
import {
  accept,
  extentAlong,
  LIMITS,
  senseOf,
  useDisplay,
  useLargestRadius,
  useShownBounds,
} from '../../state/display.ts';
import { Button } from '../../ui/Button.tsx';
import { ChoiceEntry, Labelled, NumberField, Segmented, Slider, VectorField } from '../../ui/fields.tsx';
import { formatNumber } from '../../ui/numbers.ts';
import './display.css';

/** A caption beside a control, which carries its own accessible name. */
function Row({ caption, children }: { caption: string; children: ReactNode }) {
  return (
    <div className="display-row">
      <span className="caption">{caption}</span>
      {children}
    </div>
  );
}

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

function OverlayControls() {
  const overlay = useDisplay((display) => display.overlay);
  return (
    <div className="display-group">
      <ChoiceEntry
        caption="Surface"
        value={overlay}
        options={{
          none: 'Plain',
          zebra: 'Zebra',
          radius: 'Radius',
          overhang: 'Overhang',
          problems: 'Problems',
        }}
        onChange={(overlay) => useDisplay.setState({ overlay })}
      />
      {overlay === 'zebra' && <Zebra />}
      {overlay === 'radius' && <Radius />}
      {overlay === 'overhang' && <Overhang />}
      {overlay === 'problems' && (
        <p className="caption">Each place in the list of problems has the colour of its kind.</p>
      )}
    </div>
  );
}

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

function SectionControls() {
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

/** In a window this wide, the popover fits beside the view's tools, clear of the lattice and the legend. */
const ROOM_BESIDE = 1060;

/** Settings are judged from many sides, so turning the lattice leaves the popover open. */
function stayOverViewport(event: Event) {
  if (event.target instanceof Element && event.target.closest('.viewport')) event.preventDefault();
}

export default function DisplayPopover() {
  const { material, shadows, sharp } = useDisplay();
  return (
    <Popover.Portal>
      <Popover.Content
        className="card display-popover"
        aria-label="Display"
        side={window.innerWidth >= ROOM_BESIDE ? 'right' : 'top'}
        align="end"
        sideOffset={12}
        collisionPadding={8}
        onInteractOutside={stayOverViewport}
      >
        <OverlayControls />
        <SectionControls />
        <div className="display-group">
          <Row caption="Material">
            <Segmented
              label="Material"
              value={material}
              options={{ metal: 'Metal', matte: 'Matte' }}
              onChange={(material) => useDisplay.setState({ material })}
            />
          </Row>
          <Row caption="Shadows">
            <Segmented
              label="Shadows"
              value={shadows ? 'soft' : 'none'}
              options={{ soft: 'Soft', none: 'None' }}
              onChange={(choice) => useDisplay.setState({ shadows: choice === 'soft' })}
            />
          </Row>
          <Row caption="Compare">
            <Segmented
              label="Compare"
              value={sharp ? 'sharp' : 'filleted'}
              options={{ filleted: 'Filleted', sharp: 'Sharp' }}
              onChange={(choice) => useDisplay.setState({ sharp: choice === 'sharp' })}
            />
          </Row>
        </div>
      </Popover.Content>
    </Popover.Portal>
  );
}
