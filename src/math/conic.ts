/**
 * Every conic is the projective image of a circle, so one parametric form serves
 * ellipses, parabolas and hyperbolas, and a trimming plane always keeps a single interval of the parameter.
 */
import type { Plane } from './plane.ts';
import { perAxis, subtract, type Vec3 } from './vector.ts';

/** The point (x, y, z) / w. */
export type Homogeneous = readonly [x: number, y: number, z: number, w: number];

/** The curve X(θ) = C + U cos θ + V sin θ. */
export interface Conic {
  readonly C: Homogeneous;
  readonly U: Homogeneous;
  readonly V: Homogeneous;
}

/** A straight line is the conic whose C is zero. This is a stretch of one. */
export const straightArc = (start: Vec3, end: Vec3): Arc => ({
  conic: { C: [0, 0, 0, 0], U: [...start, 1], V: [...subtract(end, start), 0] },
  from: 0,
  to: Math.PI / 4,
});

/** Part of a conic, along which w is positive. A whole ellipse runs from 0 to 2π. */
export interface Arc {
  readonly conic: Conic;
  readonly from: number;
  readonly to: number;
}

const combine = ({ C, U, V }: Conic, c: number, u: number, v: number): Homogeneous => [
  C[0] * c + U[0] * u + V[0] * v,
  C[1] * c + U[1] * u + V[1] * v,
  C[2] * c + U[2] * u + V[2] * v,
  C[3] * c + U[3] * u + V[3] * v,
];

export const project = (p: Homogeneous): Vec3 => [p[0] / p[3], p[1] / p[3], p[2] / p[3]];

export const conicAt = (conic: Conic, angle: number): Homogeneous =>
  combine(conic, 1, Math.cos(angle), Math.sin(angle));

/** The point a fraction `t` of the way along the arc's parameter. */
export const arcPoint = ({ conic, from, to }: Arc, t: number): Vec3 =>
  project(conicAt(conic, from + (to - from) * t));

/** The derivative of `arcPoint`. */
export function velocityAt({ conic, from, to }: Arc, t: number): Vec3 {
  const angle = from + (to - from) * t;
  const [X, dX] = [conicAt(conic, angle), combine(conic, 0, -Math.sin(angle), Math.cos(angle))];
  return perAxis((axis) => ((to - from) * (dX[axis] * X[3] - X[axis] * dX[3])) / X[3] ** 2);
}

/** A linear function along the conic, times w: the coefficients of c + u cos θ + v sin θ. */
export const sinusoidOf = (p: Plane, { C, U, V }: Conic): number[] =>
  [C, U, V].map((x) => p[0] * x[0] + p[1] * x[1] + p[2] * x[2] + p[3] * x[3]);

/** The angles within the arc, in order, at which c + u cos θ + v sin θ is zero. */
export function zerosWithin({ from, to }: Arc, [c, u, v]: readonly number[]): number[] {
  const half = Math.acos(-c / Math.hypot(u, v));
  return [Math.atan2(v, u) - half, Math.atan2(v, u) + half]
    .map((root) => root + 2 * Math.PI * Math.ceil((from - root) / (2 * Math.PI)))
    .filter((angle) => angle > from && angle < to)
    .sort((a, b) => a - b);
}

/** The arc in parts, none of which crosses any of the planes. */
export function splitArc(arc: Arc, planes: readonly Plane[]): Arc[] {
  const crossings = planes.flatMap((plane) => zerosWithin(arc, sinusoidOf(plane, arc.conic)));
  const stops = [arc.from, ...crossings.sort((a, b) => a - b), arc.to];
  return stops.slice(1).map((to, i) => ({ conic: arc.conic, from: stops[i], to }));
}

/** The arc as one rational quadratic Bézier curve. The control point's weight is not positive past half a turn. */
export const bezierOf = ({ conic, from, to }: Arc): Homogeneous[] => [
  conicAt(conic, from),
  combine(conic, Math.cos((to - from) / 2), Math.cos((from + to) / 2), Math.sin((from + to) / 2)),
  conicAt(conic, to),
];

/** How far from 1 the weight of a control point may be. On a circle that is an arc of 46°. */
export const MOST_BEND = 0.08;

/**
 * The arc as a chain of rational quadratic Bézier curves: start, control, end, control, end and so on. The
 * weights are positive and each curve bends little, so the points hug the arc and their hull holds it.
 */
export function controlPolygon({ conic, from, to }: Arc): Homogeneous[] {
  const points = [conicAt(conic, from)];
  const extend = (low: number, high: number, end: Homogeneous): void => {
    const middle = (low + high) / 2;
    const control = combine(conic, Math.cos((high - low) / 2), Math.cos(middle), Math.sin(middle));
    const weight = control[3] / Math.sqrt(points[points.length - 1][3] * end[3]);
    if (high - low < 1e-9 || (high - low < Math.PI && Math.abs(weight - 1) < MOST_BEND)) {
      points.push(control, end);
    } else {
      extend(low, middle, conicAt(conic, middle));
      extend(middle, high, end);
    }
  };
  extend(from, to, conicAt(conic, to));
  return points;
}
