/** The exact surfaces that the bodies of a union stand for, in world coordinates. */
import { activate, beamStubs, bit, isSmooth, type ActiveSet, type Joint } from '../../hub/active-set.ts';
import { valueAt } from '../../hub/hub-field.ts';
import type { HubShape } from '../../hub/hub.ts';
import { stubQuadric, type Stub } from '../../hub/stub.ts';
import { sphere, type Quadric } from '../../math/quadric.ts';
import { IDENTITY, type Rotation } from '../../math/rotation.ts';
import { memoize } from '../../math/storage.ts';
import { COINCIDENT } from '../../math/tolerance.ts';
import { scale, type Vec3 } from '../../math/vector.ts';
import type { PlacedHub } from '../../solid/lookup.ts';

export interface ExactSurface {
  readonly center: Vec3;
  /** The quadric that bounds the body near a point. Both are measured from the centre. */
  quadricNear(x: Float64Array): Quadric;
  /** From the quadrics' axes to the world's, if they differ. */
  readonly rotation?: Rotation;
  /** The plane of one triangle of a wall, which says nothing of what lies beside that. */
  readonly isFacet: boolean;
  /** Whether it has no crease of its own. */
  readonly isSmooth: boolean;
}

export interface Reading {
  /** To first order, the distance from the surface: negative inside. */
  readonly height: number;
  readonly normal: Vec3;
}

/** Scratch: a point as `quadricNear` takes it. */
const local = new Float64Array(3);

/** Puts a point into `local`. */
function localize({ center, rotation }: ExactSurface, point: ArrayLike<number>): Float64Array {
  const x = point[0] - center[0];
  const y = point[1] - center[1];
  const z = point[2] - center[2];
  for (let axis = 0; axis < 3; axis++) {
    local[axis] = rotation
      ? rotation[axis][0] * x + rotation[axis][1] * y + rotation[axis][2] * z
      : point[axis] - center[axis];
  }
  return local;
}

/** What `sense` found last: the normal, and then the height. */
export const sensed = new Float64Array(4);

/** `read` for inner loops, which leaves no garbage. */
export function sense(surface: ExactSurface, point: ArrayLike<number>, side?: ArrayLike<number>): void {
  const Q = surface.quadricNear(localize(surface, side ?? point));
  const { 0: x, 1: y, 2: z } = side ? localize(surface, point) : local;
  const gx = Q.xx * x + Q.xy * y + Q.xz * z + Q.x;
  const gy = Q.xy * x + Q.yy * y + Q.yz * z + Q.y;
  const gz = Q.xz * x + Q.yz * y + Q.zz * z + Q.z;
  const slope = Math.sqrt(gx * gx + gy * gy + gz * gz);
  const R = surface.rotation ?? IDENTITY;
  for (let axis = 0; axis < 3; axis++)
    sensed[axis] = (R[0][axis] * gx + R[1][axis] * gy + R[2][axis] * gz) / slope;
  sensed[3] = ((gx + Q.x) * x + (gy + Q.y) * y + (gz + Q.z) * z + Q.c) / (2 * slope);
}

/** On a crease of the surface itself, `side` is a point that says which face is meant. */
export function read(surface: ExactSurface, point: Vec3, side?: Vec3): Reading {
  sense(surface, point, side);
  return { height: sensed[3], normal: [sensed[0], sensed[1], sensed[2]] };
}

/** All have one shape, which keeps `sense` quick. */
const surfaceOf = (
  center: Vec3,
  quadricNear: ExactSurface['quadricNear'],
  { rotation, isFacet = false, isSmooth = true }: Partial<ExactSurface> = {},
): ExactSurface => ({ center, quadricNear, rotation, isFacet, isSmooth });

export function sphereSurface(center: Vec3, radius: number): ExactSurface {
  const S = sphere(radius);
  return surfaceOf(center, () => S);
}

export function facetSurface(center: Vec3, normal: Vec3): ExactSurface {
  const Q = Object.assign(sphere(0), { xx: 0, yy: 0, zz: 0, x: normal[0], y: normal[1], z: normal[2] });
  return surfaceOf(center, () => Q, { isFacet: true });
}

/** `activePiece` among a hub's sphere, its beams and some blends, on packed numbers. A union asks millions of times. */
export class Pieces {
  private readonly pieces: ActiveSet[];
  /** Four numbers to a plane. The stubs' G come first. The weights of piece i run from `starts[i]` to the next. */
  private readonly planes: Float64Array;
  private readonly starts: Int32Array;
  /** By stub, its k. */
  private readonly ends: Float64Array;
  /** By piece: its set, if no coupling in that is negative. Then its weights make G positive for all its stubs. */
  private readonly needs: Int32Array;
  private readonly slack: number;

  constructor(joint: Joint, blends: Iterable<number>) {
    const { stubs, M } = joint;
    const sets = [0, ...beamStubs(joint).map((_, i) => bit(i)), ...blends];
    this.pieces = sets.map((set) => activate(joint, set) as ActiveSet);
    this.slack = COINCIDENT * joint.radius;
    this.ends = Float64Array.from(stubs, ({ k }) => k);
    this.needs = Int32Array.from(this.pieces, ({ set, members }) =>
      members.every((i) => members.every((j) => M[i * stubs.length + j] >= 0)) ? set : 0,
    );
    const numbers = stubs.flatMap(({ G }) => G);
    this.starts = new Int32Array(sets.length + 1).fill(numbers.length);
    this.pieces.forEach(({ members, planes }, piece) => {
      for (const i of members) numbers.push(...planes[i]);
      this.starts[piece + 1] = numbers.length;
    });
    this.planes = Float64Array.from(numbers);
  }

  /** The sphere has no planes, so one is always active. */
  activeAt({ 0: x, 1: y, 2: z }: Float64Array): ActiveSet {
    const { pieces, planes: p, starts, ends, needs, slack } = this;
    let behind = 0;
    let beyond = 0;
    for (let i = 0; i < ends.length; i++) {
      const level = p[4 * i] * x + p[4 * i + 1] * y + p[4 * i + 2] * z + p[4 * i + 3];
      if (level < -ends.length * slack) behind |= 1 << i;
      else if (level > ends[i]) beyond |= 1 << i;
    }
    let active = pieces[0];
    let least = Infinity;
    for (let piece = 0; piece < pieces.length; piece++) {
      if (needs[piece] & behind || (beyond && pieces[piece].set & beyond)) continue;
      const end = starts[piece + 1];
      let at = starts[piece];
      while (at < end && p[at] * x + p[at + 1] * y + p[at + 2] * z + p[at + 3] >= -slack) at += 4;
      const value = at === end ? valueAt(pieces[piece].Q, x, y, z) : Infinity;
      if (!(value < least)) continue;
      active = pieces[piece];
      least = value;
    }
    return active;
  }
}

const piecesOf = memoize((shape: HubShape) => new Pieces(shape, shape.sets));

/** A hub with all its beams. */
export function hubSurface({ center, placement: { shape, rotation } }: PlacedHub): ExactSurface {
  let pieces: Pieces | undefined;
  return surfaceOf(center, (x) => (pieces ??= piecesOf(shape)).activeAt(x).Q, {
    rotation,
    isSmooth: isSmooth(shape),
  });
}

/** A beam with the spheres at its ends. */
export function beamSurface(center: Vec3, stub: Stub): ExactSurface {
  const [S, H] = [sphere(stub.radius), stubQuadric(stub)];
  const [x, y, z] = scale(stub.direction, -stub.length);
  const far = Object.assign(sphere(0), { x, y, z, c: stub.length ** 2 - stub.farRadius ** 2 });
  const { G, k } = stub;
  return surfaceOf(center, (point) => {
    const level = G[0] * point[0] + G[1] * point[1] + G[2] * point[2] + G[3];
    return level < 0 ? S : level > k ? far : H;
  });
}

/** Surfaces that meet at an angle with a smaller sine are taken to be tangent: their crease is nowhere definite. */
const TANGENT = 0.08;

/** Scratch: unit vectors that span the normals so far. */
const basis = new Float64Array(9);

/** Newton's method toward the point common to the surfaces, leaving out each that adds nothing to those before. */
// prettier-ignore
function meet(surfaces: readonly ExactSurface[], start: Vec3, precision: number): Vec3 {
  const point: [number, number, number] = [start[0], start[1], start[2]];
  for (let iteration = 0; iteration < 8; iteration++) {
    let dx = 0, dy = 0, dz = 0;
    for (let i = 0, used = 0; i < surfaces.length && used < basis.length; i++) {
      sense(surfaces[i], point);
      let { 0: x, 1: y, 2: z } = sensed;
      const miss = sensed[3] + x * dx + y * dy + z * dz;
      for (let at = 0; at < used; at += 3) {
        const along = x * basis[at] + y * basis[at + 1] + z * basis[at + 2];
        x -= along * basis[at]; y -= along * basis[at + 1]; z -= along * basis[at + 2];
      }
      const sine = Math.sqrt(x * x + y * y + z * z);
      // On the axis of a beam there is no normal at all.
      if (!(sine >= TANGENT)) continue;
      basis[used++] = x / sine; basis[used++] = y / sine; basis[used++] = z / sine;
      const step = miss / (sine * sine);
      dx -= step * x; dy -= step * y; dz -= step * z;
    }
    point[0] += dx; point[1] += dy; point[2] += dz;
    if (dx * dx + dy * dy + dz * dz < precision * precision) break;
  }
  return point;
}

/** The surface that a point is deepest in, or else nearest to, and its height over that one. */
export function lowest(surfaces: readonly ExactSurface[], point: Vec3): [ExactSurface, height: number] {
  let found: [ExactSurface, number] = [surfaces[0], Infinity];
  for (const surface of surfaces) {
    sense(surface, point);
    if (sensed[3] < found[1]) found = [surface, sensed[3]];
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
    const Q = cover.quadricNear(localize(cover, point));
    surfaces = [surfaceOf(cover.center, () => Q, { rotation: cover.rotation }), ...surfaces];
  }
  return undefined;
}
