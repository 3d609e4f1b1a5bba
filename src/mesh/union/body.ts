/** The bodies of a union that are a bare sphere or a beam. */
import Delaunator from 'delaunator';
import {
  axialPosition,
  halfwayLevel,
  profileOf,
  radiusRange,
  sectionRadius,
  type Stub,
} from '../../hub/stub.ts';
import { planeAt } from '../../math/plane.ts';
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
import type { Soup } from './soup.ts';
import { beamSurface, sphereSurface } from './surface.ts';

/** The share of the tolerance that facets take. The rest is room for snapping to the surface, and for repairs. */
export const SAG = 0.8;

/**
 * A number from 0 to 1 that turns a body's facets. Bodies in general position cross each other cleanly, where
 * those of a symmetric lattice would touch along edges and at vertices.
 */
export const twistOf = (serial: number): number => (0.137 + serial * 0.6180339887498949) % 1;

/** No direction is farther than this, over √n, from the nearest of n on a Fibonacci spiral. */
const SPIRAL_GAP = 2.73;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** In gaps: points go on this far under a beam, so that whole facets reach its rim. */
const UNDER_BEAM = 1.8;

/** So many further points keep the hull solid where beams cover the sphere. */
const COARSE_POINTS = 12;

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

/** The convex hull of unit vectors. Seen from the first of them, it is a Delaunay triangulation of the plane. */
function hullOf([pole, ...others]: readonly Vec3[]): number[] {
  const u = perpendicular(pole);
  const v = cross(pole, u);
  const flat = new Float64Array(2 * others.length);
  others.forEach((direction, i) => {
    const depth = 1 - dot(direction, pole);
    flat[2 * i] = dot(direction, u) / depth;
    flat[2 * i + 1] = dot(direction, v) / depth;
  });
  const { triangles, hull } = new Delaunator(flat);
  const corners = Array.from(triangles, (point) => point + 1);
  hull.forEach((point, i) => corners.push(hull[(i + 1) % hull.length] + 1, point + 1, 0));
  return corners;
}

/**
 * A sphere with facets at most `sag` deep where it can show, and coarse ones for the rest: wherever a stub's G
 * is positive, that beam or its far hub covers the sphere. Nothing is added if they cover all of it.
 */
export function addSphere(
  soup: Soup,
  center: Vec3,
  radius: number,
  stubs: readonly Stub[],
  sag: number,
): void {
  const twist = twistOf(soup.bodies.length);
  const gap = Math.min(Math.acos(Math.max(0, 1 - sag / radius)), 0.5);
  const covers = stubs.map((stub) => {
    const rim = Math.acos(clamp(axialPosition(stub, 0) / radius, -1, 1));
    return { axis: stub.direction, cosine: Math.cos(Math.max(0, rim - UNDER_BEAM * gap)) };
  });
  const shows = (direction: Vec3): boolean =>
    covers.every(({ axis, cosine }) => dot(direction, axis) <= cosine);
  const showing = spiralWithin(gap, twist).filter(shows);
  if (showing.length === 0) return;
  const isApart = (direction: Vec3): boolean =>
    showing.every((other) => dot(direction, other) < Math.cos(gap));
  const directions = [...spiral(COARSE_POINTS, twist).filter(isApart), ...showing];
  const first = soup.vertexCount;
  for (const direction of directions) soup.addVertex(addScaled(center, direction, radius));
  soup.addTriangles(hullOf(directions), first);
  soup.endBody({ surface: sphereSurface(center, radius) });
}

/** A circle round the beam: how far along the axis it lies, and its radius. */
type Circle = readonly [along: number, radius: number];

/** How the body ends: sunk in the hub's sphere, halfway under a lid, or on a ring of the hub's own body. */
export type BeamEnd = 'sphere' | 'lid' | readonly number[];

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

/** A ring that is given runs anticlockwise about its own hub's stub. */
export function addBeam(soup: Soup, { key, farKey, center, stub, start, end }: BeamPlan, sag: number): void {
  const { direction, G, k } = stub;
  const twist = twistOf(soup.bodies.length);
  const isStraight = ['cylinder', 'cone'].includes(profileOf(stub));
  const roundSag = isStraight ? sag : sag / 2;
  const sides = Math.max(8, Math.ceil(Math.PI / Math.acos(clamp(1 - roundSag / radiusRange(stub)[1], 0, 1))));
  const u = perpendicular(direction);
  const v = cross(direction, u);
  const ringOf = ([along, radius]: Circle): number[] => {
    const middle = addScaled(center, direction, along);
    return Array.from({ length: sides }, (_, i) => {
      const angle = (2 * Math.PI * (i + twist)) / sides;
      return soup.addVertex(
        addScaled(addScaled(middle, u, radius * Math.cos(angle)), v, radius * Math.sin(angle)),
      );
    });
  };

  /** The level at which the beam's own surface ends, the rings from there outward, and where its tip lies. */
  const ending = (how: BeamEnd, way: number): { level: number; rings: (readonly number[])[]; tip: Vec3 } => {
    if (how === 'sphere') {
      const level = lastLevel(stub, way < 0 ? 0 : k);
      const rim = circleAt(stub, level);
      const circles = [rim, ...sunkEnd(rim, way < 0 ? 0 : stub.length, way, sag)];
      const [along] = circles.pop() as Circle;
      return { level, rings: circles.map(ringOf), tip: addScaled(center, direction, along) };
    }
    const level = how === 'lid' ? halfwayLevel(stub) : planeAt(G, subtract(soup.point(how[0]), center));
    const [along, radius] = circleAt(stub, level);
    const ring = how === 'lid' ? ringOf([along, radius]) : way < 0 ? how : how.toReversed();
    return { level, rings: [ring], tip: addScaled(center, direction, along + (way * radius) / 4) };
  };
  const [before, after] = [ending(start, -1), ending(end, 1)];
  const between = circlesBetween(stub, before.level, after.level, sag / 2).map(ringOf);
  const rings = [...before.rings.reverse(), ...between, ...after.rings];
  const last = rings[rings.length - 1];
  soup.addFan(rings[0].toReversed(), before.tip, typeof start !== 'string');
  for (let i = 1; i < rings.length; i++) soup.addStrip(rings[i - 1], rings[i], center, direction);
  soup.addFan(last, after.tip, typeof end !== 'string');
  const lid = end === 'lid' ? { key, farKey, ring: last.map((vertex) => soup.point(vertex)) } : undefined;
  soup.endBody({ surface: beamSurface(center, stub), lid });
}
