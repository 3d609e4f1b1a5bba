/**
 * Plane sections of quadrics. Every conic is the projective image of a circle, so one parametric form serves
 * ellipses, parabolas and hyperbolas, and a trimming plane always keeps a single interval of the parameter.
 */
import { planeGradient, type Plane } from './plane.ts';
import { halfGradient, quadraticPart, quadricAt, type Quadric } from './quadric.ts';
import { COINCIDENT } from './tolerance.ts';
import { addScaled, cross, distance, dot, perpendicular, scale, type Vec3 } from './vector.ts';

/** The point (x, y, z) / w. */
export type Homogeneous = readonly [x: number, y: number, z: number, w: number];

/** The curve X(θ) = C + U cos θ + V sin θ. */
export interface Conic {
  readonly C: Homogeneous;
  readonly U: Homogeneous;
  readonly V: Homogeneous;
}

/** Part of a conic, along which w is positive. A whole ellipse runs from 0 to 2π. */
export interface Arc {
  readonly conic: Conic;
  readonly from: number;
  readonly to: number;
}

const TURN = 2 * Math.PI;

/** Eigenvalues of [[a, b], [b, c]], the larger in size first, and that one's unit eigenvector. */
function diagonalize(a: number, b: number, c: number): [first: number, second: number, x: number, y: number] {
  const half = (a - c) / 2;
  const spread = (a + c < 0 ? -1 : 1) * Math.sqrt(half * half + b * b);
  const first = (a + c) / 2 + spread;
  const [x, y] = half * spread > 0 ? [half + spread, b] : [b, spread - half];
  const size = Math.sqrt(x * x + y * y);
  const second = first === 0 ? 0 : (a * c - b * b) / first;
  return size === 0 ? [first, second, 1, 0] : [first, second, x / size, y / size];
}

/**
 * The conic in which a normalized plane cuts a quadric, if it does. The parameter is spread evenly over the
 * part within a few `unit`s of the origin.
 */
export function planeSection(q: Quadric, plane: Plane, unit: number): Conic | undefined {
  const normal = planeGradient(plane);
  const foot = scale(normal, -plane[3]);
  const e = perpendicular(normal);
  const f = cross(normal, e);
  const Ae = quadraticPart(q, e);
  const [uu, vv, cos, sin] = diagonalize(dot(Ae, e), dot(Ae, f), dot(quadraticPart(q, f), f));
  if (uu === 0) return undefined;
  const u = addScaled(scale(e, cos), f, sin);
  const v = addScaled(scale(f, cos), e, -sin);

  // Start from the axis of symmetry. What is left, along v and w, is diagonalized in turn.
  const start = addScaled(foot, u, -dot(halfGradient(q, foot), u) / uu);
  const vw = dot(halfGradient(q, start), v) / unit;
  const [first, second, x, y] = diagonalize(vv, vw, quadricAt(q, start) / unit ** 2);
  const basis = (point: Vec3, w: number, value: number): Homogeneous => {
    // A pair of lines is taken as the hyperbola within rounding of it.
    const s = 1 / Math.sqrt(Math.max(Math.abs(value / uu), 1e-24));
    return [point[0] * s, point[1] * s, point[2] * s, w * s];
  };
  const A = basis(scale(u, unit), 0, uu);
  const B = basis(addScaled(scale(v, x * unit), start, y), y, first);
  const C = basis(addScaled(scale(v, -y * unit), start, x), x, second);

  // On this basis the form is a² ± b² ± c². The term with the odd sign is the circle's centre.
  const [bPositive, cPositive] = [first * uu > 0, second * uu > 0];
  if (bPositive) return cPositive ? undefined : { C, U: A, V: B };
  return cPositive ? { C: B, U: C, V: A } : { C: A, U: B, V: C };
}

const combine = ({ C, U, V }: Conic, c: number, u: number, v: number): Homogeneous => [
  C[0] * c + U[0] * u + V[0] * v,
  C[1] * c + U[1] * u + V[1] * v,
  C[2] * c + U[2] * u + V[2] * v,
  C[3] * c + U[3] * u + V[3] * v,
];

const negate = (p: Homogeneous): Homogeneous => [-p[0], -p[1], -p[2], -p[3]];
const apply = (p: Plane, x: Homogeneous): number => p[0] * x[0] + p[1] * x[1] + p[2] * x[2] + p[3] * x[3];

export const project = (p: Homogeneous): Vec3 => [p[0] / p[3], p[1] / p[3], p[2] / p[3]];

export const conicAt = (conic: Conic, angle: number): Homogeneous =>
  combine(conic, 1, Math.cos(angle), Math.sin(angle));

/** The point a fraction `t` of the way along the arc's parameter. */
export const arcPoint = ({ conic, from, to }: Arc, t: number): Vec3 =>
  project(conicAt(conic, from + (to - from) * t));

/** Within a few per cent for a short arc, and never more than the true length. */
export function roughLength(arc: Arc): number {
  const middle = arcPoint(arc, 0.5);
  return distance(arcPoint(arc, 0), middle) + distance(middle, arcPoint(arc, 1));
}

/** What is left of some spans of θ, given as flat pairs, where c + u cos θ + v sin θ ≥ 0. */
function keepPositive(spans: readonly number[], c: number, u: number, v: number): readonly number[] {
  const amplitude = Math.sqrt(u * u + v * v);
  // A plane that grazes the conic within rounding does not cut it.
  if (c >= amplitude * (1 - 1e-14)) return spans;
  if (c <= -amplitude * (1 - 1e-14)) return [];
  const half = Math.acos(-c / amplitude);
  const start = Math.atan2(v, u) - half;
  if (spans[1] - spans[0] === TURN) return [start, start + 2 * half];
  const kept: number[] = [];
  for (let i = 0; i < spans.length; i += 2) {
    for (let low = start + TURN * Math.floor((spans[i] - start) / TURN); low < spans[i + 1]; low += TURN) {
      const from = Math.max(low, spans[i]);
      const to = Math.min(low + 2 * half, spans[i + 1]);
      if (from < to) kept.push(from, to);
    }
  }
  return kept;
}

/** Whether two normalized planes are the same set of points, whichever sides they keep. */
export function samePlane(p: Plane, q: Plane, unit: number): boolean {
  const side = p[0] * q[0] + p[1] * q[1] + p[2] * q[2] < 0 ? -1 : 1;
  const tilt = Math.abs(p[0] - side * q[0]) + Math.abs(p[1] - side * q[1]) + Math.abs(p[2] - side * q[2]);
  return tilt + Math.abs(p[3] - side * q[3]) / unit < COINCIDENT;
}

/** The arcs of a quadric's section by `plane` that no other plane trims away. All planes are normalized. */
export function sectionArcs(q: Quadric, plane: Plane, trims: readonly Plane[], unit: number): Arc[] {
  const section = planeSection(q, plane, unit);
  if (!section) return [];
  const { C, U, V } = section;
  const arcs: Arc[] = [];
  // The branches of a hyperbola differ in the sign of w. Each is cut short of infinity.
  const nearInfinity = 1e-7 * (Math.abs(C[3]) + Math.abs(U[3]) + Math.abs(V[3]));
  for (let sign = 1; sign >= -1; sign -= 2) {
    let spans = keepPositive([0, TURN], sign * C[3] - nearInfinity, sign * U[3], sign * V[3]);
    for (let i = 0; i < trims.length && spans.length > 0; i++) {
      const trim = trims[i];
      if (samePlane(trim, plane, unit)) continue;
      spans = keepPositive(spans, sign * apply(trim, C), sign * apply(trim, U), sign * apply(trim, V));
    }
    if (spans.length === 0) continue;
    const conic = sign > 0 ? section : { C: negate(C), U: negate(U), V: negate(V) };
    for (let i = 0; i < spans.length; i += 2) arcs.push({ conic, from: spans[i], to: spans[i + 1] });
  }
  return arcs;
}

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
    if (high - low < 1e-9 || (high - low < Math.PI && Math.abs(weight - 1) < 0.08)) {
      points.push(control, end);
    } else {
      extend(low, middle, conicAt(conic, middle));
      extend(middle, high, end);
    }
  };
  extend(from, to, conicAt(conic, to));
  return points;
}
