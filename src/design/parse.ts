/** Reading and writing design files. Every stored design comes back in through `checkDesign`. */
import { checkConsistency } from './consistency.ts';
import type { Design } from './design.ts';
import { DesignError, fieldName } from './errors.ts';
import { isRecord, peek, unquote } from './fields.ts';
import { parseJson } from './json.ts';
import { designSchema, VERSION } from './schema.ts';
import { checkFileSize, decodeText } from './text.ts';

/** Reads the text, or the bytes, of a design file. Throws a `DesignError` that names the first fault. */
export function parseDesign(source: string | Uint8Array): Design {
  const text = typeof source === 'string' ? source : decodeText(source);
  checkFileSize(text.length);
  if (text.trim() === '') throw new DesignError('', 'the file is empty');
  return checkDesign(parseJson(unwrap(text)));
}

/** Drops a byte-order mark, and the code fence of an example copied from Markdown. Lines keep their numbers. */
function unwrap(text: string): string {
  const bare = text.replace(/^\ufeff+/, '').trimEnd();
  const isFenced = bare.trimStart().startsWith('```') && bare.endsWith('```');
  return isFenced ? bare.slice(0, -3).replace(/```\w*/, '') : bare;
}

/** A copy of `value` in canonical spelling, with its defaults filled in. Throws like `parseDesign`. */
export function checkDesign(value: unknown): Design {
  // The version comes first, because the fields of a newer one would only look misspelt.
  const version = unquote(peek(value, 'version'));
  if (Number.isInteger(version) && Number(version) > VERSION) {
    throw new DesignError(
      'version',
      `is ${String(version)}, but this release reads only version ${VERSION}; open the file in a newer Quador`,
    );
  }
  const result = designSchema.safeParse(value);
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new DesignError(fieldName(path), path.length === 0 ? `a design ${message}` : message);
  }
  checkConsistency(result.data);
  return result.data;
}

/** The text of a design file, with one hub, beam or pair to a line. Numbers keep all their digits. */
export const serializeDesign = (design: Design): string => `${writeBlock(design, '')}\n`;

const givenFields = (record: object): [string, unknown][] =>
  Object.entries(record).filter(([, value]) => value !== undefined);

function writeLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeLine).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const fields = givenFields(value).map(([key, field]) => `"${key}": ${writeLine(field)}`);
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}

/** Vectors and objects of plain values stay on one line; anything else takes a line for each entry. */
function writeBlock(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const enclose = (open: string, lines: string[], close: string) =>
    `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value) && value.some((entry) => typeof entry !== 'number')) {
    return enclose('[', value.map(writeLine), ']');
  }
  if (isRecord(value) && Object.values(value).some((field) => typeof field === 'object')) {
    const lines = givenFields(value).map(([key, field]) => `"${key}": ${writeBlock(field, inner)}`);
    return enclose('{', lines, '}');
  }
  return writeLine(value);
}
