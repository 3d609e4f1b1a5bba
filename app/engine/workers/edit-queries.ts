/** What editing asks of the worker's solid. */
import { planeAt, type Plane } from '../../../src/math/plane.ts';
import { add, cross, dot, lerp, normalize, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import { outlineHub } from '../../../src/solid/inspect.ts';
import type { HubReport, Pick } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';

/** Something that can be selected. A beam is named from the hub whose stub it is. */
export type Item =
  | { readonly kind: 'hub'; readonly hub: string }
  | { readonly kind: 'beam'; readonly hub: string; readonly toward: string }
  | { readonly kind: 'fillet'; readonly hub: string; readonly toward: readonly [string, string] };

/** A hub's report without its pairs, which are most of the cost. */
export type HubOutline = Omit<HubReport, 'pairs'>;

/** A box looks at every hub, and the worker answers nothing else meanwhile. */
const MOST_HUBS_TO_SCAN = 1e6;

function outlineOf({ network, joints }: Solid, id: string): HubOutline | undefined {
  const key = network.keyOf(id);
  return key === undefined ? undefined : outlineHub(network, joints, key);
}

/** A hub and its fillets count by the hub's centre, a beam by its middle. */
function* itemsWhere(
  solid: Solid,
  kind: Item['kind'],
  holds: (point: Vec3) => boolean,
  isolated: string | undefined,
): Generator<Item> {
  const { network } = solid;
  const only = isolated === undefined ? undefined : network.keyOf(isolated);
  for (const key of only === undefined ? network.keys() : [only]) {
    const { id: hub, center } = network.hub(key);
    if (kind === 'hub') {
      if (holds(center)) yield { kind, hub };
    } else if (kind === 'beam') {
      for (const { to } of network.links(key)) {
        if ((to > key || key === only) && holds(lerp(center, network.hub(to).center, 0.5)))
          yield { kind, hub, toward: network.hub(to).id };
      }
    } else if (holds(center)) {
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

// Picking in a solid that a section may have cut.

/** A point of a cap belongs to the piece that is nearest along the cut. */
function pickCap(solid: Solid, point: Vec3, normal: Vec3): Pick | null {
  const u = normalize(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const nearest = [u, cross(normal, u)]
    .flatMap((way) => [way, scale(way, -1)])
    .flatMap((way) => solid.pick(point, way) ?? [])
    .sort((a, b) => a.distance - b.distance)
    .at(0);
  return nearest ? { ...nearest, point, normal } : null;
}

/** What is seen along a ray with a unit direction. */
export function pickShown(solid: Solid, origin: Vec3, direction: Vec3, section?: Section): Pick | null {
  if (!section) return solid.pick(origin, direction);
  const heightOf = (point: Vec3) => dot(subtract(point, section.point), section.normal);
  if (heightOf(origin) <= 0) {
    const pick = solid.pick(origin, direction);
    return pick && heightOf(pick.point) <= 0 ? pick : null;
  }
  const descent = -dot(direction, section.normal);
  if (descent < 1e-12) return null;
  const skipped = heightOf(origin) / descent;
  const start = add(origin, scale(direction, skipped));
  if (!solid.contains(start)) {
    const pick = solid.pick(start, direction);
    return pick && { ...pick, distance: skipped + pick.distance };
  }
  const cap = pickCap(solid, start, section.normal);
  return cap && { ...cap, distance: skipped };
}
