import type { Design } from '../../../src/design/design.ts';
import { aimStub } from '../../../src/design/edits.ts';
import type { HubReport, StubReport } from '../../../src/solid/reports.ts';
import { tryHubEdit } from '../../state/document.ts';
import { anglesOf, directionOf } from '../../ui/drag-maths.ts';

/** Azimuth turns about Z, from X toward Y. Elevation rises from the XY plane. Both are in degrees. */
export interface Aim {
  readonly azimuth: number;
  readonly elevation: number;
  readonly length: number;
}

/** A vertical stub has no azimuth of its own, so it keeps the one that it last had or was given. */
export function aimOf({ direction, length }: StubReport, lastAzimuth: number): Aim {
  const [azimuth, elevation] = anglesOf(direction);
  return {
    azimuth: Math.hypot(direction[0], direction[1]) < 1e-9 ? lastAzimuth : azimuth,
    elevation,
    length,
  };
}

export const tryStubEdit = (
  id: string,
  toward: string,
  change: (design: Design, hub: HubReport, stub: StubReport) => Design,
) =>
  tryHubEdit(id, (design, hub) => {
    const stub = hub.stubs.find((candidate) => candidate.toward === toward);
    return stub ? change(design, hub, stub) : design;
  });

export const tryAim = (id: string, toward: string, aimFor: (stub: StubReport) => Aim) =>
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
