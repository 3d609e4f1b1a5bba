import {
  axialPosition,
  halfwayLevel,
  profileOf,
  radiusRange,
  sectionRadius,
  type Stub,
} from '../../hub/stub.ts';
import { bisect } from '../../math/search.ts';
import { addScaled, clamp, cross, dot, perpendicular, subtract, type Vec3 } from '../../math/vector.ts';
import { addPoints, joinRings, type Body } from './body.ts';
import { beamSurface } from './surface.ts';

/** A circle round the beam: how far along the axis it lies, and its radius. */
type Circle = readonly [along: number, radius: number];

/** How the body ends: sunk in the hub's sphere, on a ring of the hub's own body, or halfway, under a lid. */
export type BeamEnd = 'sphere' | 'lid' | readonly Vec3[];

export interface BeamPlan {
  readonly key: number;
  readonly farKey: number;
  readonly center: Vec3;
  readonly stub: Stub;
  readonly start: Exclude<BeamEnd, 'lid'>;
  readonly end: BeamEnd;
}

/** In radii. Longer facets would be slow to search among. */
const LONGEST_FACET = 8;

const circleAt = (stub: Stub, level: number): Circle => [
  axialPosition(stub, level),
  sectionRadius(stub, level),
];

/** The circles between two levels, both left out, that keep the profile's chords within `sag`. */
function circlesBetween(stub: Stub, low: number, high: number, sag: number): Circle[] {
  const middle = (low + high) / 2;
  const [[x0, y0], [x, y], [x1, y1]] = [low, middle, high].map((level) => circleAt(stub, level));
  const chord = Math.hypot(x1 - x0, y1 - y0);
  const bow = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / chord;
  // The middle level is near the deepest point of the chord, but not at it.
  if (!(bow > 0.8 * sag || chord > LONGEST_FACET * Math.max(y0, y1, y))) return [];
  return [...circlesBetween(stub, low, middle, sag), [x, y], ...circlesBetween(stub, middle, high, sag)];
}

/** The level nearest to `end` at which the beam has a section: a strong bulge closes before it meets its hub. */
function lastLevel(stub: Stub, end: number): number {
  if (sectionRadius(stub, end) > 0) return end;
  return bisect((level) => sectionRadius(stub, level) > 0, halfwayLevel(stub), end, 60)[1];
}

/**
 * What follows the circle where a beam touches a sphere at `hub` on its axis, going `way` (±1) along it. A flat
 * end would stand out of the sphere's facets as a ledge, so the body first dips under them at a shallow angle.
 */
function sunkEnd([along, width]: Circle, hub: number, way: number, sag: number): Circle[] {
  if (width === 0) return [];
  const radius = Math.hypot(along - hub, width);
  const sunk = Math.max(radius - 2 * sag, radius / 2);
  const toPole = Math.atan2(width, way * (along - hub));
  const angle = toPole - Math.min(Math.sqrt((8 * sag) / radius), toPole / 2);
  const ring: Circle = [hub + way * sunk * Math.cos(angle), sunk * Math.sin(angle)];
  return [ring, [(ring[0] + hub + way * sunk) / 2, 0]];
}

export function beamBody(
  { key, farKey, center, stub, start, end }: BeamPlan,
  sag: number,
  twist: number,
): Body {
  const { direction, G, k } = stub;
  const isStraight = ['cylinder', 'cone'].includes(profileOf(stub));
  const roundSag = isStraight ? sag : sag / 2;
  const sides = Math.max(8, Math.ceil(Math.PI / Math.acos(clamp(1 - roundSag / radiusRange(stub)[1], 0, 1))));
  const u = perpendicular(direction);
  const v = cross(direction, u);
  const ringOf = ([along, radius]: Circle): Vec3[] => {
    const middle = addScaled(center, direction, along);
    if (radius === 0) return [middle];
    return Array.from({ length: sides }, (_, i) => {
      const angle = (2 * Math.PI * (i + twist)) / sides;
      return addScaled(addScaled(middle, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));
    });
  };

  /** The level at which the beam's own surface ends, and the rings from there outward. */
  const ending = (how: BeamEnd, way: number): [level: number, rings: (readonly Vec3[])[]] => {
    if (how === 'sphere') {
      const level = lastLevel(stub, way < 0 ? 0 : k);
      const rim = circleAt(stub, level);
      return [level, [rim, ...sunkEnd(rim, way < 0 ? 0 : stub.length, way, sag)].map(ringOf)];
    }
    const level =
      how === 'lid' ? halfwayLevel(stub) : dot(subtract(how[0], center), [G[0], G[1], G[2]]) + G[3];
    const [along, radius] = circleAt(stub, level);
    const tip = ringOf([along + (way * radius) / 4, 0]);
    return [level, [how === 'lid' ? ringOf([along, radius]) : how, tip]];
  };
  const [low, before] = ending(start, -1);
  const [high, after] = ending(end, 1);
  const rings = [...before.reverse(), ...circlesBetween(stub, low, high, sag / 2).map(ringOf), ...after];

  const lid = end === 'lid' ? { key, farKey, ring: after[0] } : undefined;
  const body: Body = { surface: beamSurface(center, stub), points: [], triangles: [], lid };
  const numbered = rings.map((ring) => addPoints(body, ring));
  for (let i = 1; i < numbered.length; i++) joinRings(body, center, direction, numbered[i - 1], numbered[i]);
  return body;
}
