/**
 * Which fillets fit. A hub owns the near half of each of its beams, so its blends never meet those of another
 * hub, and each hub can be solved alone. A fillet touches stub 1 where G₂ = m G₁, and runs farthest along the
 * side of that stub which faces stub 2.
 */
import { axialPosition, halfwayLevel, type Stub } from './stub.ts';
import { COINCIDENT, SINGULAR } from '../math/tolerance.ts';
import { dot } from '../math/vector.ts';

/** A reduced fillet ends at this share of the near half, which leaves a ring of bare beam in the middle. */
const REDUCED_SHARE = 0.99;

/** The least coupling of any fillet: m = −1 would be β = 0. */
const LOOSEST = -1 + 1e-6;

/** G₂, at the point of the circle G₁ = level that faces stub 2. The stubs' angle has this cosine and sine. */
function facingValue(one: Stub, two: Stub, level: number, cos: number, sin: number): number {
  const along = ((level - one.G[3]) * one.k) / one.length;
  const out = Math.sqrt(Math.max(0, one.radius * one.radius + level * level - along * along));
  return ((along * cos + out * sin) * two.length) / two.k + two.G[3];
}

const sineOf = (cos: number): number => Math.sqrt(Math.max(0, 1 - cos * cos));

/** The least coupling that keeps the fillet off stub `one` beyond a share of its near half. */
function leastCouplingOn(one: Stub, two: Stub, share: number): number {
  const cos = dot(one.direction, two.direction);
  const sin = sineOf(cos);
  const end = Math.max(share * halfwayLevel(one), COINCIDENT * one.radius);
  let least = -Infinity;
  // A beam that widens can run into the wedge a second time, so its far half is tried too.
  for (let step = 0; step <= 2; step++) {
    const level = step === 0 ? end : step === 1 ? (end + one.k) / 2 : one.k;
    least = Math.max(least, facingValue(one, two, level, cos, sin) / level);
  }
  return least;
}

/** The coupling of the largest fillet that fits, with room to spare unless `share` is 1. It is 1 if none does. */
export function leastCoupling(one: Stub, two: Stub, share = REDUCED_SHARE): number {
  const m = Math.max(leastCouplingOn(one, two, share), leastCouplingOn(two, one, share), LOOSEST);
  return m > 1 - SINGULAR ? 1 : m;
}

/** Whether the crease with another stub runs past this one's near half. */
export const isCrowded = (stub: Stub, others: readonly Stub[]): boolean =>
  others.some((other) => other !== stub && leastCouplingOn(stub, other, 1) >= 1);

/** Those stubs, as a set. */
export const crowdedStubs = (stubs: readonly Stub[]): number =>
  stubs.reduce((set, stub, i) => (isCrowded(stub, stubs) ? set | (1 << i) : set), 0);

/** How far along stub `one` the fillet runs from the hub's centre, or the crease if m is 1. */
export function reachAlong(one: Stub, two: Stub, m: number): number {
  const cos = dot(one.direction, two.direction);
  const covered = (level: number): boolean => facingValue(one, two, level, cos, sineOf(cos)) > m * level;
  if (!covered(0)) return 0;
  let [low, high] = [0, one.k];
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2;
    if (covered(middle)) low = middle;
    else high = middle;
  }
  return axialPosition(one, low);
}

/** What a design asks of one hub. */
export interface FilletRequest {
  /** Gives stubs at angle θ the coupling exp(−size (1 − cos θ)); 0 is sharp. */
  readonly size: number;
  /** A pair's own coupling, if it has one, which goes before `size`. */
  readonly coupling?: (i: number, j: number) => number | undefined;
}

export const sizeCoupling = (size: number, one: Stub, two: Stub): number =>
  Math.exp(-size * (1 - dot(one.direction, two.direction)));

/** Positive if the fillet of this size runs too far along stub `one` to fit. It is a length, in the measure of G. */
export const filletExcess = (one: Stub, two: Stub, size: number): number =>
  (leastCouplingOn(one, two, REDUCED_SHARE) - sizeCoupling(size, one, two)) *
  Math.max(REDUCED_SHARE * halfwayLevel(one), COINCIDENT * one.radius);

/** The size that gives a pair the coupling m. No size gives a coupling of 0 or less. */
export const sizeOfCoupling = (m: number, one: Stub, two: Stub): number =>
  m > 0 ? Math.log(m) / Math.log(sizeCoupling(1, one, two)) : Infinity;

let [spare, used] = [new Float64Array(0), 0];

/** Many share one buffer, as a buffer for each hub would cost more than filling it. */
export function sharpCouplings(stubCount: number): Float64Array {
  const size = stubCount * stubCount;
  if (used + size > spare.length) [spare, used] = [new Float64Array(4096).fill(1), 0];
  return spare.subarray(used, (used += size));
}

export interface Fit {
  /** The couplings that fit, row by row, with ones on the diagonal. */
  readonly M: Float64Array;
  /** Less than the size asked for if it had to be reduced. */
  readonly size: number;
  /** The pairs i < j that got less than was asked because of their own room. */
  readonly reduced: readonly (readonly [number, number])[];
}

/**
 * Reduces what does not fit. The size is reduced for the whole hub, which keeps it smooth; but a pair with
 * room for no fillet at all is left sharp alone, and does not take the others with it.
 */
export function fitCouplings(stubs: readonly Stub[], request: FilletRequest): Fit {
  const n = stubs.length;
  const M = sharpCouplings(n);
  const reduced: [number, number][] = [];
  const bySize: number[] = [];
  let size = request.size;
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const own = request.coupling?.(i, j);
      let m = own ?? sizeCoupling(request.size, stubs[i], stubs[j]);
      if (m < 1 && m < leastCoupling(stubs[i], stubs[j], 1) - COINCIDENT) {
        m = leastCoupling(stubs[i], stubs[j]);
        reduced.push([i, j]);
        if (own === undefined && m < 1) {
          size = Math.min(size, sizeOfCoupling(m, stubs[i], stubs[j]));
        }
      }
      if (own === undefined && m < 1) bySize.push(i, j);
      M[i * n + j] = M[j * n + i] = m > 1 - SINGULAR ? 1 : Math.max(m, LOOSEST);
    }
  }
  for (let pair = 0; size < request.size && pair < bySize.length; pair += 2) {
    const [i, j] = [bySize[pair], bySize[pair + 1]];
    M[i * n + j] = M[j * n + i] = sizeCoupling(size, stubs[i], stubs[j]);
  }
  return { M, size, reduced };
}

/** The greatest value of G₁, within the beam, on the conic in which the fillet of coupling m touches stub `one`. */
export function highestLevel(one: Stub, two: Stub, m: number): number {
  const cos = dot(one.direction, two.direction);
  const own = one.length / one.k;
  const other = two.length / two.k;
  const b = one.G[3];
  // Where `facingValue` is m times the level, the section's radius times √squared is rise × level + offset.
  const squared = (1 - cos * cos) * other * other;
  const rise = m - (cos * other) / own;
  const offset = (cos * other * b) / own - two.G[3];
  const A = rise * rise - squared * (1 - 1 / (own * own));
  const B = rise * offset - (squared * b) / (own * own);
  const C = offset * offset - squared * (one.radius * one.radius - (b * b) / (own * own));
  // Between stubs in line the two roots are one, and rounding must not lose it.
  const root = -B - (B < 0 ? -1 : 1) * Math.sqrt(Math.max(0, B * B - A * C));
  return Math.max(0, root / A <= one.k ? root / A : 0, C / root <= one.k ? C / root : 0);
}
