import { Tiling } from '../lattice/tiling.ts';
import { placementIn, type Layer, type Placement } from '../solid/layer.ts';
import type { LatticeSolid } from '../solid/solid.ts';

/** Finds a hub's placement by its key, without listing the hubs of a tiling. */
export function placementFinder({ network, layers }: LatticeSolid): (key: number) => Placement {
  const byKey = ({ hubs }: Layer) => new Map(hubs.map((hub) => [hub.key, hub.placements[0]]));
  const patched = byKey(layers.patch);
  const { base } = network;
  if (!(base instanceof Tiling)) {
    const listed = byKey(layers.base);
    return (key) => (patched.get(key) ?? listed.get(key)) as Placement;
  }
  // The other items are copies that reach in from the cells around.
  const sites = base.cell.sites.map((_, site) =>
    layers.base.hubs.find(({ key, first }) => key === site && first.every((index) => index === 0)),
  );
  return (key) => {
    const item = sites[key % sites.length];
    return (patched.get(key) ?? (item && placementIn(item, base.cellOf(key)))) as Placement;
  };
}
