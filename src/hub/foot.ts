/**
 * A foot: the blend from a hub's beams into a flat wall.
 *
 * Two cylinders at the angle θ with the coupling cos θ blend into the pair of planes that touch both. So a hub that lies
 * one radius under a wall's surface gets spokes: stubs spread evenly round the wall's plane, δ apart, with just those
 * couplings. Two neighbouring spokes then are the wall, and the blends of beams with one spoke, or with two neighbours,
 * are the foot. It meets the wall along a polygon with a corner on each spoke.
 *
 * A beam and a spoke have the coupling of the size rule, times cos(δ / 2). If the beams have the same size among
 * themselves, M is positive definite for all of them and any two neighbouring spokes, so the foot is tangent-continuous.
 */
import { planeAt, planeGradient } from '../math/plane.ts';
import { searchRoot } from '../math/search.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import {
  addScaled,
  clamp,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  type Vec3,
} from '../math/vector.ts';
import { beamStubs, everySpoke, membersOf, wallPlane, type Joint } from './active-set.ts';
import { tightestBlend } from './concavity.ts';
import { findFaces } from './faces.ts';
import { couplingOf } from './fillet.ts';
import {
  fitCouplings,
  leastCoupling,
  reachAlong,
  sizeCoupling,
  sizeOfCoupling,
  type FilletRequest,
  type Fit,
} from './fit.ts';
import { makeStub, type Stub } from './stub.ts';

/** The wall as a foot sees it. */
export interface Ground {
  /** Out of the wall. */
  readonly normal: Vec3;
  /** How far the foot may spread in a direction along the wall. */
  room(direction: Vec3): number;
}

/** A size; the smallest concave radius; or the β between the wall and the beam that leans most. */
export type FootRequest = { readonly size: number } | { readonly radius: number } | { readonly beta: number };

export interface FittedFoot {
  readonly normal: Vec3;
  readonly askedSize: number;
  readonly size: number;
  /** 0 if there is no room for a foot. */
  readonly largestSize: number;
  readonly isReduced: boolean;
  /** The hub with its spokes, and the couplings among its beams. A sharp foot has neither. */
  readonly joint?: Joint;
  readonly fit?: Fit;
}

type Hub = Pick<Joint, 'radius' | 'stubs'>;

/** In radii. No foot comes near the middle of a spoke. */
const SPOKE_LENGTH = 64;

/** Of the room, what a foot takes at most. It leaves a strip of bare wall between two feet. */
const ROOM_TAKEN = 0.99;

/**
 * A beam that leans needs more spokes to keep its foot short. These are the counts for beams that stand at least so
 * many degrees from the wall. They belong to the file format.
 */
const SPOKE_COUNTS = [
  { from: 58, count: 8 },
  { from: 40, count: 12 },
  { from: 28, count: 16 },
  { from: 0, count: 24 },
];

/** Beyond this size the rim would no longer be decided by neighbouring spokes alone. */
const LARGEST_SIZE = 1;

/** Anticlockwise about the normal, from the unit vector `first`. */
export function spokesOf(radius: number, normal: Vec3, first: Vec3, count: number): Stub[] {
  const second = cross(normal, first);
  return Array.from({ length: count }, (_, j) => {
    const angle = (2 * Math.PI * j) / count;
    const direction = addScaled(scale(first, Math.cos(angle)), second, Math.sin(angle));
    return makeStub(scale(direction, SPOKE_LENGTH * radius), radius, radius) as Stub;
  });
}

/** The beam that leans most lies midway between two spokes, which shortens its foot. None if the hub has too many beams. */
function spokesFor({ radius, stubs }: Hub, normal: Vec3): Stub[] {
  const rise = ({ direction }: Stub): number => dot(direction, normal);
  const lowest = stubs.reduce((low, stub) => (rise(stub) < rise(low) - COINCIDENT ? stub : low));
  const degrees = (Math.asin(Math.min(1, rise(lowest))) * 180) / Math.PI;
  const wanted = SPOKE_COUNTS.find(({ from }) => degrees >= from)?.count ?? 0;
  const count = Math.min(wanted, 4 * Math.floor((32 - stubs.length) / 4));
  if (count < SPOKE_COUNTS[0].count) return [];
  const along = addScaled(lowest.direction, normal, -rise(lowest));
  const under = length(along) > SHORTEST_EDGE ? normalize(along) : perpendicular(normal);
  const half = Math.PI / count;
  return spokesOf(
    radius,
    normal,
    addScaled(scale(under, Math.cos(half)), cross(normal, under), Math.sin(half)),
    count,
  );
}

const spokeFactor = (count: number): number => Math.cos(Math.PI / count);

/** The hub, whose beams have the couplings M, with spokes. */
export function footJoint({ radius, stubs, M }: Joint, spokes: readonly Stub[], size: number): Joint {
  const all = [...stubs, ...spokes];
  const [n, total] = [stubs.length, all.length];
  const couplings = new Float64Array(total * total).map((_, at) => {
    const [i, j] = [Math.floor(at / total), at % total];
    if (i < n && j < n) return M[i * n + j];
    if (i >= n && j >= n) return Math.cos((2 * Math.PI * (i - j)) / spokes.length);
    return spokeFactor(spokes.length) * sizeCoupling(size, all[i], all[j]);
  });
  return { radius, stubs: all, M: couplings, spokes: spokes.length };
}

/** A beam's G at the point of the wall's surface that lies `reach` along a spoke. The rim is where that is m × reach. */
const levelOnWall = ({ G, radius }: Stub, spoke: Stub, normal: Vec3, reach: number): number =>
  planeAt(G, addScaled(scale(normal, radius), spoke.direction, reach));

/** The largest size at which the foot keeps to its beams' shares and to its room, with `spare` of them left over. */
function largestFitting({ stubs }: Hub, spokes: readonly Stub[], ground: Ground, spare: boolean): number {
  const share = spare ? undefined : 1;
  let size = LARGEST_SIZE;
  stubs.forEach((stub, i) => {
    for (const other of stubs.slice(0, i))
      size = Math.min(size, sizeOfCoupling(leastCoupling(stub, other, share), stub, other));
  });
  for (const spoke of spokes) {
    if (!(size > 0)) break;
    const room = Math.min(ground.room(spoke.direction), (SPOKE_LENGTH * spoke.radius) / 4);
    const reach = Math.max(room * (spare ? ROOM_TAKEN : 1), COINCIDENT * spoke.radius);
    for (const stub of stubs) {
      const least = Math.max(
        leastCoupling(stub, spoke, share),
        levelOnWall(stub, spoke, ground.normal, reach) / reach,
      );
      size = Math.min(size, sizeOfCoupling(least / spokeFactor(spokes.length), stub, spoke));
    }
  }
  return size > 0 ? size : 0;
}

/** The smallest concave radius of curvature. */
export const footRadius = (joint: Joint): number => tightestBlend(findFaces(joint)).radius;

/** How far from the centre a foot runs along a beam, and along the wall. */
export function footReach(joint: Joint): [beam: number, wall: number] {
  const { stubs, M } = joint;
  const normal = planeGradient(wallPlane(joint));
  const reach: [number, number] = [0, 0];
  beamStubs(joint).forEach((stub, i) => {
    for (const j of membersOf(everySpoke(joint))) {
      const m = M[i * stubs.length + j];
      const [atCenter, onward] = [0, 1].map((along) => levelOnWall(stub, stubs[j], normal, along));
      reach[0] = Math.max(reach[0], reachAlong(stub, stubs[j], m));
      reach[1] = Math.max(reach[1], atCenter / (m - (onward - atCenter)));
    }
  });
  return reach;
}

/** In logarithms. A radius goes about as the size, once that is not small beside the spokes' own share. */
const RADIUS_SEARCH = { slope: 0.8, tolerance: 1e-7, narrowest: 1e-7, mostSteps: 30 };

/** Below this size a foot hardly changes. */
const SMALLEST_SIZE = 0.01;

/** It is larger than `largest` if that does not give the radius. */
function sizeFor(request: FootRequest, hub: Hub, spokes: readonly Stub[], largest: number): number {
  if ('size' in request) return request.size;
  if ('beta' in request) {
    const m = couplingOf(request.beta) / spokeFactor(spokes.length);
    const sizes = hub.stubs.flatMap((stub) => spokes.map((spoke) => sizeOfCoupling(m, stub, spoke)));
    return clamp(Math.max(...sizes), SMALLEST_SIZE, LARGEST_SIZE);
  }
  if (largest <= SMALLEST_SIZE) return LARGEST_SIZE;
  const missAt = (logSize: number): number => {
    const size = Math.max(Math.exp(logSize), SMALLEST_SIZE);
    const { M } = fitCouplings(hub.stubs, { size });
    return Math.log(footRadius(footJoint({ ...hub, M }, spokes, size)) / request.radius);
  };
  const start = { at: Math.log(largest), miss: missAt(Math.log(largest)) };
  if (start.miss < 0) return LARGEST_SIZE;
  if (missAt(-Infinity) >= 0) return SMALLEST_SIZE;
  const enough = searchRoot(missAt, start, RADIUS_SEARCH).filter(
    ({ miss }) => miss >= -RADIUS_SEARCH.tolerance,
  );
  return Math.exp(Math.min(...enough.map(({ at }) => at)));
}

/** The foot that is asked for, or the largest that fits. `coupling` gives a pair of beams its own, if it has one. */
export function fitFoot(
  hub: Hub,
  ground: Ground,
  request: FootRequest,
  coupling?: FilletRequest['coupling'],
): FittedFoot {
  const { normal } = ground;
  const spokes = hub.stubs.length > 0 ? spokesFor(hub, normal) : [];
  const largestSize = spokes.length > 0 ? largestFitting(hub, spokes, ground, true) : 0;
  const askedSize =
    spokes.length > 0 || 'size' in request ? sizeFor(request, hub, spokes, largestSize) : LARGEST_SIZE;
  const fits =
    askedSize <= largestSize || (largestSize > 0 && askedSize <= largestFitting(hub, spokes, ground, false));
  const size = fits ? askedSize : largestSize;
  const foot = { normal, askedSize, size, largestSize, isReduced: !fits };
  if (size === 0) return foot;
  const fit = fitCouplings(hub.stubs, { size, coupling });
  return { ...foot, fit, joint: footJoint({ ...hub, M: fit.M }, spokes, size) };
}
