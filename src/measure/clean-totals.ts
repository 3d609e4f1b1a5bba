/** Adds up the shares of hubs that have no contact. Each distinct shape is measured once. */
import { beamStubs, type Joint } from '../hub/active-set.ts';
import { batchesOf, runBatches, type Progress } from '../hub/batches.ts';
import type { HubShape } from '../hub/hub.ts';
import { axialPosition, halfwayLevel, sectionRadius } from '../hub/stub.ts';
import { isWalled } from '../lattice/walls/describe.ts';
import type { Frame } from '../lattice/walls/walls.ts';
import { groupBy } from '../math/disjoint-sets.ts';
import { randomNumbers } from '../math/random.ts';
import { rotate } from '../math/rotation.ts';
import { addScaled, ORIGIN, scale } from '../math/vector.ts';
import { CutLibrary, type CutPlacement } from '../solid/cuts.ts';
import type { HubGroup } from '../solid/hub-groups.ts';
import { measureShares, type FilletedShare } from './share.ts';
import { addTotals, NOTHING, scaleTotals, standardError, type Totals } from './totals.ts';

/** A batch of about 15 ms, when it is measured roughly. */
const PAIRS_TO_MEASURE = 60;

/** Edits keep most shapes, so their shares are kept too: the exact ones, and the rough ones. */
const KNOWN = [0, 1].map(() => new WeakMap<Joint, FilletedShare>());

function sharesOf(
  shapes: readonly Joint[],
  roughly: boolean,
  onProgress?: Progress,
): WeakMap<Joint, FilletedShare> {
  const setting = Number(roughly);
  const known = KNOWN[setting];
  const missing = shapes.filter((shape) => !known.has(shape));
  runBatches({ job: measureShares, batches: batchesOf(missing, PAIRS_TO_MEASURE), setting, onProgress })
    .flat()
    .forEach((share, i) => known.set(missing[i], share));
  return known;
}

/** The half beams, as if they did not overlap: quick, and closely correlated with the true share. */
function guessedShare(shape: Joint): FilletedShare {
  const [stubs, { radius }] = [beamStubs(shape), shape];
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
  return { area, volume, moment, filletVolume: radius ** 3, caps: [] };
}

/** A group of hubs, as the frame's core cuts it. */
interface CutGroup extends Pick<HubGroup, 'count' | 'meanCenter'> {
  readonly placement: CutPlacement;
  /** For each cut: a flush one adds its flat face to the area, and one by a wall takes that from the wall's. */
  readonly capSigns: readonly number[];
}

const totalsOf = (hubs: readonly CutGroup[], share: FilletedShare): Totals =>
  hubs.reduce((sum, { count, meanCenter, placement, capSigns }) => {
    const moment = addScaled(rotate(placement.rotation, share.moment), meanCenter, share.volume);
    const { volume, filletVolume } = share;
    const area = share.caps.reduce((total, cap, i) => total + capSigns[i] * cap, share.area);
    return addTotals(
      sum,
      scaleTotals({ volume, area, filletVolume, moment, volumeError: 0, areaError: 0 }, count),
    );
  }, NOTHING);

interface Group {
  readonly shape: Joint;
  readonly alike: readonly CutGroup[];
}

/** Measures the first `count` of the groups, and scales the guessed shares of the rest as theirs had to be. */
function sampledTotals(
  groups: readonly Group[],
  count: number,
  shares: WeakMap<Joint, FilletedShare>,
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
  const strata = groupBy(groups, ({ shape }) => {
    const [stubs, { radius, cuts = [] }] = [beamStubs(shape), shape];
    const stoutness = stubs.reduce((sum, { length }) => sum + radius / length, 0) / stubs.length;
    return [stubs.length, cuts.length, Math.round(Math.log(stoutness) / step)].join();
  });
  return strata.length > MOST_STRATA && step < 100 ? stratify(groups, 1.5 * step) : strata;
}

/** Exact, unless the distinct shapes have more than `mostFaces` faces. Then a stratified sample is measured. */
export function cleanTotals(
  hubs: readonly HubGroup[],
  frame: Frame | undefined,
  mostFaces: number,
  onProgress?: Progress,
): Totals {
  const random = randomNumbers(1);
  const library = new CutLibrary(frame);
  const blends = new Map<Joint, HubShape>();
  const cut = hubs.map((hub): CutGroup => {
    const placement = library.of(hub);
    blends.set(placement.shape, hub.placement.shape);
    const capSigns = placement.sides.map((side) => (frame && isWalled(frame, side) ? -1 : 1));
    return { count: hub.count, meanCenter: hub.meanCenter, placement, capSigns };
  });
  const groups = groupBy(cut, ({ placement }) => placement.shape)
    .map((alike) => ({ shape: alike[0].placement.shape, alike, order: random() }))
    .sort((a, b) => a.order - b.order);
  // The groups are in random order, so once there are too many faces, the first ones speak for the rest.
  let [faces, counted] = [0, 0];
  for (; counted < groups.length && faces <= mostFaces && mostFaces < Infinity; counted++)
    faces += (blends.get(groups[counted].shape) as HubShape).sets.length + groups[counted].shape.stubs.length;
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
