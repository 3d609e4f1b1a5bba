/**
 * Whether two trimmed quadrics have a point in common, by branch and bound.
 *
 * A box is given up only when a bound proves it empty: it lies behind a plane, or a quadric is positive all over
 * it. So an overlap is never missed. Where two surfaces nearly touch, neither alone is positive on any but tiny
 * boxes; but a sum of the two, weighted so that their gradients cancel, is. Planes that face each other are summed
 * for the same reason.
 *
 * It can fail in one direction only. A search that comes down to a box of the caller's `resolution`, or that runs
 * past `MOST_BOXES`, reports an overlap where there may be a very narrow gap.
 */
import type { Box } from './box.ts';
import { mixPlanes, planeAt, planeGradient, type Plane } from './plane.ts';
import { halfGradient, quadraticPart, quadricAt, type Quadric } from './quadric.ts';
import { unrotate, type Rotation } from './rotation.ts';
import { AXES, dot, length, type Vec3 } from './vector.ts';

/** The points of the box at which the quadric is not positive and no plane is negative. */
export interface TrimmedQuadric {
  readonly quadric: Quadric;
  /** Normalized. */
  readonly planes: readonly Plane[];
  readonly box: Box;
}

/** Bounds the time for one pair to some milliseconds. Only surfaces that all but touch along a curve need more. */
const MOST_BOXES = 20_000;

/** Planes face each other if the cosine between them is below this. At wider angles each does well alone. */
const FACING = -0.7;

/** The same points in other coordinates, whose origin and axes are given. The box's faces become planes. */
export function inFrame({ quadric, planes, box }: TrimmedQuadric, origin: Vec3, axes: Rotation) {
  const moved = (plane: Plane): Plane => {
    const normal = planeGradient(plane);
    return [dot(normal, axes[0]), dot(normal, axes[1]), dot(normal, axes[2]), planeAt(plane, origin)];
  };
  const [u, v, w] = axes.map((axis) => unrotate(axes, quadraticPart(quadric, axis)));
  const [x, y, z] = unrotate(axes, halfGradient(quadric, origin));
  const c = quadricAt(quadric, origin);
  const walls: Plane[] = [];
  for (const i of AXES) {
    walls.push([axes[0][i], axes[1][i], axes[2][i], origin[i] - box.min[i]]);
    walls.push([-axes[0][i], -axes[1][i], -axes[2][i], box.max[i] - origin[i]]);
  }
  const turned: Quadric = { xx: u[0], yy: v[1], zz: w[2], xy: u[1], xz: u[2], yz: v[2], x, y, z, c };
  return { quadric: turned, planes: planes.map(moved), walls };
}

/** Shrinks a box, given as its middle and its half widths, around what the plane keeps. False if that is nothing. */
function clip(middle: number[], half: number[], plane: Plane): boolean {
  let highest = plane[3];
  let spread = 0;
  for (let i = 0; i < 3; i++) {
    highest += plane[i] * middle[i];
    spread += Math.abs(plane[i]) * half[i];
  }
  if (highest >= spread) return true;
  highest += spread;
  if (highest < 0) return false;
  for (let i = 0; i < 3; i++) {
    const cut = half[i] - highest / Math.abs(2 * plane[i]);
    if (!(cut > 0)) continue;
    half[i] -= cut;
    middle[i] += plane[i] > 0 ? cut : -cut;
  }
  return true;
}

/** The least of a t² + 2 b t for t from −h to h. */
const leastAlong = (a: number, b: number, h: number): number =>
  Math.abs(b) < a * h ? (-b * b) / a : (a * h - 2 * Math.abs(b)) * h;

/** A bound on how far s p + t q falls in a box, from its value in the middle. There the half gradients are g and k. */
const fall = (s: number, p: Quadric, g: Vec3, t: number, q: Quadric, k: Vec3, h: readonly number[]): number =>
  2 * Math.abs(s * p.xy + t * q.xy) * h[0] * h[1] +
  2 * Math.abs(s * p.xz + t * q.xz) * h[0] * h[2] +
  2 * Math.abs(s * p.yz + t * q.yz) * h[1] * h[2] -
  leastAlong(s * p.xx + t * q.xx, s * g[0] + t * k[0], h[0]) -
  leastAlong(s * p.yy + t * q.yy, s * g[1] + t * k[1], h[1]) -
  leastAlong(s * p.zz + t * q.zz, s * g[2] + t * k[2], h[2]);

/** A point of both, or one at which they could not be told apart. `two` is in the coordinates of `one`. */
export function findOverlap(
  one: TrimmedQuadric,
  two: ReturnType<typeof inFrame>,
  resolution: number,
): Vec3 | undefined {
  const [p, q] = [one.quadric, two.quadric];
  const planes = [...two.walls, ...two.planes, ...one.planes];
  for (const a of one.planes) {
    for (const b of two.planes) {
      if (a[0] * b[0] + a[1] * b[1] + a[2] * b[2] < FACING) planes.push(mixPlanes(1, a, 1, b));
    }
  }
  const { min, max } = one.box;
  const open = [[AXES.map((i) => (min[i] + max[i]) / 2), AXES.map((i) => (max[i] - min[i]) / 2)]];
  for (let count = 0, box = open.pop(); box; count++, box = open.pop()) {
    const [middle, half] = box;
    if (!planes.every((plane) => clip(middle, half, plane))) continue;
    const x: Vec3 = [middle[0], middle[1], middle[2]];
    const [g, k] = [halfGradient(p, x), halfGradient(q, x)];
    const [atP, atQ, s, t] = [quadricAt(p, x), quadricAt(q, x), length(k), length(g)];
    if (atP > fall(1, p, g, 0, q, k, half) || atQ > fall(0, p, g, 1, q, k, half)) continue;
    if (s * atP + t * atQ > fall(s, p, g, t, q, k, half)) continue;
    if (atP <= 0 && atQ <= 0 && planes.every((plane) => planeAt(plane, x) >= 0)) return x;
    const widest = half.indexOf(Math.max(half[0], half[1], half[2]));
    if (half[widest] < resolution || count > MOST_BOXES) return x;
    half[widest] /= 2;
    // The half toward which the more positive quadric falls is searched first.
    const step = (s * atP > t * atQ ? g : k)[widest] > 0 ? half[widest] : -half[widest];
    const behind = middle.slice();
    behind[widest] += step;
    middle[widest] -= step;
    open.push([behind, half.slice()], box);
  }
  return undefined;
}
