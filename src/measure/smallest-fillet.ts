import { lowestOf } from '../hub/active-set.ts';
import { tightestBlend } from '../hub/concavity.ts';
import { findFaces } from '../hub/faces.ts';
import { betaOfCoupling, makeFillet, middleRadius, smallestRadius, type Fillet } from '../hub/fillet.ts';
import type { HubShape } from '../hub/hub.ts';
import type { Stub } from '../hub/stub.ts';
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

function visitFillets({ sets, stubs, M }: HubShape, visit: (one: Stub, two: Stub, m: number) => void): void {
  for (const set of sets) {
    const i = lowestOf(set);
    const rest = set & (set - 1);
    if ((rest & (rest - 1)) === 0)
      visit(stubs[i], stubs[lowestOf(rest)], M[i * stubs.length + lowestOf(rest)]);
  }
}

const orNull = (radius: number): number | null => (radius === Infinity ? null : radius);

/** The smallest concave radius of any fillet that shows, and of any fillet or corner; null if none does. */
export function smallestRadii(shapes: Iterable<HubShape>, searchesAll = false): SmallestRadii {
  const hubs: { shape: HubShape; radius: number }[] = [];
  for (const shape of shapes) {
    let radius = Infinity;
    visitFillets(shape, (one, two, m) => (radius = Math.min(radius, middleRadius(one, two, m))));
    if (shape.sets.length > 0) hubs.push({ shape, radius });
  }
  hubs.sort((a, b) => a.radius - b.radius);
  const fillets: { fillet: Fillet; radius: number }[] = [];
  for (const { shape } of hubs.slice(0, SEARCHED)) {
    visitFillets(shape, (one, two, m) =>
      fillets.push({
        fillet: makeFillet(one, two, betaOfCoupling(m) as number),
        radius: middleRadius(one, two, m),
      }),
    );
  }
  const tightest = fillets.sort((a, b) => a.radius - b.radius).slice(0, SEARCHED);
  const ofBlends = hubs
    .slice(0, searchesAll ? undefined : HUBS_SEARCHED)
    .reduce(
      (least, { shape, radius }) => (radius < Infinity ? Math.min(least, blendRadiusOf(shape)) : least),
      Infinity,
    );
  return {
    smallestFilletRadius: orNull(Math.min(...tightest.map(({ fillet }) => smallestRadius(fillet)))),
    smallestBlendRadius: orNull(ofBlends),
  };
}
