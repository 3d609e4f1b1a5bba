/** `quador convert IN OUT` */
import type { Command } from 'commander';
import { formatCount } from '../design/errors.ts';
import { rounded } from '../design/lattice-edits.ts';
import {
  DEFAULT_LAYER,
  writerFor,
  WRITERS,
  type OptionName,
  type OutputFormat,
  type WriteOptions,
} from '../formats/writers.ts';
import { StepRefusal } from '../formats/write/step/refusal.ts';
import { countProblems } from '../solid/problem-counts.ts';
import { hubFindings } from '../solid/problems.ts';
import { buildSolid, type Solid } from '../solid/solid.ts';
import { addInputOptions, type InputOptions } from './import.ts';
import { INPUT_HELP, withDesign } from './input.ts';
import { ListError, parseNumber, parsePositive, progressLine, warn } from './terminal.ts';
import { writeSafely } from './output.ts';

type Options = Partial<Record<OptionName, number>> & InputOptions & { readonly beams?: boolean };

const WRITE_OPTIONS: readonly OptionName[] = ['tolerance', 'height', 'layer'];

const EXTENSIONS = WRITERS.flatMap(({ extension, alias }) => [extension, alias ?? []].flat()).join(', ');

/** The file holds smaller fillets than the design asks for. */
function noteReductions(solid: Solid): void {
  const reduced = [...hubFindings(solid)].filter(({ kind }) => kind === 'reduced-fillet');
  if (reduced.length === 0) return;
  const places = countProblems(reduced);
  const where = places === 1 ? '1 place' : `${formatCount(places)} places (quador info lists them)`;
  warn(`fillets were reduced to fit in ${where}. ${reduced[0].message}`);
}

function listPlaces(output: string, { places, count }: StepRefusal): ListError {
  const lines = places.map(
    ({ point, message }) => `(${point.map((x) => Number(x.toFixed(4))).join(', ')})  ${message}`,
  );
  if (count > places.length) lines.push(`and ${formatCount(count - places.length)} more`);
  const where = count === 1 ? '1 place' : `${formatCount(count)} places`;
  return new ListError(
    `${output}: STEP cannot hold this lattice exactly in ${where}. Mend it, or write a mesh.`,
    lines,
  );
}

/** The bytes from which a file's size is told before it is written. */
const HUGE = 2.5e8;
/** With no more beams, and the usual tolerance and layers, no file is huge, and the estimate would only cost time. */
const FEW_BEAMS = 1000;

async function* foretold(
  format: OutputFormat,
  solid: Solid,
  options: WriteOptions,
): AsyncIterable<Uint8Array> {
  if (solid.beamCount > FEW_BEAMS || (options.tolerance ?? options.layer) !== undefined) {
    const { bytes } = await format.estimate(solid, options);
    const size = bytes < 1e9 ? `${rounded(bytes / 1e6, 2)} MB` : `${rounded(bytes / 1e9, 2)} GB`;
    if (bytes >= HUGE) warn(`the file will have about ${size}. Ctrl+C stops it, and leaves nothing behind.`);
  }
  yield* format.write(solid, options);
}

async function convert(input: string, output: string, options: Options): Promise<void> {
  if (options.beams && !/\.3mf$/i.test(output))
    throw new Error(`${output}: with --beams the name must end in .3mf`);
  const format = writerFor(options.beams ? '.beams.3mf' : output);
  if (!format) throw new Error(`${output}: the name must end in one of ${EXTENSIONS}`);
  for (const name of WRITE_OPTIONS) {
    if (options[name] !== undefined && !format.options.includes(name))
      warn(`--${name} has no effect on a ${format.extension} file`);
  }
  const solid = await withDesign(input, options, ({ design }) => buildSolid(design));
  const progress = progressLine(`Writing ${format.label}`);
  try {
    await writeSafely(output, foretold(format, solid, { ...options, onProgress: progress.show }));
  } catch (error) {
    throw error instanceof Error && error.cause instanceof StepRefusal
      ? listPlaces(output, error.cause)
      : error;
  } finally {
    progress.clear();
  }
  const caution = format.cautionFor(solid.design);
  if (caution) warn(caution);
  if (format.kind !== 'design' && format.kind !== 'graph') noteReductions(solid);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description(
      'export a design, a lattice or a filled part as a mesh, a STEP solid, slices, a graph or a design file',
    )
    .argument('<in>', INPUT_HELP)
    .argument('<out>', `the file to write: ${EXTENSIONS}`)
    .option(
      '--tolerance <MM>',
      "greatest distance from the exact surface (default: 1% of the thinnest beam's radius)",
      parsePositive,
    )
    .option('--height <MM>', 'z of the slice in an .svg file (default: the middle)', parseNumber)
    .option('--layer <MM>', `layer thickness in a .cli file (default: ${DEFAULT_LAYER})`, parsePositive)
    .option('--beams', 'write a .3mf file as a beam lattice, not as a mesh');
  addInputOptions(command).action(convert);
}
