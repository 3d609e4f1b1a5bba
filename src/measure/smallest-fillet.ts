import { membersOf } from '../hub/active-set.ts';
import { tightestBlend } from '../hub/concavity.ts';
import { findFaces } from '../hub/faces.ts';
import { betaOfCoupling, makeFillet, middleRadius, smallestRadius } from '../hub/fillet.ts';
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

interface Candidate {
  readonly shape: HubShape;
  readonly i: number;
  readonly j: number;
  /** In the fillet's middle. */
  readonly radius: number;
}

/** The tightest fillet of any pair, whether it shows or not. That needs no blends. */
function leastRadius({ stubs, M, spokes }: HubShape): number {
  let least = Infinity;
  for (let i = 0; i < stubs.length; i++) {
    for (let j = 0; j < Math.min(i, stubs.length - spokes); j++) {
      const m = M[i * stubs.length + j];
      if (m < 1) least = Math.min(least, middleRadius(stubs[j], stubs[i], m));
    }
  }
  return least;
}

/** Those that show, the tightest first. */
const filletsOf = (shape: HubShape): Candidate[] =>
  Array.from(shape.sets, membersOf)
    .filter((members) => members.length === 2)
    .map(([i, j]) => ({
      shape,
      i,
      j,
      radius: middleRadius(shape.stubs[i], shape.stubs[j], shape.M[i * shape.stubs.length + j]),
    }))
    .sort(byRadius);

const byRadius = (a: { radius: number }, b: { radius: number }): number => a.radius - b.radius;

const searchFillet = ({ shape: { stubs, M }, i, j }: Candidate): number =>
  smallestRadius(makeFillet(stubs[i], stubs[j], betaOfCoupling(M[i * stubs.length + j]) as number));

const orNull = (radius: number): number | null => (radius === Infinity ? null : radius);

/** The smallest concave radius of any fillet that shows, and of any fillet or corner; null if none does. */
export function smallestRadii(shapes: Iterable<HubShape>, searchesAll = false): SmallestRadii {
  const bounded = Array.from(shapes, (shape) => ({ shape, radius: leastRadius(shape) })).filter(
    ({ radius }) => radius < Infinity,
  );
  const hubs: Candidate[][] = [];
  let least = Infinity;
  for (const { shape, radius } of bounded.sort(byRadius)) {
    if (!searchesAll && hubs.length >= HUBS_SEARCHED && radius >= least) break;
    const fillets = filletsOf(shape);
    if (fillets.length === 0) continue;
    hubs.push(fillets);
    least = Math.min(least, fillets[0].radius);
  }
  hubs.sort(([a], [b]) => byRadius(a, b));
  const tightest = hubs.slice(0, SEARCHED).flat().sort(byRadius).slice(0, SEARCHED);
  const ofBlends = hubs
    .slice(0, searchesAll ? undefined : HUBS_SEARCHED)
    .reduce((smallest, [{ shape }]) => Math.min(smallest, blendRadiusOf(shape)), Infinity);
  return {
    smallestFilletRadius: orNull(Math.min(...tightest.map(searchFillet))),
    smallestBlendRadius: orNull(ofBlends),
  };
}
