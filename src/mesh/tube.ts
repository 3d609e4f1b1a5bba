/** The bare part of a beam: rings of vertices, and strips of triangles between them. */
import { halfGradient, quadricAt } from '../math/quadric.ts';
import {
  axialPosition,
  halfwayLevel,
  profileOf,
  radiusRange,
  sectionRadius,
  stubQuadric,
  type Stub,
} from '../hub/stub.ts';
import {
  addScaled,
  cross,
  dot,
  length,
  lerp,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { pointOf } from './triangles.ts';

/** On a bulge the sag round the beam and the sag along it add up. This share of the limit goes to the first. */
const AROUND_A_BULGE = 0.55;

/** The shares for a ring, for a profile, and for both on a bulge. The rest covers the error of the estimates. */
const [AROUND, ALONG, BOTH] = [0.98, 0.9, 0.95];

/** How many sides keep a strip within `limit` anywhere along the beam, however its two rings are turned. */
export function sidesOf(stub: Stub, limit: number): number {
  const sag = limit * (profileOf(stub) === 'bulged' ? AROUND_A_BULGE : AROUND);
  return Math.ceil(Math.PI / Math.acos(1 - sag / radiusRange(stub)[1]));
}

/** The points of a ring, counterclockwise about the stub. */
export function ringPoints(stub: Stub, level: number, sides: number): Vec3[] {
  const center = scale(stub.direction, axialPosition(stub, level));
  const u = scale(perpendicular(stub.direction), sectionRadius(stub, level));
  const v = cross(stub.direction, u);
  return Array.from({ length: sides }, (_, side) => {
    const angle = (2 * Math.PI * side) / sides;
    return addScaled(addScaled(center, u, Math.cos(angle)), v, Math.sin(angle));
  });
}

/** Whether a strip from one level to the next keeps close enough to the beam's profile. */
export function followsProfile(stub: Stub, level: number, step: number, limit: number): boolean {
  const H = stubQuadric(stub);
  const allowed = limit * (profileOf(stub) === 'bulged' ? BOTH - AROUND_A_BULGE : ALONG);
  const meridian = (at: number): Vec3 => ringPoints(stub, Math.min(at, stub.k), 1)[0];
  const middle = lerp(meridian(level), meridian(level + step), 0.5);
  return Math.abs(quadricAt(H, middle)) <= 2 * allowed * length(halfGradient(H, middle));
}

/**
 * The levels of the rings that follow a curved profile from `first` on. The last is half a step short of the
 * middle of the beam, so that one strip can join it to the last of the far hub.
 */
export function furtherLevels(stub: Stub, first: number, limit: number): number[] {
  for (let count = 0; ; count += 1 + (count >> 4)) {
    const step = (halfwayLevel(stub) - first) / (count + 0.5);
    const levels = Array.from({ length: count + 1 }, (_, ring) => first + ring * step);
    if (levels.every((level) => followsProfile(stub, level, step, limit))) return levels.slice(1);
  }
}

/** The angle from one vector to another, counterclockwise about a unit axis. */
export const turnAbout = (axis: Vec3, from: Vec3, to: Vec3): number =>
  Math.atan2(dot(cross(from, to), axis), dot(from, to) - dot(from, axis) * dot(to, axis));

/**
 * The strip between two regular rings of n and m vertices, the second's first vertex `turn` ahead of the first's.
 * Both run counterclockwise about the way from the first to the second, and the indices count them in that order.
 * Sides are taken as their middles come round, so no triangle spans a wider angle than a side does.
 */
export function zip(n: number, m: number, turn: number): Uint32Array {
  const triangles = new Uint32Array(3 * (n + m));
  const ahead = turn / (2 * Math.PI) - 1;
  let i = 0;
  let j = Math.round(-ahead * m);
  const end = j + m;
  for (let at = 0; at < triangles.length; at += 3) {
    triangles[at] = n + (j % m);
    triangles[at + 1] = i % n;
    const nearFirst = j === end || (i < n && (i + 0.5) / n <= ahead + (j + 0.5) / m);
    triangles[at + 2] = nearFirst ? ++i % n : n + (++j % m);
  }
  return triangles;
}

/** The corners of that strip, for two rings among some vertices. The axis runs through `origin`. */
export function stripBetween(
  positions: ArrayLike<number>,
  near: readonly number[],
  far: readonly number[],
  origin: Vec3,
  axis: Vec3,
): Uint32Array {
  const [from, to] = [near, far].map(([vertex]) => subtract(pointOf(positions, vertex), origin));
  const n = near.length;
  return zip(n, far.length, turnAbout(axis, from, to)).map((at) => (at < n ? near[at] : far[at - n]));
}
