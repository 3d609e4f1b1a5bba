import { addScaled, cross, dot, scale, type Point, type Vec3 } from './vector.ts';

/** The linear function ax + by + cz + d. As a trimming plane, it keeps the side where it is not negative. */
export type Plane = readonly [a: number, b: number, c: number, d: number];

/** It is 1 everywhere, and so of a homogeneous point it gives the weight. */
export const AT_INFINITY: Plane = [0, 0, 0, 1];

export const planeAt = (p: Plane, x: Vec3): number => p[0] * x[0] + p[1] * x[1] + p[2] * x[2] + p[3];

export const planeAtPoint = (p: Plane, { x, y, z }: Point): number => p[0] * x + p[1] * y + p[2] * z + p[3];

export const planeGradient = (p: Plane): Vec3 => [p[0], p[1], p[2]];

export const scalePlane = (p: Plane, s: number): Plane => [p[0] * s, p[1] * s, p[2] * s, p[3] * s];

export type MutablePlane = [a: number, b: number, c: number, d: number];

/** Storage that is used again. Fractions make the engine hold its numbers as doubles from the start. */
export const blankPlane = (): MutablePlane => [0.5, 0.5, 0.5, 0.5];

export function scaleInto(into: MutablePlane, p: Plane, s: number): Plane {
  into[0] = p[0] * s;
  into[1] = p[1] * s;
  into[2] = p[2] * s;
  into[3] = p[3] * s;
  return into;
}

/** s p + t q */
export const mixPlanes = (s: number, p: Plane, t: number, q: Plane): Plane => [
  s * p[0] + t * q[0],
  s * p[1] + t * q[1],
  s * p[2] + t * q[2],
  s * p[3] + t * q[3],
];

/** The length of the gradient. */
export const planeSlope = (p: Plane): number => Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);

/** The same plane, with values that are distances. */
export const normalizePlane = (p: Plane): Plane => scalePlane(p, 1 / planeSlope(p));

/** The line common to two planes, through its point nearest the origin. Undefined if they are parallel. */
export function meetPlanes(p: Plane, q: Plane): { point: Vec3; direction: Vec3 } | undefined {
  const [a, b] = [planeGradient(p), planeGradient(q)];
  const direction = cross(a, b);
  const size = dot(direction, direction);
  if (!(size > 1e-24 * dot(a, a) * dot(b, b))) return undefined;
  return { point: scale(cross(addScaled(scale(a, q[3]), b, -p[3]), direction), 1 / size), direction };
}
