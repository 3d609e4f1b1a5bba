/** The values of one β slider that leave no crease. */
import { sameAngle, type PairName } from '../design/design.ts';
import { alphaOf, betaOf, betaOfCoupling, couplingOf } from '../hub/fillet.ts';
import { leastCoupling } from '../hub/fit.ts';
import { hubGroups } from './hub-groups.ts';
import { isCreaseFree, nominalAngleAt, onlyPair, placeOf, withCoupling, type Scope } from './pairs.ts';
import type { Solid } from './solid.ts';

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
