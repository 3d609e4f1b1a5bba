/**
 * From a radius in millimetres to the size that gives it as a hub's smallest concave radius. Any one size keeps
 * the hub smooth.
 *
 * Finding all of a hub's faces is the costly step, so it is done seldom. The narrowest pair's fillet, which is nearly
 * always the tightest blend, is followed alone until it has the radius. Then all faces are checked, and a tighter
 * blend, if there is one, is followed in turn. The radius jumps where a small corner vanishes; if it jumps over the
 * one asked for, the hub takes the larger.
 */
import { bit, everyStub, type Joint } from './active-set.ts';
import { tightestBlend, type Tightest } from './concavity.ts';
import { findFaces, traceFace, type Face } from './faces.ts';
import { leastCoupling, sharpCouplings, sizeCoupling, sizeOfCoupling } from './fit.ts';
import { quadraticRoots } from '../math/quadric.ts';
import { searchRoot } from '../math/search.ts';
import type { Stub } from './stub.ts';
import { dot } from '../math/vector.ts';

/** Why a hub has a smaller radius than was asked for, and which. */
export interface Shortfall {
  readonly asked: number;
  readonly reached: number;
  /** A fillet would pass the middle of a beam, or no size at all gives the radius. */
  readonly cause: 'no-room' | 'out-of-reach';
}

export interface SizeForRadius {
  /** It fits. */
  readonly size: number;
  readonly shortfall?: Shortfall;
}

/**
 * A rule's own size ends at 1, where every fillet is still bounded. Here each hub is checked, so it may go on. By
 * this size the couplings of open angles are close to 0, and their radii have almost stopped growing.
 */
const LARGEST_SIZE = 4;
/** Relative. The search along an edge is about a hundred times finer. */
const TOLERANCE = 1e-7;
/** Each round settles one blend. Only a radius that does not grow with the size could need more. */
const MOST_ROUNDS = 24;
/** A hub with nothing concave after its size was halved this often, such as two beams in line, needs no fillet. */
const CONVEX_ROUNDS = 4;
/** In logarithms, in which the radius is close to a straight line. */
const SEARCH = { slope: 1.2, tolerance: TOLERANCE / 2, narrowest: TOLERANCE, mostSteps: 60 };

type Hub = Pick<Joint, 'radius' | 'stubs'>;

interface Pair {
  readonly set: number;
  readonly one: Stub;
  readonly two: Stub;
}

const pairsOf = (stubs: readonly Stub[]): Pair[] =>
  stubs.flatMap((two, j) => stubs.slice(0, j).map((one, i) => ({ set: bit(i) | bit(j), one, two })));

function jointOfSize({ radius, stubs }: Hub, size: number): Joint {
  const n = stubs.length;
  const M = sharpCouplings(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) M[i * n + j] = M[j * n + i] = sizeCoupling(size, stubs[i], stubs[j]);
  }
  return { radius, stubs, M };
}

/** The size for a lone pair of cylinders, whose smallest radius is r (1 − m) / √((m − cos θ)(1 + m)). */
function sizeForCylinders({ one, two }: Pair, filletRadius: number): number {
  const cos = dot(one.direction, two.direction);
  const squared = (filletRadius / one.radius) ** 2;
  const roots = quadraticRoots(squared - 1, 1 + (squared * (1 - cos)) / 2, -1 - squared * cos);
  return sizeOfCoupling(roots.find((m) => m > cos && m <= 1) ?? 0, one, two);
}

export function sizeForRadius(hub: Hub, asked: number): SizeForRadius {
  const everyPair = pairsOf(hub.stubs);
  const pairs = everyPair.filter(({ one, two }) => leastCoupling(one, two) < 1);
  // Any size will do for a hub without fillets, but one above 0 has its pairs reported as having no room.
  if (pairs.length === 0) return { size: 1 };
  const largestSize = (share?: number): number =>
    Math.min(
      LARGEST_SIZE,
      ...pairs.map(({ one, two }) => sizeOfCoupling(leastCoupling(one, two, share), one, two)),
    );

  // A pair without room keeps its crease, beside which corners have no least radius. The other pairs then count,
  // each as if it were alone.
  const isCreased = pairs.length < everyPair.length;
  const faceOf = (joint: Joint, set: number): Face[] => {
    const face = traceFace(joint, set, isCreased ? everyStub(joint) : 0);
    return face && !face.flat ? [face] : [];
  };
  const tightestAt = (size: number): Tightest => {
    const joint = jointOfSize(hub, size);
    return tightestBlend(isCreased ? pairs.flatMap(({ set }) => faceOf(joint, set)) : findFaces(joint));
  };

  const limit = largestSize(1);
  /** The size, above one at which a blend is too tight, at which it no longer is; or else the limit. */
  const widen = (set: number, from: number, miss: number): number => {
    const missAt = (logSize: number): number =>
      Math.log(tightestBlend(faceOf(jointOfSize(hub, Math.exp(logSize)), set)).radius / asked);
    const trials = searchRoot(missAt, { at: Math.log(from), miss }, { ...SEARCH, highest: Math.log(limit) });
    const enough = trials.filter((trial) => trial.miss >= -SEARCH.tolerance);
    return Math.min(limit, ...enough.map(({ at }) => Math.exp(at)));
  };

  // The narrowest pair has the tightest fillet.
  const cosine = ({ one, two }: Pair): number => dot(one.direction, two.direction);
  const narrowest = pairs.reduce((best, pair) => (cosine(pair) > cosine(best) ? pair : best));
  let size = Math.min(sizeForCylinders(narrowest, asked), limit);
  const likely = tightestBlend(faceOf(jointOfSize(hub, size), narrowest.set));
  let hasWidened = likely.radius < asked * (1 - TOLERANCE) && size < limit;
  if (hasWidened) size = widen(likely.set, size, Math.log(likely.radius / asked));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { radius, set } = tightestAt(size);
    const miss = Math.log(radius / asked);
    if (miss >= -TOLERANCE) {
      if (hasWidened || miss <= TOLERANCE) break;
      // The radius grows at least as fast as the size, so this lands below. Between bulges it can be infinite.
      size *= Math.max(asked / radius, 1 / 2);
      if (set === 0 && round >= CONVEX_ROUNDS) break;
    } else if (size < limit) {
      size = widen(set, size, miss);
      hasWidened = true;
    } else {
      size = largestSize();
      const reached = size === limit ? radius : tightestAt(size).radius;
      return {
        size,
        shortfall: { asked, reached, cause: limit < LARGEST_SIZE ? 'no-room' : 'out-of-reach' },
      };
    }
  }
  return { size };
}

export const sizesForRadius = (hubs: readonly Hub[], asked: number): SizeForRadius[] =>
  hubs.map((hub) => sizeForRadius(hub, asked));
