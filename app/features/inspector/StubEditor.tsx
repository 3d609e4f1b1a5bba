import { useRef, useState } from 'react';
import { setHubRadius, setMidRadius, setProfile } from '../../../src/design/edits.ts';
import type { Profile } from '../../../src/hub/stub.ts';
import type { StubReport } from '../../../src/solid/reports.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { announce, tryEdit } from '../../state/document.ts';
import { NumberEntry, Segmented } from '../../ui/fields.tsx';
import { countOf } from '../../ui/numbers.ts';
import { aimOf, tryAim, tryStubEdit, type Aim } from './stub-edit.ts';

export const PROFILE_NAMES: Record<Profile, string> = {
  cylinder: 'Cylinder',
  cone: 'Cone',
  waisted: 'Waisted',
  bulged: 'Bulged',
};

export function StubEditor({ hub, stub }: { hub: HubOutline; stub: StubReport }) {
  const [lastAzimuth, setLastAzimuth] = useState(0);
  const { azimuth, elevation } = aimOf(stub, lastAzimuth);
  // Typing can run ahead of the reports, so each edit starts from the aim that the one before it left.
  const aimed = useRef(0);
  const aim = (change: Partial<Aim>) =>
    tryAim(hub.id, stub.toward, (present) => {
      const next = { ...aimOf(present, aimed.current), ...change };
      aimed.current = next.azimuth;
      setLastAzimuth(next.azimuth);
      return next;
    });
  const changeProfile = (profile: Profile) =>
    announce(tryStubEdit(hub.id, stub.toward, (...facts) => setProfile(...facts, profile)));

  return (
    <div className="stub-editor">
      <div className="field-row">
        <NumberEntry
          caption="Azimuth"
          unit="°"
          value={azimuth}
          step={5}
          decimals={2}
          onCommit={(next) => aim({ azimuth: next })}
        />
        <NumberEntry
          caption="Elevation"
          unit="°"
          value={elevation}
          min={-90}
          max={90}
          step={5}
          decimals={2}
          onCommit={(next) => aim({ elevation: next })}
        />
        <NumberEntry
          caption="Length"
          unit="mm"
          value={stub.length}
          positive
          step={0.5}
          onCommit={(next) => aim({ length: next })}
        />
      </div>
      <Segmented
        label="Profile"
        options={PROFILE_NAMES}
        value={stub.profile}
        onChange={(profile) => void changeProfile(profile)}
      />
      <div className="field-row">
        <NumberEntry
          caption="Middle radius"
          unit="mm"
          value={stub.midRadius}
          positive
          step={0.05}
          onCommit={(radius) => tryEdit((design) => setMidRadius(design, hub.id, stub.toward, radius))}
        />
        <NumberEntry
          caption="End radius"
          unit="mm"
          value={stub.farRadius}
          positive
          step={0.05}
          onCommit={(radius) => tryEdit((design) => setHubRadius(design, stub.toward, radius))}
        />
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
