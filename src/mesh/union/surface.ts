/** The exact surfaces that the bodies of a union stand for, in world coordinates. */
import { activate, beamStubs, bit, type ActiveSet, type Joint } from '../../hub/active-set.ts';
import { activePiece } from '../../hub/hub-field.ts';
import type { HubShape } from '../../hub/hub.ts';
import { stubQuadric, type Stub } from '../../hub/stub.ts';
import { planeAt } from '../../math/plane.ts';
import { halfGradient, quadricAt, sphere, type Quadric } from '../../math/quadric.ts';
import { rotate, unrotate, type Rotation } from '../../math/rotation.ts';
import { memoize } from '../../math/storage.ts';
import { addScaled, dot, length, scale, subtract, type Vec3 } from '../../math/vector.ts';
import type { PlacedHub } from '../../solid/lookup.ts';

export interface ExactSurface {
  readonly center: Vec3;
  /** The quadric that bounds the body near a point. Both are measured from the centre. */
  quadricNear(x: Vec3): Quadric;
  /** From the quadrics' axes to the world's, if they differ. */
  readonly rotation?: Rotation;
  /** The plane of one triangle of a wall, which says nothing of what lies beside that. */
  readonly isFacet?: boolean;
}

export interface Reading {
  /** To first order, the distance from the surface: negative inside. */
  readonly height: number;
  readonly normal: Vec3;
}

const localPoint = ({ center, rotation }: ExactSurface, point: Vec3): Vec3 =>
  rotation ? unrotate(rotation, subtract(point, center)) : subtract(point, center);

/** On a crease of the surface itself, `side` is a point that says which face is meant. */
export function read(surface: ExactSurface, point: Vec3, side?: Vec3): Reading {
  const x = localPoint(surface, point);
  const Q = surface.quadricNear(side ? localPoint(surface, side) : x);
  const gradient = halfGradient(Q, x);
  const slope = length(gradient);
  const normal = scale(gradient, 1 / slope);
  return {
    height: quadricAt(Q, x) / (2 * slope),
    normal: surface.rotation ? rotate(surface.rotation, normal) : normal,
  };
}

export function sphereSurface(center: Vec3, radius: number): ExactSurface {
  const S = sphere(radius);
  return { center, quadricNear: () => S };
}

export function facetSurface(center: Vec3, normal: Vec3): ExactSurface {
  const Q = { ...sphere(0), xx: 0, yy: 0, zz: 0, x: normal[0], y: normal[1], z: normal[2] };
  return { center, quadricNear: () => Q, isFacet: true };
}

/** The sphere, the beams and the blends of the given sets. The sphere has no planes, so one is always active. */
export const piecesOf = (joint: Joint, sets: Iterable<number>): ActiveSet[] =>
  [0, ...beamStubs(joint).map((_, i) => bit(i)), ...sets].map((set) => activate(joint, set) as ActiveSet);

const piecesOfShape = memoize((shape: HubShape) => piecesOf(shape, shape.sets));

/** A hub with all its beams. */
export const hubSurface = ({ center, placement: { shape, rotation } }: PlacedHub): ExactSurface => ({
  center,
  rotation,
  quadricNear: (x) => (activePiece(shape, piecesOfShape(shape), x) as ActiveSet).Q,
});

/** A beam with the spheres at its ends. */
export function beamSurface(center: Vec3, stub: Stub): ExactSurface {
  const [S, H] = [sphere(stub.radius), stubQuadric(stub)];
  const [x, y, z] = scale(stub.direction, -stub.length);
  const far = { ...S, x, y, z, c: stub.length ** 2 - stub.farRadius ** 2 };
  return {
    center,
    quadricNear(point) {
      const level = planeAt(stub.G, point);
      return level < 0 ? S : level > stub.k ? far : H;
    },
  };
}

/** Surfaces that meet at an angle with a smaller sine are taken to be tangent: their crease is nowhere definite. */
const TANGENT = 0.08;

/** Newton's method toward the point common to the surfaces, leaving out each that adds nothing to those before. */
function meet(surfaces: readonly ExactSurface[], start: Vec3, precision: number): Vec3 {
  let point = start;
  for (let iteration = 0; iteration < 8; iteration++) {
    const basis: Vec3[] = [];
    let step: Vec3 = [0, 0, 0];
    for (const surface of surfaces) {
      const { height, normal } = read(surface, point);
      const rest = basis.reduce((v, unit) => addScaled(v, unit, -dot(v, unit)), normal);
      const sine = length(rest);
      // On the axis of a beam there is no normal at all.
      if (!(sine >= TANGENT)) continue;
      basis.push(scale(rest, 1 / sine));
      step = addScaled(step, rest, -(height + dot(normal, step)) / sine ** 2);
    }
    point = addScaled(point, step, 1);
    if (length(step) < precision) break;
  }
  return point;
}

/** The surface that a point is deepest in, or else nearest to, and its height over that one. */
export function lowest(surfaces: readonly ExactSurface[], point: Vec3): [ExactSurface, height: number] {
  let found: [ExactSurface, number] = [surfaces[0], Infinity];
  for (const surface of surfaces) {
    const { height } = read(surface, point);
    if (height < found[1]) found = [surface, height];
  }
  return found;
}

/** A point near `start` on the boundary of the union of `around`, and if it can be, on all of `wanted`. */
export function settle(
  wanted: readonly ExactSurface[],
  around: readonly ExactSurface[],
  start: Vec3,
  precision: number,
): Vec3 | undefined {
  let surfaces = wanted;
  for (let attempt = 0; attempt < 6; attempt++) {
    const point = meet(surfaces, start, precision);
    const [cover, height] = lowest(around, point);
    if (Math.abs(height) <= precision) return point;
    // One quadric is named, since a hub can cover the point with one beam and its next position with another.
    const Q = cover.quadricNear(localPoint(cover, point));
    surfaces = [{ ...cover, quadricNear: () => Q }, ...surfaces];
  }
  return undefined;
}
