/** The options that give a lattice its walls and cuts, and place it in its part. */
import { InvalidArgumentError, type Command } from 'commander';
import { SIDES, type Body, type Design, type Lattice, type Plate, type Side } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import type { FileContents } from '../formats/readers.ts';
import { importBody } from '../lattice/import/part.ts';
import type { Note } from '../lattice/import/raw.ts';
import { perAxis, type Vec3 } from '../math/vector.ts';
import { parseNumber, parsePositive } from './terminal.ts';

export interface WallOptions {
  readonly flush?: boolean;
  readonly skin?: number;
  readonly open?: readonly Side[];
  readonly plates?: readonly Plate[];
  /** The names of files. */
  readonly body?: readonly string[];
  readonly shift?: Vec3;
  readonly turn?: Vec3;
}

/** The field that each option sets. Of two fields that start alike, the longer comes first. */
const FIELDS: Record<keyof WallOptions, string> = {
  flush: 'lattice.trim',
  open: 'lattice.skin.open',
  skin: 'lattice.skin',
  plates: 'lattice.plates',
  body: 'bodies',
  shift: 'lattice.shift',
  turn: 'lattice.turn',
};

const givenOf = (options: WallOptions) =>
  (Object.keys(FIELDS) as (keyof WallOptions)[]).filter((name) => options[name] !== undefined);

export const asksForWalls = (options: WallOptions): boolean => givenOf(options).length > 0;

/** An axis alone stands for both of its sides. */
function parseSides(text: string, earlier: readonly Side[] = []): Side[] {
  const named = text.split(',').flatMap((word) => {
    const name = word.trim().toLowerCase().replace('−', '-');
    const sides = SIDES.filter((side) => side === name || side[1] === name);
    if (sides.length > 0) return sides;
    throw new InvalidArgumentError(`The sides are ${SIDES.join(', ')}; x, y or z alone means both.`);
  });
  return SIDES.filter((side) => earlier.includes(side) || named.includes(side));
}

/** A later plate takes the place of an earlier one on its side. */
const mergePlates = (earlier: readonly Plate[], later: readonly Plate[]): Plate[] => [
  ...earlier.filter(({ side }) => !later.some((plate) => plate.side === side)),
  ...later,
];

function parsePlates(text: string, earlier: readonly Plate[] = []): Plate[] {
  const words = text.split(':');
  if (words.length !== 2)
    throw new InvalidArgumentError('It must be sides and a thickness, such as z:2 or -x,+z:1.5.');
  const [sides, thickness] = [parseSides(words[0]), parsePositive(words[1])];
  return mergePlates(
    earlier,
    sides.map((side) => ({ side, thickness })),
  );
}

function parseThree(text: string): Vec3 {
  const words = text.split(',');
  if (words.length !== 3)
    throw new InvalidArgumentError('It must be three numbers with decimal points, such as 0,2.5,-1.');
  return perAxis((axis) => parseNumber(words[axis]));
}

export const addWallOptions = (command: Command): Command =>
  command
    .optionsGroup('Walls and cuts:')
    .option('--flush', 'cut the lattice flush to its block, ring or part')
    .option('--skin <MM>', 'line the block, ring or part with a skin this thick', parsePositive)
    .option('--open <SIDES>', 'leave these sides of the skin open, such as +z or x,y', parseSides)
    .option('--plates <SIDES:MM>', 'put plates on these sides, such as z:2 for both -z and +z', parsePlates)
    .option(
      '--body <FILE>',
      'unite a closed STL, OBJ or 3MF part with the lattice; may be given again',
      (name: string, earlier: readonly string[] = []) => [...earlier, name],
    )
    .option('--shift <X,Y,Z>', 'move a tiling within its part, in mm', parseThree)
    .option('--turn <X,Y,Z>', 'turn a tiling within its part, in degrees about each axis', parseThree);

export interface BodyFile {
  readonly body: Body;
  readonly namesUnit: boolean;
  /** Each names the file. */
  readonly notes: readonly Note[];
}

/** `unit` is in millimetres, and counts only if the file names none. */
export function bodyOf(name: string, contents: FileContents, unit: number | undefined): BodyFile {
  if (contents.kind !== 'part')
    throw new Error(`--body needs a closed part, such as an STL file, but this is a ${contents.kind}`);
  const { body, notes } = importBody(contents.raw, unit);
  const all = [...((contents.raw.unit ?? unit) ? [] : [UNIT_ASSUMED]), ...notes];
  return {
    body,
    namesUnit: contents.raw.unit !== undefined,
    notes: all.map((note) => ({ ...note, message: `${name}: ${note.message}` })),
  };
}

export const UNIT_ASSUMED: Note = {
  code: 'unit-assumed',
  count: 1,
  message: 'The file names no unit, so it was read in millimetres; for another, give --units.',
};

function finished(lattice: Lattice, { flush, skin, open, plates, shift, turn }: WallOptions): Lattice {
  const thickness = skin ?? lattice.skin?.thickness;
  if (open && thickness === undefined) throw new Error('--open needs a skin; give one with --skin MM');
  if ((shift ?? turn) && lattice.kind !== 'tiled')
    throw new Error(`--${shift ? 'shift' : 'turn'} needs a tiling in a part, but this is a ${lattice.kind}`);
  return {
    ...lattice,
    ...(flush && { trim: 'flush' }),
    ...(plates && { plates: mergePlates(lattice.plates ?? [], plates) }),
    ...(thickness !== undefined && { skin: { ...lattice.skin, thickness, ...(open && { open }) } }),
    ...(shift && { shift }),
    ...(turn && { turn }),
  };
}

/** What the design has already stays, unless an option takes its place. The result is still to be checked. */
export function withWalls(
  design: Design,
  options: WallOptions,
  files: readonly BodyFile[],
): { design: Design; notes: Note[] } {
  const bodies = [...(design.bodies ?? []), ...files.map(({ body }) => body)];
  return {
    design: { ...design, lattice: finished(design.lattice, options), ...(bodies.length > 0 && { bodies }) },
    notes: files.flatMap(({ notes }) => notes),
  };
}

/** An error about a field that an option has set names the option instead. */
export function blamingFlag(error: unknown, options: WallOptions): unknown {
  if (!(error instanceof DesignError)) return error;
  // With an index, `bodies` names one of the design's own: those from files were checked as they were read.
  const flag = givenOf(options).find((name) =>
    name === 'body' ? error.field === FIELDS.body : error.field.startsWith(FIELDS[name]),
  );
  return flag ? new Error(`--${flag}: ${error.cause}`, { cause: error }) : error;
}
