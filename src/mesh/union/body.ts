/** The operands of a union, and those of them that are a bare sphere or a beam. */
import {
  axialPosition,
  halfwayLevel,
  profileOf,
  radiusRange,
  sectionRadius,
  type Stub,
} from '../../hub/stub.ts';
import { rotate, frameOf } from '../../math/rotation.ts';
import { bisect } from '../../math/search.ts';
import {
  addScaled,
  clamp,
  cross,
  dot,
  normalize,
  perpendicular,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { beamSurface, sphereSurface, type ExactSurface } from './surface.ts';

/** The share of the tolerance that facets take. The rest is room for snapping to the surface, and for repairs. */
export const SAG = 0.8;

/** A closed mesh in world coordinates: one operand of the union. */
export interface Body {
  readonly surface: ExactSurface;
  readonly points: Vec3[];
  /** Left empty, the body is the convex hull of its points. */
  readonly triangles: number[];
  readonly lid?: Lid;
}

/** The last triangles of a body, which close it toward a clean hub and are taken off after the union. */
export interface Lid {
  readonly key: number;
  readonly farKey: number;
  /** There is one triangle for each point. */
  readonly ring: readonly Vec3[];
}

/**
 * A number from 0 to 1 that turns a body's facets. Bodies in general position cross each other cleanly, where
 * those of a symmetric lattice would touch along edges and at vertices.
 */
export const twistOf = (serial: number): number => (0.137 + serial * 0.6180339887498949) % 1;

const addPoints = ({ points }: Body, added: readonly Vec3[]): number[] =>
  added.map((point) => points.push(point) - 1);

/** Joins two rings round an axis, the second farther along it. Both run anticlockwise; either may be one point. */
function joinRings(body: Body, origin: Vec3, axis: Vec3, near: number[], far: number[]): void {
  const u = perpendicular(axis);
  const v = cross(axis, u);
  /** The ring from its least angle round to that vertex again. */
  const unroll = (ring: number[]): { vertex: number; angle: number }[] => {
    const stops = ring.map((vertex) => {
      const x = subtract(body.points[vertex], origin);
      return { vertex, angle: Math.atan2(dot(x, v), dot(x, u)) };
    });
    stops.sort((a, b) => a.angle - b.angle);
    return ring.length === 1 ? stops : [...stops, { ...stops[0], angle: stops[0].angle + 2 * Math.PI }];
  };
  const [a, b] = [unroll(near), unroll(far)];
  for (let [i, j] = [0, 0]; i < a.length - 1 || j < b.length - 1;) {
    // Of the two edges that could come next, take the one that winds less. Between like rings, go by turns.
    const alongNear =
      j === b.length - 1 ||
      (i < a.length - 1 && a[i].angle + a[i + 1].angle <= b[j].angle + b[j + 1].angle + 1e-6);
    body.triangles.push(a[i].vertex, alongNear ? a[i + 1].vertex : b[j + 1].vertex, b[j].vertex);
    if (alongNear) i++;
    else j++;
  }
}

/** No direction is farther than this, over √n, from the nearest of n on a Fibonacci spiral. */
const SPIRAL_GAP = 2.73;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** In gaps: points go on this far under a beam, so that whole facets reach its rim. */
const UNDER_BEAM = 1.8;

/** The core keeps the hull solid where beams cover the sphere. Its share of the radius keeps it under them. */
const CORE = { points: 12, share: 0.8 };

export function spiral(count: number, twist: number): Vec3[] {
  const pole = normalize([Math.cos(97 * twist), Math.sin(97 * twist), 2 * twist - 1]);
  const frame = frameOf(pole, perpendicular(pole));
  return Array.from({ length: count }, (_, i) => {
    const height = 1 - (2 * i + 1) / count;
    const width = Math.sqrt(1 - height ** 2);
    return rotate(frame, [height, width * Math.cos(GOLDEN_ANGLE * i), width * Math.sin(GOLDEN_ANGLE * i)]);
  });
}

/** Directions of which one is within the angle `gap` of any other. */
export const spiralWithin = (gap: number, twist: number): Vec3[] =>
  spiral(Math.ceil((SPIRAL_GAP / gap) ** 2), twist);

/**
 * A sphere with facets at most `sag` deep where it can show, and a coarse core for the rest: wherever a stub's G
 * is positive, that beam or its far hub covers the sphere. Undefined if they cover all of it.
 */
export function sphereBody(
  center: Vec3,
  radius: number,
  stubs: readonly Stub[],
  sag: number,
  twist: number,
): Body | undefined {
  const gap = Math.min(Math.acos(Math.max(0, 1 - sag / radius)), 0.5);
  const covers = stubs.map((stub) => {
    const rim = Math.acos(clamp(axialPosition(stub, 0) / radius, -1, 1));
    return { axis: stub.direction, cosine: Math.cos(Math.max(0, rim - UNDER_BEAM * gap)) };
  });
  const showing = spiralWithin(gap, twist).filter((direction) =>
    covers.every(({ axis, cosine }) => dot(direction, axis) <= cosine),
  );
  if (showing.length === 0) return undefined;
  const points = [
    ...showing.map((direction) => addScaled(center, direction, radius)),
    ...spiral(CORE.points, twist).map((direction) => addScaled(center, direction, CORE.share * radius)),
  ];
  return { surface: sphereSurface(center, radius), points, triangles: [] };
}

/** A circle round the beam: how far along the axis it lies, and its radius. */
type Circle = readonly [along: number, radius: number];

/** How the body ends: sunk in the hub's sphere, on a ring of the hub's own body, or halfway, under a lid. */
export type BeamEnd = 'sphere' | 'lid' | readonly Vec3[];

interface BeamPlan {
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
