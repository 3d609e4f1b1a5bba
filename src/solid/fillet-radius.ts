/** From a fillet's smallest radius back to its β. */
import { alphaOf, betaOfCoupling, makeFillet, smallestRadius } from '../hub/fillet.ts';
import { leastCoupling } from '../hub/fit.ts';
import type { Stub } from '../hub/stub.ts';

/** The β, or else the radius nearest to the one asked for that a fillet can have: 0 if none fits. */
export type RadiusAnswer = { readonly beta: number } | { readonly nearest: number };

const SCAN_STEPS = 24;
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
  for (let step = 1; step <= SCAN_STEPS; step++) {
    let high = LEAST_ALPHA + ((largest - LEAST_ALPHA) * step) / SCAN_STEPS;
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
