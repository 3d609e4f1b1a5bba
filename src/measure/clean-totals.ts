/** Adds up the shares of hubs that have no contact. Each distinct shape is measured once. */
import { batchesOf, runBatches, type Progress } from '../hub/batches.ts';
import type { HubShape } from '../hub/hub.ts';
import { axialPosition, halfwayLevel, sectionRadius } from '../hub/stub.ts';
import { groupBy } from '../math/disjoint-sets.ts';
import { randomNumbers } from '../math/random.ts';
import { rotate } from '../math/rotation.ts';
import { addScaled, ORIGIN, scale } from '../math/vector.ts';
import type { HubGroup } from '../solid/hub-groups.ts';
import { measureShares, type FilletedShare } from './share.ts';
import { addTotals, NOTHING, scaleTotals, standardError, type Totals } from './totals.ts';

/** A batch of about 15 ms, when it is measured roughly. */
const PAIRS_TO_MEASURE = 60;

/** Edits keep most shapes, so their shares are kept too: the exact ones, and the rough ones. */
const KNOWN = [0, 1].map(() => new WeakMap<HubShape, FilletedShare>());

function sharesOf(
  shapes: readonly HubShape[],
  roughly: boolean,
  onProgress?: Progress,
): WeakMap<HubShape, FilletedShare> {
  const setting = Number(roughly);
  const known = KNOWN[setting];
  const missing = shapes.filter((shape) => !known.has(shape));
  runBatches({ job: measureShares, batches: batchesOf(missing, PAIRS_TO_MEASURE), setting, onProgress })
    .flat()
    .forEach((share, i) => known.set(missing[i], share));
  return known;
}

/** The half beams, as if they did not overlap: quick, and closely correlated with the true share. */
function guessedShare({ stubs, radius }: HubShape): FilletedShare {
  let [area, volume, moment] = [4 * radius ** 2, radius ** 3, ORIGIN];
  for (const stub of stubs) {
    const [length, middle] = [
      axialPosition(stub, halfwayLevel(stub)),
      sectionRadius(stub, halfwayLevel(stub) / 2),
    ];
    area += 2 * Math.PI * middle * length;
    volume += Math.PI * middle ** 2 * length;
    moment = addScaled(moment, stub.direction, (Math.PI * (middle * length) ** 2) / 2);
  }
  return { area, volume, moment, filletVolume: radius ** 3 };
}

const totalsOf = (hubs: readonly HubGroup[], share: FilletedShare): Totals =>
  hubs.reduce((sum, { count, meanCenter, placement }) => {
    const moment = addScaled(rotate(placement.rotation, share.moment), meanCenter, share.volume);
    const { volume, area, filletVolume } = share;
    return addTotals(
      sum,
      scaleTotals({ volume, area, filletVolume, moment, volumeError: 0, areaError: 0 }, count),
    );
  }, NOTHING);

interface Group {
  readonly shape: HubShape;
  readonly alike: readonly HubGroup[];
}

/** Measures the first `count` of the groups, and scales the guessed shares of the rest as theirs had to be. */
function sampledTotals(
  groups: readonly Group[],
  count: number,
  shares: WeakMap<HubShape, FilletedShare>,
): Totals {
  const exact = groups
    .slice(0, count)
    .map(({ shape, alike }) => totalsOf(alike, shares.get(shape) as FilletedShare));
  const measured = exact.reduce(addTotals, NOTHING);
  if (count >= groups.length) return measured;

  const rough = groups.map(({ shape, alike }) => totalsOf(alike, guessedShare(shape)));
  const rest = rough.slice(count).reduce(addTotals);
  const ratios = (of: 'volume' | 'area' | 'filletVolume'): number[] =>
    exact.map((totals, i) => totals[of] / rough[i][of]);
  const ratio = (of: 'volume' | 'area' | 'filletVolume'): number =>
    ratios(of).reduce((sum, each) => sum + each) / count;
  const error = (of: 'volume' | 'area'): number =>
    standardError(ratios(of)) * rest[of] * Math.sqrt(groups.length / (groups.length - count));
  return addTotals(measured, {
    volume: ratio('volume') * rest.volume,
    area: ratio('area') * rest.area,
    filletVolume: ratio('filletVolume') * rest.filletVolume,
    moment: scale(rest.moment, ratio('volume')),
    volumeError: error('volume'),
    areaError: error('area'),
  });
}

const MOST_STRATA = 50;

/** Sorts shapes by their valence and stoutness, as finely as a few strata allow. */
function stratify(groups: readonly Group[], step = 0.05): Group[][] {
  const strata = groupBy(groups, ({ shape: { stubs, radius } }) => {
    const stoutness = stubs.reduce((sum, { length }) => sum + radius / length, 0) / stubs.length;
    // A hub has fewer than 64 stubs.
    return stubs.length + 64 * Math.round(Math.log(stoutness) / step);
  });
  return strata.length > MOST_STRATA && step < 100 ? stratify(groups, 1.5 * step) : strata;
}

/** Exact, unless the distinct shapes have more than `mostFaces` faces. Then a stratified sample is measured. */
export function cleanTotals(hubs: readonly HubGroup[], mostFaces: number, onProgress?: Progress): Totals {
  const random = randomNumbers(1);
  const groups = groupBy(hubs, ({ placement }) => placement.shape)
    .map((alike) => ({ shape: alike[0].placement.shape, alike, order: random() }))
    .sort((a, b) => a.order - b.order);
  // The groups are in random order, so once there are too many faces, the first ones speak for the rest.
  let [faces, counted] = [0, 0];
  for (; counted < groups.length && faces <= mostFaces && mostFaces < Infinity; counted++)
    faces += groups[counted].shape.sets.length + groups[counted].shape.stubs.length;
  faces *= groups.length / Math.max(counted, 1);
  const samples = stratify(groups).map((stratum) => {
    const count = Math.max(2, Math.ceil((stratum.length * mostFaces) / Math.max(faces, 1)));
    return { stratum, count: Math.min(count, stratum.length) };
  });
  const shapes = samples.flatMap(({ stratum, count }) => stratum.slice(0, count).map(({ shape }) => shape));
  // The error of a sample is far greater than that of a sparse rule.
  const shares = sharesOf(shapes, shapes.length < groups.length, onProgress);
  return samples
    .map(({ stratum, count }) => sampledTotals(stratum, count, shares))
    .reduce(addTotals, NOTHING);
}
