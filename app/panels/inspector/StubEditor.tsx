import { aimStub, setHubRadius, setMidRadius, setProfile } from '../../../src/design/edits.ts';
import type { Profile } from '../../../src/geometry/stub.ts';
import type { Vec3 } from '../../../src/geometry/vector.ts';
import type { HubReport, StubReport } from '../../../src/solid/reports.ts';
import { Labelled } from '../../controls/Labelled.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { countOf } from '../../controls/numbers.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { edit, tryEdit } from '../../state/document.ts';

export const PROFILE_NAMES: Record<Profile, string> = {
  cylinder: 'Cylinder',
  cone: 'Cone',
  waisted: 'Waisted',
  bulged: 'Bulged',
};

const DEGREE = Math.PI / 180;

/** Azimuth turns about Z, from X toward Y. Elevation rises from the XY plane. Both are in degrees. */
function directionAt(azimuth: number, elevation: number): Vec3 {
  const level = Math.cos(elevation * DEGREE);
  return [
    level * Math.cos(azimuth * DEGREE),
    level * Math.sin(azimuth * DEGREE),
    Math.sin(elevation * DEGREE),
  ];
}

export function StubEditor({ hub, stub }: { hub: HubReport; stub: StubReport }) {
  const [x, y, z] = stub.direction;
  const level = Math.hypot(x, y);
  const isVertical = level < 1e-9;
  const azimuth = isVertical ? 0 : Math.atan2(y, x) / DEGREE;
  const elevation = Math.atan2(z, level) / DEGREE;
  const far = { id: stub.toward, home: stub.farHome };
  const aim = (direction: Vec3, length = stub.length) =>
    tryEdit((design) => aimStub(design, hub.center, far, direction, length));

  return (
    <div className="stub-editor">
      <div className="field-row">
        <Labelled caption="Azimuth">
          <NumberField
            label="Azimuth"
            unit="°"
            value={azimuth}
            step={5}
            decimals={2}
            onCommit={async (next) =>
              isVertical
                ? 'A vertical stub has none: change its elevation first.'
                : aim(directionAt(next, elevation))
            }
          />
        </Labelled>
        <Labelled caption="Elevation">
          <NumberField
            label="Elevation"
            unit="°"
            value={elevation}
            min={-90}
            max={90}
            step={5}
            decimals={2}
            onCommit={(next) => aim(directionAt(azimuth, next))}
          />
        </Labelled>
        <Labelled caption="Length">
          <NumberField
            label="Length"
            unit="mm"
            value={stub.length}
            positive
            step={0.5}
            onCommit={(next) => aim(stub.direction, next)}
          />
        </Labelled>
      </div>
      <Segmented
        label="Profile"
        options={PROFILE_NAMES}
        value={stub.profile}
        onChange={(profile) => void edit((design) => setProfile(design, hub, stub, profile))}
      />
      <div className="field-row">
        <Labelled caption="Middle radius">
          <NumberField
            label="Middle radius"
            unit="mm"
            value={stub.midRadius}
            positive
            step={0.05}
            onCommit={(radius) => tryEdit((design) => setMidRadius(design, hub.id, stub.toward, radius))}
          />
        </Labelled>
        <Labelled caption="End radius">
          <NumberField
            label="End radius"
            unit="mm"
            value={stub.farRadius}
            positive
            step={0.05}
            onCommit={(radius) => tryEdit((design) => setHubRadius(design, stub.toward, radius))}
          />
        </Labelled>
      </div>
      {stub.farValence > 1 && (
        <p className="hint">
          Aim, length and end radius change hub {stub.toward}, and with it{' '}
          {countOf(stub.farValence - 1, 'other stub')}.
        </p>
      )}
    </div>
  );
}
