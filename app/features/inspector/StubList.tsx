/** A hub's stubs, and the fields of the one that is selected. */
import { ChevronRight, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { Design } from '../../../src/design/design.ts';
import { aimStub, removeStub, setHubRadius, setMidRadius, setProfile } from '../../../src/design/edits.ts';
import type { Profile } from '../../../src/hub/stub.ts';
import type { HubReport, StubReport } from '../../../src/solid/reports.ts';
import type { HubOutline } from '../../engine/workers/edit-queries.ts';
import { announce, tryEdit, tryHubEdit, useDocument } from '../../state/document.ts';
import { select, selectHub, useSelection, type Item } from '../../state/selection.ts';
import { MADE_BY_WALL, namesWallHub } from '../../state/wall-hubs.ts';
import { Button } from '../../ui/Button.tsx';
import { anglesOf, directionOf } from '../../ui/drag-maths.ts';
import { NumberEntry, Segmented } from '../../ui/fields.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { useItemRow } from './item-row.ts';

/** Azimuth turns about Z, from X toward Y. Elevation rises from the XY plane. Both are in degrees. */
interface Aim {
  readonly azimuth: number;
  readonly elevation: number;
  readonly length: number;
}

/** A vertical stub has no azimuth of its own, so it keeps the one that it last had or was given. */
function aimOf({ direction, length }: StubReport, lastAzimuth: number): Aim {
  const [azimuth, elevation] = anglesOf(direction);
  return {
    azimuth: Math.hypot(direction[0], direction[1]) < 1e-9 ? lastAzimuth : azimuth,
    elevation,
    length,
  };
}

const tryStubEdit = (
  id: string,
  toward: string,
  change: (design: Design, hub: HubReport, stub: StubReport) => Design,
) =>
  tryHubEdit(id, (design, hub) => {
    const stub = hub.stubs.find((candidate) => candidate.toward === toward);
    return stub ? change(design, hub, stub) : design;
  });

const tryAim = (id: string, toward: string, aimFor: (stub: StubReport) => Aim) =>
  tryStubEdit(id, toward, (design, hub, stub) => {
    const { azimuth, elevation, length } = aimFor(stub);
    return aimStub(
      design,
      hub.center,
      { id: toward, home: stub.farHome },
      directionOf(azimuth, elevation),
      length,
    );
  });

const PROFILE_NAMES: Record<Profile, string> = {
  cylinder: 'Cylinder',
  cone: 'Cone',
  waisted: 'Waisted',
  bulged: 'Bulged',
};

function StubEditor({ hub, stub }: { hub: HubOutline; stub: StubReport }) {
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

async function remove(id: string, toward: string) {
  const outcome = tryStubEdit(id, toward, (design, _, stub) => removeStub(design, id, stub));
  if (await announce(outcome)) await selectHub(id);
}

function StubRow({ hub, stub, number }: { hub: HubOutline; stub: StubReport; number: number }) {
  const item: Item = { kind: 'beam', hub: hub.id, toward: stub.toward };
  const selected = useSelection(({ items }) =>
    items.some((other) => other.kind === 'beam' && other.hub === hub.id && other.toward === stub.toward),
  );
  const isFixed = useDocument(({ design }) => namesWallHub(design, [hub.id, stub.toward]));
  return (
    <div className="stub" {...useItemRow(item, selected)}>
      <div className="stub-head">
        <button
          type="button"
          className="stub-toggle"
          aria-label={`Stub ${number}, toward ${stub.toward}`}
          aria-expanded={selected}
          onClick={() => void (selected ? selectHub(hub.id) : select([item]))}
        >
          <ChevronRight size={13} />
          <span className="stub-number">{number}</span>
          <span className="stub-far">to {stub.toward}</span>
          <span className="hint">
            {PROFILE_NAMES[stub.profile]} · {formatNumber(stub.length, 2)} mm
          </span>
        </button>
        <Button
          label={`Remove stub ${number}`}
          icon={Trash2}
          iconOnly
          small
          disabled={isFixed}
          onClick={() => void remove(hub.id, stub.toward)}
        />
      </div>
      {selected &&
        (isFixed ? <p className="hint stub-editor">{MADE_BY_WALL}</p> : <StubEditor hub={hub} stub={stub} />)}
    </div>
  );
}

export default function StubList({ hub, children }: { hub: HubOutline; children: ReactNode }) {
  return (
    <div className="stubs">
      {hub.stubs.map((stub, index) => (
        <StubRow key={stub.toward} hub={hub} stub={stub} number={index + 1} />
      ))}
      {children}
    </div>
  );
}
