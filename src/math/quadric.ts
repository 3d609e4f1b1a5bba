import type { Plane } from './plane.ts';
import { COINCIDENT } from './tolerance.ts';
import {
  addScaled,
  AXES,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  type Point,
  type Vec3,
} from './vector.ts';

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
export function sphere(radius: number): MutableQuadric {
  return { xx: 1, yy: 1, zz: 1, xy: 0, xz: 0, yz: 0, x: 0, y: 0, z: 0, c: -radius * radius };
}

export type MutableQuadric = { -readonly [Term in keyof Quadric]: number };

/** Q − P², in place: the one step that makes every surface here. It touches Q along the conic where P = 0. */
export function subtractSquare(q: MutableQuadric, p: Plane): Quadric {
  q.xx -= p[0] * p[0];
  q.yy -= p[1] * p[1];
  q.zz -= p[2] * p[2];
  q.xy -= p[0] * p[1];
  q.xz -= p[0] * p[2];
  q.yz -= p[1] * p[2];
  q.x -= p[0] * p[3];
  q.y -= p[1] * p[3];
  q.z -= p[2] * p[3];
  q.c -= p[3] * p[3];
  return q;
}

/** Spelt out, so that all quadrics have one hidden class. */
// prettier-ignore
export const copyQuadric = ({ xx, yy, zz, xy, xz, yz, x, y, z, c }: Quadric): MutableQuadric =>
  ({ xx, yy, zz, xy, xz, yz, x, y, z, c });

export const minusSquare = (q: Quadric, p: Plane): Quadric => subtractSquare(copyQuadric(q), p);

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

export const quadricAt = (q: Quadric, p: Vec3): number =>
  (q.xx * p[0] + q.xy * p[1] + q.xz * p[2] + q.x) * p[0] +
  (q.xy * p[0] + q.yy * p[1] + q.yz * p[2] + q.y) * p[1] +
  (q.xz * p[0] + q.yz * p[1] + q.zz * p[2] + q.z) * p[2] +
  (q.x * p[0] + q.y * p[1] + q.z * p[2] + q.c);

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

/** How the surface bends at one of its points, in storage that is used again. */
const bending = { isConvex: false, isRuled: false, x: 0.5, y: 0.5, z: 0.5 };

/** If a straight line of the surface passes through the point, or all but does, x, y and z give its direction. */
// prettier-ignore
export function bendingAt(q: Quadric, p: Point): Readonly<typeof bending> {
  const { xx, yy, zz, xy, xz, yz } = q;
  const gx = xx * p.x + xy * p.y + xz * p.z + q.x;
  const gy = xy * p.x + yy * p.y + yz * p.z + q.y;
  const gz = xz * p.x + yz * p.y + zz * p.z + q.z;
  // Two tangents u and v of one length, and the form a s² + 2 b s t + c t² that A takes on s u + t v.
  const isSteep = Math.abs(gx) > Math.abs(gz), size = Math.sqrt(gx * gx + gy * gy + gz * gz);
  const ux = isSteep ? -gy : 0, uy = isSteep ? gx : -gz, uz = isSteep ? 0 : gy;
  const vx = (gy * uz - gz * uy) / size, vy = (gz * ux - gx * uz) / size, vz = (gx * uy - gy * ux) / size;
  const Aux = xx * ux + xy * uy + xz * uz, Auy = xy * ux + yy * uy + yz * uz, Auz = xz * ux + yz * uy + zz * uz;
  const a = Aux * ux + Auy * uy + Auz * uz, b = Aux * vx + Auy * vy + Auz * vz;
  const c = xx * vx * vx + yy * vy * vy + zz * vz * vz + 2 * (xy * vx * vy + xz * vx * vz + yz * vy * vz);
  const root = -b - (b < 0 ? -1 : 1) * Math.sqrt(Math.max(0, b * b - a * c));
  const s = Math.abs(a) > Math.abs(c) ? root : c, t = Math.abs(a) > Math.abs(c) ? a : root;
  bending.isConvex = a + c > 0;
  bending.isRuled = a * c - b * b <= COINCIDENT * (a + c) ** 2;
  bending.x = s * ux + t * vx;
  bending.y = s * uy + t * vy;
  bending.z = s * uz + t * vz;
  return bending;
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

/** A point in storage that is used again. */
const extreme = { x: 0.5, y: 0.5, z: 0.5 };

/**
 * Visits the points of the surface at which the normal is parallel to a coordinate axis. For each axis they lie on the
 * line where the gradient's other two components, the planes a and b, are zero.
 */
// prettier-ignore
export function visitAxialExtremes(q: Quadric, visit: (point: Point) => void): void {
  const { xx, yy, zz, xy, xz, yz, x, y, z } = q;
  for (let axis = 0; axis < 3; axis++) {
    const ax = axis === 0 ? xy : xx, ay = axis === 0 ? yy : xy, az = axis === 0 ? yz : xz, aw = axis === 0 ? y : x;
    const bx = axis === 2 ? xy : xz, by = axis === 2 ? yy : yz, bz = axis === 2 ? yz : zz, bw = axis === 2 ? y : z;
    const dx = ay * bz - az * by, dy = az * bx - ax * bz, dz = ax * by - ay * bx;
    const size = dx * dx + dy * dy + dz * dz;
    if (!(size > 1e-24 * (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz))) continue;
    const mx = (ax * bw - bx * aw) / size, my = (ay * bw - by * aw) / size, mz = (az * bw - bz * aw) / size;
    const px = my * dz - mz * dy, py = mz * dx - mx * dz, pz = mx * dy - my * dx;
    // Along the line p + t d the gradient has one component, g + t h, and the quadric is A t² + 2 B t + C.
    const rx = axis === 0 ? xx : axis === 1 ? xy : xz, ry = axis === 0 ? xy : axis === 1 ? yy : yz;
    const rz = axis === 0 ? xz : axis === 1 ? yz : zz, rw = axis === 0 ? x : axis === 1 ? y : z;
    const g = rx * px + ry * py + rz * pz + rw, h = rx * dx + ry * dy + rz * dz;
    const d = axis === 0 ? dx : axis === 1 ? dy : dz, p = axis === 0 ? px : axis === 1 ? py : pz;
    const A = h * d, B = g * d, C = g * p + x * px + y * py + z * pz + q.c;
    const root = -B - (B < 0 ? -1 : 1) * Math.sqrt(B * B - A * C);
    for (let which = 0; which < 2; which++) {
      const t = which === 0 ? root / A : C / root;
      if (!Number.isFinite(t)) continue;
      extreme.x = px + t * dx;
      extreme.y = py + t * dy;
      extreme.z = pz + t * dz;
      visit(extreme);
    }
  }
}
