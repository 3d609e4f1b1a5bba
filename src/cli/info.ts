/** `quador info FILE [--json]` */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatCount } from '../design/errors.ts';
import type { Note } from '../lattice/import/raw.ts';
import { clamp } from '../math/vector.ts';
import { massOf, MATERIALS, type Material } from '../measure/materials.ts';
import { measure, type Measures } from '../measure/measure.ts';
import { BASIS_NAMES } from '../measure/solid-fraction.ts';
import { creasesOf, type Creases } from '../solid/filleted.ts';
import { countProblems } from '../solid/problem-counts.ts';
import type { Problem } from '../solid/reports.ts';
import { buildSolid } from '../solid/solid.ts';
import { addInputOptions, type Imported, type InputOptions } from './import.ts';
import { INPUT_HELP, withDesign } from './input.ts';
import type { MendFigures } from './mend.ts';
import { parsePositive, printable, progressLine } from './terminal.ts';
import { describeWalls, wallRows, type Row, type WallInfo } from './wall-info.ts';

/** What `--json` prints. Other programs read it, so fields may be added but never renamed. */
interface Info extends Measures, WallInfo {
  readonly name?: string;
  readonly hubs: number;
  readonly beams: number;
  /** In grams. */
  readonly mass?: number;
  /** How many creases the lattice would have if it were sharp, and the share of those that have a fillet. */
  readonly creases: Creases;
  readonly mending?: MendFigures;
  readonly problems: readonly Problem[];
  /** What the import changed or left out. */
  readonly notes: readonly Note[];
}

interface Options extends InputOptions {
  readonly json?: boolean;
  readonly material?: Material;
  readonly density?: number;
}

function inspect({ design, notes, mending }: Imported, density: number | undefined): Info {
  const solid = buildSolid(design);
  const progress = progressLine('Measuring');
  try {
    const measures = measure(solid, { onProgress: progress.show });
    return {
      name: design.name,
      hubs: solid.hubCount,
      beams: solid.beamCount,
      ...measures,
      mass: density && massOf(measures.volume, density),
      ...describeWalls(solid),
      creases: creasesOf(solid),
      mending,
      problems: solid.problems(),
      notes,
    };
  } finally {
    progress.clear();
  }
}

const figure = (value: number, digits = 6): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: digits });

/** An estimate is rounded where its error is. */
const withError = (value: number, error: number, digits?: number): string =>
  error > 0 && value > 0
    ? `${figure(value, clamp(Math.floor(Math.log10(value)) - Math.floor(Math.log10(error)) + 2, 2, 15))} ± ${figure(error, 2)}`
    : figure(value, digits);

const amount = (value: number, unit: string, error = 0): string => `${withError(value, error)} ${unit}`;

const percent = (fraction: number, error = 0): string => `${withError(100 * fraction, 100 * error, 4)}%`;

function measureRows(info: Info): Row[] {
  const { volume, volumeError, wallVolume, mass, tilingDensity, smallestBlendRadius, thinnestBeam } = info;
  const { count, filleted } = info.creases;
  const radius = (value: number | null) => (value === null ? undefined : `radius ${amount(value, 'mm')}`);
  const walls = info.estimated ? `about ${figure(wallVolume, 3)}` : figure(wallVolume);
  // Adding 0 turns −0 into 0.
  const center = info.centerOfMass.map((value) => Number(value.toFixed(4)) + 0);
  return [
    ['Volume', amount(volume, 'mm³', volumeError)],
    ['Of that, walls', wallVolume > 0 ? `${walls} mm³` : undefined],
    ['Area', amount(info.area, 'mm²', info.areaError)],
    ['Mass', mass === undefined ? undefined : amount(mass, 'g', (mass * volumeError) / volume)],
    ['Centre of mass', `${center.join(', ')} mm`],
    ['Relative density', percent(info.solidFraction, info.solidFractionError)],
    ['Relative to', BASIS_NAMES[info.solidFractionOf]],
    ['Tiling density', tilingDensity === undefined ? undefined : percent(Math.min(tilingDensity, 1))],
    ['Fillets add', amount(info.filletVolume, 'mm³')],
    ['Creases filleted', count > 0 ? `${percent(filleted)} of ${formatCount(count)}` : undefined],
    ['Smallest fillet', radius(smallestBlendRadius)],
    ['Thinnest beam', radius(thinnestBeam)],
  ];
}

const PROBLEMS_PER_KIND = 5;

/** The first few of each kind, so that thousands of one kind do not bury another. */
function problemLines(problems: readonly Problem[]): string[] {
  return [...new Set(problems.map(({ kind }) => kind))].flatMap((kind) => {
    const alike = problems.filter((problem) => problem.kind === kind);
    const lines = alike
      .slice(0, PROBLEMS_PER_KIND)
      .map(({ message, count }) => `  - ${message}${count > 1 ? ` (${formatCount(count)} places)` : ''}`);
    const more = countProblems(alike.slice(PROBLEMS_PER_KIND));
    return more === 0
      ? lines
      : [...lines, `    and ${formatCount(more)} more of the kind ${kind} (--json lists them)`];
  });
}

function formatInfo(info: Info): string {
  const { name, hubs, beams, problems } = info;
  const rows: Row[] = [
    ['Name', name],
    ['Hubs', formatCount(hubs)],
    ['Beams', formatCount(beams)],
    ...wallRows(info),
    ...(hubs > 0 || info.volume > 0 ? measureRows(info) : []),
    ['Problems', problems.length === 0 ? 'none' : formatCount(countProblems(problems))],
  ];
  const lines = [
    ...rows.flatMap(([label, value]) => (value ? [label.padEnd(18) + value] : [])),
    ...problemLines(problems),
  ];
  return lines.map(printable).join('\n');
}

const MATERIAL_IDS = MATERIALS.map(({ id }) => id).join(', ');

function parseMaterial(text: string): Material {
  const material = MATERIALS.find(({ id }) => id === text.toLowerCase());
  if (material) return material;
  throw new InvalidArgumentError(`The materials are ${MATERIAL_IDS}; for another, give --density.`);
}

export function addInfo(program: Command): void {
  const command = program
    .command('info')
    .description("print a design's counts, measures and problems")
    .argument('<file>', INPUT_HELP)
    .option('--json', 'print JSON')
    .option('--material <ID>', `give the mass in one of ${MATERIAL_IDS}`, parseMaterial)
    .addOption(
      new Option('--density <G/CM3>', 'give the mass at this density of the material')
        .argParser(parsePositive)
        .conflicts('material'),
    );
  addInputOptions(command).action(async (file: string, options: Options) => {
    const { json, material, density } = options;
    const info = await withDesign(file, options, (read) => inspect(read, density ?? material?.density));
    console.log(json ? JSON.stringify(info, null, 2) : formatInfo(info));
  });
}
