/** Adds up the shares of hubs that are not tangled. Each distinct shape is measured once. */
import type { HubShape } from '../geometry/hub.ts';
import { randomNumbers } from '../geometry/random.ts';
import { rotate } from '../geometry/rotation.ts';
import { axialPosition, halfwayLevel, sectionRadius } from '../geometry/stub.ts';
import { addScaled, ORIGIN, scale } from '../geometry/vector.ts';
import type { Representative } from '../solid/census.ts';
import { remembered } from '../solid/remembered.ts';
import { measureShare, type Share } from './share.ts';
import { addTotals, NOTHING, scaleTotals, standardError, type Totals } from './totals.ts';

type FilletedShare = Share & { readonly filletVolume: number };

const exactShare = remembered((shape: HubShape): FilletedShare => {
  const share = measureShare(shape);
  const sharp = shape.sets.length === 0 ? share : measureShare({ ...shape, M: shape.M.map(() => 1) });
  return { ...share, filletVolume: share.volume - sharp.volume };
});

/** The half beams, as if they did not overlap: quick, and closely correlated with the true share. */
function roughShare({ stubs, radius }: HubShape): FilletedShare {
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

const totalsOf = (hubs: readonly Representative[], share: FilletedShare): Totals =>
  hubs.reduce((sum, { count, meanCenter, placement }) => {
    const moment = addScaled(rotate(placement.rotation, share.moment), meanCenter, share.volume);
    return addTotals(sum, scaleTotals({ ...NOTHING, ...share, moment }, count));
  }, NOTHING);

/**
 * Shapes are measured in random order until their faces number `mostFaces`. The rest, if any, are estimated
 * from their rough shares, scaled as the measured ones had to be.
 */
export function cleanTotals(
  hubs: readonly Representative[],
  mostFaces: number,
  onProgress?: (fraction: number) => void,
): Totals {
  const byShape = new Map<HubShape, Representative[]>();
  for (const hub of hubs) {
    const { shape } = hub.placement;
    if (byShape.get(shape)?.push(hub) === undefined) byShape.set(shape, [hub]);
  }
  const random = randomNumbers(1);
  const shapes = [...byShape]
    .map(([shape, alike]) => ({ shape, alike, order: random() }))
    .sort((a, b) => a.order - b.order);
  let faces = 0;
  const chosen = shapes.filter(
    ({ shape }, index) => (faces += shape.sets.length + shape.stubs.length) <= mostFaces || index < 40,
  );
  const exact = chosen.map(({ shape, alike }, done) => {
    onProgress?.(done / chosen.length);
    return totalsOf(alike, exactShare(shape));
  });
  const measured = exact.reduce(addTotals, NOTHING);
  if (chosen.length === shapes.length) return measured;

  const rough = shapes.map(({ shape, alike }) => totalsOf(alike, roughShare(shape)));
  const [roughMeasured, rest] = [rough.slice(0, chosen.length), rough.slice(chosen.length)].map((some) =>
    some.reduce(addTotals),
  );
  const ratio = (of: 'volume' | 'area' | 'filletVolume'): number => measured[of] / roughMeasured[of];
  const error = (of: 'volume' | 'area'): number =>
    standardError(exact.map((totals, index) => totals[of] - ratio(of) * rough[index][of])) *
    Math.sqrt(shapes.length * (shapes.length - chosen.length));
  return addTotals(measured, {
    volume: ratio('volume') * rest.volume,
    area: ratio('area') * rest.area,
    filletVolume: ratio('filletVolume') * rest.filletVolume,
    moment: scale(rest.moment, ratio('volume')),
    volumeError: error('volume'),
    areaError: error('area'),
  });
}
