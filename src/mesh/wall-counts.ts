/** What walls and cuts do to the number of a mesh's triangles, roughly. */
import { SIDES } from '../design/design.ts';
import { isWalled, sidePlane } from '../lattice/walls/describe.ts';
import type { Primitive } from '../lattice/walls/primitive.ts';
import { limitDistance, type Walls } from '../lattice/walls/walls.ts';
import { planeAt } from '../math/plane.ts';
import { clamp } from '../math/vector.ts';
import type { HubGroup } from '../solid/hub-groups.ts';
import type { Solid } from '../solid/solid.ts';

/** How much of a hub's triangles the cuts leave. Most of them lie within its reach, and a foot's on its wall. */
export function keptShare({ walls }: Solid, { center, placement: { shape } }: HubGroup): number {
  const shareAt = (height: number): number => clamp(0.5 + height / (2 * shape.reach), 0, 1);
  if (!walls?.frame) return walls && !shape.spokes ? shareAt(-limitDistance(walls, center, shape.reach)) : 1;
  const { frame } = walls;
  return SIDES.filter((side) => !(shape.spokes && isWalled(frame, side)))
    .map((side) => shareAt(planeAt(sidePlane(frame.core, side), center)))
    .reduce((product, share) => product * share, 1);
}

/** Triangles of a sphere, times tolerance over radius: two for each point of `spiralWithin`. */
const TO_A_SPHERE = 14.9;

function trianglesOf(primitive: Primitive, tolerance: number): number {
  if (primitive.kind !== 'convex') return primitive.mesh.triangles.length / 3;
  const { round, planes } = primitive;
  if (!round) return 2 * planes.length;
  const fineness = round.radius / tolerance;
  return Math.round(round.axis ? 4 * Math.PI * Math.sqrt(fineness) : TO_A_SPHERE * fineness);
}

/** A limit shows whole only where it is lined. */
export const wallTriangles = ({ limits, linings, bodies }: Walls, tolerance: number): number =>
  [...(linings.length > 0 ? limits : []), ...linings, ...bodies].reduce(
    (sum, each) => sum + trianglesOf(each, tolerance),
    0,
  );
