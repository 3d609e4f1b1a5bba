/** The hubs of a solid: all of them in groups of like ones, or one by its key. A tiling is never listed hub by hub. */
import type { EditedNetwork } from '../lattice/edited.ts';
import {
  cellsIn,
  inRange,
  rangeSize,
  shiftRange,
  Tiling,
  type CellRange,
  type HubClass,
} from '../lattice/tiling.ts';
import type { Walls } from '../lattice/walls/walls.ts';
import { shiftBox, type Box } from '../math/box.ts';
import { memoize } from '../math/storage.ts';
import {
  add,
  AXES,
  clamp,
  lerp,
  multiply,
  ORIGIN,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { mayReachInto, shareBox } from './cuts.ts';
import type { HubItem, Layer, Layers } from './layer.ts';
import { placeItem, type PlacedHub } from './lookup.ts';

/** A hub that stands for `count` hubs with the same stubs and fillets. */
export interface HubGroup extends PlacedHub {
  readonly count: number;
  /** The mean of their centres. */
  readonly meanCenter: Vec3;
  /** In a tiling: the steps, in cells, from this hub to the others. Those that stand alone are not taken out. */
  readonly repeats?: readonly CellRange[];
  /** One of them, drawn with a source of numbers from 0 up to 1. A hub that stands for itself has no need of it. */
  readonly any?: (random: () => number) => PlacedHub;
}

/** What `hubGroups` needs of a solid. */
export interface Built {
  readonly network: EditedNetwork;
  readonly layers: Layers;
  readonly walls?: Walls;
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
  const meanCell = add(tiling.cell.sites[site].position, scale(cellSum, 1 / count));
  const meanCenter = add(base.origin, multiply(meanCell, base.cellSize));
  const any = (random: () => number): PlacedHub => {
    const cell = perAxis((axis) => first[axis] + Math.floor(random() * (last[axis] - first[axis] + 1)));
    return taken.has(tiling.keyAt(site, cell)) ? any(random) : hubIn(base, site, cell);
  };
  for (const cell of cellsIn(hubs)) {
    if (taken.has(tiling.keyAt(site, cell))) continue;
    const repeats = [shiftRange(hubs, scale(cell, -1))];
    return [{ ...hubIn(base, site, cell), count, meanCenter, repeats, any }];
  }
  return [];
}

/** The class in parts, in each of which the core's sides cut all hubs alike. */
function splitAtCore(tiling: Tiling, base: Layer, hubs: HubClass, core: Box): Omit<HubClass, 'sides'>[] {
  const { center, placement } = hubIn(base, hubs.site, hubs.first);
  const { min, max } = shiftBox(shareBox(placement), center);
  const steps = AXES.map((axis) => {
    const [size, last] = [tiling.plan.cellSize[axis], hubs.last[axis] - hubs.first[axis]];
    const clearFrom = clamp(Math.floor((core.min[axis] - min[axis]) / size) + 1, 0, last + 1);
    const clearTo = clamp(Math.ceil((core.max[axis] - max[axis]) / size) - 1, clearFrom - 1, last);
    const alone = (from: number, to: number) =>
      Array.from({ length: to - from + 1 }, (_, i) => [from + i, from + i]);
    return [
      ...alone(0, clearFrom - 1),
      ...(clearFrom <= clearTo ? [[clearFrom, clearTo]] : []),
      ...alone(clearTo + 1, last),
    ];
  });
  const choices = { first: ORIGIN, last: perAxis((axis) => steps[axis].length - 1) };
  return [...cellsIn(choices)].map((choice) => {
    const [first, last] = [0, 1].map((end) =>
      perAxis((axis) => hubs.first[axis] + steps[axis][choice[axis]][end]),
    );
    return { site: hubs.site, first, last };
  });
}

/**
 * A tiling has few groups to a site, whatever its counts. The hubs with the keys `apart` stand alone. In a frame, those
 * that lie wholly beyond the core are left out.
 */
export function hubGroups(solid: Built, apart: Iterable<number> = []): HubGroup[] {
  const core = solid.walls?.frame?.core;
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
  const ofTiling = (tiling: Tiling): HubGroup[] =>
    tiling.classes
      .flatMap((hubs) => (core ? splitAtCore(tiling, base, hubs, core) : hubs))
      .flatMap((hubs) => groupOfClass(tiling, base, hubs, taken));
  const groups = [
    ...(generated instanceof Tiling ? ofTiling(generated) : []),
    ...singles.map(alone),
    ...patch.hubs.map(({ key }) => alone(key)),
  ];
  return core ? groups.filter((hub) => mayReachInto(core, hub)) : groups;
}
