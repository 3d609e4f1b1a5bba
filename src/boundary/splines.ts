/** Conics and quadrics as rational quadratic B-splines with positive weights: the forms that CAD systems exchange. */
import { controlPolygon, project, type Arc, type Homogeneous } from '../geometry/conic.ts';
import type { Plane } from '../geometry/plane.ts';
import { halfGradient, quadraticPart, type Quadric } from '../geometry/quadric.ts';
import { sectionArcs } from '../geometry/section.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../geometry/vector.ts';
import { chartParameters, type Chart } from './chart.ts';

/** A chain of Bézier curves: start, control, end, control, end and so on. Its knots are the integers, doubled. */
export type SplineCurve = readonly Homogeneous[];

/** A chain of Bézier patches in both directions. ∂u × ∂v points out of the solid. */
export interface SplineSurface {
  /** By u, then by v. */
  readonly net: readonly SplineCurve[];
  /** The distinct knots. */
  readonly u: readonly number[];
  readonly v: readonly number[];
  readonly closedInU: boolean;
}

const weighted = (point: Vec3, weight: number): Homogeneous => [...scale(point, weight), weight];

/** With a weight of 1 at every joint, which makes the speed along each piece nearly even. */
export function splineOf(arc: Arc): SplineCurve {
  const polygon = controlPolygon(arc);
  return polygon.map((point, i) =>
    weighted(project(point), i % 2 === 0 ? 1 : point[3] / Math.sqrt(polygon[i - 1][3] * polygon[i + 1][3])),
  );
}

export const integerKnots = (curve: readonly unknown[]): number[] =>
  Array.from({ length: (curve.length + 1) / 2 }, (_, i) => i);

/** The same curve, with the same parameter, in a chart's plane. The way back is linear, so control points map as they are. */
export const splineIn = (chart: Chart, curve: SplineCurve): Vec3[] =>
  curve.map((point) => chartParameters(chart, point));

/** Weights that differ by more than this within one surface would cost a CAD system its digits. */
const WEIGHT_RATIO = 0.02;

/** The rectangle of a chart that holds some curves. Undefined if it would reach where the chart runs off to infinity. */
export function chartSpline(chart: Chart, curves: readonly SplineCurve[]): SplineSurface | undefined {
  const hull = curves.flatMap((curve) => splineIn(chart, curve));
  if (hull.some(([, , w]) => w < 0.1)) return undefined;
  const ranges = [0, 1]
    .map((axis) => hull.map((point) => point[axis] / point[2]))
    .map((all) => [Math.min(...all), Math.max(...all)]);
  for (const pieces of [1, 2, 4]) {
    const [u, v] = ranges.map(([low, high]) =>
      Array.from({ length: pieces + 1 }, (_, i) => low + (high - low) * ((1.04 * i) / pieces - 0.02)),
    );
    // The Bézier coefficients of 1, t and t² over each piece are their polar forms at its ends.
    const [powersOfU, powersOfV] = [u, v].map((knots) =>
      Array.from({ length: 2 * pieces + 1 }, (_, i) => {
        const [a, b] = [knots[i >> 1], knots[(i + 1) >> 1]];
        return [1, (a + b) / 2, a * b];
      }),
    );
    const net = powersOfU.map((ofU) =>
      powersOfV.map((ofV): Homogeneous => {
        const sum = (part: number): number =>
          chart.P.reduce(
            (total, row, i) => row.reduce((inner, term, j) => inner + ofU[i] * ofV[j] * term[part], total),
            0,
          );
        return [sum(0), sum(1), sum(2), sum(3)];
      }),
    );
    const weights = net.flat().map((point) => point[3]);
    if (Math.min(...weights) > WEIGHT_RATIO * Math.max(...weights)) return { net, u, v, closedInU: false };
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

/**
 * A band all the way round a quadric, for a face that no chart covers. Planes with the given normal must cut the
 * quadric in ellipses; these are alike, and centred on one line, so the band is a sheared surface of revolution.
 */
export function bandSpline(
  q: Quadric,
  normal: Vec3,
  curves: readonly SplineCurve[],
  unit: number,
): SplineSurface | undefined {
  const e = perpendicular(normal);
  const Ae = quadraticPart(q, e);
  const f = addScaled(cross(normal, e), e, -dot(Ae, cross(normal, e)) / dot(Ae, e));
  const Af = quadraticPart(q, f);
  if (!(dot(Ae, e) > 1e-3 && dot(Af, f) > 1e-3)) return undefined;
  const centerAt = (height: number): Vec3 => {
    const foot = scale(normal, height);
    const gradient = halfGradient(q, foot);
    return addScaled(addScaled(foot, e, -dot(gradient, e) / dot(Ae, e)), f, -dot(gradient, f) / dot(Af, f));
  };
  const heights = curves.flat().map((point) => dot(project(point), normal));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const margin = 0.02 * (high - low);
  const ends: Plane[] = [
    [...normal, margin - low],
    [...scale(normal, -1), high + margin],
  ];
  const axis = { point: centerAt(0), direction: subtract(centerAt(unit), centerAt(0)) };
  const meridian = meridianOf(q, axis, e, ends, unit);
  if (!meridian) return undefined;

  const conjugate = scale(f, Math.sqrt(dot(Ae, e) / dot(Af, f)));
  const net = Array.from({ length: 9 }, (_, i) => {
    const [cos, sin] = [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)].map(Math.round);
    return meridian.map((point) => {
      const center = centerAt(dot(project(point), normal));
      const radius = dot(subtract(project(point), center), e);
      const around = addScaled(scale(e, radius * cos), conjugate, radius * sin);
      return weighted(add(center, around), point[3] * (i % 2 === 0 ? 1 : Math.SQRT1_2));
    });
  });
  return { net, u: integerKnots(net), v: integerKnots(meridian), closedInU: true };
}
