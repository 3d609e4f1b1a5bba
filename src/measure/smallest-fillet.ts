import { membersOf } from '../hub/active-set.ts';
import { tightestBlend } from '../hub/concavity.ts';
import { findFaces } from '../hub/faces.ts';
import { betaOfCoupling, makeFillet, middleRadius, smallestRadius, type Fillet } from '../hub/fillet.ts';
import type { HubShape } from '../hub/hub.ts';
import { cannotCrease } from '../hub/survey.ts';

/** How many of the tightest fillets, judged at their middles, are searched all over. */
const SEARCHED = 30;

/** In how many hubs, those with the tightest fillets, the corners are searched too. Each costs as much as its build. */
const HUBS_SEARCHED = 300;

export interface SmallestRadii {
  readonly smallestFilletRadius: number | null;
  readonly smallestBlendRadius: number | null;
}

/** Beside a crease, corners have no least radius and may be covered, so there only the fillets count. */
function blendRadiusOf(shape: HubShape): number {
  const faces = findFaces(shape);
  return tightestBlend(cannotCrease(shape) ? faces : faces.filter(({ members }) => members.length === 2))
    .radius;
}

const orNull = (radius: number): number | null => (radius === Infinity ? null : radius);

/** The smallest concave radius of any fillet that shows, and of any fillet or corner; null if none does. */
export function smallestRadii(shapes: Iterable<HubShape>, searchesAll = false): SmallestRadii {
  let tightest: { fillet: Fillet; radius: number }[] = [];
  const keepTightest = (): void =>
    void (tightest = tightest.sort((a, b) => a.radius - b.radius).slice(0, SEARCHED));
  const hubs: { shape: HubShape; radius: number }[] = [];
  for (const shape of shapes) {
    const { sets, stubs, M } = shape;
    let least = Infinity;
    for (const [i, j] of Array.from(sets, membersOf).filter((members) => members.length === 2)) {
      const fillet = makeFillet(stubs[i], stubs[j], betaOfCoupling(M[i * stubs.length + j]) as number);
      const radius = middleRadius(fillet);
      tightest.push({ fillet, radius });
      least = Math.min(least, radius);
    }
    if (least < Infinity) hubs.push({ shape, radius: least });
    if (tightest.length > 1000) keepTightest();
  }
  keepTightest();
  const ofFillets = Math.min(...tightest.map(({ fillet }) => smallestRadius(fillet)));
  const ofBlends = hubs
    .sort((a, b) => a.radius - b.radius)
    .slice(0, searchesAll ? undefined : HUBS_SEARCHED)
    .reduce((least, { shape }) => Math.min(least, blendRadiusOf(shape)), Infinity);
  return { smallestFilletRadius: orNull(ofFillets), smallestBlendRadius: orNull(ofBlends) };
}
