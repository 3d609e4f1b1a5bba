/** What a user should know about the places where a lattice meets its walls. */
import { formatCount } from '../design/errors.ts';
import { beamStubs } from '../hub/active-set.ts';
import type { FittedFoot } from '../hub/foot.ts';
import { radiusRange } from '../hub/stub.ts';
import { sealedCavities } from '../lattice/walls/cavities.ts';
import { wallDistance, zoneAt, type Walls } from '../lattice/walls/walls.ts';
import { rotate } from '../math/rotation.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { addScaled, dot, type Vec3 } from '../math/vector.ts';
import type { HubGroup } from './hub-groups.ts';
import { short, type Finding } from './problems.ts';
import { Solid } from './solid.ts';

/** In radii: the steps in which a beam is followed past a wall. */
const STEP = 0.5;

/** In radii: a wall shows if this far out from it is the core. */
const JUST_CLEAR = 1e-3;

/** The cosine within which a wall is the one that a beam's foot stands on. */
const OWN_WALL = 0.7;

/** A point at which the hub's share of a beam is in a wall, other than on its way to a hub that stands in that wall. */
function grazeOf({ network }: Solid, walls: Walls, { key, center, placement }: HubGroup): Vec3 | undefined {
  const { shape, rotation, links } = placement;
  for (const [i, stub] of beamStubs(shape).entries()) {
    const { to } = network.links(key)[links[i]];
    const grounds = [key, to].flatMap((end) => network.footing(end) ?? []);
    const [direction, radius] = [rotate(rotation, stub.direction), radiusRange(stub)[0]];
    for (let along = 0; along <= stub.share * stub.length;) {
      const point = addScaled(center, direction, along);
      const { distance, normal } = wallDistance(walls, point, stub.length);
      const meets = Math.abs(distance) < radius * (1 - SHORTEST_EDGE);
      const isOwn = grounds.some((ground) => dot(ground.normal, normal) > OWN_WALL);
      if (
        meets &&
        !isOwn &&
        zoneAt(walls, addScaled(point, normal, JUST_CLEAR * radius - distance)) === 'core'
      )
        return point;
      along += Math.max(Math.abs(distance) - radius, STEP * stub.radius);
    }
  }
  return undefined;
}

function footFinding({
  askedSize,
  size,
  isReduced,
}: FittedFoot): Pick<Finding, 'kind' | 'cause'> | undefined {
  if (size > 0) {
    const cause = `the foot that was asked for does not fit, and was reduced to size ${short(size)}.`;
    return isReduced ? { kind: 'reduced-fillet', cause } : undefined;
  }
  const why = askedSize > 0 ? 'there is no room for a foot' : 'its foot is sharp';
  return { kind: 'crease', cause: `a crease remains at the wall, as ${why}.` };
}

export function findingsAtWall(solid: Solid, walls: Walls, hub: HubGroup): Finding[] {
  const { network, joints } = solid;
  const { key, center, count } = hub;
  const { id } = network.hub(key);
  const findings: Finding[] = [];
  const add = (found: Pick<Finding, 'kind' | 'cause'> | undefined, point: Vec3): void => {
    if (found)
      findings.push({
        ...found,
        message: `Hub "${id}": ${found.cause}`,
        count,
        hubs: [id],
        point,
        atWall: true,
      });
  };
  const foot = network.footing(key) && joints.at(key).foot;
  if (foot) add(footFinding(foot), addScaled(center, foot.normal, hub.placement.shape.radius));
  const graze = grazeOf(solid, walls, hub);
  if (graze)
    add(
      { kind: 'crease', cause: 'a crease remains, as a beam meets a wall where it can have no foot.' },
      graze,
    );
  return findings;
}

export const cavityFindings = (walls: Walls): Finding[] =>
  sealedCavities(walls).map(({ point, volume }) => {
    const place = point.map(short).join(', ');
    const message = `Powder or resin cannot leave the cavity of about ${formatCount(Number(volume.toPrecision(2)))} mm³ around (${place}). Open a side, or place a hole.`;
    return { kind: 'sealed-cavity', cause: message, message, count: 1, hubs: [], point };
  });
