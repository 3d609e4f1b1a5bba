/** What the readers of line-based text have in common. */
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { decodeText, decodeWestern, parseDecimal } from '../../design/text.ts';
import type { Note } from '../../lattice/import/raw.ts';

export const faultAt = (line: number, cause: string): DesignError => new DesignError(`line ${line}`, cause);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function checkCount(count: number, limit: number, things: string, line: number): void {
  if (count > limit) throw faultAt(line, `the file has more than ${formatCount(limit)} ${things}, the limit`);
}

/**
 * The text of a file, with every line ended by `\n`. These formats spell their geometry in ASCII, so a legacy
 * code page can only alter a name, and is read with a note.
 */
export function plainText(bytes: Uint8Array): { text: string; notes: Note[] } {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new DesignError('', 'this is a ZIP archive, such as a workbook or a 3MF file, and not text');
  const western = decodeWestern(bytes);
  // DOS programs end a file with Ctrl+Z, and joined files carry a byte-order mark each.
  const text = (western ?? decodeText(bytes)).replace(/\r+\n?/g, endLines).replaceAll('\ufeff', '');
  const bare = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (bare.includes('\0')) throw new DesignError('', 'the file is binary, and not text');
  if (bare.trim() === '') throw new DesignError('', 'the file is empty');
  const message = 'The file is not Unicode, so its names were read as Windows-1252.';
  return { text: bare, notes: western === undefined ? [] : [{ code: 'code-page', count: 1, message }] };
}

const endLines = (breaks: string): string => '\n'.repeat(breaks.length - Number(breaks.endsWith('\n')));

/** Each line with its number, without holding them all at once. */
export function* linesOf(text: string): Generator<[text: string, line: number]> {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end > start) yield [text.slice(start, end), line];
    start = end + 1;
  }
}

/** NaN unless the text is a decimal. Takes a typeset minus sign, full-width digits, and Fortran's D for E. */
export function toNumber(text: string): number {
  const value = parseDecimal(text);
  if (!Number.isNaN(value)) return value;
  const plain = text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/d(?=[+-]\d)/i, 'e');
  return parseDecimal(plain);
}

/** One of the words of a line. Spaces part them, so a comma can only be a decimal mark. */
export function numberAt(word: string, line: number): number {
  const value = toNumber(word.replace(',', '.'));
  if (Number.isFinite(value)) return value;
  throw faultAt(line, `${quote(word)} is not a finite number`);
}
