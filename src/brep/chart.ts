/**
 * The exact parametric form of a quadric. Projected from one of its own points, the pole, a quadric lands on a
 * plane one to one. The way back is rational of degree two, and every plane section becomes a conic.
 */
import type { Conic, Homogeneous } from '../math/conic.ts';
import { halfGradient, quadraticPart, type Quadric } from '../math/quadric.ts';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';

/**
 * The surface x(u, v) = Σ uⁱ vʲ P[i][j], in homogeneous coordinates, with i + j ≤ 2. Near (0, 0) the parameters
 * are lengths along the lines of curvature, and ∂u × ∂v points out of the solid.
 */
export interface Chart {
  readonly P: readonly (readonly Homogeneous[])[];
  /** The way back is linear: a point X has the parameters u = (U·X) / (W·X) and v = (V·X) / (W·X). */
  readonly inverse: readonly [U: Homogeneous, V: Homogeneous, W: Homogeneous];
}

/** A conic in the parameter plane, (u w, v w, w) = C + U cos θ + V sin θ, with the θ of its curve in space. */
export interface TrimCurve {
  readonly C: Vec3;
  readonly U: Vec3;
  readonly V: Vec3;
}

/** The direction of the quadric's diameter through one of its points, whose other end is the farthest pole. */
export function diameterAt(q: Quadric, point: Vec3): Vec3 {
  const [a, b, c] = [quadraticPart(q, [1, 0, 0]), quadraticPart(q, [0, 1, 0]), quadraticPart(q, [0, 0, 1])];
  const normal = normalize(halfGradient(q, point));
  // The adjugate does for the inverse, and is there for a paraboloid too. A cylinder or a cone has no diameter.
  const direction: Vec3 = [dot(cross(b, c), normal), dot(cross(c, a), normal), dot(cross(a, b), normal)];
  return Math.abs(dot(direction, normal)) > 1e-3 * length(direction) + 1e-9 ? direction : normal;
}

/** The chart centred on a point of the quadric, with its pole where the line along `towardPole` meets it again. */
export function chartAt(q: Quadric, center: Vec3, towardPole: Vec3): Chart {
  const gradient = halfGradient(q, center);
  const normal = normalize(gradient);
  const [e, f] = [perpendicular(normal), cross(normal, perpendicular(normal))];
  const turn =
    Math.atan2(2 * dot(quadraticPart(q, e), f), dot(quadraticPart(q, e), e) - dot(quadraticPart(q, f), f)) /
    2;
  const e1 = addScaled(scale(e, Math.cos(turn)), f, Math.sin(turn));
  const e2 = cross(normal, e1);

  // At center + x e₁ + y e₂ + z D, the quadric is 2z (1 + b₁x + b₂y + εz) + k₁x² + k₂y², times |gradient|.
  const D = scale(towardPole, 1 / dot(towardPole, normal));
  const form = (a: Vec3, b: Vec3): number => dot(quadraticPart(q, a), b) / length(gradient);
  const [k1, k2, b1, b2, epsilon] = [form(e1, e1), form(e2, e2), form(e1, D), form(e2, D), form(D, D) / 2];

  // With (u, v) = (x, y) / (1 + εz), t = 1 + b₁u + b₂v and h = (k₁u² + k₂v²) / 2, the point is (tu, tv, −h) / (t + εh).
  const term = (x: number, y: number, z: number, w: number): Homogeneous => [
    ...addScaled(addScaled(addScaled(scale(center, w), e1, x), e2, y), D, z),
    w,
  ];
  const P = [
    [term(0, 0, 0, 1), term(0, 1, 0, b2), term(0, b2, -k2 / 2, (epsilon * k2) / 2)],
    [term(1, 0, 0, b1), term(b2, b1, 0, 0)],
    [term(b1, 0, -k1 / 2, (epsilon * k1) / 2)],
  ];
  const linear = (row: Vec3, atCenter: number): Homogeneous => [...row, atCenter - dot(row, center)];
  const along = (axis: Vec3): Vec3 => subtract(axis, scale(normal, dot(axis, D)));
  return { P, inverse: [linear(along(e1), 0), linear(along(e2), 0), linear(scale(normal, epsilon), 1)] };
}

/** The sum of the chart's terms, with `ofU[i]` for uⁱ and `ofV[j]` for vʲ. */
export function chartSum({ P }: Chart, ofU: readonly number[], ofV: readonly number[]): Homogeneous {
  const sum = (part: number): number =>
    P.reduce(
      (total, row, i) => row.reduce((inner, term, j) => inner + ofU[i] * ofV[j] * term[part], total),
      0,
    );
  return [sum(0), sum(1), sum(2), sum(3)];
}

export function chartPoint(chart: Chart, u: number, v: number): Vec3 {
  const [x, y, z, w] = chartSum(chart, [1, u, u ** 2], [1, v, v ** 2]);
  return scale([x, y, z], 1 / w);
}

/** The homogeneous parameters (u w, v w, w) of a point of the surface. */
export const chartParameters = ({ inverse }: Chart, x: Homogeneous): Vec3 => {
  const [u, v, w] = inverse.map((row) => row[0] * x[0] + row[1] * x[1] + row[2] * x[2] + row[3] * x[3]);
  return [u, v, w];
};

export const trimCurve = (chart: Chart, { C, U, V }: Conic): TrimCurve => ({
  C: chartParameters(chart, C),
  U: chartParameters(chart, U),
  V: chartParameters(chart, V),
});

export function trimPoint({ C, U, V }: TrimCurve, angle: number): [u: number, v: number] {
  const [u, v, w] = addScaled(addScaled(C, U, Math.cos(angle)), V, Math.sin(angle));
  return [u / w, v / w];
}
