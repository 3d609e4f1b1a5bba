/** `quador convert IN OUT` */
import type { Command } from 'commander';
import { formatCount } from '../design/errors.ts';
import { DEFAULT_LAYER, writerFor, WRITERS, type OptionName } from '../formats/registry.ts';
import { buildSolid, type Solid } from '../solid/solid.ts';
import { withDesign } from './input.ts';
import { parseNumber, parsePositive } from './numbers.ts';
import { writeSafely } from './output.ts';
import { printable, progressLine } from './terminal.ts';

type Options = Partial<Record<OptionName, number>>;

const EXTENSIONS = WRITERS.map(({ extension }) => extension).join(', ');

const note = (text: string): void => console.error(`quador: ${printable(text)}`);

/** The file holds smaller fillets than the design asks for. */
function noteReductions(solid: Solid): void {
  const reduced = solid.problems().filter(({ kind }) => kind === 'reduced-fillet');
  if (reduced.length === 0) return;
  const places = reduced.reduce((sum, { count }) => sum + count, 0);
  const where = places === 1 ? '1 place' : `${formatCount(places)} places (quador info lists them)`;
  note(`fillets were reduced to fit in ${where}. ${reduced[0].message}`);
}

async function convert(input: string, output: string, options: Options): Promise<void> {
  const format = writerFor(output);
  if (!format) throw new Error(`${output}: the name must end in one of ${EXTENSIONS}`);
  for (const name of Object.keys(options) as OptionName[]) {
    if (!format.options.includes(name)) note(`--${name} has no effect on a ${format.extension} file`);
  }
  const solid = await withDesign(input, buildSolid);
  const progress = progressLine(`Writing ${format.label}`);
  try {
    await writeSafely(output, format.write(solid, { ...options, onProgress: progress.show }));
  } finally {
    progress.clear();
  }
  if (format.kind !== 'design') noteReductions(solid);
}

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('export a design as a mesh, as slices or as a design file')
    .argument('<in>', 'a design file, or - for standard input')
    .argument('<out>', `the file to write: ${EXTENSIONS}`)
    .option(
      '--tolerance <MM>',
      "greatest distance from the exact surface (default: 1% of the thinnest beam's radius)",
      parsePositive,
    )
    .option('--height <MM>', 'z of the slice in an .svg file (default: the middle)', parseNumber)
    .option('--layer <MM>', `layer thickness in a .cli file (default: ${DEFAULT_LAYER})`, parsePositive)
    .action(convert);
}
