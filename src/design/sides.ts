/** The six sides of a block, and what a design puts on them. */
import { perAxis, type Axis, type Vec3 } from '../math/vector.ts';
import { SIDES, type Design, type Lattice, type Side } from './design.ts';

export const axisOf = (side: Side): Axis => (SIDES.indexOf(side) >> 1) as Axis;

/** −1 or 1 */
export const signOf = (side: Side): number => (side[0] === '-' ? -1 : 1);

export const outwardOf = (side: Side): Vec3 => perAxis((axis) => (axis === axisOf(side) ? signOf(side) : 0));

const isWrapped = (lattice: Lattice): boolean => lattice.kind === 'tiled' && lattice.wrap !== undefined;

/** The sides that are flat all over. */
export function plateSidesOf(lattice: Lattice): readonly Side[] {
  if (isWrapped(lattice) || lattice.part?.kind === 'cylinder') return ['-z', '+z'];
  return !lattice.part || lattice.part.kind === 'box' ? SIDES : [];
}

/** Whether the solid is cut to its block, its ring or its part. */
export const isFlush = (lattice: Lattice): boolean =>
  Boolean(lattice.trim ?? lattice.skin) ||
  (Boolean(lattice.plates?.length) && (isWrapped(lattice) || lattice.part !== undefined));

/** Whether there is a plate, a skin or a body for beams to stand on. */
export const hasWalls = ({ lattice, bodies }: Design): boolean =>
  Boolean(lattice.skin) || Boolean(lattice.plates?.length) || Boolean(bodies?.length);
