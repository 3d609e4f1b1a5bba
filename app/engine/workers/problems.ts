/** The problems of the held solid, and their fixes. */
import type { Fillets, Lattice } from '../../../src/design/design.ts';
import { packMarks, type PackedMarks } from '../../../src/render/pack-marks.ts';
import { creasesOf } from '../../../src/solid/filleted.ts';
import { FIX_RANKS, fixesFor } from '../../../src/solid/fixes.ts';
import { groupProblems, isOverflow, type ProblemGroup } from '../../../src/solid/problem-counts.ts';
import { marksOf, worstFirst } from '../../../src/solid/problem-places.ts';
import { findingsOf, mergeFindings, problemOf } from '../../../src/solid/problems.ts';
import type { Problem } from '../../../src/solid/reports.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { problemInPageWords } from '../page-words.ts';
import { heldSolid } from './held-solid.ts';

export interface FoundFix {
  /** The place of its problem among those that were asked about. */
  readonly index: number;
  readonly label: string;
  /** Left out if the fix leaves it as it is. */
  readonly lattice?: Lattice;
  readonly fillets: Fillets;
}

export interface Survey {
  /** Their counts are whole, but their members may be only the worst. */
  readonly groups: readonly ProblemGroup[];
  /** Whether there are too many to read. The worst of each kind then come first. */
  readonly isLong: boolean;
  readonly marks?: PackedMarks;
  /** Says that not all collisions were found. */
  readonly overflow?: string;
}

/** Four pages of the list. */
const LONGEST_LIST = 20;
/** Of each kind. Nobody steps through more, and to take them all would hold up the page. */
const MOST_SENT = 200;

export function surveyOf(solid: Solid): Survey {
  const findings = [...findingsOf(solid)];
  const merged = mergeFindings(findings);
  const isLong = merged.length > LONGEST_LIST;
  const groups = groupProblems((isLong ? worstFirst(solid, merged) : merged).map(problemOf)).map((group) => ({
    ...group,
    members: group.members.slice(0, MOST_SENT).map((problem) => problemInPageWords(problem, solid)),
  }));
  const marks = packMarks(marksOf(solid, findings), solid.layers.base.cellSize);
  return { groups, isLong, marks, overflow: merged.find(isOverflow)?.message };
}

export const find = (): Survey => surveyOf(heldSolid());

export const filleted = (): number => creasesOf(heldSolid()).filleted;

export function fixes(problems: readonly Problem[], onFound: (fix: FoundFix) => void): FoundFix[] {
  const solid = heldSolid();
  const found: FoundFix[] = [];
  // The quick fixes of all the problems come before any that rebuilds the whole lattice.
  for (const rank of FIX_RANKS) {
    for (const [index, problem] of problems.entries()) {
      for (const { label, apply } of fixesFor(solid, problem, [rank])) {
        const { lattice, fillets } = apply();
        const fix = { index, label, fillets, ...(lattice !== solid.design.lattice && { lattice }) };
        found.push(fix);
        onFound(fix);
      }
    }
  }
  return found;
}
