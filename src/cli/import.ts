/** The options that make a design of any file that can be read. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkDesign } from '../design/check.ts';
import {
  CELL_NAMES,
  type CellName,
  type Design,
  type FilletRule,
  type FootRule,
  type Lattice,
} from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { setFootRule, setFootSizes } from '../design/fillet-edits.ts';
import { rounded } from '../design/lattice-edits.ts';
import { MAX_COUNT } from '../design/limits.ts';
import { radiusSpan } from '../design/radii.ts';
import { hasWalls } from '../design/sides.ts';
import type { FileContents } from '../formats/readers.ts';
import { cellProportions } from '../lattice/cells.ts';
import { importLattice, needsOf } from '../lattice/import/import.ts';
import { importPart } from '../lattice/import/part.ts';
import { UNITS, type Note, type RawLattice, type RawPart, type ReadOptions } from '../lattice/import/raw.ts';
import { asUnitCell } from '../lattice/import/unit-cell.ts';
import { perAxis, scale, type Vec3 } from '../math/vector.ts';
import { scaleToDensity } from '../measure/density.ts';
import { BASIS_NAMES } from '../measure/solid-fraction.ts';
import { withMend, type MendFigures } from './mend.ts';
import { parseNumber, parsePositive, warn } from './terminal.ts';
import {
  addWallOptions,
  asksForWalls,
  UNIT_ASSUMED,
  withWalls,
  type BodyFile,
  type WallOptions,
} from './walls.ts';

// `--relative-density FRACTION`

function parseDensity(text: string): number {
  const fraction = text.trim().endsWith('%') ? NaN : parseNumber(text);
  if (fraction > 0 && fraction < 1) return fraction;
  throw new InvalidArgumentError('It must be a fraction between 0 and 1, such as 0.2 for 20%.');
}

/** Such as "0.5 mm" or "0.3–0.8 mm". */
const radiiOf = (lattice: Lattice): string =>
  `${[...new Set(radiusSpan(lattice).map((radius) => rounded(radius, 4)))].join('–')} mm`;

/** The design with that density, and a note of what was done to it. */
function withDensity(given: Design, target: number): Imported {
  try {
    // Quick measures come close. The last step takes those that `quador info` prints.
    const close = scaleToDensity(given, target, 'solidFraction');
    const { design, factor, basis } = scaleToDensity(close.design, target, 'solidFraction', {});
    const rule = design.fillets.default;
    const message =
      `The radii of all hubs and beams were scaled by ${rounded(close.factor * factor, 4)}, from ${radiiOf(given.lattice)} to ` +
      `${radiiOf(design.lattice)}, so that ${rounded(100 * target, 6)}% of ${BASIS_NAMES[basis]} is solid.` +
      (rule !== 'sharp' && 'radius' in rule ? ` The fillet radius stays ${rule.radius} mm.` : '');
    return { design, notes: [{ code: 'radii-scaled', count: 1, message }] };
  } catch (error) {
    throw error instanceof DesignError && error.field === 'density'
      ? new Error(`--relative-density ${error.cause}`, { cause: error })
      : error;
  }
}

type Filling = CellName | 'foam';

export interface InputOptions extends WallOptions, ReadOptions {
  readonly radius?: number;
  /** In millimetres. */
  readonly units?: number;
  readonly struts?: string;
  readonly splitCrossings?: boolean;
  readonly mergeCollinear?: boolean;
  readonly collapseShort?: boolean;
  readonly size?: number;
  readonly filletRadius?: number;
  readonly beta?: number;
  readonly feet?: FootRule;
  readonly sharp?: boolean;
  readonly tile?: Vec3;
  readonly fill?: Filling;
  readonly cellSize?: number;
  readonly relativeDensity?: number;
  readonly mend?: boolean;
}

export interface Imported {
  readonly design: Design;
  readonly notes: readonly Note[];
  /** With `--mend`. */
  readonly mending?: MendFigures;
}

const UNIT_NAMES = Object.keys(UNITS).join(', ');
const SHORT_UNITS = { um: UNITS.micron, µm: UNITS.micron, in: UNITS.inch, ft: UNITS.foot };

function parseUnits(text: string): number {
  const unit = new Map(Object.entries({ ...UNITS, ...SHORT_UNITS })).get(text.toLowerCase());
  if (unit !== undefined) return unit;
  throw new InvalidArgumentError(`The units are ${UNIT_NAMES}.`);
}

function parseSize(text: string): number {
  const size = parseNumber(text);
  if (size > 0 && size <= 1) return size;
  throw new InvalidArgumentError('It must be greater than 0 and at most 1; for no fillets, give --sharp.');
}

function parseFeet(text: string): FootRule {
  if (text.trim().toLowerCase() === 'sharp') return 'sharp';
  const size = /\d/.test(text) ? parseNumber(text) : NaN;
  if (size >= 0 && size <= 1) return size === 0 ? 'sharp' : { size };
  throw new InvalidArgumentError('It must be sharp, or a size from 0 to 1.');
}

function parseCounts(text: string): Vec3 {
  const counts = /^ *(\d+) *[,x] *(\d+) *[,x] *(\d+) *$/i.exec(text)?.slice(1).map(Number);
  if (counts?.every((count) => count >= 1 && count <= MAX_COUNT)) return perAxis((axis) => counts[axis]);
  throw new InvalidArgumentError(`It must be three whole numbers from 1 to ${MAX_COUNT}, such as 4,4,2.`);
}

function parseFill(text: string): Filling {
  const name = [...CELL_NAMES, 'foam' as const].find((name) => name === text.toLowerCase());
  if (name) return name;
  throw new InvalidArgumentError(`It must be foam or one of ${CELL_NAMES.join(', ')}.`);
}

const addReadingOptions = (command: Command): Command =>
  command
    .optionsGroup('Reading a lattice or a part:')
    .option('--radius <MM>', 'beam radius, where the file has none', parsePositive)
    .option('--units <UNIT>', `of a file that names none: ${UNIT_NAMES} (default: mm)`, parseUnits)
    .option('--struts <FILE>', 'the table of struts that goes with a CSV table of nodes')
    .option('--cell <NAME>', 'the cell to take from a catalogue (default: the first)')
    .addOption(new Option('--edges', "make a beam of each of a mesh's edges").conflicts('fill'))
    .option('--split-crossings', 'put a hub where beams cross')
    .option('--merge-collinear', 'make one beam of segments in a straight line')
    .option('--collapse-short', 'collapse beams that are too short to fillet')
    .option('--tile <NX,NY,NZ>', 'repeat the lattice as a unit cell', parseCounts)
    .addOption(
      new Option('--fill <CELL>', 'fill a part with a built-in cell, or with foam')
        .argParser(parseFill)
        .conflicts('tile'),
    )
    .option('--cell-size <MM>', 'the size of the cells that fill a part', parsePositive);

export const addInputOptions = (command: Command): Command =>
  addWallOptions(addReadingOptions(command))
    .optionsGroup('Density:')
    .option(
      '--relative-density <FRACTION>',
      'scale the radii of all hubs and beams until this share of the space is solid',
      parseDensity,
    )
    .optionsGroup('Mending:')
    .option('--mend', 'remove contacts: split crossings, collapse short beams and nudge hubs')
    .optionsGroup('Fillets:')
    .addOption(
      new Option(
        '--size <FRACTION>',
        'how large the fillets are, up to 1; one that does not fit is reduced',
      ).argParser(parseSize),
    )
    .addOption(
      new Option('--fillet-radius <MM>', 'the smallest concave radius of each hub')
        .argParser(parsePositive)
        .conflicts('size'),
    )
    .addOption(
      new Option('--beta <BETA>', 'one β for every pair')
        .argParser(parsePositive)
        .conflicts(['size', 'filletRadius']),
    )
    .option(
      '--feet <SIZE>',
      'how large the fillets at walls are, up to 1, or sharp (default: as the others)',
      parseFeet,
    )
    .addOption(
      new Option('--sharp', 'no fillets and no feet').conflicts(['size', 'filletRadius', 'beta', 'feet']),
    );

const CLEAN_UPS = ['splitCrossings', 'mergeCollinear', 'collapseShort'] as const;

function warnUnused(options: InputOptions, names: readonly (keyof InputOptions)[], where: string): void {
  for (const name of names.filter((name) => options[name] !== undefined))
    warn(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} has no effect on ${where}`);
}

function unitNotes({ unit }: RawLattice | RawPart, options: InputOptions): Note[] {
  if (unit !== undefined) warnUnused(options, ['units'], 'a file that names its own');
  return unit === undefined && options.units === undefined ? [UNIT_ASSUMED] : [];
}

function fromLattice(raw: RawLattice, options: InputOptions): Imported {
  if (!needsOf(raw).radius) warnUnused(options, ['radius'], 'a file that has its own radii');
  else if (options.radius === undefined)
    throw new Error('the file has beams without a radius; give one with --radius MM');
  const { design, notes } = importLattice(
    raw,
    { ...options, unit: options.units },
    { asCell: !!options.tile },
  );
  return { design, notes: [...unitNotes(raw, options), ...notes] };
}

function fromPart(raw: RawPart, options: InputOptions): Imported {
  const { fill, cellSize, radius } = options;
  const { part, notes } = importPart(raw, options.units);
  if (fill === undefined || cellSize === undefined || radius === undefined) {
    const missing = [!fill && '--fill CELL', !cellSize && '--cell-size MM', !radius && '--radius MM'];
    throw new Error(
      `this is a part, with no beams; to fill it, give ${missing.filter(Boolean).join(' ')}; for its edges as beams, give --edges`,
    );
  }
  warnUnused(options, CLEAN_UPS, 'a part');
  // The part decides how far the lattice reaches.
  const lattice: Lattice =
    fill === 'foam'
      ? { kind: 'foam', extent: perAxis(() => cellSize), spacing: cellSize, seed: 1, radius, part }
      : {
          kind: 'tiled',
          cell: fill,
          cellSize: scale(cellProportions(fill), cellSize),
          counts: [1, 1, 1],
          radius,
          part,
        };
  const name = part.kind === 'mesh' ? part.name : undefined;
  const fillets = { default: { size: 0.5 }, pairs: [] };
  return {
    design: checkDesign({ version: 1, units: 'mm', name, lattice, fillets }),
    notes: [...unitNotes(raw, options), ...notes],
  };
}

function fromContents(contents: FileContents, options: InputOptions): Imported {
  if (contents.kind !== 'lattice' || !contents.raw.cells)
    warnUnused(options, ['cell'], 'a file with no choice of cells');
  if (contents.kind === 'part') return fromPart(contents.raw, options);
  if (options.fill !== undefined)
    throw new Error('--fill needs a part, such as an STL file, but this is a lattice');
  warnUnused(options, ['cellSize'], 'a lattice');
  if (contents.kind === 'lattice') return fromLattice(contents.raw, options);
  warnUnused(options, ['radius', 'units', 'edges', ...CLEAN_UPS], 'a design file');
  return { design: contents.design, notes: [] };
}

function filletRule({ size, filletRadius, beta, sharp }: InputOptions): FilletRule | undefined {
  if (sharp) return 'sharp';
  if (size !== undefined) return { size };
  if (filletRadius !== undefined) return { radius: filletRadius };
  return beta === undefined ? undefined : { beta };
}

function withFillets(design: Design, options: InputOptions): Imported {
  const rule = filletRule(options);
  if (!hasWalls(design)) warnUnused(options, ['feet'], 'a lattice with no plate, skin or body');
  const { pairs, angles = [], feet, footSizes = [] } = design.fillets;
  const betas = options.sharp ? [...pairs, ...angles].filter(({ beta }) => beta !== null).length : 0;
  const footRule = options.sharp && typeof feet === 'object' ? undefined : (options.feet ?? feet);
  const own = options.sharp || options.feet === 'sharp' ? footSizes.filter(({ size }) => size > 0) : [];
  const sizes = own.length + (options.sharp && typeof feet === 'object' && feet.size > 0 ? 1 : 0);

  const fillets = { ...design.fillets, default: rule ?? design.fillets.default };
  const changed = { ...design, fillets: betas > 0 ? { ...fillets, angles: undefined, pairs: [] } : fillets };
  const flag = options.sharp ? '--sharp' : '--feet sharp';
  const notes = [
    {
      code: 'fillets-dropped',
      count: betas,
      message: `--sharp also removed the β of single pairs and of like pairs: ${betas} in all.`,
    },
    {
      code: 'feet-dropped',
      count: sizes,
      message: `${flag} also removed the sizes of feet: ${sizes} in all.`,
    },
  ];
  return {
    design: setFootSizes(
      setFootRule(changed, footRule),
      own.map(({ hub }) => hub),
      undefined,
    ),
    notes: notes.filter(({ count }) => count > 0),
  };
}

/** `bodies` are the contents of the files that `--body` names. */
export function makeDesign(
  contents: FileContents,
  options: InputOptions,
  bodies: readonly BodyFile[] = [],
): Imported {
  // `--units` may be meant for a body alone.
  const isForBodies =
    bodies.some(({ namesUnit }) => !namesUnit) &&
    (contents.kind === 'design' || contents.raw.unit !== undefined);
  let { design, notes } = fromContents(contents, isForBodies ? { ...options, units: undefined } : options);
  const apply = (step: Imported): void => {
    [design, notes] = [step.design, [...notes, ...step.notes]];
  };
  if (options.tile) apply(asUnitCell(design, options.tile));
  if (asksForWalls(options)) apply(withWalls(design, options, bodies));
  const changesFillets = filletRule(options) ?? options.feet;
  if (changesFillets) apply(withFillets(design, options));
  if (options.tile || changesFillets || asksForWalls(options)) design = checkDesign(design);
  if (options.relativeDensity !== undefined) apply(withDensity(design, options.relativeDensity));
  if (!options.mend) return { design, notes };
  const mended = withMend(design);
  return { ...mended, notes: [...notes, ...mended.notes] };
}
