import { ORIGIN } from '../geometry/vector.ts';
import { cellsIn, inRange, rangeSize, Tiling } from '../lattice/tiling.ts';
import type { Network } from '../lattice/network.ts';
import type { Layers } from './layer.ts';
import { placeItem, type PlacedHub } from './lookup.ts';

/** A hub that stands for `count` hubs with the same surroundings. */
export interface Representative extends PlacedHub {
  readonly count: number;
}

/** Every hub of the solid, by representatives: a tiling has at most 27 to a site, whatever its counts. */
export function census(generated: Network, { base, patch, replaced }: Layers): Representative[] {
  const listed = (layer: typeof base): Representative[] =>
    layer.hubs.map((hub) => ({ ...(placeItem(layer, hub, ORIGIN) as PlacedHub), count: 1 }));
  if (!(generated instanceof Tiling)) {
    return [...listed(base).filter(({ key }) => !replaced.has(key)), ...listed(patch)];
  }

  const taken = [...replaced].filter((key) => key < generated.keyLimit);
  const classes = generated.classes.flatMap((hubs): Representative[] => {
    const inClass = (key: number): boolean =>
      key % generated.cell.sites.length === hubs.site && inRange(hubs, generated.cellOf(key));
    const count = rangeSize(hubs) - taken.filter(inClass).length;
    const item = base.hubs.find(({ key, first }) => key === hubs.site && first.every((index) => index === 0));
    for (const cell of cellsIn(hubs)) {
      const hub = item && (placeItem(base, item, cell) as PlacedHub);
      if (hub && !replaced.has(hub.key)) return [{ ...hub, count }];
    }
    return [];
  });
  return [...classes, ...listed(patch)];
}
