/** From the text of a CSV file to rows of cells, whatever parts them. */
import Papa from 'papaparse';
import { MAX_BEAMS, MAX_ENTRIES } from '../../../design/limits.ts';
import { checkCount, faultAt, linesOf, toNumber } from '../plain-text.ts';

export interface Row {
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
}

const SAMPLE_LENGTH = 20_000;
const SPACES = ' ';
const DELIMITERS = ['\t', ';', ',', '|'];
const MAX_COLUMNS = 1000;
const MAX_ROWS = MAX_BEAMS + MAX_ENTRIES;

/** Whether a cell is meant for a number, in any locale, even if it is a bad one. */
export const looksNumeric = (cell: string): boolean =>
  !Number.isNaN(toNumber(cell.replace(/(?<=\d)[.,'’\u00a0\u202f](?=\d)/g, ''))) ||
  /^[+-]?(nan|inf(inity)?)$/i.test(cell);

/** Each line is split on its own, so that a stray quotation mark spoils no other. */
function splitRoughly(line: string, delimiter: string): string[] {
  if (delimiter === SPACES) return line.trim().split(/\s+/);
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line, { delimiter }).data.flat()
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

/** The delimiter that sets the most numbers free or, in a table of names, makes the most cells. */
function detectDelimiter(text: string): string {
  const lines = text.slice(0, SAMPLE_LENGTH).split('\n');
  const score = (delimiter: string): number => {
    let sum = 0;
    for (const line of lines) {
      const cells = splitRoughly(line, delimiter);
      if (cells.length < 2 || (delimiter === SPACES && !cells.slice(1).every(looksNumeric))) continue;
      sum += cells.filter(looksNumeric).length + (delimiter === SPACES ? 0 : 0.01);
    }
    return sum;
  };
  const candidates = [...DELIMITERS.filter((mark) => lines.some((line) => line.includes(mark))), SPACES];
  const scores = candidates.map(score);
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** Without the marks that keep a spreadsheet from reading a cell as a number: `="007"` and `'007`. */
const unwrap = (cell: string): string => cell.trim().replace(/^=?"(.+)"$|^'(.+?)'?$/, '$1$2');

/** Blank rows are left out. */
export function readRows(text: string): { rows: Row[]; delimiter: string } {
  // Excel's own way to name the delimiter.
  const declared = /^"?sep=([^\n"])"?[,;\t]*(?=\n)/i.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? detectDelimiter(body);
  const rows: Row[] = [];
  const add = (raw: string[], line: number): void => {
    while (raw.at(-1)?.trim() === '') raw.pop();
    checkCount(raw.length, MAX_COLUMNS, 'columns', line);
    const cells = raw.map(unwrap);
    if (cells.length > 0) checkCount(rows.push({ line, cells }), MAX_ROWS, 'rows', line);
  };
  if (delimiter === SPACES) {
    // A unit in brackets belongs to the name before it.
    for (const [content, line] of linesOf(body))
      add(
        content
          .trim()
          .replace(/\s+/g, ' ')
          .split(/ (?![([])/),
        line,
      );
    return { rows, delimiter };
  }
  let line = 1;
  // After a quoted cell Papa looks for the next delimiter, and without one nearby it searches the whole file.
  const padded = body.replaceAll('"\n', () => `"${delimiter}\n`);
  Papa.parse<string[]>(padded, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      const breaks = data.reduce(
        (sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
        0,
      );
      if (errors.length > 0) throw faultAt(line, 'a quotation mark opens a cell here, and none closes it');
      add(data, line);
      line += 1 + breaks;
    },
  });
  return { rows, delimiter };
}
