/** The building blocks of the schema: zod's, made to speak plainly and to forgive letter case. */
import * as z from 'zod/mini';
import { formatCount, quote } from './errors.ts';

type Schema<T = unknown> = z.ZodMiniType<T>;
type Context = z.core.ParsePayload;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return `a list of ${formatCount(value.length)}`;
  return isRecord(value) ? 'an object' : String(value);
}

const complaint = (expected: string, value: unknown): string =>
  value === undefined
    ? `is missing; it must be ${expected}`
    : `must be ${expected}, but is ${describe(value)}`;

/** zod's parameters for the message "must be …, but is …". */
export const mustBe = (expected: string) => ({
  error: ({ input }: { input?: unknown }) => complaint(expected, input),
});

function refuse(context: Context, message: string, path: PropertyKey[] = []): never {
  context.issues.push({ code: 'custom', input: context.value, message, path });
  return z.NEVER;
}

/** Parses a value from within a transform, and passes its first fault on. */
function delegate<T>(schema: Schema<T>, value: unknown, context: Context, path: PropertyKey[] = []): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [first] = result.error.issues;
  return refuse(context, first.message, [...path, ...first.path]);
}

const fold = (word: string): string => word.normalize('NFKC').trim().toLowerCase();

/** The one of `words` that `written` is, but for letter case and surrounding spaces. */
const spelling = <Word extends string>(words: readonly Word[], written: unknown): Word | undefined =>
  typeof written === 'string' ? words.find((word) => fold(word) === fold(written)) : undefined;

/** The value under a key, however the key is capitalised. */
export function peek(value: unknown, key: string): unknown {
  if (!isRecord(value)) return undefined;
  const written = Object.keys(value).find((other) => spelling([key], other));
  return written === undefined ? undefined : value[written];
}

export const oneOf = <const Word extends string>(
  words: readonly Word[],
  expected = words.map(quote).join(' or '),
) =>
  z.transform(
    (value: unknown, context): Word => spelling(words, value) ?? refuse(context, complaint(expected, value)),
  );

/** Files converted from tables often quote their numbers. Only JSON's own spelling counts: "1,5" is ambiguous. */
export const unquote = (value: unknown): unknown =>
  typeof value === 'string' && /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value.trim()) ? Number(value) : value;

export const number = (...checks: z.core.$ZodCheck<number>[]) =>
  z.pipe(z.transform(unquote), z.number(mustBe('a number')).check(...checks));

/** An object with these fields and no others. An optional field that is null counts as left out. */
export function record<Shape extends Record<string, Schema>>(shape: Shape) {
  const names = Object.keys(shape);
  const isOptional = (name: string) => shape[name] instanceof z.ZodMiniOptional;
  const respell = z.transform((value: unknown, context) => {
    if (!isRecord(value)) return refuse(context, complaint(`an object with ${names.join(', ')}`, value));
    const fields: Record<string, unknown> = {};
    for (const written of Object.keys(value)) {
      if (written === '$schema' || value[written] === undefined) continue;
      const name = names.includes(written) ? written : spelling(names, written);
      if (name === undefined) {
        return refuse(context, `is not a known field; the fields here are ${names.join(', ')}`, [written]);
      }
      if (name in fields) return refuse(context, `is given twice, in different spellings`, [name]);
      if (value[written] !== null || !isOptional(name)) fields[name] = value[written];
    }
    // Naming the absent fields leaves each schema to say what it expected.
    for (const name of names) if (!(name in fields) && !isOptional(name)) fields[name] = undefined;
    return fields;
  });
  const object = z.object(shape);
  return z.pipe(
    respell,
    z.transform((fields, context) => delegate(object, fields, context)),
  );
}

/** Unlike z.array, this counts before it looks and stops at the first fault, so a huge list is refused at once. */
export const list = <T>(entry: Schema<T>, most: number) =>
  z.transform((value: unknown, context): T[] => {
    if (!Array.isArray(value)) return refuse(context, complaint('a list', value));
    if (value.length > most) {
      return refuse(
        context,
        `has ${formatCount(value.length)} entries, and the limit is ${formatCount(most)}`,
      );
    }
    const entries: T[] = [];
    for (let index = 0; index < value.length && context.issues.length === 0; index++) {
      entries.push(delegate(entry, value[index], context, [index]));
    }
    return entries;
  });

const listOf = (length: number, expected: string) =>
  z.custom<unknown>((value) => Array.isArray(value) && value.length === length, mustBe(expected));

export const two = <T>(entry: Schema<T>, expected: string) =>
  z.pipe(listOf(2, expected), z.tuple([entry, entry]));

export const three = (entry: Schema<number>) =>
  z.pipe(listOf(3, 'a list of 3 numbers'), z.tuple([entry, entry, entry]));

/** A union whose member is chosen first, so that a fault is reported against that member alone. */
export const choice = <T>(choose: (value: unknown) => Schema<T>) =>
  z.transform((value: unknown, context): T => delegate(choose(value), value, context));

/** A union of records, told apart by their `kind`. */
export function byKind<T>(members: Record<string, Schema<T>>) {
  const kind = oneOf(Object.keys(members));
  return z.transform((value: unknown, context): T => {
    if (!isRecord(value)) return refuse(context, complaint('an object with a kind', value));
    const name = delegate(kind, peek(value, 'kind'), context, ['kind']);
    return context.issues.length > 0 ? z.NEVER : delegate(members[name], value, context);
  });
}
