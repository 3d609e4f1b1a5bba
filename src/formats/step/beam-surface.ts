import { meridianOf, type SplineCurve } from '../../boundary/splines.ts';
import { normalizePlane } from '../../geometry/plane.ts';
import {
  axialPosition,
  farPlane,
  profileOf,
  sectionRadius,
  stubQuadric,
  type Stub,
} from '../../geometry/stub.ts';
import { addScaled, cross, ORIGIN, perpendicular, scale, type Vec3 } from '../../geometry/vector.ts';
import { real, type Entities, type Ref } from './part21.ts';

/** Millimetres. A cone whose radii differ by less is a cylinder to any reader, and its apex would be out of reach. */
const LEAST_TAPER = 1e-7;

/** The surface of a beam that starts at `center`. The stub is in the world's axes. */
export function beamSurface(out: Entities, center: Vec3, stub: Stub): Ref {
  const { direction, k } = stub;
  // An odd angle keeps the seam off the vertices of a symmetric hub.
  const seam = addScaled(
    scale(perpendicular(direction), Math.cos(1)),
    cross(direction, perpendicular(direction)),
    Math.sin(1),
  );
  if (['waisted', 'bulged'].includes(profileOf(stub))) {
    const ends = [stub.G, farPlane(stub)].map(normalizePlane);
    const meridian = meridianOf(
      stubQuadric(stub),
      { point: ORIGIN, direction },
      seam,
      ends,
      stub.radius,
    ) as SplineCurve;
    const curve = out.spaceCurve(meridian, (point) => addScaled(center, point, 1));
    const axis = out.add(`AXIS1_PLACEMENT('',${out.point(center)},${out.direction(direction)})`);
    return out.add(`SURFACE_OF_REVOLUTION('',${curve},${axis})`);
  }
  const [near, far] = [sectionRadius(stub, 0), sectionRadius(stub, k)];
  const start = addScaled(center, direction, axialPosition(stub, 0));
  if (Math.abs(far - near) < LEAST_TAPER) {
    return out.add(`CYLINDRICAL_SURFACE('',${out.frame(start, direction, seam)},${real(near)})`);
  }
  const angle = Math.asin(Math.abs(stub.farRadius - stub.radius) / stub.length);
  const widening = scale(direction, Math.sign(far - near));
  return out.add(`CONICAL_SURFACE('',${out.frame(start, widening, seam)},${real(near)},${real(angle)})`);
}
