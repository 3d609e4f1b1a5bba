/** Level sections of a solid: the union of its pieces' sections, each of which is a conic trimmed by lines. */
import { activate, bit, holds, isOfWall, wallPlane, type Joint } from '../hub/active-set.ts';
import { isCrowded } from '../hub/fit.ts';
import { farPlane, stubQuadric, type Stub } from '../hub/stub.ts';
import { growBoxBy } from '../math/box.ts';
import { planeSlope, scalePlane, type Plane } from '../math/plane.ts';
import { sphere } from '../math/quadric.ts';
import { memoize } from '../math/storage.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { ORIGIN, type Vec3 } from '../math/vector.ts';
import { turnedJoint, type Placement } from '../solid/layer.ts';
import { elementsIn, isHub } from '../solid/lookup.ts';
import { contains as latticeContains } from '../solid/queries.ts';
import type { Solid } from '../solid/solid.ts';
import { thinnestRadius } from '../solid/thinnest.ts';
import { beamCapsule, capsuleBox } from '../solid/voxels.ts';
import { LAP, outline, planeValue, rectangle, signedArea, trim, type Cut, type Point } from './outline.ts';
import { simplifyContours, unite } from './simplify.ts';
import { withWalls } from './walls.ts';

// The sections of single beams and hubs, as overlapping polygons measured from the hub's centre.

function beamSection(stub: Stub, cut: Cut): Point[][] {
  const { min, max } = capsuleBox(beamCapsule({ center: ORIGIN, stub }));
  if (cut.z < min[2] || cut.z > max[2]) return [];
  const room = stub.radius;
  const frame = rectangle(min[0] - room, min[1] - room, max[0] + room, max[1] + room);
  return outline(stubQuadric(stub), trim(frame, [stub.G, farPlane(stub)], cut.z, COINCIDENT * room), cut);
}

/** A stub that may end inside the hub hides nothing, as in `findFaces`. */
const crowdedStubs = memoize(({ stubs }: Joint) => stubs.map((stub) => isCrowded(stub, stubs)));

/** Normalized, unless it is a constant. */
const inLengths = (plane: Plane): Plane => scalePlane(plane, 1 / Math.max(planeSlope(plane), COINCIDENT));

/** Whether the plane bounds the cell somewhere outside a circle around the origin. */
const boundsBeyond = (plane: Plane, cell: Point[], z: number, squaredRadius: number): boolean =>
  cell.some((p) => p.x ** 2 + p.y ** 2 > squaredRadius && planeValue(plane, p, z) <= 0);

/**
 * The sphere and the blends. Those that show do not fill the hub, so this walks from them over the cells of
 * the active sets in the plane. It stays out of the sphere, where the cells of all sets can meet.
 */
function hubSection(placement: Placement, cut: Cut): Point[][] {
  const { radius, reach, sets } = placement.shape;
  const { z } = cut;
  if (Math.abs(z) >= reach) return [];
  const half = Math.sqrt(reach ** 2 - z ** 2) + 4 * cut.unit;
  const frame = rectangle(-half, -half, half, half);
  const polygons = outline(sphere(radius), frame, cut);
  if (sets.length === 0) return polygons;

  const joint = turnedJoint(placement);
  const overWall = joint.spokes ? trim(frame, [wallPlane(joint)], z, LAP * cut.unit) : frame;
  if (overWall.length === 0) return polygons;
  const crowded = crowdedStubs(placement.shape);
  const found = new Set([...joint.stubs.map((_, i) => bit(i)), ...sets]);
  for (const set of found) {
    const active = set === 0 ? undefined : activate(joint, set);
    if (!active) continue;
    const planes = active.planes.map(inLengths);
    const own = active.members.flatMap((i) => [planes[i], farPlane(joint.stubs[i])]);
    const slacks = planes.filter((_, j) => !holds(set, j) && !crowded[j]);
    // With a margin, so that the walk passes through cells of no width, and along planes that are level.
    const cell = trim(frame, [...own, ...slacks], z, SHORTEST_EDGE * radius);
    if (cell.length === 0) continue;
    planes.forEach((plane, j) => {
      if (boundsBeyond(plane, cell, z, radius ** 2 - z ** 2)) found.add(set ^ bit(j));
    });
    // The whole piece, not just its cell: pieces overlap, so no seam can open between them.
    if (active.members.length > 1 && !isOfWall(joint, set))
      polygons.push(...outline(active.Q, trim(overWall, own, z, COINCIDENT * radius), cut));
  }
  return polygons;
}

export interface Contour {
  /** The last is joined to the first. The solid is on the left, seen from above. */
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Positive around material, where the points run anticlockwise, and negative around a hole. */
  readonly area: number;
}

export interface Slice {
  readonly height: number;
  /** None crosses or touches itself or another. */
  readonly contours: readonly Contour[];
  readonly area: number;
  /** Every coordinate is exact with this many decimals. */
  readonly decimals: number;
}

export interface SliceOptions {
  /** How far a contour may stray from the surface. By default 1% of the thinnest radius. */
  readonly tolerance?: number;
}

/** The shares of the tolerance that go to sampling conics, to dropping points, and to a step of the grid. */
const [SAMPLING, SIMPLIFYING, GRID] = [0.2, 0.6, 0.005];

/** The least tolerance, over the thinnest radius and over the greatest coordinate. */
const [FINEST, FINEST_OF_SIZE] = [1e-6, 1e-10];

/** The tolerance that slices of this solid will have. Throws a `RangeError` for one that cannot be kept. */
export function sliceTolerance(solid: Solid, asked?: number): number {
  const radius = thinnestRadius(solid) ?? 1;
  const size = Math.max(...[...solid.bounds.min, ...solid.bounds.max].map(Math.abs));
  const least = Number(Math.max(FINEST * radius, FINEST_OF_SIZE * size).toPrecision(1));
  if (asked === undefined) return Math.max(radius / 100, least);
  if (!(asked >= least))
    throw new RangeError(`the tolerance must be at least ${least} mm for this design, but is ${asked}`);
  // Any coarser, and the sections of whole beams would count as specks.
  return Math.min(asked, radius / 4);
}

/** Whether there is material just beyond every edge of a hole: then only a buried piece is missing. */
const isFilled = (hole: Point[], step: number, contains: (point: Point) => boolean): boolean =>
  hole.every((p, i) => {
    const q = hole[(i + 1) % hole.length];
    const reach = step / Math.hypot(q.x - p.x, q.y - p.y);
    return contains({ x: (p.x + q.x) / 2 + reach * (q.y - p.y), y: (p.y + q.y) / 2 - reach * (q.x - p.x) });
  });

/** The contours of the solid in the plane z = `height`. */
export function sliceSolid(solid: Solid, height: number, options: SliceOptions = {}): Slice {
  if (!Number.isFinite(height)) throw new RangeError(`height must be a finite number, but is ${height}`);
  return sliceWithin(solid, height, sliceTolerance(solid, options.tolerance));
}

/** As `sliceSolid`, for a tolerance from `sliceTolerance`. */
export function sliceWithin(solid: Solid, height: number, tolerance: number): Slice {
  // A decimal grid, so that writing the points as text rounds nothing.
  const decimals = Math.max(0, Math.ceil(-Math.log10(GRID * tolerance)));
  const steps = 10 ** decimals;
  const { min, max } = solid.bounds;
  const [x0, y0] = [0, 1].map((axis) => Math.round(((min[axis] + max[axis]) / 2) * steps));
  const onGrid = (ring: Point[]): Point[] =>
    ring.map(({ x, y }) => ({ x: Math.round(x * steps), y: Math.round(y * steps) }));
  const inWorld = ({ x, y }: Point): [number, number] => [(x + x0) / steps, (y + y0) / steps];

  // The copies of an element along a tiling's rows are cut once.
  const known = new Map<Placement | Stub, Map<number, Point[][]>>();
  const polygons: Point[][] = [];
  const level = { min: [min[0], min[1], height], max: [max[0], max[1], height] } as const;
  const isWithin = height >= min[2] && height <= max[2];
  for (const element of isWithin ? elementsIn(solid.layers, level) : []) {
    const cut = { z: height - element.center[2], sag: SAMPLING * tolerance, unit: 1 / steps };
    const kind = isHub(element) ? element.placement : element.stub;
    const sections = known.get(kind) ?? new Map<number, Point[][]>();
    const section =
      sections.get(cut.z) ??
      unite(
        (isHub(element) ? hubSection(element.placement, cut) : beamSection(element.stub, cut)).map(onGrid),
      );
    known.set(kind, sections.set(cut.z, section));
    const [dx, dy] = [Math.round(element.center[0] * steps) - x0, Math.round(element.center[1] * steps) - y0];
    for (const ring of section) polygons.push(ring.map(({ x, y }) => ({ x: x + dx, y: y + dy })));
  }

  const probe = 1.5 * SAMPLING * tolerance * steps;
  const withoutFilled = (all: Point[][], contains: (point: Vec3) => boolean): Point[][] => {
    const isSolidAt = (point: Point): boolean => contains([...inWorld(point), height]);
    const real = all.filter((ring) => signedArea(ring) > 0 || !isFilled(ring, probe, isSolidAt));
    // A hole that is filled takes its islands with it.
    return real.length < all.length ? unite(real) : real;
  };
  let section = withoutFilled(unite(polygons), (point) => latticeContains(solid.layers, point));
  if (solid.walls && isWithin) {
    const cut = { z: height, sag: SAMPLING * tolerance, unit: 1 / steps };
    const fromWorld = (ring: Point[]): Point[] => onGrid(ring).map(({ x, y }) => ({ x: x - x0, y: y - y0 }));
    const whole = withWalls(section, solid.walls, growBoxBy(solid.bounds, tolerance), cut, fromWorld);
    section = withoutFilled(whole, (point) => solid.contains(point));
  }
  const rings = simplifyContours(section, SIMPLIFYING * tolerance * steps);
  const contours = rings.map((ring) => ({ points: ring.map(inWorld), area: signedArea(ring) / steps ** 2 }));
  return { height, contours, area: contours.reduce((sum, { area }) => sum + area, 0), decimals };
}
