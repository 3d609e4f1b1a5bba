/** The shape of a design and the range of each value. What fields say about each other is in check.ts. */
import * as z from 'zod/mini';
import {
  CELL_NAMES,
  SIDES,
  type Body,
  type Design,
  type FilletRule,
  type FootRule,
  type Grade,
  type Lattice,
  type Part,
  type TiledLattice,
} from './design.ts';
import { formatCount } from './errors.ts';
import {
  byKind,
  choice,
  isRecord,
  list,
  mustBe,
  number,
  oneOf,
  record,
  three,
  two,
  unquote,
} from './fields.ts';
import {
  MAX_ANGLE_RULES,
  MAX_BEAMS,
  MAX_BETA,
  MAX_BODIES,
  MAX_CELL_ENTRIES,
  MAX_COUNT,
  MAX_ENTRIES,
  MAX_HOLES,
  MAX_LENGTH,
  MAX_PART_TRIANGLES,
  MAX_TEXT_LENGTH,
  MIN_LENGTH,
} from './limits.ts';

export const VERSION = 1;

const positive = z.gt(0, mustBe('greater than 0'));
const between = (low: number, high: number, expected: string) => [
  z.gte(low, mustBe(expected)),
  z.lte(high, mustBe(expected)),
];

const length = number(
  positive,
  z.gte(MIN_LENGTH, mustBe(`at least ${MIN_LENGTH} mm`)),
  z.lte(MAX_LENGTH, mustBe(`at most ${formatCount(MAX_LENGTH)} mm`)),
);
const point = three(number(...between(-MAX_LENGTH, MAX_LENGTH, `within ±${formatCount(MAX_LENGTH)} mm`)));
const whole = z.refine<number>(Number.isInteger, mustBe('a whole number'));
const count = number(...between(1, MAX_COUNT, `from 1 to ${MAX_COUNT}`), whole);
const fraction = number(...between(0, 1, 'from 0 to 1'));
const beta = number(positive, z.lte(MAX_BETA, mustBe(`at most ${MAX_BETA}`)));

const text = z
  .string(mustBe('text'))
  .check(z.maxLength(MAX_TEXT_LENGTH, mustBe(`at most ${MAX_TEXT_LENGTH} characters long`)));
/** Scripts often number their hubs, so 7 is read as "7". */
const id = z.pipe(
  z.transform((value: unknown) => (Number.isSafeInteger(value) ? String(value) : value)),
  text.check(z.minLength(1, 'must not be empty')),
);
const twoIds = two(id, 'a list of 2 hub ids');

const hubs = list(record({ id, center: point, radius: length }), MAX_ENTRIES);
const beams = list(record({ from: id, to: id, midRadius: z.optional(length) }), MAX_BEAMS);

const edits = record({
  changedHubs: z.optional(
    list(record({ id, shift: z.optional(point), radius: z.optional(length) }), MAX_ENTRIES),
  ),
  hubs: z.optional(hubs),
  beams: z.optional(beams),
  removedHubs: z.optional(list(id, MAX_ENTRIES)),
  removedBeams: z.optional(list(twoIds, MAX_ENTRIES)),
});

const grade = (to: z.ZodMiniType<number>) =>
  byKind<Grade>({
    axis: record({ kind: oneOf(['axis']), axis: oneOf(['x', 'y', 'z']), to }),
    point: record({ kind: oneOf(['point']), center: point, distance: length, to }),
  });

/** A long list of plain numbers, in threes. Checking each through the schema would take seconds. */
const triples = (isValid: (value: number) => boolean, expected: string) =>
  z.pipe(
    z.custom<unknown[]>(
      (value) => Array.isArray(value) && value.length % 3 === 0 && value.length <= 9 * MAX_PART_TRIANGLES,
      mustBe(`a list of numbers in threes, for at most ${formatCount(MAX_PART_TRIANGLES)} triangles`),
    ),
    z.transform((values: unknown[], context) => {
      const at = values.findIndex((value) => typeof value !== 'number' || !isValid(value));
      if (at >= 0)
        context.issues.push({
          code: 'custom',
          input: values,
          path: [at],
          message: mustBe(expected).error({ input: values[at] }),
        });
      return values as number[];
    }),
  );

const partWith = <More extends Record<string, z.ZodMiniType>>(more: More) => ({
  box: record({ kind: oneOf(['box']), size: three(length), ...more }),
  cylinder: record({ kind: oneOf(['cylinder']), radius: length, height: length, ...more }),
  sphere: record({ kind: oneOf(['sphere']), radius: length, ...more }),
  mesh: record({
    kind: oneOf(['mesh']),
    name: z.optional(text),
    inside: z.optional(oneOf(['positive'])),
    ...more,
    vertices: triples((x) => Math.abs(x) <= MAX_LENGTH, `within ±${formatCount(MAX_LENGTH)} mm`),
    triangles: triples((index) => Number.isInteger(index) && index >= 0, 'the index of a vertex'),
  }),
});

const part = byKind<Part>(partWith({}));
const body = byKind<Body>(partWith({ shift: z.optional(point) }));

const side = oneOf(SIDES);
const skin = record({
  thickness: length,
  open: z.optional(list(side, SIDES.length)),
  holes: z.optional(list(record({ center: point, normal: point, diameter: length }), MAX_HOLES)),
});

const finish = {
  trim: z.optional(oneOf(['flush'])),
  plates: z.optional(list(record({ side, thickness: length }), SIDES.length)),
  skin: z.optional(skin),
};

const generated = {
  radius: length,
  midRadius: z.optional(length),
  radiusGrade: z.optional(grade(length)),
  ...finish,
  part: z.optional(part),
  ties: z.optional(oneOf(['fitted'])),
};

const cellName = oneOf(CELL_NAMES);
const customCell = record({
  hubs: list(record({ id, center: three(fraction) }), MAX_CELL_ENTRIES),
  beams: list(record({ from: id, to: id }), MAX_CELL_ENTRIES),
});
const wrap = record({ innerRadius: length, angle: number(positive, z.lte(360, mustBe('at most 360'))) });

const lattice = byKind<Lattice>({
  graph: record({
    kind: oneOf(['graph']),
    hubs,
    beams,
    ...finish,
    part: z.optional(part),
    cutout: z.optional(part),
  }),
  tiled: record({
    kind: oneOf(['tiled']),
    cell: choice<TiledLattice['cell']>((value) => (isRecord(value) ? customCell : cellName)),
    cellSize: three(length),
    counts: three(count),
    ...generated,
    wrap: z.optional(wrap),
    shift: z.optional(point),
    turn: z.optional(three(number(...between(-360, 360, 'from -360 to 360')))),
    edits: z.optional(edits),
  }),
  foam: record({
    kind: oneOf(['foam']),
    extent: three(length),
    spacing: length,
    seed: number(...between(0, 2 ** 32 - 1, 'from 0 to 4,294,967,295'), whole),
    ...generated,
    edits: z.optional(edits),
  }),
});

const RULES = '"sharp", { "size": … }, { "radius": … } or { "beta": … }';
const sharpRule = oneOf(['sharp'], RULES);
const numericRule = z.pipe(
  record({
    size: z.optional(fraction),
    grade: z.optional(grade(fraction)),
    beta: z.optional(beta),
    radius: z.optional(length),
  }),
  z.custom<Exclude<FilletRule, 'sharp'>>(
    (given) => ['size', 'size,grade', 'radius', 'beta'].includes(Object.keys(given as object).join()),
    `must be ${RULES}`,
  ),
);
const rule = choice<FilletRule>((value) => (isRecord(value) ? numericRule : sharpRule));

const sharpFeet = oneOf(['sharp'], '"sharp" or { "size": … }');
const sizedFeet = record({ size: fraction });
const feet = choice<FootRule>((value) => (isRecord(value) ? sizedFeet : sharpFeet));

const pair = record({ hub: id, toward: twoIds, beta: z.nullable(beta) });
const angleRule = record({ angle: number(...between(0, 180, 'from 0 to 180')), beta: z.nullable(beta) });
const fillets = z.pipe(
  record({
    default: rule,
    angles: z.optional(list(angleRule, MAX_ANGLE_RULES)),
    pairs: z.optional(list(pair, MAX_ENTRIES)),
    feet: z.optional(feet),
    footSizes: z.optional(list(record({ hub: id, size: fraction }), MAX_ENTRIES)),
  }),
  z.transform((given) => ({ ...given, pairs: given.pairs ?? [] })),
);

export const designSchema: z.ZodMiniType<Design> = record({
  version: z.pipe(z.transform(unquote), z.literal(VERSION, mustBe(String(VERSION)))),
  units: oneOf(['mm']),
  name: z.optional(text),
  lattice,
  bodies: z.optional(list(body, MAX_BODIES)),
  fillets,
});
