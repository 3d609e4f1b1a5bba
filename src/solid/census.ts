import { add, lerp, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { Network } from '../lattice/network.ts';
import { cellsIn, inRange, rangeSize, Tiling, type HubClass } from '../lattice/tiling.ts';
import type { HubItem, Layer, Layers } from './layer.ts';
import { placeItem, type PlacedHub } from './lookup.ts';

/** A hub that stands for `count` hubs with the same stubs and fillets. */
export interface Representative extends PlacedHub {
  readonly count: number;
  /** The mean of their centres. */
  readonly meanCenter: Vec3;
  /** One of them, drawn with a source of numbers from 0 up to 1. */
  any(random: () => number): PlacedHub;
}

const listedIn = (layer: Layer): Representative[] =>
  layer.hubs.map((item) => {
    const hub = placeItem(layer, item, ORIGIN) as PlacedHub;
    return { ...hub, count: 1, meanCenter: hub.center, any: () => hub };
  });

/** Stands for the hubs of the class that the patch leaves, if there are any. */
export function representClass(
  tiling: Tiling,
  { base, replaced }: Layers,
  hubs: Omit<HubClass, 'sides'>,
): Representative[] {
  const { first, last, site } = hubs;
  const item = base.hubs.find(
    (hub) => hub.key === site && hub.first.every((index) => index === 0),
  ) as HubItem;
  const hubIn = (cell: Vec3): PlacedHub => placeItem(base, item, cell) as PlacedHub;
  const taken = [...replaced]
    .filter((key) => key < tiling.keyLimit && key % tiling.cell.sites.length === site)
    .map((key) => tiling.cellOf(key))
    .filter((cell) => inRange(hubs, cell));
  const count = rangeSize(hubs) - taken.length;
  const cellSum = taken.reduce(subtract, scale(lerp(first, last, 0.5), rangeSize(hubs)));
  const meanCenter = add(item.center, multiply(scale(cellSum, 1 / count), base.cellSize));
  const any = (random: () => number): PlacedHub => {
    const hub = hubIn(perAxis((axis) => first[axis] + Math.floor(random() * (last[axis] - first[axis] + 1))));
    return replaced.has(hub.key) ? any(random) : hub;
  };
  for (const cell of cellsIn(hubs)) {
    if (!replaced.has(hubIn(cell).key)) return [{ ...hubIn(cell), count, meanCenter, any }];
  }
  return [];
}

/**
 * Every hub of the solid, by representatives: a tiling has at most 27 to a site, whatever its counts. The hubs with
 * the keys `apart` stand for themselves alone.
 */
export function census(generated: Network, layers: Layers, apart: Iterable<number> = []): Representative[] {
  const { base, patch, replaced } = layers;
  if (!(generated instanceof Tiling))
    return [...listedIn(base).filter(({ key }) => !replaced.has(key)), ...listedIn(patch)];
  const singles = [...apart].filter((key) => !replaced.has(key));
  const rest = { ...layers, replaced: new Set([...replaced, ...singles]) };
  const alone = singles.flatMap((key) => {
    const [site, cell] = [key % generated.cell.sites.length, generated.cellOf(key)];
    return representClass(generated, { ...layers, replaced: new Set() }, { site, first: cell, last: cell });
  });
  return [
    ...generated.classes.flatMap((hubs) => representClass(generated, rest, hubs)),
    ...alone,
    ...listedIn(patch),
  ];
}
