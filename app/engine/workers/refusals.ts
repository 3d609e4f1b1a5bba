/** Turns a refused export into what the dialog can act on. An error's own fields do not cross to the page. */
import type { Design, Fillets } from '../../../src/design/design.ts';
import {
  asSmoothRule,
  changeSmoothRule,
  replaceLabel,
  shrinkLabel,
} from '../../../src/design/fillet-edits.ts';
import type { Estimate, OutputFormat, WriteOptions } from '../../../src/formats/writers.ts';
import { StepRefusal, type RefusedPlace } from '../../../src/formats/write/step/refusal.ts';
import { isWorse } from '../../../src/solid/fixes.ts';
import { groupProblems, isCollision } from '../../../src/solid/problem-counts.ts';
import type { Problem } from '../../../src/solid/reports.ts';
import { Solid } from '../../../src/solid/solid.ts';

export interface Refused {
  /** As problems, so that they lead to their spots and have the fixes of the list of problems. */
  readonly places: readonly Problem[];
  /** Whether there are more than these. */
  readonly isPartial: boolean;
  /** The collisions, every one of which is refused, as the list of problems names and counts them. */
  readonly collisions: readonly { readonly name: string; readonly count: number }[];
  /** The other places, which that list has under other headings or not at all. A tiling's repeats count once. */
  readonly joints: number;
}

/** Other fillets for the whole lattice, with which the export is known to succeed and nothing gets worse. */
export interface Remedy {
  readonly label: string;
  readonly fillets: Fillets;
}

/** Why there is none: only sharp joints would do, or the fillets are not at fault. */
export type NoRemedy = 'only-sharp' | 'not-fillets';

/** For a lattice whose rule is neither a size nor a radius. */
const USUAL_SIZE = 0.5;
const SHARES_TRIED = [1, 0.75, 0.5, 0.25];

function asProblem(place: RefusedPlace, problems: readonly Problem[]): Problem {
  const { hubs } = place;
  const known = problems.find((problem) =>
    isCollision(problem.kind)
      ? problem.hubs.length === hubs.length && problem.hubs.every((id, i) => id === hubs[i])
      : problem.kind === 'crease' && hubs.length === 1 && problem.hubs[0] === hubs[0],
  );
  if (known && isCollision(known.kind)) return known;
  // A crease that names no pair has no fix of its own.
  return { kind: 'crease', ...known, ...place, count: 1 };
}

export async function forecast(
  solid: Solid,
  format: OutputFormat,
  options: WriteOptions,
): Promise<Estimate | Refused> {
  try {
    return await format.estimate(solid, options);
  } catch (error) {
    if (!(error instanceof StepRefusal)) throw error;
    const problems = solid.problems();
    const collisions = problems.filter(({ kind }) => isCollision(kind));
    return {
      places: error.places.map((place) => asProblem(place, problems)),
      isPartial: error.count > error.places.length,
      collisions: groupProblems(collisions).map(({ name, count }) => ({ name, count })),
      joints: error.count - collisions.length,
    };
  }
}

/** From the least change to the greatest. */
function* remediesFor({ fillets }: Design): Generator<Remedy> {
  const { default: rule, angles = [], pairs, ...ofFeet } = fillets;
  const smoothRule = asSmoothRule(rule);
  const dropsBeta = !smoothRule || angles.length + pairs.length > 0;
  for (const share of SHARES_TRIED.slice(dropsBeta ? 0 : 1)) {
    const scaled = (value: number) => (share === 1 ? value : Number((share * value).toPrecision(2)));
    const only = changeSmoothRule(smoothRule ?? { size: USUAL_SIZE }, scaled);
    yield {
      label: dropsBeta ? replaceLabel(only) : shrinkLabel(only),
      fillets: { default: only, pairs: [], ...ofFeet },
    };
  }
  // Feet with a rule of their own do not shrink with the rest.
  for (const share of SHARES_TRIED.slice(1)) {
    if (typeof fillets.feet !== 'object') return;
    const size = Number((share * fillets.feet.size).toPrecision(2));
    yield { label: `Shrink the feet to size ${size}`, fillets: { ...fillets, feet: { size } } };
  }
}

export async function findRemedy(solid: Solid, format: OutputFormat): Promise<Remedy | NoRemedy> {
  const withFillets = (fillets: Fillets) => new Solid({ ...solid.design, fillets }, { previous: solid });
  const isWritten = (trial: Solid): Promise<boolean> =>
    format.estimate(trial).then(
      () => true,
      (error: unknown) => (error instanceof StepRefusal ? false : Promise.reject(error as Error)),
    );
  // What is refused without fillets is not their fault.
  if (!(await isWritten(withFillets({ default: 'sharp', pairs: [] })))) return 'not-fillets';
  for (const remedy of remediesFor(solid.design)) {
    const trial = withFillets(remedy.fillets);
    if (!isWorse(trial, solid) && (await isWritten(trial))) return remedy;
  }
  return 'only-sharp';
}
