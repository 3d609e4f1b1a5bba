/** What editing asks of the worker's solid. */
import { planeAt, type Plane } from '../../../src/math/plane.ts';
import { limitDistance } from '../../../src/lattice/walls/walls.ts';
import { lerp, type Vec3 } from '../../../src/math/vector.ts';
import { outlineHub } from '../../../src/solid/inspect.ts';
import type { HubReport } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';

/** Something that can be selected. A beam is named from the hub whose stub it is. */
export type Item =
  | { readonly kind: 'hub'; readonly hub: string }
  | { readonly kind: 'foot'; readonly hub: string }
  | { readonly kind: 'beam'; readonly hub: string; readonly toward: string }
  | { readonly kind: 'fillet'; readonly hub: string; readonly toward: readonly [string, string] };

/** A hub's report without its pairs and its foot, which are most of the cost. */
export interface HubOutline extends Omit<HubReport, 'pairs' | 'foot'> {
  /** Its far hubs that lie beyond a flush cut, and those that stand in a wall. Only `outlines` tells. */
  readonly farGhosts?: readonly string[];
  readonly farFeet?: readonly string[];
  /** Out of the wall, if the hub has a foot that is not sharp. */
  readonly footNormal?: Vec3;
}

/** A box looks at every hub, and the worker answers nothing else meanwhile. */
const MOST_HUBS_TO_SCAN = 1e6;

function outlineOf({ network, joints, walls }: Solid, id: string): HubOutline | undefined {
  const key = network.keyOf(id);
  if (key === undefined) return undefined;
  const farWhere = (holds: (far: number) => unknown) =>
    network.links(key).flatMap(({ to }) => (holds(to) ? network.hub(to).id : []));
  return {
    ...outlineHub(network, joints, key),
    ...(walls && {
      farGhosts: farWhere((far) => network.isGhost(far)),
      farFeet: farWhere((far) => network.footing(far)),
      footNormal: joints.at(key).foot?.size ? network.footing(key)?.normal : undefined,
    }),
  };
}

/** A hub and its fillets count by the hub's centre, a beam by its middle. What a flush trim has cut away is left out. */
function* itemsWhere(
  solid: Solid,
  kind: Item['kind'],
  holds: (point: Vec3) => boolean,
  isolated: string | undefined,
): Generator<Item> {
  const { network, walls } = solid;
  const only = isolated === undefined ? undefined : network.keyOf(isolated);
  for (const key of only === undefined ? network.keys() : [only]) {
    const { id: hub, center, radius } = network.hub(key);
    const counts = (point: Vec3) =>
      holds(point) && (!walls || key === only || limitDistance(walls, point, radius) < radius);
    if (kind !== 'beam' && key !== only && network.isGhost(key)) continue;
    if (kind === 'hub' || kind === 'foot') {
      if ((kind === 'hub' || network.footing(key)) && counts(center)) yield { kind, hub };
    } else if (kind === 'beam') {
      for (const { to } of network.links(key)) {
        if ((to > key || key === only) && counts(lerp(center, network.hub(to).center, 0.5)))
          yield { kind, hub, toward: network.hub(to).id };
      }
    } else if (counts(center)) {
      for (const { toward, shows } of solid.hub(hub)?.pairs ?? []) {
        if (shows !== 'nothing') yield { kind, hub, toward };
      }
    }
  }
}

export const editQueries = (current: () => Solid | undefined, isolated: () => string | undefined) => ({
  /** Of those hubs that exist. */
  outlines(ids: readonly string[]): HubOutline[] {
    const solid = current();
    return solid ? ids.flatMap((id) => outlineOf(solid, id) ?? []) : [];
  },

  /** Up to `most` items that lie in all of the half-spaces, hidden ones too. Of an isolated hub, only its own. */
  itemsWithin(sides: readonly Plane[], kind: Item['kind'], most: number): Item[] {
    const solid = current();
    if (!solid) return [];
    if (sides.length > 0 && isolated() === undefined && solid.hubCount > MOST_HUBS_TO_SCAN) {
      throw new RangeError('a box selects in lattices of up to 1,000,000 hubs. Shift-click instead');
    }
    const holds = (point: Vec3) => sides.every((side) => planeAt(side, point) >= 0);
    const items: Item[] = [];
    for (const item of itemsWhere(solid, kind, holds, isolated())) if (items.push(item) === most) break;
    return items;
  },
});
