/** Reading and writing design files. Every stored design comes back in through `checkDesign`. */
import { printParseErrorCode, visit, type JSONVisitor } from 'jsonc-parser';
import { checkDesign } from './check.ts';
import type { Design } from './design.ts';
import { DesignError, quote } from './errors.ts';
import { isRecord } from './fields.ts';
import { MAX_NESTING } from './limits.ts';
import { checkFileSize, decodeText, placeIn } from './text.ts';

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

// JSON as people write it: comments and trailing commas pass, a repeated key does not, and errors have a place.

function parseJson(text: string): unknown {
  const keys = countWrittenKeys(text);
  if (keys !== undefined) {
    try {
      // JSON.parse is several times faster, but keeps the last of two equal keys without a word.
      const value: unknown = JSON.parse(text);
      if (countKeys(value) === keys) return value;
    } catch {
      // The careful parser accepts the text, or says where it is wrong.
    }
  }
  return parseCarefully(text);
}

/** Undefined if the text has comments or is nested too deeply. */
function countWrittenKeys(text: string): number | undefined {
  let keys = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === ':') keys++;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    if (character === '/' || depth > MAX_NESTING) return undefined;
  }
  return keys;
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return children.reduce<number>(
    (sum, child) => sum + countKeys(child),
    children === value ? 0 : children.length,
  );
}

function explainSyntaxError(code: ReturnType<typeof printParseErrorCode>, token: string): string {
  const expected = (what: string) =>
    `expected ${what}, but ${token ? `found ${quote(token)}` : 'the file ends'}`;
  switch (code) {
    case 'PropertyNameExpected':
      return expected('a field name in double quotes');
    case 'ValueExpected':
      return expected('a value');
    case 'ColonExpected':
      return expected('a colon');
    case 'CommaExpected':
      return expected('a comma');
    case 'CloseBraceExpected':
      return expected('a closing }');
    case 'CloseBracketExpected':
      return expected('a closing ]');
    case 'EndOfFileExpected':
      return expected('the end of the file');
    case 'UnexpectedEndOfComment':
      return 'this comment is never closed';
    case 'UnexpectedEndOfString':
      return 'this text has no closing quote';
    case 'InvalidNumberFormat':
    case 'UnexpectedEndOfNumber':
      return `${quote(token)} is not a complete number`;
    case 'InvalidUnicode':
    case 'InvalidEscapeCharacter':
      return 'this text has a backslash that starts no escape; write \\\\ for a backslash';
    case 'InvalidCharacter':
      return 'this text has a tab or another control character in it';
    default:
      return `${quote(token)} is not JSON, which has text in straight double quotes and numbers like 0.5`;
  }
}

function parseCarefully(text: string): unknown {
  type Container = unknown[] | Record<string, unknown>;
  const root: unknown[] = [];
  const open: Container[] = [root];
  let key = '';

  const fail = (offset: number, cause: string): never => {
    throw new DesignError('', `${placeIn(text, offset)}: ${cause}`);
  };
  const put = (value: unknown) => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: Container, offset: number) => {
    if (open.length > MAX_NESTING) fail(offset, `brackets are nested more than ${MAX_NESTING} deep`);
    put(container);
    open.push(container);
  };
  const visitor: JSONVisitor = {
    // Without a prototype, "__proto__" is a key like any other.
    onObjectBegin: (offset) => begin(Object.create(null) as Container, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onLiteralValue: put,
    onObjectProperty(name, offset) {
      if (name in open[open.length - 1]) fail(offset, `the field ${quote(name)} is given twice`);
      key = name;
    },
    onError(code, offset, length) {
      fail(offset, explainSyntaxError(printParseErrorCode(code), text.slice(offset, offset + length)));
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return root[0];
}
