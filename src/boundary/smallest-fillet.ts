import { membersOf } from '../geometry/active-set.ts';
import { betaOfCoupling, makeFillet, middleRadius, smallestRadius, type Fillet } from '../geometry/fillet.ts';
import type { HubShape } from '../geometry/hub.ts';

/** How many of the tightest fillets, judged at their middles, are searched all over. */
const SEARCHED = 30;

/** The smallest concave radius of any fillet that shows; null if none does. */
export function smallestFilletRadius(shapes: Iterable<HubShape>): number | null {
  let tightest: { fillet: Fillet; radius: number }[] = [];
  const keepTightest = (): void =>
    void (tightest = tightest.sort((a, b) => a.radius - b.radius).slice(0, SEARCHED));
  for (const { sets, stubs, M } of shapes) {
    for (const [i, j] of Array.from(sets, membersOf).filter((members) => members.length === 2)) {
      const fillet = makeFillet(stubs[i], stubs[j], betaOfCoupling(M[i * stubs.length + j]) as number);
      tightest.push({ fillet, radius: middleRadius(fillet) });
    }
    if (tightest.length > 1000) keepTightest();
  }
  keepTightest();
  const smallest = Math.min(...tightest.map(({ fillet }) => smallestRadius(fillet)));
  return smallest === Infinity ? null : smallest;
}
