import { meetPlanes, planeAt, type Plane } from './plane.ts';
import { addScaled, AXES, cross, dot, length, normalize, perpendicular, scale, type Vec3 } from './vector.ts';

/** The function xᵀ A x + 2 b·x + c, negative inside. A has entries xx … yz, and b is (x, y, z). */
export interface Quadric {
  readonly xx: number;
  readonly yy: number;
  readonly zz: number;
  readonly xy: number;
  readonly xz: number;
  readonly yz: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly c: number;
}

/** S = |x|² − r² */
export function sphere(radius: number): Quadric {
  return { xx: 1, yy: 1, zz: 1, xy: 0, xz: 0, yz: 0, x: 0, y: 0, z: 0, c: -radius * radius };
}

/** Q − P²: the one step that makes every surface here. It touches Q along the conic where P = 0. */
export function minusSquare(q: Quadric, p: Plane): Quadric {
  return {
    xx: q.xx - p[0] * p[0],
    yy: q.yy - p[1] * p[1],
    zz: q.zz - p[2] * p[2],
    xy: q.xy - p[0] * p[1],
    xz: q.xz - p[0] * p[2],
    yz: q.yz - p[1] * p[2],
    x: q.x - p[0] * p[3],
    y: q.y - p[1] * p[3],
    z: q.z - p[2] * p[3],
    c: q.c - p[3] * p[3],
  };
}

/** A v */
export const quadraticPart = (q: Quadric, v: Vec3): Vec3 => [
  q.xx * v[0] + q.xy * v[1] + q.xz * v[2],
  q.xy * v[0] + q.yy * v[1] + q.yz * v[2],
  q.xz * v[0] + q.yz * v[1] + q.zz * v[2],
];

/** A x + b: half the gradient, pointing out of the solid. */
export const halfGradient = (q: Quadric, x: Vec3): Vec3 => [
  q.xx * x[0] + q.xy * x[1] + q.xz * x[2] + q.x,
  q.xy * x[0] + q.yy * x[1] + q.yz * x[2] + q.y,
  q.xz * x[0] + q.yz * x[1] + q.zz * x[2] + q.z,
];

export const quadricAt = (q: Quadric, x: Vec3): number =>
  dot(halfGradient(q, x), x) + planeAt([q.x, q.y, q.z, q.c], x);

/** The real roots of a t² + 2 b t + c, in rising order, without cancellation. */
export function quadraticRoots(a: number, b: number, c: number): number[] {
  const discriminant = b * b - a * c;
  if (!(discriminant >= 0)) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant));
  const [s, t] = [q / a, c / q];
  if (!Number.isFinite(s)) return Number.isFinite(t) ? [t] : [];
  if (!Number.isFinite(t)) return [s];
  return s < t ? [s, t] : [t, s];
}

/** The parameters at which a line meets the surface. Most accurate with `origin` near the surface. */
export const lineRoots = (q: Quadric, origin: Vec3, direction: Vec3): number[] =>
  quadraticRoots(
    dot(quadraticPart(q, direction), direction),
    dot(halfGradient(q, origin), direction),
    quadricAt(q, origin),
  );

/** Whether the surface curves both ways everywhere: the sign of its 4 × 4 determinant. */
export function isSaddle({ xx, yy, zz, xy, xz, yz, x, y, z, c }: Quadric): boolean {
  const determinant =
    (xx * yy - xy * xy) * (zz * c - z * z) -
    (xx * yz - xy * xz) * (yz * c - z * y) +
    (xx * y - xy * x) * (yz * z - zz * y) +
    (xy * yz - yy * xz) * (xz * c - z * x) -
    (xy * y - yy * x) * (xz * z - zz * x) +
    (xz * y - yz * x) ** 2;
  return determinant > 0;
}

/** The least and greatest normal curvature at a point of the surface: negative where it is concave. */
export function principalCurvatures(q: Quadric, x: Vec3): [least: number, greatest: number] {
  const gradient = halfGradient(q, x);
  const u = perpendicular(gradient);
  const v = normalize(cross(gradient, u));
  const Au = quadraticPart(q, u);
  const [uu, uv, vv] = [dot(Au, u), dot(Au, v), dot(quadraticPart(q, v), v)];
  const spread = Math.hypot((uu - vv) / 2, uv);
  return [((uu + vv) / 2 - spread) / length(gradient), ((uu + vv) / 2 + spread) / length(gradient)];
}

/** Jacobi's method doubles its digits with every sweep, so this is never reached. */
const MOST_SWEEPS = 12;

/** Three eigenvectors of A, of unit length and at right angles, by Jacobi's rotations. */
function principalAxes(q: Quadric): Vec3[] {
  const axes: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const negligible = 1e-12 * (Math.abs(q.xx) + Math.abs(q.yy) + Math.abs(q.zz) + 1);
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (const i of AXES) {
      const j = (i + 1) % 3;
      const u = axes[i];
      const v = axes[j];
      const Au = quadraticPart(q, u);
      const uv = dot(Au, v);
      if (Math.abs(uv) <= negligible) continue;
      const angle = Math.atan((2 * uv) / (dot(Au, u) - dot(quadraticPart(q, v), v))) / 2;
      axes[i] = addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle));
      axes[j] = addScaled(scale(v, Math.cos(angle)), u, -Math.sin(angle));
      turned = true;
    }
  }
  return axes;
}

/** The points at which the surface meets its own axes of symmetry. */
export function verticesOf(q: Quadric): Vec3[] {
  const axes = principalAxes(q);
  // The centre's coordinate along each axis. A paraboloid has none along its own.
  const center = axes.map((axis) => -dot([q.x, q.y, q.z], axis) / dot(quadraticPart(q, axis), axis));
  const vertices: Vec3[] = [];
  for (const i of AXES) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const foot = addScaled(scale(axes[j], center[j]), axes[k], center[k]);
    for (const t of lineRoots(q, foot, axes[i])) vertices.push(addScaled(foot, axes[i], t));
  }
  return vertices;
}

/** The points of the surface at which the normal is parallel to a coordinate axis. */
export function axialExtremes(q: Quadric): Vec3[] {
  const rows: Plane[] = [
    [q.xx, q.xy, q.xz, q.x],
    [q.xy, q.yy, q.yz, q.y],
    [q.xz, q.yz, q.zz, q.z],
  ];
  const points: Vec3[] = [];
  for (const axis of AXES) {
    const line = meetPlanes(rows[(axis + 1) % 3], rows[(axis + 2) % 3]);
    if (!line) continue;
    for (const t of lineRoots(q, line.point, line.direction)) {
      points.push(addScaled(line.point, line.direction, t));
    }
  }
  return points;
}
