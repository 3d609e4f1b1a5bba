/**
 * What a lattice needs to be free of contacts, as demands on its hubs' centres, and the nudges that meet them. Each
 * demand in turn moves its hubs the least that satisfies it, until all hold or the sweeps run out.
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
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { allowedPart, confine, type Outline } from './outline.ts';
import {
  closestOn,
  distanceBetween,
  farEnd,
  lengthOf,
  neighboursOf,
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

/** These are in radii. The least gap between beams that share no hub. */
const GAP = 0.04;
/** A nudge goes this much farther than it must, so that the next one does not at once undo it. */
const OVERSHOOT = 0.02;
/** Demands are far from linear, so a nudge is no longer than this. */
const LONGEST_NUDGE = 0.4;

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
  const over = filletExcess(one, two, hub.size);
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

/** Calls `visit` for each fault of the hubs and of their beams. It may move hubs. */
export function visitFaults(hubs: Iterable<TrussHub>, visit: (fault: Fault) => void): void {
  const take = (fault?: Fault): void => fault && visit(fault);
  const done = new Set<TrussBeam>();
  for (const hub of hubs) {
    for (const beam of hub.beams) {
      for (const other of hub.beams) {
        if (other === beam) continue;
        const [one, two] = [stubAt(beam, hub), stubAt(other, hub)];
        if (one && two) take(sharpAngle(hub, beam, other, one, two));
      }
      if (done.has(beam)) continue;
      take(shortBeam(beam));
      for (const pair of beam.near) {
        const { one, two } = pair;
        if (one.travel + two.travel >= pair.clearUntil && !done.has(one === beam ? two : one))
          take(narrowGap(pair));
      }
      done.add(beam);
    }
    for (const { other, distance: least } of hub.isGone ? [] : hub.clearances) {
      const self = { from: hub, to: hub };
      const isThere = other.from === other.to ? !other.from.isGone : !(other as TrussBeam).isGone;
      if (!isThere || other.from === hub || other.to === hub) continue;
      const excess = least - distanceBetween(self, other);
      if (excess <= 0) continue;
      const pushes = pushesApart(self, other, approachOf(self, other));
      visit({
        excess,
        radius: hub.radius,
        pushes,
        beams: other.from === other.to ? [] : [other as TrussBeam],
      });
    }
  }
}

/** With these hubs' neighbours, whose angles change when they move. */
export const withNeighbours = (hubs: Iterable<TrussHub>): Set<TrussHub> =>
  new Set([...hubs].flatMap((hub) => [hub, ...neighboursOf(hub)]));

/**
 * Nudges until the faults of these hubs, and those that this brings about, are gone. Only the `movable` hubs move, if
 * those are given. Returns all the hubs that it looked at.
 */
export function nudge(
  truss: Truss,
  outline: Outline,
  hubs: Iterable<TrussHub>,
  sweeps: number,
  movable?: ReadonlySet<TrussHub>,
): Set<TrussHub> {
  let due = new Set(hubs);
  const seen = new Set(due);
  for (let sweep = 0; sweep < sweeps && due.size > 0; sweep++) {
    const moved = new Set<TrussHub>();
    visitFaults(due, ({ excess, radius, pushes }) => {
      const free = pushes
        .filter(([hub]) => movable?.has(hub) ?? true)
        .map(([hub, push]) => [hub, allowedPart(outline.freedomOf(hub).held, push)] as const);
      const rate = Math.sqrt(free.reduce((sum, [, push]) => sum + dot(push, push), 0));
      // Hubs that can do little about a fault would go a long way for nothing.
      if (rate < 0.05) return;
      const step = Math.min((excess + OVERSHOOT * radius) / rate, LONGEST_NUDGE * radius) / rate;
      for (const [hub, push] of free) {
        const center = confine(outline.freedomOf(hub), hub.center, addScaled(hub.center, push, step));
        if (distance(center, hub.center) < 1e-4 * radius) continue;
        truss.move(hub, center);
        moved.add(hub);
      }
    });
    due = withNeighbours(moved);
    for (const hub of due) seen.add(hub);
  }
  return seen;
}
