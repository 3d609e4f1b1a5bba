/** Finds the pairs that an edit of one β concerns, and tries values on them without building a solid. */
import { sameAngle, type PairName } from '../design/design.ts';
import type { Joint } from '../hub/active-set.ts';
import { alphaOf, betaOf, betaOfCoupling, couplingOf, makeFillet, smallestRadius } from '../hub/fillet.ts';
import { fitCouplings, leastCoupling } from '../hub/fit.ts';
import type { Stub } from '../hub/stub.ts';
import { cannotCrease, surveyHub } from '../hub/survey.ts';
import { hubGroups } from './hub-groups.ts';
import type { FittedJoint, Joints } from './joints.ts';
import type { Solid } from './solid.ts';

/** This pair, the like pairs of its hub, or the like pairs of the whole lattice. */
export type Scope = 'pair' | 'hub' | 'lattice';

/** A hub's key, and two places among its links. */
export interface PairPlace {
  readonly key: number;
  readonly i: number;
  readonly j: number;
}

type PairTest = (i: number, j: number) => boolean;

export function placeOf({ network }: Joints, { hub, toward }: PairName): PairPlace | undefined {
  const key = network.keyOf(hub);
  if (key === undefined) return undefined;
  const links = network.links(key);
  const [i, j] = toward.map((id) => network.keyOf(id)).map((far) => links.findIndex(({ to }) => to === far));
  return i < 0 || j < 0 ? undefined : { key, i, j };
}

export function nominalAngleAt(joints: Joints, { key, i, j }: PairPlace): number {
  const links = joints.network.links(key);
  return joints.nominalAngle(key, links[i], links[j]);
}

export const onlyPair =
  (place: PairPlace): PairTest =>
  (i, j) =>
    (i === place.i && j === place.j) || (i === place.j && j === place.i);

/** Those of these pairs that stand at a nominal angle. */
export const pairsAtAngle = (joints: Joints, pairs: readonly PairName[], angle: number): PairName[] =>
  pairs.filter((pair) => {
    const place = placeOf(joints, pair);
    return place && sameAngle(nominalAngleAt(joints, place), angle);
  });

/** The hub as it would be built if the chosen pairs asked for the coupling m. */
export function withCoupling({ radius, stubs, request }: FittedJoint, chosen: PairTest, m: number): Joint {
  const coupling = (i: number, j: number) => (chosen(i, j) ? m : request.coupling?.(i, j));
  return { radius, stubs, M: fitCouplings(stubs, { size: request.size, coupling }).M };
}

/** The first test is far quicker than the survey, and settles most cases. */
const isCreaseFree = (joint: Joint): boolean => cannotCrease(joint) || surveyHub(joint).creases.size === 0;

// From a fillet's smallest radius back to its β.

/** The β, or else the radius nearest to the one asked for that a fillet can have: 0 if none fits. */
export type RadiusAnswer = { readonly beta: number } | { readonly nearest: number };

const RADIUS_STEPS = 24;
/** A fillet with an α this small is about to be taken for a crease. */
const LEAST_ALPHA = 1e-4;

/** The smallest fillet with this radius. Between curved beams the radius need not grow with α all the way. */
export function betaForRadius(one: Stub, two: Stub, radius: number): RadiusAnswer {
  const largest = alphaOf(betaOfCoupling(leastCoupling(one, two)));
  if (largest <= LEAST_ALPHA) return { nearest: 0 };
  const radiusAt = (alpha: number) => smallestRadius(makeFillet(one, two, 1 / (4 * alpha)));

  let low = LEAST_ALPHA;
  let nearest = radiusAt(low);
  if (nearest > radius) return { nearest };
  for (let step = 1; step <= RADIUS_STEPS; step++) {
    let high = LEAST_ALPHA + ((largest - LEAST_ALPHA) * step) / RADIUS_STEPS;
    const reached = radiusAt(high);
    if (reached < radius) {
      [low, nearest] = [high, Math.max(nearest, reached)];
      continue;
    }
    while (high - low > 1e-9 * high) {
      const middle = (low + high) / 2;
      if (radiusAt(middle) < radius) low = middle;
      else high = middle;
    }
    // The radius jumps to infinity where a fillet stops being concave.
    return radiusAt(low) > 0.999 * radius ? { beta: 1 / (4 * low) } : { nearest: radiusAt(low) };
  }
  return { nearest };
}

// The values of one β slider that leave no crease.

export interface CreaseFree {
  /** Intervals of α, rising. Both ends of each were tried and found free of creases. */
  readonly ranges: readonly (readonly [from: number, to: number])[];
  /** Whether the lattice has more kinds of hub than were tried. */
  readonly sampled: boolean;
}

const SCAN_STEPS = 16;
/** With the scan, this finds an end to 1/2048 of the slider. */
const HALVINGS = 7;
const MOST_HUBS = 24;

/** One hub of each shape that has a pair at this angle, or an even sample of them. */
function likeHubs({ network, joints, layers }: Solid, angle: number): { keys: number[]; sampled: boolean } {
  const hasPair = (key: number) =>
    network
      .links(key)
      .some((one, i, links) =>
        links.slice(0, i).some((two) => sameAngle(joints.nominalAngle(key, one, two), angle)),
      );
  const byShape = new Map<object, number>();
  for (const { key, placement } of hubGroups({ network, layers })) {
    if (!byShape.has(placement.shape) && hasPair(key)) byShape.set(placement.shape, key);
  }
  const stride = Math.ceil(byShape.size / MOST_HUBS);
  return { keys: [...byShape.values()].filter((_, index) => index % stride === 0), sampled: stride > 1 };
}

/**
 * Scans α from sharp to the largest fillet that fits, and narrows each change down. It yields before every trial,
 * as a creased hub is slow to survey and the caller may have better things to do.
 */
export function* searchCreaseFree(
  solid: Solid,
  pair: PairName,
  scope: Scope,
): Generator<void, CreaseFree | undefined> {
  const { joints } = solid;
  const place = placeOf(joints, pair);
  if (!place) return undefined;
  const angle = nominalAngleAt(joints, place);
  const { keys, sampled } = scope === 'lattice' ? likeHubs(solid, angle) : { keys: [], sampled: false };
  const hubs = [...new Set([place.key, ...keys])].map((key) => ({
    joint: joints.at(key),
    chosen:
      scope === 'pair'
        ? onlyPair(place)
        : (i: number, j: number) => sameAngle(nominalAngleAt(joints, { key, i, j }), angle),
  }));

  function* isFree(alpha: number): Generator<void, boolean> {
    for (const { joint, chosen } of hubs) {
      yield;
      if (!isCreaseFree(withCoupling(joint, chosen, couplingOf(betaOf(alpha))))) return false;
    }
    return true;
  }

  function* lastFree(free: number, creased: number): Generator<void, number> {
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (free + creased) / 2;
      if (yield* isFree(middle)) free = middle;
      else creased = middle;
    }
    return free;
  }

  const { stubs, M } = hubs[0].joint;
  const largest = alphaOf(betaOfCoupling(leastCoupling(stubs[place.i], stubs[place.j])));
  // The present value is tried too, so that a narrow range around it is not missed.
  const present = Math.min(alphaOf(betaOfCoupling(M[place.i * stubs.length + place.j])), largest);
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, step) => (largest * step) / SCAN_STEPS);
  const alphas = [...new Set([...scan, present])].sort((a, b) => a - b);

  const ranges: [number, number][] = [];
  let from: number | undefined;
  for (const [index, alpha] of alphas.entries()) {
    if (yield* isFree(alpha)) {
      from ??= index === 0 ? alpha : yield* lastFree(alpha, alphas[index - 1]);
    } else if (from !== undefined) {
      ranges.push([from, yield* lastFree(alphas[index - 1], alpha)]);
      from = undefined;
    }
  }
  if (from !== undefined) ranges.push([from, largest]);
  return { ranges, sampled };
}
