/** Spheres and beams: surfaces of revolution, whose parameters are an angle u and a height v. Points are given from the hub's centre. */
import { acrossStub } from '../../../brep/hub-boundary.ts';
import {
  heightOn,
  meridianOf,
  splinePoint,
  type RoundParameters,
  type SplineCurve,
} from '../../../brep/splines.ts';
import {
  axialPosition,
  farPlane,
  profileOf,
  sectionRadius,
  stubQuadric,
  type Stub,
} from '../../../hub/stub.ts';
import { normalizePlane } from '../../../math/plane.ts';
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
export function beamSurface(out: Entities, center: Vec3, stub: Stub, seam = acrossStub(stub)): Revolved {
  const { direction, k, length, radius, farRadius } = stub;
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

// An edge in the angle and height of a surface of revolution. No spline is exactly that curve, and a reader left
// to fit its own does so loosely, so it is given one that is close. The edge itself, in space, stays exact.

type Pair = readonly [number, number];

/** Bézier pieces of one degree that share their ends, over the edge's own parameter. */
export interface Unrolled {
  readonly degree: number;
  readonly points: readonly Pair[];
  readonly knots: readonly number[];
}

/** Millimetres. */
const CLOSENESS = 5e-8;
const DEGREE = 8;
const NODES = Array.from({ length: DEGREE + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / DEGREE)) / 2);

function bernstein(t: number): number[] {
  let values = [1];
  while (values.length <= DEGREE)
    values = [...values, 0].map((value, i, all) => (1 - t) * value + t * (all[i - 1] ?? 0));
  return values;
}

/** Turns values at the nodes into control points: the inverse of their Bernstein matrix, which needs no pivoting. */
const INTERPOLATE = ((): number[][] => {
  const rows = NODES.map((t, i) => [...bernstein(t), ...NODES.map((_, j) => Number(i === j))]);
  for (let i = 0; i <= DEGREE; i++) {
    rows[i] = rows[i].map((value) => value / rows[i][i]);
    for (let j = 0; j <= DEGREE; j++)
      if (j !== i) rows[j] = rows[j].map((value, at) => value - rows[j][i] * rows[i][at]);
  }
  return rows.map((row) => row.slice(DEGREE + 1));
})();

const CHECKS = NODES.slice(1)
  .map((t, i) => (t + NODES[i]) / 2)
  .map((t) => ({ t, weights: bernstein(t) }));

function mix(weights: readonly number[], points: readonly Pair[]): Pair {
  let [u, v] = [0, 0];
  points.forEach((point, i) => {
    u += weights[i] * point[0];
    v += weights[i] * point[1];
  });
  return [u, v];
}

/** `place` gives a point of the curve as the surface takes it. */
export function unroll(
  curve: SplineCurve,
  { parametersOf, scales, period }: RoundParameters,
  place: (point: Vec3) => Vec3,
): Unrolled {
  const at = (t: number, nearAngle: number): Pair => {
    const [u, v] = parametersOf(place(splinePoint(curve, t)));
    return [u + period * Math.round((nearAngle - u) / period), v];
  };
  const points = [at(0, period / 2)];
  const knots = [0];
  const extend = (from: number, to: number): void => {
    const values = [points[points.length - 1]];
    for (const t of NODES.slice(1)) values.push(at(from + t * (to - from), values[values.length - 1][0]));
    const controls = INTERPOLATE.map((row) => mix(row, values));
    const strays = CHECKS.some(({ t, weights }) => {
      const fitted = mix(weights, controls);
      const exact = at(from + t * (to - from), fitted[0]);
      return Math.hypot(scales[0] * (fitted[0] - exact[0]), scales[1] * (fitted[1] - exact[1])) > CLOSENESS;
    });
    if (strays && to - from > 1e-6) {
      extend(from, (from + to) / 2);
      extend((from + to) / 2, to);
    } else {
      points.push(...controls.slice(1));
      knots.push(to);
    }
  };
  for (let piece = 0; 2 * piece + 1 < curve.length; piece++) extend(piece, piece + 1);
  return { degree: DEGREE, points, knots };
}
