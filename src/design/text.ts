/** The one place where bytes become text, and text a number. */
import { DesignError, formatCount } from './errors.ts';
import { MAX_FILE_BYTES } from './limits.ts';

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32';

/** Call this before reading a file, so that an oversized one is never loaded. */
export function checkFileSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const megabytes = (count: number) => `${formatCount(Math.ceil(count / 1e6))} MB`;
  throw new DesignError(
    '',
    `the file has ${megabytes(bytes)}, and the limit is ${megabytes(MAX_FILE_BYTES)}`,
  );
}

/** Without a byte-order mark, the zero bytes tell: every text format we read starts with an ASCII character. */
function detectEncoding([a, b, c, d]: Uint8Array): Encoding {
  if (a === 0 && b === 0) return 'UTF-32';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'UTF-16BE';
  if (b === 0 || (a === 0xff && b === 0xfe)) return c === 0 && d === 0 ? 'UTF-32' : 'UTF-16LE';
  return 'UTF-8';
}

/** "line 3, column 14", both counted from 1. */
export function placeIn(text: string, offset: number): string {
  const lineBreak = /\r\n?|\n/g;
  let [line, lineStart] = [1, 0];
  while (lineBreak.test(text) && lineBreak.lastIndex <= offset)
    [line, lineStart] = [line + 1, lineBreak.lastIndex];
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused, not guessed. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const encoding = detectEncoding(bytes);
  const advice = 'if the file is text, save it as UTF-8';
  if (encoding === 'UTF-32') throw new DesignError('', `the file is binary or UTF-32; ${advice}`);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    throw new DesignError('', `${placeIn(text, text.indexOf('\ufffd'))}: this is not ${encoding}; ${advice}`);
  }
}

/** The text of a file in a legacy code page, taken for Windows-1252; nothing if the file is Unicode. */
export function decodeWestern(bytes: Uint8Array): string | undefined {
  checkFileSize(bytes.length);
  if (detectEncoding(bytes) !== 'UTF-8' || bytes[0] === 0xef) return undefined;
  try {
    new TextDecoder('UTF-8', { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** `Number` alone would also take an empty string, `0x10` and `Infinity`. */
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** NaN unless the text is a plain decimal. One that is too large is infinite. */
export const parseDecimal = (text: string): number => (DECIMAL.test(text) ? Number(text) : NaN);
