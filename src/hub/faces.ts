/**
 * Finds the faces of a hub by walking over its surface: across each edge lies the set with one stub more or
 * one fewer. The work follows the number of faces, not the number of subsets.
 */
import type { Arc } from '../math/conic.ts';
import { scalePlane, type Plane } from '../math/plane.ts';
import { arcOf } from '../math/section.ts';
import { SINGULAR } from '../math/tolerance.ts';
import { bit, copyActiveSet, isSmooth, lowestOf, membersOf, type ActiveSet, type Joint } from './active-set.ts';
import { crowdedStubs } from './fit.ts';
import { Outline } from './outline.ts';
import { sectionRadius } from './stub.ts';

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

const outline = new Outline();

/** A set of all stubs there can be. */
const ANY = -1;

/** Traces a face into `outline`, from the planes of these stubs, and tells whether they leave anything of it. */
function trace(joint: Joint, set: number, ignored: number, from = ANY): boolean {
  if (!outline.begin(joint, set, ignored)) return false;
  if (from === ANY) outline.traceAll();
  else outline.traceFrom(from);
  if (outline.edgeTrims.length > 0) return true;
  // A bulge that closes round both of its hubs has a face, but no edge.
  const { members } = outline.active;
  return members.length === 1 && sectionRadius(joint.stubs[members[0]], joint.stubs[members[0]].k) === 0;
}

function keepFace(joint: Joint): Face {
  const { set, members, Q, planes, pivots } = copyActiveSet(joint, outline.active);
  const trims = outline.trims.map((trim) => scalePlane(trim, 1));
  const edges = outline.edgeTrims.map((trim, index): Edge => {
    const { conic, from, to } = arcOf(outline.arcs[index]);
    return { conic, from, to, plane: trims[trim], across: outline.owners[trim] };
  });
  return { set, members, Q, planes, pivots, trims, edges, flat: outline.flat };
}

/** The face of an active set, unless its planes leave nothing. The slacks of `ignored` stubs do not trim it. */
export const traceFace = (joint: Joint, set: number, ignored = 0): Face | undefined =>
  trace(joint, set, ignored) ? keepFace(joint) : undefined;

/** The stubs that cannot join the face across this edge, so that the surface does not go on smoothly. */
export const foldsAt = (face: Face, edge: Edge): number[] =>
  membersOf(edge.across & ~face.set).filter((j) => face.pivots[j] < SINGULAR);

/**
 * What `keep` makes of every face that may show, the sphere's and the stubs' among them. With `quickly`, the blends of a
 * smooth hub are traced from the edges at which the walk comes to them, and their edges come in no fixed order.
 */
export function walkFaces<Kept>(joint: Joint, keep: (outline: Outline) => Kept, quickly = false): Kept[] {
  const { stubs } = joint;
  // The slack planes take a stub to go on for ever, so a stub that may end inside the hub must hide nothing.
  const ignored = crowdedStubs(stubs);
  const isRegular = ignored === 0 && isSmooth(joint);
  const found = new Map<number, Kept>();
  /** For each set that was tried, the stubs whose planes it was cut with. */
  const tried = new Map<number, number>();
  let creased = ignored !== 0;

  /** Each step is a set, and the stubs that were crossed on the way to it. */
  const steps: number[] = [];
  const explore = (seeds: readonly number[]): void => {
    for (const seed of seeds) steps.push(seed, ANY);
    while (steps.length > 0) {
      const crossed = steps.pop() as number;
      const set = steps.pop() as number;
      const cut = tried.get(set);
      if (cut !== undefined && (crossed & ~cut) === 0) continue;
      const isQuick = quickly && isRegular && cut === undefined && (set & (set - 1)) !== 0;
      const shows = trace(joint, set, ignored, isQuick ? set | crossed : ANY);
      tried.set(set, isQuick ? outline.cutStubs : ANY);
      if (!shows) continue;
      for (const trim of outline.edgeTrims) {
        const across = outline.owners[trim];
        if (across & (across - 1)) steps.push(set ^ across, across);
        for (let rest = across; rest !== 0; rest &= rest - 1) steps.push(set ^ (rest & -rest), across);
        for (let rest = across & ~set; rest !== 0; rest &= rest - 1) {
          if (outline.active.pivots[lowestOf(rest)] >= SINGULAR) continue;
          creased = true;
          for (const i of outline.active.members) steps.push(set ^ bit(i) ^ (rest & -rest), ANY);
        }
      }
      if (!outline.flat) found.set(set, keep(outline));
    }
  };

  explore([0, ...stubs.map((_, i) => bit(i))]);
  if (!isRegular) {
    // Now cells can overlap, and a face may be reached only across creases. Try every pair, and then everything
    // within one stub of a face that was found.
    const reached = found.size;
    explore(stubs.flatMap((_, i) => stubs.slice(0, i).map((_, j) => bit(i) | bit(j))));
    if (creased || found.size > reached) for (const set of found.keys()) explore(stubs.map((_, j) => set ^ bit(j)));
  }
  return [...found.values()];
}

export const findFaces = (joint: Joint): Face[] => walkFaces(joint, () => keepFace(joint));
