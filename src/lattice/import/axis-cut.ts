/** Where a cut cannot be kept, the nearest lattice has its beams end where their axes cross it. */
import { distance, type Vec3 } from '../../math/vector.ts';
import type { Region } from '../part/region.ts';

/** The side of a cutting solid that stays. */
export type Kept = 'inside' | 'outside';

/** Two shares of a beam's length. */
export type Stretch = readonly [number, number];

/** A cut this near to an end, as a share of the beam, is rounding in the file. */
const AT_END = 1e-4;

function gapsBetween(stretches: readonly Stretch[]): Stretch[] {
  const stops = [0, ...stretches.flat(), 1];
  return Array.from({ length: stretches.length + 1 }, (_, i) => [stops[2 * i], stops[2 * i + 1]]);
}

/** What stays of the axis from a to b. */
export function keptStretches(region: Region, keep: Kept, a: Vec3, b: Vec3): Stretch[] {
  const inside = Number.isFinite(distance(a, b)) ? region(a, b) : [];
  return (keep === 'inside' ? inside : gapsBetween(inside))
    .filter(([s, t]) => t - s > AT_END)
    .map(([s, t]) => [s < AT_END ? 0 : s, t > 1 - AT_END ? 1 : t]);
}

export const isWhole = (stretches: readonly Stretch[]): boolean =>
  stretches.length === 1 && stretches[0][0] === 0 && stretches[0][1] === 1;
