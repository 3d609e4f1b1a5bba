/** The bare part of a beam: rings of vertices, and strips of triangles between them. */
import { halfGradient, quadricAt } from '../../geometry/quadric.ts';
import {
  axialPosition,
  halfwayLevel,
  profileOf,
  radiusRange,
  sectionRadius,
  stubQuadric,
  type Stub,
} from '../../geometry/stub.ts';
import {
  addScaled,
  cross,
  dot,
  length,
  lerp,
  perpendicular,
  scale,
  type Vec3,
} from '../../geometry/vector.ts';

/** On a bulge the sag round the beam and the sag along it add up. This share of the limit goes to the first. */
const AROUND_A_BULGE = 0.55;

/** How many sides keep a strip within `limit` anywhere along the beam, however its two rings are turned. */
export function sidesOf(stub: Stub, limit: number): number {
  const sag = limit * (profileOf(stub) === 'bulged' ? AROUND_A_BULGE : 0.98);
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

/**
 * The levels of the rings that follow a curved profile from `first` on. The last is half a step short of the
 * middle of the beam, so that one strip can join it to the last of the far hub.
 */
export function furtherLevels(stub: Stub, first: number, limit: number): number[] {
  const H = stubQuadric(stub);
  const allowed = limit * (profileOf(stub) === 'bulged' ? 0.95 - AROUND_A_BULGE : 0.9);
  const meridian = (level: number): Vec3 => ringPoints(stub, Math.min(level, stub.k), 1)[0];
  const fits = (level: number, step: number): boolean => {
    const middle = lerp(meridian(level), meridian(level + step), 0.5);
    return Math.abs(quadricAt(H, middle)) <= 2 * allowed * length(halfGradient(H, middle));
  };
  for (let count = 0; ; count += 1 + (count >> 4)) {
    const step = (halfwayLevel(stub) - first) / (count + 0.5);
    const levels = Array.from({ length: count + 1 }, (_, ring) => first + ring * step);
    if (levels.every((level) => fits(level, step))) return levels.slice(1);
  }
}

/** The angle about the axis at which each side of a ring has its middle, from −π to π. */
function sideAngles(ring: readonly Vec3[], axis: Vec3): number[] {
  const u = perpendicular(axis);
  const v = cross(axis, u);
  return ring.map((point, i) => {
    const middle = lerp(point, ring[(i + 1) % ring.length], 0.5);
    return Math.atan2(dot(middle, v), dot(middle, u));
  });
}

/**
 * The strip between two rings, of any counts and phases. Both run counterclockwise about the axis, which passes
 * through the origin and points from `near` to `far`. The indices count the near points and then the far ones.
 */
export function zip(near: readonly Vec3[], far: readonly Vec3[], axis: Vec3): number[] {
  const [n, m] = [near.length, far.length];
  const [nearAngles, farAngles] = [sideAngles(near, axis), sideAngles(far, axis)];
  let i = nearAngles.indexOf(Math.min(...nearAngles));
  let j = farAngles.indexOf(Math.min(...farAngles));
  const [nearEnd, farEnd] = [i + n, j + m];
  const triangles: number[] = [];
  while (i < nearEnd || j < farEnd) {
    if (j === farEnd || (i < nearEnd && nearAngles[i % n] <= farAngles[j % m])) {
      triangles.push(i % n, ++i % n, n + (j % m));
    } else {
      triangles.push(n + (j % m), i % n, n + (++j % m));
    }
  }
  return triangles;
}
