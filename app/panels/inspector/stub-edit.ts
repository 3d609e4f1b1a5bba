import type { Design } from '../../../src/design/design.ts';
import { aimStub } from '../../../src/design/edits.ts';
import { scale } from '../../../src/geometry/vector.ts';
import type { HubReport, StubReport } from '../../../src/solid/reports.ts';
import { tryHubEdit } from '../../state/document.ts';

const DEGREE = Math.PI / 180;

/** Azimuth turns about Z, from X toward Y. Elevation rises from the XY plane. Both are in degrees. */
export interface Aim {
  readonly azimuth: number;
  readonly elevation: number;
  readonly length: number;
}

/** A vertical stub has no azimuth of its own, so it keeps the one that it last had or was given. */
export function aimOf({ direction, length }: StubReport, lastAzimuth: number): Aim {
  const [x, y, z] = direction;
  const level = Math.hypot(x, y);
  const azimuth = level < 1e-9 ? lastAzimuth : Math.atan2(y, x) / DEGREE;
  return { azimuth, elevation: Math.atan2(z, level) / DEGREE, length };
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

export const tryAim = (id: string, toward: string, change: Partial<Aim>, lastAzimuth: number) =>
  tryStubEdit(id, toward, (design, hub, stub) => {
    const { azimuth, elevation, length } = { ...aimOf(stub, lastAzimuth), ...change };
    const [x, y] = scale(
      [Math.cos(azimuth * DEGREE), Math.sin(azimuth * DEGREE), 0],
      Math.cos(elevation * DEGREE),
    );
    return aimStub(
      design,
      hub.center,
      { id: toward, home: stub.farHome },
      [x, y, Math.sin(elevation * DEGREE)],
      length,
    );
  });
