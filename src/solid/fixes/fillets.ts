/** Fixes that change β. */
import type { Design } from '../../design/design.ts';
import { putAll, withPairs } from '../../design/edits.ts';
import {
  asSmoothRule,
  changeSmoothRule,
  pairKey,
  replaceLabel,
  roundBeta,
  setAngleRule,
  setFilletRule,
  setPairBeta,
  shrinkLabel,
} from '../../design/fillet-edits.ts';
import { bit } from '../../hub/active-set.ts';
import { alphaOf, betaOf, betaOfCoupling, couplingOf } from '../../hub/fillet.ts';
import { fitCouplings, leastCoupling, sizeCoupling } from '../../hub/fit.ts';
import { surveyHub } from '../../hub/survey.ts';
import { clamp } from '../../math/vector.ts';
import type { FittedJoint } from '../joints.ts';
import { nominalAngleAt, onlyPair, pairsAtAngle, placeOf, withCoupling, type PairPlace } from '../pairs.ts';
import { Solid } from '../solid.ts';
import type { Fixer, Proposal } from '../fixes.ts';

/** For a hub that has no fillet to go by. */
const USUAL_SIZE = 0.5;
/** The M of a large hub is close to singular, and would not stay positive definite if rounded to a few digits. */
const EXACT_DIGITS = 12;

/** A hub that keeps less of its fillets than this is no model for the lattice, which would be left all but sharp. */
const LEAST_KEPT = 0.25;

/** To three digits, so that what just fits still does. */
const roundDown = (value: number): number => {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 2);
  return Number((Math.floor(value / unit) * unit).toPrecision(3));
};

/** Gives every pair of a hub a β of its own, from these couplings. */
function withHubCouplings({ design, network }: Solid, key: number, M: Float64Array): Design {
  const hub = network.hub(key).id;
  const ids = network.links(key).map(({ to }) => network.hub(to).id);
  const pairs = ids.flatMap((two, j) =>
    ids.slice(0, j).map((one, i) => ({
      hub,
      toward: [one, two] as const,
      beta: roundBeta(betaOfCoupling(M[i * ids.length + j]), EXACT_DIGITS),
    })),
  );
  return withPairs(design, putAll(design.fillets.pairs, pairs, pairKey));
}

export const acceptReduced: Fixer = (solid, { hubs, pair, count }) => {
  const { design, joints, network } = solid;
  const key = network.keyOf(hubs[0]);
  if (key === undefined) return [];
  const { stubs, M, size, request, shortfall } = joints.at(key);

  if (!pair) {
    const rule = asSmoothRule(design.fillets.default);
    const here: Proposal = { label: 'Accept at this hub', apply: () => withHubCouplings(solid, key, M) };
    const kept = shortfall ? shortfall.reached / shortfall.asked : size / request.size;
    if (!rule || !(kept >= LEAST_KEPT && kept < 1)) return [here];
    const most = roundDown(shortfall?.reached ?? size);
    const capped = changeSmoothRule(rule, (value) => Math.min(value, most));
    return [here, { label: shrinkLabel(capped), apply: () => setFilletRule(design, capped) }];
  }

  const place = placeOf(joints, pair);
  if (!place) return [];
  const beta = roundBeta(betaOfCoupling(M[place.i * stubs.length + place.j]));
  const accept = beta === null ? 'Accept sharp' : `Accept β ${beta}`;
  const here: Proposal = {
    label: count > 1 ? `${accept} here` : accept,
    apply: () => setPairBeta(design, pair, beta),
  };
  if (count === 1) return [here];
  const angle = nominalAngleAt(joints, place);
  const apply = () => setAngleRule(design, angle, beta, pairsAtAngle(joints, design.fillets.pairs, angle));
  return [here, { label: `${accept} for all like pairs`, apply }];
};

/** How much of its fillets a hub keeps, in the order tried. */
const SHARES_KEPT = [0.75, 0.5, 0.25, 0.1];

/** For a blend that runs into another part. A mean of M and the sharp hub's is positive definite if M is. */
export const shrinkFillets: Fixer = (solid, { hubs, message }) => {
  const key = hubs.length === 2 || hubs.length === 3 ? solid.network.keyOf(hubs[0]) : undefined;
  if (key === undefined) return [];
  const { M } = solid.joints.at(key);
  const apply = () =>
    SHARES_KEPT.map((share) =>
      withHubCouplings(
        solid,
        key,
        M.map((m) => 1 - share * (1 - m)),
      ),
    ).find((design) =>
      new Solid(design, { previous: solid })
        .contactGraph()
        .contacts.every((contact) => contact.message !== message),
    );
  return M.some((m) => m < 1) ? [{ label: 'Shrink the fillets of this hub', apply }] : [];
};

/** The median of the sizes that would give the hub's fillets their present couplings. */
function typicalSize({ stubs, M }: FittedJoint): number {
  const sizes = stubs
    .flatMap((two, j) =>
      stubs
        .slice(0, j)
        .map(
          (one, i) => Math.log(Math.max(M[i * stubs.length + j], 1e-9)) / Math.log(sizeCoupling(1, one, two)),
        ),
    )
    .filter((size) => size > 0)
    .sort((a, b) => a - b);
  return Number(clamp(sizes.at(sizes.length >> 1) ?? USUAL_SIZE, 0.1, 1).toFixed(2));
}

/**
 * Of the values that take this pair's crease away, the one that leaves the fewest others, nearest to its
 * neighbours'. Null if none does.
 */
function betaForSharpPair(joint: FittedJoint, place: PairPlace): number | null {
  const [one, two] = [joint.stubs[place.i], joint.stubs[place.j]];
  const largest = alphaOf(betaOfCoupling(leastCoupling(one, two)));
  const usual = Math.min(alphaOf(betaOfCoupling(sizeCoupling(typicalSize(joint), one, two))), largest);
  const alphas = [usual, ...Array.from({ length: 12 }, (_, step) => (largest * (step + 1)) / 12)];
  let [best, fewest]: [number | null, number] = [null, Infinity];
  for (const alpha of alphas.sort((a, b) => Math.abs(a - usual) - Math.abs(b - usual))) {
    const beta = roundBeta(betaOf(alpha));
    const { creases } = surveyHub(withCoupling(joint, onlyPair(place), couplingOf(beta)));
    if (!creases.has(bit(place.i) | bit(place.j)) && creases.size < fewest)
      [best, fewest] = [beta, creases.size];
    if (fewest === 0) break;
  }
  return best;
}

export const removeCrease: Fixer = (solid, { pair, count }) => {
  const { design, joints } = solid;
  const place = pair && placeOf(joints, pair);
  if (!place) return [];
  const { key, i, j } = place;
  const joint = joints.at(key);
  const { radius, stubs, M } = joint;
  if (leastCoupling(stubs[i], stubs[j]) === 1) return [];

  const fixes: Proposal[] = [];
  if (M[i * stubs.length + j] === 1) {
    fixes.push({
      label: 'Fillet this pair',
      apply() {
        const beta = betaForSharpPair(joint, place);
        return beta === null ? undefined : setPairBeta(design, pair, beta);
      },
    });
  }
  // Any one size gives a positive definite M.
  const { default: rule, angles = [], pairs } = design.fillets;
  const smoothRule = asSmoothRule(rule);
  const size = smoothRule && 'radius' in smoothRule ? joint.request.size : typicalSize(joint);
  if (stubs.length > 2) {
    fixes.push({
      label: 'Smooth this hub',
      apply() {
        const smooth = fitCouplings(stubs, { size }).M;
        // The crease remains if other stubs of the hub have no room for a fillet.
        const remains = surveyHub({ radius, stubs, M: smooth }).creases.has(bit(i) | bit(j));
        return remains ? undefined : withHubCouplings(solid, key, smooth);
      },
    });
  }
  if (count > 1 && (!smoothRule || angles.length + pairs.length > 0)) {
    const only = smoothRule ?? { size };
    fixes.push({
      label: replaceLabel(only),
      apply: () => ({ ...design, fillets: { default: only, pairs: [] } }),
    });
  }
  return fixes;
};
