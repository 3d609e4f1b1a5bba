/** Where the share of a hub lies among the walls. A share runs to `halfwayLevel` along each beam. */
import { beamStubs } from '../../hub/active-set.ts';
import { axialPosition, halfwayLevel, radiusRange } from '../../hub/stub.ts';
import { limitDistance, wallDistance, type Walls } from '../../lattice/walls/walls.ts';
import { rotate } from '../../math/rotation.ts';
import { addScaled, type Vec3 } from '../../math/vector.ts';
import type { ContactGraph } from '../../solid/contacts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';

/** Wholly in the core, wholly beyond the limits, or neither. */
type Zone = 'clear' | 'beyond' | 'near';

/** In tolerances: the facets of a share and those of a wall may each stand this far proud, together. */
const MARGIN = 2.5;
/** In radii: the shortest step along a beam. Balls that are wider by `WIDER` then still cover it. */
const SHORTEST_STEP = 0.5;
const WIDER = Math.hypot(1, SHORTEST_STEP);

/** `roomAt` gives the radius of a ball that lies in the region, and need not look past `limit`. */
function liesIn(
  { center, placement: { shape, rotation } }: PlacedHub,
  roomAt: (point: Vec3, limit: number) => number,
  margin: number,
): boolean {
  const beams = beamStubs(shape).map((stub) => ({
    direction: rotate(rotation, stub.direction),
    end: axialPosition(stub, halfwayLevel(stub)),
    radius: radiusRange(stub)[1],
  }));
  const farthest = Math.max(shape.reach, ...beams.map(({ end, radius }) => end + WIDER * radius)) + margin;
  const atCenter = roomAt(center, farthest);
  if (atCenter >= farthest || atCenter <= shape.reach + margin) return atCenter >= farthest;
  return beams.every(({ direction, end, radius }) => {
    for (let [along, room] = [0, atCenter]; ;) {
      if (room <= WIDER * radius + margin) return false;
      along += Math.sqrt((room - margin) ** 2 - radius ** 2);
      if (along > end + radius) return true;
      room = roomAt(addScaled(center, direction, Math.min(along, end)), farthest);
      if (along >= end) return room > WIDER * radius + margin;
    }
  });
}

function zoneOf(walls: Walls, hub: PlacedHub, tolerance: number): Zone {
  const inCore = (point: Vec3, limit: number): number =>
    Math.min(-limitDistance(walls, point, limit), wallDistance(walls, point, limit).distance);
  if (liesIn(hub, inCore, MARGIN * tolerance)) return 'clear';
  return liesIn(hub, (point, limit) => limitDistance(walls, point, limit), MARGIN * tolerance)
    ? 'beyond'
    : 'near';
}

/** The hubs to unite, and a test for those that are meshed alone. Nothing is left of the others. */
export function sortHubs(solid: Solid, graph: ContactGraph, tolerance: number) {
  const { network, walls } = solid;
  const keys: number[] = [];
  const isAlone = new Uint8Array(network.keyLimit);
  for (const key of network.keys()) {
    const hub = walls && placedHub(solid, key);
    const zone = hub ? zoneOf(walls, hub, tolerance) : 'clear';
    if (zone === 'beyond') continue;
    if (zone === 'near' || hub?.placement.shape.spokes || graph.hasContact(key)) keys.push(key);
    else isAlone[key] = 1;
  }
  return { keys, isAlone: (key: number): boolean => isAlone[key] === 1 };
}
