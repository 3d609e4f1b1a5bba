/**
 * All of a solid that is not lattice: its cuts, plates, skin and bodies. They come to three lists of primitives:
 *
 *     solid = bodies ∪ (every limit ∩ (lattice ∪ linings))
 *
 * What is solid whatever the lattice does is "wall". What else lies within the limits is the "core", where it shows.
 */
import type { Box } from '../../math/box.ts';
import { intersectSpans, invertSpans, uniteSpans, WHOLE_LINE, type Span } from '../../math/spans.ts';
import type { Vec3 } from '../../math/vector.ts';
import { FAR_OFF, type Distance } from './convex.ts';
import { primitiveContains, primitiveDistance, primitiveSpans, type Primitive } from './primitive.ts';

/** Walls and cuts that are all sides of two boxes, and so need no boolean. What lies between the two is wall. */
export interface Frame {
  readonly outer: Box;
  readonly core: Box;
}

/** Plain data. */
export interface Walls {
  /** The block, ring or part, with its plates; and inverted, what is cut out of it. */
  readonly limits: readonly Primitive[];
  /** Plates and skin. They go on beyond the limits. */
  readonly linings: readonly Primitive[];
  readonly bodies: readonly Primitive[];
  /** Where each hole in the skin ends. */
  readonly vents: readonly Vec3[];
  /** Holds what the limits leave. It is endless if they are. */
  readonly limitBox: Box;
  /** Holds the walls. It is empty if there are only cuts. */
  readonly wallBox: Box;
  /** The same solid again, if it is that simple. */
  readonly frame?: Frame;
}

export const isWithinLimits = ({ limits }: Walls, point: Vec3): boolean =>
  limits.every((limit) => primitiveContains(limit, point));

export function zoneAt(walls: Walls, point: Vec3): 'wall' | 'core' | 'outside' {
  if (walls.bodies.some((body) => primitiveContains(body, point))) return 'wall';
  if (!isWithinLimits(walls, point)) return 'outside';
  return walls.linings.some((lining) => primitiveContains(lining, point)) ? 'wall' : 'core';
}

export const spansOfAny = (
  primitives: readonly Primitive[],
  origin: Vec3,
  direction: Vec3,
  range?: number[],
): Span[] => uniteSpans(primitives.flatMap((each) => primitiveSpans(each, origin, direction, range)));

export const limitSpans = ({ limits }: Walls, origin: Vec3, direction: Vec3): Span[] =>
  limits.reduce(
    (spans, limit) => intersectSpans(spans, primitiveSpans(limit, origin, direction)),
    [WHOLE_LINE],
  );

/** Where a line is in a wall, and where in the core. The direction is of unit length. */
export function zonesAlong(walls: Walls, origin: Vec3, direction: Vec3): { wall: Span[]; core: Span[] } {
  const within = limitSpans(walls, origin, direction);
  const lined = within.length > 0 ? intersectSpans(within, spansOfAny(walls.linings, origin, direction)) : [];
  const wall = uniteSpans([...lined, ...spansOfAny(walls.bodies, origin, direction)]);
  return { wall, core: intersectSpans(within, invertSpans(wall)) };
}

/** To the nearest plate, skin or body, whatever cuts it: negative inside. Past `limit` it may be given as infinite. */
export function wallDistance({ linings, bodies }: Walls, point: Vec3, limit: number): Distance {
  let nearest = FAR_OFF;
  for (const primitive of [...linings, ...bodies]) {
    const found = primitiveDistance(primitive, point, limit);
    if (found.distance < nearest.distance) nearest = found;
  }
  return nearest;
}

/** How far a point lies beyond the limits: negative within them. Past `limit` it may be given as infinite. */
export const limitDistance = ({ limits }: Walls, point: Vec3, limit: number): number =>
  limits.reduce((most, each) => Math.max(most, primitiveDistance(each, point, limit).distance), -Infinity);

/** Whether a ball lies wholly in the core. */
export const isClearOfWalls = (walls: Walls, center: Vec3, radius: number): boolean =>
  limitDistance(walls, center, radius) < -radius && wallDistance(walls, center, radius).distance > radius;
