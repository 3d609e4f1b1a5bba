/** Conics and quadrics as rational quadratic B-splines with positive weights: the forms that CAD systems exchange. */
import { arcPoint, bezierOf, controlPolygon, project, type Arc, type Homogeneous } from '../math/conic.ts';
import type { Plane } from '../math/plane.ts';
import { halfGradient, quadraticPart, type Quadric } from '../math/quadric.ts';
import { bisect } from '../math/search.ts';
import { sectionArcs } from '../math/section.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  lerp,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { chartParameters, chartSum, type Chart } from './chart.ts';

/** A chain of Bézier curves: start, control, end, control, end and so on. Its knots are the integers, doubled. */
export type SplineCurve = readonly Homogeneous[];

/** ∂u × ∂v points out of the solid. */
export interface SplineSurface {
  /** By u, then by v. */
  readonly net: readonly SplineCurve[];
  /** The distinct knots. */
  readonly u: readonly number[];
  readonly v: readonly number[];
  /** How often each inner knot counts: twice makes a chain of Bézier patches. */
  readonly multiplicity: 1 | 2;
  readonly closedInU: boolean;
}

/** The parameters of a surface that closes on itself in u. */
export interface RoundParameters {
  readonly parametersOf: (point: Vec3) => [u: number, v: number];
  readonly period: number;
  /** About how many millimetres one unit of each parameter is. */
  readonly scales: readonly [number, number];
}

/** Below this weight of its control point, an arc is too near closing to be one Bézier curve. */
const NEARLY_CLOSED = -0.4;

/** Below this weight, a point of a chart is too near to where the chart runs off to infinity. */
const LEAST_WEIGHT = 0.1;

/** A surface reaches this share beyond its face, so that no edge runs along its border. */
const MARGIN = 0.02;

const weighted = (point: Vec3, weight: number): Homogeneous => [...scale(point, weight), weight];

/** With weights of 1 at both ends, which makes the speed as even as it can be. */
function standardForm([start, control, end]: readonly Homogeneous[]): Homogeneous[] {
  const factor = 1 / Math.sqrt(start[3] * end[3]);
  const middle: Homogeneous = [
    control[0] * factor,
    control[1] * factor,
    control[2] * factor,
    control[3] * factor,
  ];
  return [weighted(project(start), 1), middle, weighted(project(end), 1)];
}

/**
 * Readers integrate and intersect far better along a parameter that is smooth throughout, so an arc is one
 * Bézier curve with knots put into it. Only an arc that nearly closes is made of several.
 */
export function splineOf(arc: Arc): SplineCurve {
  if (arc.conic.C.every((part) => part === 0)) {
    const [start, end] = [arcPoint(arc, 0), arcPoint(arc, 1)];
    return [start, lerp(start, end, 0.5), end].map((point) => weighted(point, 1));
  }
  const whole = standardForm(bezierOf(arc));
  const weight = whole[1][3];
  if (!(weight > NEARLY_CLOSED)) {
    const polygon = controlPolygon(arc);
    return polygon.map((point, i) =>
      i % 2 === 0 ? weighted(project(point), 1) : standardForm(polygon.slice(i - 1, i + 2))[1],
    );
  }
  const bend = Math.abs(weight - 1);
  const pieces = bend < 0.02 ? 1 : bend < 0.3 ? 2 : bend < 1.5 ? 4 : 8;
  return Array.from({ length: 2 * pieces + 1 }, (_, i): Homogeneous => {
    const [s, t] = [(i >> 1) / pieces, ((i + 1) >> 1) / pieces];
    const polar = (part: number): number =>
      (1 - s) * (1 - t) * whole[0][part] + (s + t - 2 * s * t) * whole[1][part] + s * t * whole[2][part];
    return [polar(0), polar(1), polar(2), polar(3)];
  });
}

export function splinePoint(curve: SplineCurve, t: number): Vec3 {
  const piece = Math.min(Math.floor(t), (curve.length - 3) / 2);
  const s = t - piece;
  const sum = (part: number): number =>
    (1 - s) ** 2 * curve[2 * piece][part] +
    2 * s * (1 - s) * curve[2 * piece + 1][part] +
    s * s * curve[2 * piece + 2][part];
  return project([sum(0), sum(1), sum(2), sum(3)]);
}

export const integerKnots = (curve: readonly unknown[]): number[] =>
  Array.from({ length: (curve.length + 1) / 2 }, (_, i) => i);

/** The same curve, with the same parameter, in a chart's plane. The way back is linear, so control points map as they are. */
export const splineIn = (chart: Chart, curve: SplineCurve): Vec3[] =>
  curve.map((point) => chartParameters(chart, point));

/**
 * For each number of spans, the least ratio of the smallest weight to the largest that it is used for. Readers
 * take more samples of a surface with more knots, and need them where the weights differ.
 */
const EVENNESS = new Map([
  [1, 0.9],
  [2, 0.7],
  [4, 0.3],
  [8, 0.05],
]);

/** The rectangle of a chart that holds some curves. Undefined if it would reach where the chart runs off to infinity. */
export function chartSpline(chart: Chart, curves: readonly SplineCurve[]): SplineSurface | undefined {
  const hull = curves.flatMap((curve) => splineIn(chart, curve));
  if (hull.some(([, , w]) => w < LEAST_WEIGHT)) return undefined;
  const ranges = [0, 1]
    .map((axis) => hull.map((point) => point[axis] / point[2]))
    .map((all) => [Math.min(...all), Math.max(...all)]);
  const widest = Math.max(...ranges.map(([low, high]) => high - low));
  for (const [most, least] of EVENNESS) {
    const [u, v] = ranges.map(([low, high]) => {
      const pieces = Math.ceil((most * (high - low)) / widest - 1e-9);
      return Array.from(
        { length: pieces + 1 },
        (_, i) => low + (high - low) * (((1 + 2 * MARGIN) * i) / pieces - MARGIN),
      );
    });
    // The B-spline coefficients of 1, t and t² are their polar forms at neighbouring knots.
    const [powersOfU, powersOfV] = [u, v].map((knots) =>
      Array.from({ length: knots.length + 1 }, (_, i) => {
        const [a, b] = [knots[Math.max(i - 1, 0)], knots[Math.min(i, knots.length - 1)]];
        return [1, (a + b) / 2, a * b];
      }),
    );
    const net = powersOfU.map((ofU) => powersOfV.map((ofV) => chartSum(chart, ofU, ofV)));
    const weights = net.flat().map((point) => point[3]);
    const evenness = Math.min(...weights) / Math.max(...weights);
    if (evenness > least) return { net, u, v, multiplicity: 1, closedInU: false };
  }
  return undefined;
}

/**
 * The meridian of a quadric in the half plane from an axis toward `out`, between two planes, running from the
 * first to the second. Undefined unless that is one arc.
 */
export function meridianOf(
  q: Quadric,
  axis: { point: Vec3; direction: Vec3 },
  out: Vec3,
  ends: readonly Plane[],
  unit: number,
): SplineCurve | undefined {
  const through = (normal: Vec3): Plane => [...normal, -dot(normal, axis.point)];
  const normal = normalize(cross(axis.direction, out));
  const arcs = sectionArcs(
    q,
    through(normal),
    [...ends, through(normalize(cross(normal, axis.direction)))],
    unit,
  );
  if (arcs.length !== 1) return undefined;
  const curve = splineOf(arcs[0]);
  const run = subtract(project(curve[curve.length - 1]), project(curve[0]));
  return dot(run, [ends[0][0], ends[0][1], ends[0][2]]) > 0 ? curve : curve.toReversed();
}

/** The parameter at which a meridian is a distance along a direction. */
export function heightOn(meridian: SplineCurve, direction: Vec3, distance: number): number {
  const isBelow = (t: number): boolean => dot(splinePoint(meridian, t), direction) < distance;
  return bisect(isBelow, 0, (meridian.length - 1) / 2, 50)[0];
}

/** The unit circle, or an arc of the unit hyperbola, as a spline, and its parameter at the point (x, y). */
interface UnitConic {
  readonly points: readonly (readonly [x: number, y: number, weight: number])[];
  readonly parameterAt: (x: number, y: number) => number;
}

const CIRCLE: UnitConic = {
  points: Array.from({ length: 9 }, (_, i) => {
    const [cos, sin] = [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)].map(Math.round);
    return [cos, sin, i % 2 === 0 ? 1 : Math.SQRT1_2];
  }),
  parameterAt(x, y) {
    const quarters = Math.atan2(y, x) / (Math.PI / 2);
    // Within a quarter, the parameter goes with the tangent of half the angle from its middle.
    const fromMiddle = ((quarters - Math.floor(quarters) - 0.5) * Math.PI) / 2;
    return Math.floor(quarters) + (1 + Math.tan(fromMiddle / 2) / Math.tan(Math.PI / 8)) / 2;
  },
};

const hyperbola = (reach: number): UnitConic => ({
  points: [
    [Math.cosh(reach), -Math.sinh(reach), 1],
    [1 / Math.cosh(reach), 0, Math.cosh(reach)],
    [Math.cosh(reach), Math.sinh(reach), 1],
  ],
  parameterAt: (x, y) => (1 + Math.tanh(Math.atanh(y / x) / 2) / Math.tanh(reach / 2)) / 2,
});

/**
 * A band of a quadric, for a face too large for a chart. Parallel planes cut a quadric in conics that are alike
 * and centred on one line, so the band is one such section, scaled along a meridian through the point `middle`.
 * If the sections are ellipses it goes all the way round.
 */
export function bandSpline(
  q: Quadric,
  normal: Vec3,
  middle: Vec3,
  curves: readonly SplineCurve[],
  unit: number,
): (SplineSurface & RoundParameters) | undefined {
  const form = (a: Vec3, b: Vec3): number => dot(quadraticPart(q, a), b);
  const [a, b] = [perpendicular(normal), cross(normal, perpendicular(normal))];
  const determinant = form(a, a) * form(b, b) - form(a, b) ** 2;
  if (Math.abs(determinant) < 1e-6) return undefined;
  const centerAt = (height: number): Vec3 => {
    const foot = scale(normal, height);
    const [ga, gb] = [dot(halfGradient(q, foot), a), dot(halfGradient(q, foot), b)];
    const [x, y] = [form(a, b) * gb - form(b, b) * ga, form(a, b) * ga - form(a, a) * gb];
    return addScaled(addScaled(foot, a, x / determinant), b, y / determinant);
  };
  const fromAxis = (point: Vec3): Vec3 => subtract(point, centerAt(dot(point, normal)));

  // Conjugate half axes e and f of the sections, with f turned so that the parameters face outward.
  const e = normalize(fromAxis(middle));
  const across = addScaled(cross(normal, e), e, -form(e, cross(normal, e)) / form(e, e));
  const f = scale(across, Math.sign(form(e, e)) * Math.sqrt(Math.abs(form(e, e) / form(across, across))));
  const inSection = (point: Vec3): [number, number] => [
    form(fromAxis(point), e) / form(e, e),
    form(fromAxis(point), f) / form(f, f),
  ];

  const points = curves.flatMap((curve) =>
    Array.from({ length: 8 * curve.length - 7 }, (_, i) => splinePoint(curve, i / 16)),
  );
  const heights = points.map((point) => dot(point, normal));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const margin = MARGIN * (high - low);
  const ends: Plane[] = [
    [...normal, margin - low],
    [...scale(normal, -1), high + margin],
  ];
  const axis = { point: centerAt(0), direction: subtract(centerAt(unit), centerAt(0)) };
  const meridian = meridianOf(q, axis, e, ends, unit);
  // A meridian that meets the axis would pinch the band to a point.
  if (!meridian || [0, meridian.length - 1].some((end) => inSection(project(meridian[end]))[0] < 0.01 * unit))
    return undefined;
  const reach =
    (1 + MARGIN) *
    Math.max(...points.map(inSection).map(([x, y]) => (x > 0 ? Math.atanh(Math.abs(y / x)) : NaN)));
  if (determinant < 0 && !Number.isFinite(reach)) return undefined;
  const section = determinant > 0 ? CIRCLE : hyperbola(reach);

  const net = section.points.map(([x, y, weight]) =>
    meridian.map((control) => {
      const point = project(control);
      const around = scale(addScaled(scale(e, x), f, y), inSection(point)[0]);
      return weighted(add(centerAt(dot(point, normal)), around), control[3] * weight);
    }),
  );
  return {
    net,
    u: integerKnots(net),
    v: integerKnots(meridian),
    multiplicity: 2,
    closedInU: section === CIRCLE,
    parametersOf: (point) => [
      section.parameterAt(...inSection(point)),
      heightOn(meridian, normal, dot(point, normal)),
    ],
    period: 4,
    scales: [2 * unit + high - low, unit + high - low],
  };
}
