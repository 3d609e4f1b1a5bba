import type { Design } from '../../design/design.ts';
import type { Problem } from '../reports.ts';
import type { LatticeSolid } from '../solid.ts';

/** One way to be rid of a problem. Offering it is cheap; the work is in `apply`. */
export interface Fix {
  /** Says what will change, and whether it reaches beyond the problem's own place. */
  readonly label: string;
  /** The solid's design with the fix made. Throws, with the reason, if the fix turns out not to help. */
  readonly apply: () => Design;
}

export type Fixer = (solid: LatticeSolid, problem: Problem) => Fix[];
