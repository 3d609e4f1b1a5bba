/** The problems of the held solid, and their fixes. */
import type { Fillets, Lattice } from '../../../src/design/design.ts';
import { FIX_RANKS, fixesFor } from '../../../src/solid/fixes.ts';
import type { Problem } from '../../../src/solid/reports.ts';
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

export function find() {
  const solid = heldSolid();
  return solid.problems().map((problem) => problemInPageWords(problem, solid));
}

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
