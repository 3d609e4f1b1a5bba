/**
 * Finds the faces of a hub by walking over its surface: across each edge lies the set with one stub more or
 * one fewer. The work follows the number of faces, not the number of subsets.
 */
import type { Arc } from '../math/conic.ts';
import { scalePlane, type Plane } from '../math/plane.ts';
import { arcOf, fillSection, isShorterThan, type ArcSlot } from '../math/section.ts';
import { SHORTEST_EDGE, SINGULAR } from '../math/tolerance.ts';
import {
  bit,
  copyActiveSet,
  isOfWall,
  isSmooth,
  lowestOf,
  membersOf,
  type ActiveSet,
  type Joint,
} from './active-set.ts';
import { crowdedStubs } from './fit.ts';
import { sectionRadius } from './stub.ts';
import { Trimming } from './trimming.ts';

export interface Edge extends Arc {
  /** Normalized, and positive toward the face. */
  readonly plane: Plane;
  /** The stubs whose plane this is: one, more in a symmetric hub, or none at the far end of a beam. */
  readonly across: number;
}

/** Where f is locally least. In a smooth hub all of it shows; in another, other faces may cover it. */
export interface Face extends ActiveSet {
  /** Normalized. */
  readonly trims: readonly Plane[];
  readonly edges: readonly Edge[];
  /** Whether it lies between two planes that coincide. The walk passes through such a face, but it has no area. */
  readonly flat: boolean;
}

/** What the walk needs to know of a face. */
export interface Trace {
  readonly set: number;
  /** For each edge, the stubs whose plane it lies in. */
  readonly crossings: readonly number[];
  /** The stubs whose planes were tried. */
  readonly cutStubs: number;
}

/** Finds a face's edges, starting with the planes of the stubs `from`. */
export type Tracer<Traced extends Trace> = (face: Trimming, from: number) => Traced;

/** The set of all stubs there can be. */
export const ANY = -1;

const trimming = new Trimming();
const arcs: ArcSlot[] = [];

/** Cuts the quadric with every plane. */
function traceEdges(joint: Joint, { active, trims, owners, flat }: Trimming): Trace & { face: Face } {
  const edges: Edge[] = [];
  const kept = trims.map((trim) => scalePlane(trim, 1));
  trims.forEach((trim, index) => {
    const count = fillSection(arcs, 0, active.Q, trim, trims, joint.radius);
    for (let i = 0; i < count; i++) {
      const { conic, from, to } = arcOf(arcs[i]);
      const edge = { conic, from, to, plane: kept[index], across: owners[index] };
      if (!isShorterThan(arcs[i], SHORTEST_EDGE * joint.radius)) edges.push(edge);
    }
  });
  const { set, members, Q, planes, pivots } = copyActiveSet(joint, active);
  const face = { set, members, Q, planes, pivots, trims: kept, edges, flat };
  return { set, crossings: edges.map(({ across }) => across), cutStubs: ANY, face };
}

/** A bulge that closes round both of its hubs has a face, but no edge. */
const shows = ({ stubs }: Joint, { members }: ActiveSet, { crossings }: Trace): boolean =>
  crossings.length > 0 ||
  (members.length === 1 && sectionRadius(stubs[members[0]], stubs[members[0]].k) === 0);

/** The face of an active set, unless its planes leave nothing. The slacks of `ignored` stubs do not trim it. */
export function traceFace(joint: Joint, set: number, ignored = 0): Face | undefined {
  const traced = trimming.take(joint, set, ignored) && traceEdges(joint, trimming);
  return traced && shows(joint, trimming.active, traced) ? traced.face : undefined;
}

/** The stubs that cannot join the face across this edge, so that the surface does not go on smoothly. */
export const foldsAt = (face: Face, edge: Edge): number[] =>
  membersOf(edge.across & ~face.set).filter((j) => face.pivots[j] < SINGULAR);

/**
 * Traces every face that may show, the sphere's and the stubs' among them. With `follows`, the tracer is told across
 * which plane the walk came to each face of a smooth hub.
 */
export function walkFaces<Traced extends Trace>(
  joint: Joint,
  trace: Tracer<Traced>,
  follows = false,
): Traced[] {
  const { stubs } = joint;
  // The slack planes take a stub to go on for ever, so a stub that may end inside the hub must hide nothing.
  const ignored = crowdedStubs(stubs);
  const isRegular = ignored === 0 && isSmooth(joint);
  const isQuick = follows && isRegular;
  const found: Traced[] = [];
  /** For each set that was tried, the stubs whose planes it was cut with. */
  const tried = new Map<number, number>();
  let creased = ignored !== 0;

  /** Each step is a set, and the stubs that were crossed on the way to it: none for a seed. */
  const steps: number[] = [];
  let top = 0;
  const addStep = (set: number, crossed: number): void => {
    steps[top++] = set;
    steps[top++] = crossed;
  };
  const explore = (seeds: readonly number[]): void => {
    for (const seed of seeds) addStep(seed, 0);
    while (top > 0) {
      const crossed = steps[--top];
      const set = steps[--top];
      if (isOfWall(joint, set)) continue;
      const cut = tried.get(set);
      if (cut !== undefined && (crossed & ~cut) === 0) continue;
      const from = isQuick && cut === undefined && crossed !== 0 && set !== 0 ? crossed : ANY;
      const traced = trimming.take(joint, set, ignored) ? trace(trimming, from) : undefined;
      tried.set(set, traced?.cutStubs ?? ANY);
      const { active, flat } = trimming;
      if (!traced || !shows(joint, active, traced)) continue;
      for (const across of traced.crossings) {
        if (across & (across - 1)) addStep(set ^ across, across);
        for (let rest = across; rest !== 0; rest &= rest - 1) addStep(set ^ (rest & -rest), across);
        for (let rest = across & ~set; rest !== 0; rest &= rest - 1) {
          if (active.pivots[lowestOf(rest)] >= SINGULAR) continue;
          creased = true;
          for (const i of active.members) addStep(set ^ bit(i) ^ (rest & -rest), 0);
        }
      }
      const earlier = cut === undefined ? -1 : found.findIndex((face) => face.set === set);
      if (!flat) found[earlier < 0 ? found.length : earlier] = traced;
    }
  };

  // Following edges comes to the sphere if it shows.
  explore([...(isQuick ? [] : [0]), ...stubs.map((_, i) => bit(i))]);
  if (isRegular) return found;

  // Now cells can overlap, and a face may be reached only across creases. Try every pair, and then everything
  // within one stub of a face that was found.
  const reached = found.length;
  explore(stubs.flatMap((_, i) => stubs.slice(0, i).map((_, j) => bit(i) | bit(j))));
  for (let next = 0; (creased || found.length > reached) && next < found.length; next++)
    explore(stubs.map((_, j) => found[next].set ^ bit(j)));
  return found;
}

export const findFaces = (joint: Joint): Face[] =>
  walkFaces(joint, (face) => traceEdges(joint, face)).map(({ face }) => face);
