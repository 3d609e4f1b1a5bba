/** Problems are counted by their places, and named in these words, wherever they are shown. */
import type { Problem, ProblemKind } from './reports.ts';

/** Those that change the lattice's shape come first, as mending them changes the rest. */
export const PROBLEM_NAMES: Record<ProblemKind, string> = {
  'overlapping-hubs': 'Overlapping hubs',
  'colliding-beams': 'Colliding beams',
  'loose-part': 'Loose parts',
  'sealed-cavity': 'Sealed cavities',
  crease: 'Creases',
  'reduced-fillet': 'Reduced fillets',
  'dormant-edit': 'Dormant edits',
};

export const PROBLEM_KINDS = Object.keys(PROBLEM_NAMES) as readonly ProblemKind[];

export const isCollision = (kind: ProblemKind): boolean =>
  kind === 'colliding-beams' || kind === 'overlapping-hubs';

/** Whether it only says that there were too many collisions to find them all. A real one names two things. */
export const isOverflow = ({ kind, hubs }: Problem): boolean => isCollision(kind) && hubs.length < 2;

/** Of one kind, or of all. A problem that is listed once for many like places counts for each of them. */
export const countProblems = (problems: readonly Problem[], kind?: ProblemKind): number =>
  problems.reduce((sum, problem) => sum + (!kind || problem.kind === kind ? problem.count : 0), 0);

export interface ProblemGroup {
  readonly kind: ProblemKind;
  readonly name: string;
  readonly count: number;
  readonly members: readonly Problem[];
}

/** The kinds that occur. */
export const groupProblems = (problems: readonly Problem[]): ProblemGroup[] =>
  PROBLEM_KINDS.map((kind) => {
    const members = problems.filter((problem) => problem.kind === kind);
    return { kind, name: PROBLEM_NAMES[kind], count: countProblems(members), members };
  }).filter(({ count }) => count > 0);
