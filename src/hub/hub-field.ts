import { activate, bit, holds, isSmooth, type ActiveSet, type Joint } from './active-set.ts';
import type { HubShape } from './hub.ts';
import { planeAt } from '../math/plane.ts';
import { quadricAt } from '../math/quadric.ts';
import { COINCIDENT, SINGULAR } from '../math/tolerance.ts';
import type { Vec3 } from '../math/vector.ts';

/** The piece's Q at a point, or Infinity beyond its weights' planes or the far ends of its stubs. */
export function pieceValue({ stubs, radius }: Joint, { members, planes, Q }: ActiveSet, x: Vec3): number {
  for (const i of members) {
    if (planeAt(planes[i], x) < -COINCIDENT * radius || planeAt(stubs[i].G, x) > stubs[i].k) return Infinity;
  }
  return quadricAt(Q, x);
}

/**
 * The function f of a hub, negative inside. The blends that show do not always fill the hub's interior, so
 * this also steps from set to set toward the one that is active at the point.
 */
export function hubField(shape: HubShape): (x: Vec3) => number {
  const known = new Map<number, ActiveSet | undefined>();
  const activeSet = (set: number): ActiveSet | undefined => {
    if (!known.has(set)) known.set(set, activate(shape, set));
    return known.get(set);
  };

  /** Drops the first stub whose weight is negative, or else adds the one whose slack is the most negative. */
  const nextSet = ({ set, members, planes, pivots }: ActiveSet, x: Vec3): number => {
    const dropped = members.find((i) => planeAt(planes[i], x) < 0);
    if (dropped !== undefined) return set ^ bit(dropped);
    let [next, worst] = [set, 0];
    shape.stubs.forEach(({ G, k }, j) => {
      if (holds(set, j) || pivots[j] < SINGULAR || planeAt(G, x) > k) return;
      const slack = planeAt(planes[j], x);
      if (slack < worst) [next, worst] = [set | bit(j), slack];
    });
    return next;
  };

  // A smooth hub has one minimum, found from anywhere, and without blends the beams speak for themselves.
  const starts =
    shape.sets.length === 0 || isSmooth(shape)
      ? [0]
      : [0, ...shape.stubs.map((_, i) => bit(i)), ...shape.sets];
  return (x) => {
    let least = Infinity;
    const visited = new Set<number>();
    for (let set of starts) {
      for (let active; !visited.has(set) && (active = activeSet(set)); set = nextSet(active, x)) {
        visited.add(set);
        least = Math.min(least, pieceValue(shape, active, x));
      }
    }
    return least;
  };
}
