/**
 * One-click fixes. What a change does to a lattice cannot be told from the place alone, so each proposal is built,
 * its problems are counted, and it is offered only if it made nothing worse.
 */
import { checkDesign } from '../design/check.ts';
import type { Design } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { memoize } from '../math/storage.ts';
import { deleteLoosePart, dropDormantEdit, joinBeams, mergeHubs } from './fixes/elements.ts';
import { fixFeet } from './fixes/feet.ts';
import { acceptReduced, removeCrease, shrinkFillets } from './fixes/fillets.ts';
import { countProblems, isCollision, PROBLEM_KINDS } from './problem-counts.ts';
import type { Problem, ProblemKind } from './reports.ts';
import { Solid } from './solid.ts';

/** A change that may be rid of a problem. It is tried before it is offered as a fix. */
export interface Proposal {
  /** Says what will change, and whether it reaches beyond the problem's own place. */
  readonly label: string;
  /** The solid's design with the change made; undefined if no such change turns out to exist. */
  readonly apply: () => Design | undefined;
}

export type Fixer = (solid: Solid, problem: Problem) => Proposal[];

/** A way to be rid of a problem that has been tried. */
interface Fix {
  readonly label: string;
  /** The solid's design with the fix made. */
  readonly apply: () => Design;
}

const FIXERS: Record<ProblemKind, Fixer> = {
  'reduced-fillet': acceptReduced,
  crease: removeCrease,
  'colliding-beams': (solid, problem) => [...shrinkFillets(solid, problem), ...joinBeams(solid, problem)],
  'overlapping-hubs': mergeHubs,
  'loose-part': deleteLoosePart,
  'sealed-cavity': () => [],
  'dormant-edit': dropDormantEdit,
};

/**
 * Whether a change leaves more problems in all, or more of any one kind. There are two exceptions. A reduced
 * fillet may take the place of another problem, as it is better than no fillet. And where the lattice is sharp by
 * choice, the creases of a new joint are what was asked for.
 */
export function isWorse(after: Solid, before: Solid): boolean {
  const gain = (kind: ProblemKind): number =>
    countProblems(after.problems(), kind) - countProblems(before.problems(), kind);
  const isSharp = [before, after].every(({ design }) => design.fillets.default === 'sharp');
  const madeJoint = PROBLEM_KINDS.some((kind) => isCollision(kind) && gain(kind) < 0);
  const kinds = PROBLEM_KINDS.filter((kind) => !(kind === 'crease' && isSharp && madeJoint));
  return (
    kinds.some((kind) => kind !== 'reduced-fillet' && gain(kind) > 0) ||
    kinds.reduce((sum, kind) => sum + gain(kind), 0) > 0
  );
}

/** Whether the design has fewer problems of this kind than the solid, and is no worse otherwise. */
function helps(design: Design, solid: Solid, kind: ProblemKind): boolean {
  const after = new Solid(checkDesign(design), { previous: solid });
  const hasFewer = countProblems(after.problems(), kind) < countProblems(solid.problems(), kind);
  return hasFewer && !isWorse(after, solid);
}

/** Many problems propose the same fillets for the whole lattice, which are then built only once. */
const verdictsOf = memoize((_: Solid) => new Map<string, boolean>());

function helpsOnce(design: Design, solid: Solid, kind: ProblemKind): boolean {
  if (design.lattice !== solid.design.lattice) return helps(design, solid, kind);
  const [verdicts, key] = [verdictsOf(solid), kind + JSON.stringify(design.fillets)];
  const verdict = verdicts.get(key) ?? helps(design, solid, kind);
  verdicts.set(key, verdict);
  return verdict;
}

/** The proposal's design, if it is sound and helps. */
function tryProposal({ apply }: Proposal, solid: Solid, kind: ProblemKind): Design | undefined {
  try {
    const design = apply();
    return design && helpsOnce(design, solid, kind) ? design : undefined;
  } catch (error) {
    if (error instanceof DesignError) return undefined;
    throw error;
  }
}

/** No problem has more proposals. */
export const FIX_RANKS = [0, 1, 2];

/**
 * The ways to be rid of one of the solid's problems, the narrowest first. There may be none. Each costs a build,
 * and the narrowest cost least, so the proposals can be tried rank by rank.
 */
export function fixesFor(solid: Solid, problem: Problem, ranks = FIX_RANKS): Fix[] {
  return (problem.atWall ? fixFeet : FIXERS[problem.kind])(solid, problem).flatMap((proposal, rank) => {
    const design = ranks.includes(rank) && tryProposal(proposal, solid, problem.kind);
    return design ? { label: proposal.label, apply: () => design } : [];
  });
}
