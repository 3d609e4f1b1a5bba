import type { Design } from '../../design/design.ts';
import type { Problem } from '../reports.ts';
import type { Solid } from '../solid.ts';

/** A change that may be rid of a problem. It is tried before it is offered as a fix. */
export interface Proposal {
  /** Says what will change, and whether it reaches beyond the problem's own place. */
  readonly label: string;
  /** The solid's design with the change made; undefined if no such change turns out to exist. */
  readonly apply: () => Design | undefined;
}

export type Fixer = (solid: Solid, problem: Problem) => Proposal[];
