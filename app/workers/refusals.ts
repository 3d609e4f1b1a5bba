/** Turns a refused export into what the dialog can act on. An error's own fields do not cross to the page. */
import type { Design, FilletRule, Fillets } from '../../src/design/design.ts';
import type { Estimate, OutputFormat, WriteOptions } from '../../src/formats/registry.ts';
import { StepRefusal, type RefusedPlace } from '../../src/formats/step/refusal.ts';
import type { Problem, ProblemKind } from '../../src/solid/reports.ts';
import { LatticeSolid } from '../../src/solid/solid.ts';

export interface Refused {
  /** As problems, so that they lead to their spots and have the fixes of the list of problems. */
  readonly places: readonly Problem[];
  /** Of all the places, listed or not. */
  readonly count: number;
}

/** Other fillets for the whole lattice, with which the export is known to succeed. */
export interface Remedy {
  readonly label: string;
  readonly fillets: Fillets;
}

const COLLISIONS: readonly ProblemKind[] = ['colliding-beams', 'overlapping-hubs'];
/** For a lattice whose rule is not a size. */
const USUAL_SIZE = 0.5;
const SHARES_TRIED = [1, 0.75, 0.5, 0.25];

function asProblem(place: RefusedPlace, problems: readonly Problem[]): Problem {
  const { hubs } = place;
  const known = problems.find((problem) =>
    COLLISIONS.includes(problem.kind)
      ? problem.hubs.length === hubs.length && problem.hubs.every((id, i) => id === hubs[i])
      : problem.kind === 'crease' && hubs.length === 1 && problem.hubs[0] === hubs[0],
  );
  // A crease that names no pair has no fix of its own.
  return { kind: 'crease', ...known, ...place, count: 1 };
}

export async function forecast(
  solid: LatticeSolid,
  format: OutputFormat,
  options: WriteOptions,
): Promise<Estimate | Refused> {
  try {
    return await format.estimate(solid, options);
  } catch (error) {
    if (!(error instanceof StepRefusal)) throw error;
    const problems = solid.problems();
    return { places: error.places.map((place) => asProblem(place, problems)), count: error.count };
  }
}

/** From the least change to the greatest. */
function* remediesFor({ fillets: { default: rule, angles = [], pairs } }: Design): Generator<Remedy> {
  const bySize = rule !== 'sharp' && 'size' in rule ? rule : undefined;
  const dropsBeta = !bySize || angles.length + pairs.length > 0;
  const only = (rule: FilletRule): Fillets => ({ default: rule, pairs: [] });
  for (const share of SHARES_TRIED.slice(dropsBeta ? 0 : 1)) {
    const scaled = (size: number) => (share === 1 ? size : Number((share * size).toPrecision(2)));
    const size = scaled(bySize?.size ?? USUAL_SIZE);
    const grade = bySize?.grade && { ...bySize.grade, to: scaled(bySize.grade.to) };
    const sizes = grade ? `${size}–${grade.to}` : size;
    yield {
      label: dropsBeta ? `Replace every β by size ${sizes}` : `Lower the lattice’s fillet size to ${sizes}`,
      fillets: only({ size, ...(grade && { grade }) }),
    };
  }
}

export async function findRemedy(solid: LatticeSolid, format: OutputFormat): Promise<Remedy | undefined> {
  const works = ({ fillets }: Remedy): Promise<boolean> =>
    format.estimate(new LatticeSolid({ ...solid.design, fillets }, { previous: solid })).then(
      () => true,
      (error: unknown) => (error instanceof StepRefusal ? false : Promise.reject(error as Error)),
    );
  const sharp: Remedy = { label: 'Make every joint sharp', fillets: { default: 'sharp', pairs: [] } };
  // What is refused without fillets is not their fault.
  if (!(await works(sharp))) return undefined;
  for (const remedy of remediesFor(solid.design)) if (await works(remedy)) return remedy;
  return sharp;
}
