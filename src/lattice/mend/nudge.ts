/**
 * What a lattice needs to be free of contacts, as demands on its hubs' centres, and the nudges that meet them. Beams
 * count as capsules with flat ends, and blends only by how far they run along their beams.
 */
import { filletExcess } from '../../hub/fit.ts';
import { radiusRange, type Stub } from '../../hub/stub.ts';
import {
  add,
  addScaled,
  distance,
  dot,
  length,
  normalize,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { allowedPart, confine, type Outline } from './outline.ts';
import {
  closestOn,
  farEnd,
  lengthOf,
  pointOn,
  stubAt,
  thickestOf,
  type Axis,
  type NearPair,
  type Truss,
  type TrussBeam,
  type TrussHub,
} from './truss.ts';

/** A demand that is not met. */
export interface Fault {
  /** By how much, as a length. */
  readonly excess: number;
  /** The radius against which that is large or small. */
  readonly radius: number;
  /** For each hub, the way to move that lessens the excess fastest, as long as the rate at which it does. */
  readonly pushes: readonly (readonly [TrussHub, Vec3])[];
  /** A beam that is too short, two that stand at too sharp an angle, or two that are too close. */
  readonly beams: readonly TrussBeam[];
}

export const hubsOf = (faults: readonly Fault[]): Set<TrussHub> =>
  new Set(faults.flatMap(({ pushes }) => pushes.map(([hub]) => hub)));

/** Keeps a hub that can do little about a fault from going a long way for nothing. It is the square of a rate. */
const SLUGGISHNESS = 0.01;

/** The mean of several wishes falls short of most of them, so it is made this much longer. At 2 the hubs would swing. */
const EAGERNESS = 1.3;

/** These are in radii. The least gap between beams that share no hub. */
const GAP = 0.04;
/** A nudge goes this much farther than it must, so that the next one does not at once undo it. */
const OVERSHOOT = 0.06;
/** Demands are far from linear, so a nudge is no longer than this. */
const LONGEST_NUDGE = 0.4;
/** Faults count about alike above this excess, so that a grave one does not spread its strain over sound joints. */
const SLIGHT = 0.1;
/** A shorter one is not made, which lets the sweeps end. */
const LEAST_NUDGE = 1e-3;

/** A beam between unequal hubs leaves the larger one's share at once unless it is this many times √(R (R − r)) long. */
const SHORTEST_TAPER = 1.6;

/** The part of `vector` at right angles to `axis`, of unit length. */
function across(axis: Vec3, vector: Vec3): Vec3 {
  const rest = addScaled(vector, axis, -dot(vector, axis));
  return length(rest) > 1e-9 ? normalize(rest) : perpendicular(axis);
}

function shortBeam(beam: TrussBeam): Fault | undefined {
  const { from, to } = beam;
  const radius = Math.max(from.radius, to.radius);
  const least = SHORTEST_TAPER * Math.sqrt(radius * Math.abs(from.radius - to.radius));
  const excess = stubAt(beam, from) ? least - lengthOf(beam) : radius;
  if (excess <= 0) return undefined;
  const way = lengthOf(beam) > 0 ? normalize(subtract(to.center, from.center)) : perpendicular([0, 0, 1]);
  const pushes = [[to, way] as const, [from, scale(way, -1)] as const];
  return { excess, radius, pushes, beams: [beam] };
}

/**
 * The fillet with `other` must end within the near half of `beam`. For cylinders at the angle θ, the excess is about
 * r cos(θ/2) − (L/2) sin(θ/2). The pushes follow that formula, whatever the profiles.
 */
function sharpAngle(
  hub: TrussHub,
  beam: TrussBeam,
  other: TrussBeam,
  one: Stub,
  two: Stub,
): Fault | undefined {
  const over = filletExcess(one, two, Math.max(hub.size, beam.size));
  if (over <= 0) return undefined;
  const { radius } = hub;
  const cosine = dot(one.direction, two.direction);
  const [sin, cos] = [1 - cosine, 1 + cosine].map((twice) => Math.sqrt(Math.max(twice / 2, 1e-12)));
  const opening = (radius * sin + (one.length / 2) * cos) / 2;
  const lengthen = scale(one.direction, sin / 2);
  const near = addScaled(lengthen, across(one.direction, two.direction), -opening / one.length);
  const far = scale(across(two.direction, one.direction), -opening / two.length);
  return {
    excess: Math.min(over / (2 * sin), radius),
    radius,
    pushes: [
      [farEnd(beam, hub), near],
      [farEnd(other, hub), far],
      [hub, scale(add(near, far), -1)],
    ],
    beams: [beam, other],
  };
}

/** How far the beam stands out from the point at `t` of its axis, in the direction `way`. */
function extentOf(beam: TrussBeam, t: number, way: Vec3): number {
  const { from, to } = beam;
  const stub = stubAt(beam, from);
  if (!stub) return thickestOf(beam);
  const straight = from.radius + t * (to.radius - from.radius);
  const radius = beam.midRadius !== undefined && stub.k > stub.length ? radiusRange(stub)[1] : straight;
  const end = t === 0 ? from : t === 1 ? to : undefined;
  // Where another beam leads on from the end, the sphere is buried, and this beam ends in a disc.
  if (!end || !end.beams.some((next) => dot(subtract(farEnd(next, end).center, end.center), way) > 0))
    return radius * Math.max(1, stub.length / stub.k);
  const sine = Math.sqrt(Math.max(0, 1 - dot(stub.direction, way) ** 2));
  return radius * Math.min(1, sine + Math.abs(from.radius - to.radius) / stub.length);
}

/** The closest points of two axes, how far apart they are, and the way from the first to the second. */
function approachOf(one: Axis, two: Axis) {
  const [s, t] = closestOn(one, two);
  const offset = subtract(pointOn(two, t), pointOn(one, s));
  const apart = length(offset);
  return { s, t, apart, way: apart > 0 ? scale(offset, 1 / apart) : perpendicular([0, 0, 1]) };
}

function pushesApart(one: Axis, two: Axis, { s, t, way }: ReturnType<typeof approachOf>): Fault['pushes'] {
  const shares = [
    [one.from, s - 1],
    [one.to, -s],
    [two.from, 1 - t],
    [two.to, t],
  ] as const;
  return shares.filter(([, share]) => share !== 0).map(([hub, share]) => [hub, scale(way, share)]);
}

function narrowGap(pair: NearPair): Fault | undefined {
  const { one, two } = pair;
  if (one.isGone || two.isGone) return undefined;
  if (one.from === two.from || one.from === two.to || one.to === two.from || one.to === two.to)
    return undefined;
  const approach = approachOf(one, two);
  const { s, t, apart, way } = approach;
  const widest = (thickestOf(one) + thickestOf(two)) * (1 + GAP);
  pair.clearUntil = one.travel + two.travel + apart - widest;
  if (apart >= widest) return undefined;
  const excess = (extentOf(one, s, way) + extentOf(two, t, scale(way, -1))) * (1 + GAP / 2) - apart;
  if (excess <= 0) return undefined;
  const radius = Math.min(thickestOf(one), thickestOf(two));
  return { excess, radius, pushes: pushesApart(one, two, approach), beams: [one, two] };
}

function shortClearances(hub: TrussHub): Fault[] {
  const self = { from: hub, to: hub };
  return hub.clearances.flatMap(({ beam, other, distance: least }) => {
    const axis = beam ?? { from: other, to: other };
    if (hub.isGone || (beam ?? other).isGone || axis.from === hub || axis.to === hub) return [];
    const approach = approachOf(self, axis);
    if (approach.apart >= least) return [];
    const pushes = pushesApart(self, axis, approach);
    return { excess: least - approach.apart, radius: hub.radius, pushes, beams: beam ? [beam] : [] };
  });
}

/** All the faults in which these hubs have a part, each once. */
export function faultsOf(hubs: ReadonlySet<TrussHub>): Fault[] {
  const faults: Fault[] = [];
  const take = (fault?: Fault): unknown => fault && faults.push(fault);
  const done = new Set<TrussBeam>();
  const takeAngles = (beam: TrussBeam, end: TrussHub): void => {
    const one = stubAt(beam, end);
    for (const other of end.beams) {
      const two = stubAt(other, end);
      if (!one || !two || done.has(other)) continue;
      take(sharpAngle(end, beam, other, one, two));
      take(sharpAngle(end, other, beam, two, one));
    }
  };
  for (const hub of hubs) {
    if (hub.clearances.length > 0) faults.push(...shortClearances(hub));
    for (const beam of hub.beams) {
      if (done.has(beam)) continue;
      done.add(beam);
      take(shortBeam(beam));
      takeAngles(beam, beam.from);
      takeAngles(beam, beam.to);
      for (const pair of beam.near) {
        const { one, two } = pair;
        if (one.travel + two.travel >= pair.clearUntil && !done.has(one === beam ? two : one))
          take(narrowGap(pair));
      }
    }
  }
  return faults;
}

/**
 * Moves each hub by the weighted mean of what its faults ask of it. A fault alone is ended at once, and faults that
 * cannot all be ended come to a balance. Returns the hubs that moved.
 */
function sweep(truss: Truss, outline: Outline, faults: readonly Fault[], movable?: ReadonlySet<TrussHub>) {
  const wishes = new Map<TrussHub, { sum: Vec3; weight: number }>();
  for (const { excess, radius, pushes } of faults) {
    const stress = 1 / (excess / radius + SLIGHT);
    let total = 0;
    const free: [TrussHub, Vec3][] = [];
    for (const [hub, push] of pushes) {
      if (movable && !movable.has(hub)) continue;
      const allowed = allowedPart(outline.freedomOf(hub).held, push);
      total += length(allowed);
      free.push([hub, allowed]);
    }
    for (const [hub, push] of free) {
      const wish = wishes.get(hub) ?? { sum: ORIGIN, weight: SLUGGISHNESS };
      wish.sum = addScaled(wish.sum, push, stress * (excess + OVERSHOOT * radius));
      wish.weight += stress * length(push) * total;
      wishes.set(hub, wish);
    }
  }
  const moved = new Set<TrussHub>();
  for (const [hub, { sum, weight }] of wishes) {
    const wish = addScaled(
      hub.center,
      sum,
      Math.min(EAGERNESS / weight, (LONGEST_NUDGE * hub.radius) / length(sum)),
    );
    const center = confine(outline.freedomOf(hub), hub.center, wish);
    if (!(distance(center, hub.center) > LEAST_NUDGE * hub.radius)) continue;
    truss.move(hub, center);
    moved.add(hub);
  }
  return moved;
}

/** Nudges these hubs and no others, and returns the faults that they still have. */
export function nudgeOnly(
  truss: Truss,
  outline: Outline,
  hubs: ReadonlySet<TrussHub>,
  sweeps: number,
): Fault[] {
  let faults = faultsOf(hubs);
  for (let i = 0; i < sweeps && sweep(truss, outline, faults, hubs).size > 0; i++) faults = faultsOf(hubs);
  return faults;
}

/** Nudges until the faults of these hubs, and those that this brings about, are gone. Returns those that are not. */
export function nudge(truss: Truss, outline: Outline, hubs: ReadonlySet<TrussHub>, sweeps: number): Fault[] {
  let faults = faultsOf(hubs);
  for (let i = 0; i < sweeps && sweep(truss, outline, faults).size > 0; i++)
    faults = faultsOf(hubsOf(faults));
  return faults;
}
