/** The hubs of a solid: all of them in groups of like ones, or one by its key. A tiling is never listed hub by hub. */
import type { EditedNetwork } from '../lattice/edited.ts';
import { cellsIn, inRange, rangeSize, Tiling, type HubClass } from '../lattice/tiling.ts';
import { memoize } from '../math/storage.ts';
import { add, lerp, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { HubItem, Layer, Layers } from './layer.ts';
import { placeItem, type PlacedHub } from './lookup.ts';

/** A hub that stands for `count` hubs with the same stubs and fillets. */
export interface HubGroup extends PlacedHub {
  readonly count: number;
  /** The mean of their centres. */
  readonly meanCenter: Vec3;
  /** One of them, drawn with a source of numbers from 0 up to 1. A hub that stands for itself has no need of it. */
  readonly any?: (random: () => number) => PlacedHub;
}

interface Built {
  readonly network: EditedNetwork;
  readonly layers: Layers;
}

/** In a tiling, by site. Its other items are copies that reach in from the cells around. */
const itemsByKey = memoize(
  ({ hubs }: Layer) => new Map(hubs.filter(({ first }) => !first.some(Boolean)).map((hub) => [hub.key, hub])),
);

const hubIn = (layer: Layer, key: number, cell = ORIGIN): PlacedHub =>
  placeItem(layer, itemsByKey(layer).get(key) as HubItem, cell) as PlacedHub;

export function placedHub({ network: { base }, layers }: Built, key: number): PlacedHub {
  if (layers.replaced.has(key)) return hubIn(layers.patch, key);
  return base instanceof Tiling
    ? hubIn(layers.base, key % base.cell.sites.length, base.cellOf(key))
    : hubIn(layers.base, key);
}

/** Stands for the hubs of the class, but for those with the keys `taken`, if any are left. */
export function groupOfClass(
  tiling: Tiling,
  base: Layer,
  hubs: Omit<HubClass, 'sides'>,
  taken: ReadonlySet<number> = new Set(),
): HubGroup[] {
  const { first, last, site } = hubs;
  const gaps = [...taken]
    .filter((key) => key < tiling.keyLimit && key % tiling.cell.sites.length === site)
    .map((key) => tiling.cellOf(key))
    .filter((cell) => inRange(hubs, cell));
  const count = rangeSize(hubs) - gaps.length;
  const cellSum = gaps.reduce(subtract, scale(lerp(first, last, 0.5), rangeSize(hubs)));
  const meanCenter = multiply(
    add(tiling.cell.sites[site].position, scale(cellSum, 1 / count)),
    base.cellSize,
  );
  const any = (random: () => number): PlacedHub => {
    const cell = perAxis((axis) => first[axis] + Math.floor(random() * (last[axis] - first[axis] + 1)));
    return taken.has(tiling.keyAt(site, cell)) ? any(random) : hubIn(base, site, cell);
  };
  for (const cell of cellsIn(hubs)) {
    if (!taken.has(tiling.keyAt(site, cell))) return [{ ...hubIn(base, site, cell), count, meanCenter, any }];
  }
  return [];
}

/** A tiling has at most 27 groups to a site, whatever its counts. The hubs with the keys `apart` stand alone. */
export function hubGroups(solid: Built, apart: Iterable<number> = []): HubGroup[] {
  const { base, patch, replaced } = solid.layers;
  const generated = solid.network.base;
  const alone = (key: number): HubGroup => {
    const { center, placement } = placedHub(solid, key);
    return { key, center, placement, count: 1, meanCenter: center };
  };
  const singles = [...(generated instanceof Tiling ? apart : generated.keys())].filter(
    (key) => !replaced.has(key),
  );
  const taken = new Set(generated instanceof Tiling ? [...replaced, ...singles] : []);
  return [
    ...(generated instanceof Tiling
      ? generated.classes.flatMap((hubs) => groupOfClass(generated, base, hubs, taken))
      : []),
    ...singles.map(alone),
    ...patch.hubs.map(({ key }) => alone(key)),
  ];
}
