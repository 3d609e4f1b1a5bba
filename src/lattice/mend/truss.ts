/**
 * A lattice while it is being mended: a graph that is changed in place, and can take back a trial. Every change goes
 * through `set`, so lists are replaced and never altered.
 */
import { makeStub, type Stub } from '../../hub/stub.ts';
import { BoxTree } from '../../math/box-tree.ts';
import type { Box } from '../../math/box.ts';
import { closestOnSegments } from '../../math/segment.ts';
import { AXES, distance, dot, lerp, ORIGIN, subtract, type Vec3 } from '../../math/vector.ts';
import { SAME_WALL } from '../walls/footings.ts';

/** A plane in which a hub stays. Its normal points out of the lattice. */
export interface Guide {
  readonly normal: Vec3;
  readonly point: Vec3;
  /** Whether the hub may not leave it at all, even to merge with another. */
  readonly isFirm: boolean;
}

/** Where a hub may go. */
export interface Freedom {
  /** The firm ones first. Three independent ones pin the hub. */
  readonly guides: readonly Guide[];
  /** The directions that they forbid: of unit length, and at right angles to each other. */
  readonly held: readonly Vec3[];
  /** Planes that the hub stays behind. */
  readonly fences: readonly Omit<Guide, 'isFirm'>[];
  /** It stays within `leash` of `anchor`. */
  readonly anchor: Vec3;
  readonly leash: number;
}

/** The axis of a beam, or a hub as an axis of no length. */
export interface Axis {
  readonly from: TrussHub;
  readonly to: TrussHub;
}

/** The least distance from a hub's centre to a beam's axis, or without a beam, to the centre of `other`. */
export interface Clearance {
  readonly beam?: TrussBeam;
  readonly other: TrussHub;
  readonly distance: number;
}

export interface TrussHub {
  readonly id: string;
  readonly radius: number;
  center: Vec3;
  beams: readonly TrussBeam[];
  /** Where it was at first, and then the hubs that it took in. */
  origins: readonly Vec3[];
  /** Found when it is first needed, as most hubs never move. */
  freedom?: Freedom;
  /** The size of fillet for which it must have room. */
  size: number;
  /** What it must keep away from, because its blends were found to reach that far. */
  clearances: readonly Clearance[];
  /** The normal of the wall in which it stands. */
  wall?: Vec3;
  isGone: boolean;
}

export interface TrussBeam {
  from: TrussHub;
  to: TrussHub;
  midRadius?: number;
  /** The size of fillet for which it must have room, if that is more than its hubs ask. */
  size: number;
  near: readonly NearPair[];
  /** Only ever grows, and by at least as much as any point of the beam moves. */
  travel: number;
  /** Seen from `from` and from `to`, if they have not moved since. */
  stubs?: readonly [Stub, Stub];
  isGone: boolean;
}

/** Two beams that may come to touch. They cannot until their travels add up to `clearUntil`. */
export interface NearPair {
  readonly one: TrussBeam;
  readonly two: TrussBeam;
  clearUntil: number;
}

export const farEnd = ({ from, to }: Axis, end: TrussHub): TrussHub => (from === end ? to : from);
export const lengthOf = ({ from, to }: Axis): number => distance(from.center, to.center);
export const neighboursOf = (hub: TrussHub): TrussHub[] => hub.beams.map((beam) => farEnd(beam, hub));
export const pointOn = ({ from, to }: Axis, t: number): Vec3 => lerp(from.center, to.center, t);

export const beamBetween = (a: TrussHub, b: TrussHub): TrussBeam | undefined =>
  a.beams.find((beam) => farEnd(beam, a) === b);

export const onSameWall = (a: TrussHub, b: TrussHub): boolean =>
  dot(a.wall ?? ORIGIN, b.wall ?? ORIGIN) > SAME_WALL;

/** The fractions along two axes at which they come closest. */
export const closestOn = (one: Axis, two: Axis): [number, number] =>
  closestOnSegments(one.from.center, one.to.center, two.from.center, two.to.center);

export function distanceBetween(one: Axis, two: Axis): number {
  const [s, t] = closestOn(one, two);
  return distance(pointOn(one, s), pointOn(two, t));
}

export const thickestOf = ({ from, to, midRadius = 0 }: TrussBeam): number =>
  Math.max(from.radius, to.radius, midRadius);

/** The beam as seen from this end. Undefined while its hubs are too close for its profile. */
export function stubAt(beam: TrussBeam, end: TrussHub): Stub | undefined {
  const { from, to, midRadius } = beam;
  if (!beam.stubs) {
    const out = makeStub(subtract(to.center, from.center), from.radius, to.radius, midRadius);
    const back = makeStub(subtract(from.center, to.center), to.radius, from.radius, midRadius);
    if (typeof out === 'string' || typeof back === 'string') return undefined;
    beam.stubs = [out, back];
  }
  return beam.stubs[end === from ? 0 : 1];
}

function noteMove(beam: TrussBeam, by: number): void {
  beam.travel += by;
  beam.stubs = undefined;
}

export class Truss {
  /** With those that are gone. */
  readonly hubs: TrussHub[] = [];
  readonly beams: TrussBeam[] = [];
  private undos?: (() => void)[];

  /** What `work` returns. All that it changes is taken back. */
  attempt<T>(work: () => T): T {
    const [hubCount, beamCount] = [this.hubs.length, this.beams.length];
    const undos: (() => void)[] = (this.undos = []);
    const result = work();
    this.undos = undefined;
    for (const undo of undos.reverse()) undo();
    [this.hubs.length, this.beams.length] = [hubCount, beamCount];
    return result;
  }

  set<T extends object, Key extends keyof T>(target: T, key: Key, value: T[Key]): void {
    const former = target[key];
    this.undos?.push(() => (target[key] = former));
    target[key] = value;
  }

  move(hub: TrussHub, center: Vec3): void {
    const former = hub.center;
    this.undos?.push(() => this.move(hub, former));
    hub.center = center;
    for (const beam of hub.beams) noteMove(beam, distance(former, center));
  }

  addHub(id: string, center: Vec3, radius: number, size: number): TrussHub {
    const hub: TrussHub = {
      id,
      radius,
      center,
      beams: [],
      origins: [center],
      freedom: undefined,
      size,
      clearances: [],
      wall: undefined,
      isGone: false,
    };
    this.hubs.push(hub);
    return hub;
  }

  /** The new beam must lie along those that it comes from, as it is taken to be near what they are near. */
  addBeam(from: TrussHub, to: TrussHub, midRadius?: number, sources: readonly TrussBeam[] = []): TrussBeam {
    const beam: TrussBeam = {
      from,
      to,
      midRadius,
      size: 0,
      near: [],
      travel: 0,
      stubs: undefined,
      isGone: false,
    };
    const others = new Set<TrussBeam>();
    for (const { near } of sources) for (const { one, two } of near) others.add(one).add(two);
    beam.near = [...others].filter(({ isGone }) => !isGone).map((two) => ({ one: beam, two, clearUntil: 0 }));
    for (const pair of beam.near) this.set(pair.two, 'near', [...pair.two.near, pair]);
    for (const end of [from, to]) this.set(end, 'beams', [...end.beams, beam]);
    this.beams.push(beam);
    return beam;
  }

  removeBeam(beam: TrussBeam): void {
    this.set(beam, 'isGone', true);
    for (const end of [beam.from, beam.to]) {
      const others = end.beams.filter((other) => other !== beam);
      this.set(end, 'beams', others);
    }
  }

  /** Hands one end of a beam to another hub. */
  reattach(beam: TrussBeam, end: TrussHub, heir: TrussHub, midRadius: number | undefined): void {
    const shift = distance(end.center, heir.center) + Math.abs(end.radius - heir.radius);
    this.undos?.push(() => noteMove(beam, shift));
    noteMove(beam, shift);
    this.set(beam, beam.from === end ? 'from' : 'to', heir);
    this.set(beam, 'midRadius', midRadius);
    this.set(heir, 'beams', [...heir.beams, beam]);
    const others = end.beams.filter((other) => other !== beam);
    this.set(end, 'beams', others);
  }

  /** Lists anew the pairs of beams whose surfaces are within `margin` radii of each other. */
  findNearPairs(margin: number, { min }: Box): void {
    const beams = this.beams.filter(({ isGone }) => !isGone);
    const reaches = beams.map((beam) => (1 + margin / 2) * thickestOf(beam));
    const boxes = new Float32Array(6 * beams.length);
    beams.forEach(({ from, to }, i) => {
      for (const axis of AXES) {
        boxes[6 * i + axis] = Math.min(from.center[axis], to.center[axis]) - reaches[i] - min[axis];
        boxes[6 * i + 3 + axis] = Math.max(from.center[axis], to.center[axis]) + reaches[i] - min[axis];
      }
    });
    const tree = new BoxTree(boxes);
    const lists = beams.map((): NearPair[] => []);
    beams.forEach((one, i) => {
      one.near = lists[i];
      for (const j of tree.search(boxes, 6 * i)) {
        if (j >= i || distanceBetween(one, beams[j]) > reaches[i] + reaches[j]) continue;
        const pair = { one, two: beams[j], clearUntil: 0 };
        lists[i].push(pair);
        lists[j].push(pair);
      }
    });
  }
}
