/**
 * Mends a lattice as a graph. Crossings get a hub and the shortest beams collapse. Then nudges meet what demands they
 * can. For each fault that they leave, the changes of the graph that could end it are tried, and the best is kept.
 */
import type { Design } from '../../design/design.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { distance } from '../../math/vector.ts';
import type { EditedNetwork } from '../edited.ts';
import { faultsOf, hubsOf, nudge, nudgeOnly, type Fault } from './nudge.ts';
import { Operations, type Changed } from './operations.ts';
import { Outline } from './outline.ts';
import { designOf, idsAfter, readTruss, surfacesOf } from './transcribe.ts';
import {
  beamBetween,
  distanceBetween,
  farEnd,
  lengthOf,
  thickestOf,
  type Truss,
  type TrussBeam,
  type TrussHub,
} from './truss.ts';

/** The size of fillet that a mended hub has room for, at least. */
const LEAST_SIZE = 0.1;
/** In radii. A shorter beam is collapsed without a trial, as to make it long enough would move its hubs farther. */
const TINY = 1;
/** In radii: beams that are farther apart than this are not watched. It is about what two nudged beams can close. */
const WATCHED = 1.5;
/** Sweeps of nudges over all faults, and over the surroundings of a trial. */
const SWEEPS = { all: 25, trial: 3 };
/** What a contact of a blend adds: to its hub's distance from what it touched, in radii, or to the size for which its beam has room. */
const WIDENING = { distance: 0.3, size: 0.1 };
/** Of the changes that could end a fault, so many are tried with nudges: those that do best without. */
const TRIALS = 2;

/** What a trial is judged by, against one radius of excess. These were tuned on a graded truss and on two foams. */
const COST = {
  /** Of any fault, however slight. */
  fault: 0.03,
  /** Of any change of the graph. */
  change: 0.05,
  /** Of each radius of beam that is lost or gained, which keeps the volume. */
  length: 0.7,
  /** Of the square of each hub's move, in radii. */
  move: 0.05,
};
/** Each round makes faults this much dearer, so that the gentle changes come first. */
const IMPATIENCE = 1.2;

export type ChangeKind = 'crossing' | 'collapse' | 'join' | 'bridge' | 'leaveOut';

export interface Change {
  readonly kind: ChangeKind;
  /** The length of the beam that went or came, or the distance between what was joined. */
  readonly size: number;
}

/** A contact of the solid. */
export interface Lesson {
  /** The ids of a hub or a beam, and then of another. */
  readonly hubs: readonly string[];
  /** The size of the first hub's blends, if they may be the cause. */
  readonly size?: number;
}

interface Proposal extends Change {
  readonly make: () => Changed;
}

const costOf = ({ excess, radius }: Fault): number => excess / radius + COST.fault;

const moveOf = ({ center, origins }: TrussHub): number =>
  origins.reduce((most, origin) => Math.max(most, distance(origin, center)), 0);

/** The blends of the first hub, which have this size, run into the hub or the beam that the others make. */
function askForRoom([hub, from, to = from]: readonly TrussHub[], size: number): void {
  const own = from === to ? beamBetween(hub, from) : undefined;
  if (own) {
    own.size = Math.max(own.size, size) + WIDENING.size;
    return;
  }
  const beam = beamBetween(from, to);
  if (from !== to && !beam) return;
  const least = distanceBetween({ from: hub, to: hub }, { from, to }) + WIDENING.distance * hub.radius;
  const others = hub.clearances.filter((old) => old.beam !== beam || old.other !== from);
  hub.clearances = [...others, { beam, other: from, distance: least }];
}

export class Mender {
  readonly changes: Change[] = [];
  private readonly given: Design;
  private readonly network: EditedNetwork;
  private readonly truss: Truss;
  private readonly outline: Outline;
  private readonly operations: Operations;
  /** The hubs that may have a fault. */
  private due: Set<TrussHub>;
  private urgency = 1;

  /** `troubled` has the keys of the hubs to start from. `sizeOf` tells the size of fillet that another hub has now. */
  constructor(
    design: Design,
    network: EditedNetwork,
    troubled: ReadonlySet<number>,
    sizeOf: (key: number) => number,
  ) {
    const newId = idsAfter(design, network);
    const leastSize = (key?: number): number =>
      key === undefined || troubled.has(key) ? LEAST_SIZE : Math.min(LEAST_SIZE, sizeOf(key));
    const { truss, crossings } = readTruss(design, network, troubled, newId, leastSize);
    this.given = design;
    this.network = network;
    this.truss = truss;
    this.outline = new Outline(network, surfacesOf(design), design.lattice.kind === 'graph');
    this.operations = new Operations(truss, this.outline, newId);
    this.changes.push(...crossings.map((size): Change => ({ kind: 'crossing', size })));
    const isTroubled = (key?: number): boolean => key === undefined || troubled.has(key);
    this.due = new Set(truss.hubs.filter(({ id }) => isTroubled(network.keyOf(id))));
    this.collapseTiny();
    this.tieLooseParts();
  }

  /** For each hub that is not where it was given or made, how far it went. */
  moves(): number[] {
    return this.truss.hubs
      .filter(({ isGone }) => !isGone)
      .flatMap(({ center, origins }) => origins.map((origin) => distance(origin, center)))
      .filter((move) => move > 0);
  }

  design(): Design {
    return designOf(this.given, this.network, this.truss);
  }

  /** Nudges, and changes the graph where that is not enough. Returns how many faults the nudges left. */
  improve(): number {
    const { truss, outline } = this;
    truss.findNearPairs(WATCHED, outline.box);
    const faults = nudge(truss, outline, this.due, SWEEPS.all);
    this.due = hubsOf(faults);
    const settled = new Set<TrussHub>();
    for (const fault of faults.sort((a, b) => costOf(b) - costOf(a))) {
      const hubs = fault.pushes.map(([hub]) => hub);
      if (hubs.some((hub) => settled.has(hub) || hub.isGone) || fault.beams.some(({ isGone }) => isGone))
        continue;
      for (const hub of hubs) settled.add(hub);
      this.resolve(fault);
    }
    this.urgency *= IMPATIENCE;
    return faults.length;
  }

  /** Takes up the contacts that the solid still has. Where no fault accounts for one, it asks for more room. */
  learn(lessons: readonly Lesson[]): void {
    const byId = new Map(this.truss.hubs.filter(({ isGone }) => !isGone).map((hub) => [hub.id, hub]));
    const faulty = hubsOf(faultsOf(this.due));
    for (const { hubs: ids, size } of lessons) {
      const hubs = ids.flatMap((id) => byId.get(id) ?? []);
      for (const hub of hubs) this.due.add(hub);
      if (size === undefined || hubs.length < ids.length || hubs.every((hub) => faulty.has(hub))) continue;
      if (hubs.length === 2 || hubs.length === 3) askForRoom(hubs, size);
    }
  }

  private make({ kind, size, make }: Proposal): Changed {
    const changed = make();
    if (changed) this.changes.push({ kind, size });
    for (const hub of changed ?? []) this.due.add(hub);
    return changed;
  }

  private collapse(beam: TrussBeam): Proposal {
    return { kind: 'collapse', size: lengthOf(beam), make: () => this.operations.merge(beam.from, beam.to) };
  }

  private collapseTiny(): void {
    const isTiny = (beam: TrussBeam): boolean =>
      !beam.isGone &&
      this.due.has(beam.from) &&
      this.due.has(beam.to) &&
      lengthOf(beam) < TINY * thickestOf(beam);
    for (let count = -1; count < this.changes.length;) {
      count = this.changes.length;
      for (const beam of this.truss.beams.filter(isTiny).sort((a, b) => lengthOf(a) - lengthOf(b)))
        if (isTiny(beam)) this.make(this.collapse(beam));
    }
  }

  /** Parts that only a contact holds together would be nudged apart, so they are joined first. */
  private tieLooseParts(): void {
    const { truss, operations } = this;
    const parts = new DisjointSets<TrussHub | 'wall'>();
    for (const { from, to, isGone } of truss.beams) if (!isGone) parts.join(from, to);
    for (const hub of truss.hubs) if (hub.wall) parts.join('wall', hub);
    if (parts.groups().length < 2) return;
    truss.findNearPairs(0, this.outline.box);
    const pairs = truss.beams
      .flatMap((beam) => beam.near.filter(({ one }) => one === beam))
      .filter(({ one, two }) => parts.find(one.from) !== parts.find(two.from))
      .map(({ one, two }) => ({ one, two, size: distanceBetween(one, two) }))
      .sort((a, b) => a.size - b.size);
    for (const { one, two, size } of pairs) {
      const ends = [one.from, two.from];
      if (one.isGone || two.isGone || parts.find(ends[0]) === parts.find(ends[1])) continue;
      const ways: Proposal[] = [
        { kind: 'join', size, make: () => operations.join(one, two) },
        { kind: 'bridge', size, make: () => operations.bridge(one, two) },
      ];
      const way = ways.find(({ make }) => truss.attempt(make));
      for (const hub of way ? [...(this.make(way) ?? []), ends[1]] : []) parts.join(ends[0], hub);
    }
  }

  /** The changes of the graph that could end a fault. */
  private *proposalsFor({ beams, pushes }: Fault): Generator<Proposal> {
    const { operations } = this;
    const [one, two] = [beams.at(0), beams.at(1)];
    const apex = one && two && [one.from, one.to].find((end) => end === two.from || end === two.to);
    const hubs = pushes.map(([hub]) => hub);
    for (const [i, a] of hubs.entries()) {
      for (const b of hubs.slice(0, i)) {
        const beam = beamBetween(a, b);
        if (beam) yield this.collapse(beam);
        else if (a !== b && (apex ?? hubs.length === 2))
          yield { kind: 'join', size: distance(a.center, b.center), make: () => operations.merge(a, b) };
      }
    }
    for (const beam of beams)
      yield { kind: 'leaveOut', size: lengthOf(beam), make: () => operations.leaveOut(beam) };
    if (!one || !two) return;
    if (apex) {
      const [short, long] = lengthOf(one) < lengthOf(two) ? [one, two] : [two, one];
      const hub = farEnd(short, apex);
      const size = distanceBetween(long, { from: hub, to: hub });
      yield { kind: 'join', size, make: () => operations.reroute(long, hub) };
    } else if (hubs.length > 2) {
      yield { kind: 'join', size: distanceBetween(one, two), make: () => operations.join(one, two) };
    }
  }

  /** Makes the change that leaves the least cost around the fault, unless nudges alone do as well. */
  private resolve(fault: Fault): void {
    const { truss, outline } = this;
    const core = new Set([
      ...fault.pushes.map(([hub]) => hub),
      ...fault.beams.flatMap(({ from, to }) => [from, to]),
    ]);
    const lengthAround = (hubs: Iterable<TrussHub>): number =>
      [...new Set([...hubs].flatMap(({ beams }) => beams))].reduce((sum, beam) => sum + lengthOf(beam), 0);
    const lengthBefore = lengthAround(core);
    const settle = (changed: readonly TrussHub[], sweeps: number): number => {
      const hubs = new Set([...core, ...changed]);
      let cost = nudgeOnly(truss, outline, hubs, sweeps).reduce(
        (sum, left) => sum + this.urgency * costOf(left),
        0,
      );
      for (const hub of hubs) if (!hub.isGone) cost += COST.move * (moveOf(hub) / hub.radius) ** 2;
      return cost + (COST.length * Math.abs(lengthAround(hubs) - lengthBefore)) / fault.radius;
    };
    const costWith = ({ make }: Proposal, sweeps: number): number =>
      truss.attempt(() => {
        const changed = make();
        return changed ? settle(changed, sweeps) + COST.change : Infinity;
      });
    const likeliest = [...this.proposalsFor(fault)]
      .map((proposal) => ({ proposal, cost: costWith(proposal, 0) }))
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, TRIALS);
    let [best, least]: [Proposal | undefined, number] = [
      undefined,
      truss.attempt(() => settle([], SWEEPS.trial)),
    ];
    for (const { proposal } of likeliest) {
      const cost = costWith(proposal, SWEEPS.trial);
      if (cost < least) [best, least] = [proposal, cost];
    }
    if (best) settle(this.make(best) ?? [], SWEEPS.trial);
  }
}
