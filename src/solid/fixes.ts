import { acceptReduced, removeCrease } from './fixes/fillets.ts';
import type { Fixer } from './fixes/fix.ts';
import { deleteLoosePart, dropDormantEdit, joinBeams, mergeHubs } from './fixes/parts.ts';
import type { ProblemKind } from './reports.ts';

const FIXERS: Record<ProblemKind, Fixer> = {
  'reduced-fillet': acceptReduced,
  crease: removeCrease,
  'colliding-beams': joinBeams,
  'overlapping-hubs': mergeHubs,
  'loose-part': deleteLoosePart,
  'dormant-edit': dropDormantEdit,
};

/** The ways to be rid of one of the solid's problems, the narrowest first. There may be none. */
export const fixesFor: Fixer = (solid, problem) => FIXERS[problem.kind](solid, problem);
