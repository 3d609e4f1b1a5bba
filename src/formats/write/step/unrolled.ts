/**
 * An edge in the angle and height of a surface of revolution. No spline is exactly that curve, and a reader left
 * to fit its own does so loosely, so it is given one that is close. The edge itself, in space, stays exact.
 */
import { splinePoint, type RoundParameters, type SplineCurve } from '../../../brep/splines.ts';
import type { Vec3 } from '../../../math/vector.ts';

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
