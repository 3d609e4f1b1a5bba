/** Spheres and beams: surfaces of revolution, whose parameters are an angle u and a height v. Points are given from the hub's centre. */
import { acrossStub } from '../../../brep/hub-boundary.ts';
import { heightOn, meridianOf, type RoundParameters, type SplineCurve } from '../../../brep/splines.ts';
import { normalizePlane } from '../../../math/plane.ts';
import {
  axialPosition,
  farPlane,
  profileOf,
  sectionRadius,
  stubQuadric,
  type Stub,
} from '../../../hub/stub.ts';
import { add, cross, dot, ORIGIN, scale, type Vec3 } from '../../../math/vector.ts';
import { real, type Entities, type Ref } from './part21.ts';

export interface Revolved extends RoundParameters {
  readonly ref: Ref;
  /** The same for surfaces that differ only by a shift. */
  readonly likeness: string;
}

const period = 2 * Math.PI;

const angleAbout = (axis: Vec3, seam: Vec3, point: Vec3): number =>
  Math.atan2(dot(cross(axis, seam), point), dot(seam, point));

export const likenessOf = (...numbers: number[]): string => numbers.map((x) => Math.round(x * 1e10)).join();

export function sphereSurface(out: Entities, center: Vec3, radius: number, pole: Vec3, seam: Vec3): Revolved {
  return {
    ref: out.add(`SPHERICAL_SURFACE('',${out.frame(center, pole, seam)},${real(radius)})`),
    parametersOf: (point) => [angleAbout(pole, seam, point), Math.asin(dot(point, pole) / radius)],
    period,
    scales: [radius, radius],
    likeness: likenessOf(...pole, ...seam),
  };
}

/** Millimetres. A cone whose radii differ by less is a cylinder to any reader, and its apex would be out of reach. */
const LEAST_TAPER = 1e-7;

/** The surface of a beam that starts at `center`. The stub is in the world's axes. */
export function beamSurface(out: Entities, center: Vec3, stub: Stub): Revolved {
  const { direction, k, length, radius, farRadius } = stub;
  const seam = acrossStub(stub);
  const likeness = likenessOf(...direction, ...seam, k, length, radius, farRadius);
  const [near, far] = [sectionRadius(stub, 0), sectionRadius(stub, k)];

  if (['waisted', 'bulged'].includes(profileOf(stub))) {
    const ends = [stub.G, farPlane(stub)].map(normalizePlane);
    const meridian = meridianOf(
      stubQuadric(stub),
      { point: ORIGIN, direction },
      seam,
      ends,
      radius,
    ) as SplineCurve;
    const curve = out.spaceCurve(meridian, (point) => add(center, point));
    const axis = out.add(`AXIS1_PLACEMENT('',${out.point(center)},${out.direction(direction)})`);
    return {
      ref: out.add(`SURFACE_OF_REVOLUTION('',${curve},${axis})`),
      parametersOf: (point) => [
        angleAbout(direction, seam, point),
        heightOn(meridian, direction, dot(point, direction)),
      ],
      period,
      scales: [Math.max(radius, farRadius), length],
      likeness,
    };
  }

  const isCone = Math.abs(far - near) >= LEAST_TAPER;
  const axis = isCone && far < near ? scale(direction, -1) : direction;
  const start = scale(direction, axialPosition(stub, 0));
  const frame = out.frame(add(center, start), axis, seam);
  const angle = Math.asin(Math.abs(farRadius - radius) / length);
  return {
    ref: out.add(
      isCone
        ? `CONICAL_SURFACE('',${frame},${real(near)},${real(angle)})`
        : `CYLINDRICAL_SURFACE('',${frame},${real(near)})`,
    ),
    parametersOf: (point) => [angleAbout(axis, seam, point), dot(point, axis) - dot(start, axis)],
    period,
    scales: [Math.max(near, far), 1],
    likeness,
  };
}
