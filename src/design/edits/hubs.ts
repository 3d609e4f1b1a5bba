import { add, ORIGIN, subtract, type Vec3 } from '../../math/vector.ts';
import type { Design, Hub, HubChange } from '../design.ts';
import type { HubPlace } from './facts.ts';
import { editsOf, listed, withoutNoise, unusedHubIds, withEdits, withListed } from './lists.ts';

/** A listed hub is changed itself; a generated one through its entry in `changedHubs`. */
function changeHubs(
  design: Design,
  ids: readonly string[],
  ifListed: (hub: Hub) => Partial<Hub>,
  ifGenerated: (change: HubChange) => Partial<HubChange>,
): Design {
  const remaining = new Set(ids);
  const hubs = listed(design).hubs.map((hub) =>
    remaining.delete(hub.id) ? { ...hub, ...ifListed(hub) } : hub,
  );
  const changes = new Map(editsOf(design).changedHubs?.map((change) => [change.id, change]));
  for (const id of remaining) {
    const before = changes.get(id) ?? { id };
    const { shift, radius } = { ...before, ...ifGenerated(before) };
    const moved = shift?.some((part) => part !== 0);
    if (!moved && radius === undefined) changes.delete(id);
    else changes.set(id, { id, ...(moved && { shift }), ...(radius !== undefined && { radius }) });
  }
  return withEdits(withListed(design, { hubs }), { changedHubs: [...changes.values()] });
}

/** Where the design puts a hub. Unlike a report, this never lags behind an edit. */
export function hubCenter(design: Design, { id, home }: HubPlace): Vec3 {
  const center = listed(design).hubs.find((hub) => hub.id === id)?.center;
  return center ?? add(home, editsOf(design).changedHubs?.find((hub) => hub.id === id)?.shift ?? ORIGIN);
}

export const moveHub = (design: Design, { id, home }: HubPlace, center: Vec3): Design =>
  changeHubs(
    design,
    [id],
    () => ({ center }),
    () => ({ shift: withoutNoise(subtract(center, home), center, home) }),
  );

export function shiftHubs(design: Design, ids: readonly string[], by: Vec3): Design {
  const shifted = (point: Vec3) => withoutNoise(add(point, by), point, by);
  return changeHubs(
    design,
    ids,
    ({ center }) => ({ center: shifted(center) }),
    ({ shift = ORIGIN }) => ({ shift: shifted(shift) }),
  );
}

export function setHubRadii(design: Design, ids: readonly string[], radius: number): Design {
  const { lattice } = design;
  // Under a grade the lattice's own radius holds at one end only.
  const isUsual = lattice.kind !== 'graph' && !lattice.radiusGrade && lattice.radius === radius;
  return changeHubs(
    design,
    ids,
    () => ({ radius }),
    () => ({ radius: isUsual ? undefined : radius }),
  );
}

export const setHubRadius = (design: Design, id: string, radius: number): Design =>
  setHubRadii(design, [id], radius);

/** Adds a hub that no beam meets yet. */
export function addHub(
  design: Design,
  center: Vec3,
  radius: number,
  stem = 'hub',
): { design: Design; id: string } {
  const id = unusedHubIds(design, stem).next().value;
  return { design: withListed(design, { hubs: [...listed(design).hubs, { id, center, radius }] }), id };
}
