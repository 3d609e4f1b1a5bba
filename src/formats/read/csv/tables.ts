/** Finding the tables among a file's rows, between titles and comments, and reading their cells. */
import { DesignError, quote } from '../../../design/errors.ts';
import type { Note } from '../../../lattice/import/raw.ts';
import { counted, faultAt, plainText, toNumber } from '../plain-text.ts';
import { readHeader, splitName, unitNamed, type Layout } from './header.ts';
import { underCounts, withoutBrackets } from './layouts.ts';
import { looksNumeric, readRows, type Row } from './rows.ts';

// Finding the tables among a file's rows, between titles and comments.

export interface Table {
  /** The file's name, where there are several. */
  readonly source?: string;
  readonly delimiter: string;
  readonly header?: Row;
  /** If the header is understood. */
  readonly layout?: Layout;
  /** A row of units under the header. */
  units?: Row;
  /** Whether a count of its rows stood above it. Programs that write so number the rows by their order. */
  readonly isCounted?: boolean;
  readonly rows: Row[];
}

/** Runs `read`, and adds the file's name to the place of any fault. */
export function within<T>(source: string | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (source === undefined || !(error instanceof DesignError)) throw error;
    throw new DesignError([source, error.field].filter(Boolean).join(', '), error.cause);
  }
}

/** Columns that are searched for gaps. */
const WIDEST_SPACED = 32;

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== '');
const isComment = ({ cells }: Row): boolean => /^(#(?![A-Z/0]+[!?]|N\/A)|\/\/|%)/.test(cells[0]);
const isWords = ({ cells }: Row): boolean => !cells.some(looksNumeric);
const isTitle = (row: Row): boolean => filled(row).length === 1 && isWords(row);
const isSection = (row: Row): boolean =>
  isTitle(row) &&
  /^\W*(nodes?|vertices|points|joints|struts?|beams?|edges|elements?|members)\W*$/i.test(filled(row)[0]);
const isUnits = (row: Row): boolean => isWords(row) && row.cells.some((cell) => unitNamed(cell));

const repeats = ({ cells }: Row, header: Row | undefined): boolean =>
  cells.length === header?.cells.length && cells.every((cell, column) => cell === header.cells[column]);

function isData(row: Row): boolean {
  const numbers = row.cells.filter(looksNumeric).length;
  return numbers >= 2 && 2 * numbers >= filled(row).length;
}

/** Without a header, only a change of width after a gap tells the struts from the nodes. */
function startsAnew(row: Row, { header, rows }: Table): boolean {
  const last = rows.at(-1);
  return !header && !!last && row.line > last.line + 1 && row.cells.length !== last.cells.length;
}

/** Words after a gap, between rows of numbers. */
function isStrangeHeader(row: Row, { rows }: Table, next: Row | undefined): boolean {
  const last = rows.at(-1);
  if (!last || !next || row.line === last.line + 1) return false;
  return isWords(row) && isData(last) && isData(next) && filled(row).length === filled(next).length;
}

/** Without names, an empty column could only be miscounted. */
function closeGaps(table: Table): Table {
  const { layout, header, rows } = table;
  const isUsed = (_: string, column: number) => rows.some(({ cells }) => cells[column]);
  const kept = rows[0].cells.slice(0, WIDEST_SPACED).map(isUsed);
  if (layout || !kept.includes(false)) return table;
  const close = (row: Row): Row => ({
    ...row,
    cells: row.cells.filter((_, column) => kept.at(column) ?? true),
  });
  return { ...table, header: header && close(header), rows: rows.map(close) };
}

/** Drops empty columns at the left, which a table that starts further into a sheet leaves. */
function alignLeft(rows: Row[]): Row[] {
  const indentOf = (row: Row) => row.cells.findIndex((cell) => cell !== '');
  const indent = rows.reduce(
    (least, row) => (isTitle(row) ? least : Math.min(least, indentOf(row))),
    Infinity,
  );
  if (indent === 0) return rows;
  return rows.map((row) => (isTitle(row) ? row : { ...row, cells: row.cells.slice(indent) }));
}

export function findTables(bytes: Uint8Array, source?: string): { tables: Table[]; notes: Note[] } {
  const { text, notes } = plainText(bytes);
  const { delimiter, ...read } = readRows(withoutBrackets(text));
  const rows = alignLeft(read.rows);
  const pair = underCounts(rows.filter((row) => !isComment(row) && !isTitle(row)));
  if (pair) return { tables: pair.map((rows) => ({ source, delimiter, isCounted: true, rows })), notes };
  const layouts = rows.map((row) => (isWords(row) ? readHeader(withoutHash(row, delimiter)) : undefined));
  const tables: Table[] = [];
  const open = (header?: Row, layout?: Layout): Table =>
    tables[tables.push({ source, delimiter, header, layout, rows: [] }) - 1];
  let end = rows.length;
  while (end > 0 && isTitle(rows[end - 1])) end--;

  let table: Table | undefined;
  for (const [k, row] of rows.slice(0, end).entries()) {
    const layout = layouts[k];
    const next = rows.at(k + 1);
    // Between nodes named "a" and "b", a strut reads like a header.
    const isStrut =
      layout?.kind === 'struts' && table?.layout?.kind === 'struts' && !repeats(row, table.header);
    if (layout && !isStrut) {
      if (!repeats(row, table?.header)) table = open(withoutHash(row, delimiter), layout);
    } else if (isComment(row) || /^[-=:+| ]+$/.test(row.cells.join(''))) continue;
    else if (isSection(row) || (isTitle(row) && layouts[k + 1])) table = undefined;
    else if (table?.header && table.rows.length === 0 && isUnits(row)) table.units = row;
    else if (table && isStrangeHeader(row, table, next)) table = open(row);
    else if (table) (table = startsAnew(row, table) && isData(row) ? open() : table).rows.push(row);
    else if (isData(row)) (table = open()).rows.push(row);
    else if (next && isData(next) && next.cells.length === row.cells.length) {
      if (!isWords(row)) throw faultAt(row.line, 'this is neither a header nor a row of numbers');
      table = open(row);
    }
  }
  if (tables.length > 0 && end < rows.length) {
    const [count, { line, cells }] = [rows.length - end, rows[end]];
    const message = `Left out ${counted(count, 'row')} of text below the table, from ${quote(cells.join(''))} on line ${line}.`;
    notes.push({ code: 'footer', count, message });
  }
  const full = tables.filter(({ rows }) => rows.length > 0).map(closeGaps);
  if (full.length > 0) return { tables: full, notes };
  if (tables[0]?.header) throw faultAt(tables[0].header.line, 'there are no rows under this header');
  throw new DesignError(
    '',
    'the file has no table of segments (x1, y1, z1, x2, y2, z2), nodes (id, x, y, z) or struts (from, to)',
  );
}

/** NumPy writes its header as a comment, which between spaces makes a cell of the `#`. */
const withoutHash = (row: Row, delimiter: string): Row =>
  delimiter === ' ' && row.cells[0] === '#' ? { ...row, cells: row.cells.slice(1) } : row;

// The numbers and ids in a table's cells.

export const columnName = ({ header }: Table, column: number): string =>
  header?.cells[column] ? `column ${quote(header.cells[column])}` : `column ${column + 1}`;

export function cellAt(table: Table, { line, cells }: Row, column: number): string {
  if (cells[column]) return cells[column];
  throw faultAt(line, `${columnName(table, column)} has no value`);
}

/** One spelling for ids that are whole numbers, which a spreadsheet may write as `7`, `7.0` or `7,00E+00`. */
export function idOf(cell: string): string {
  const value = toNumber(cell.replace(/^(\d{1,3}),(?!000$)(\d{3})$/, '$1$2').replace(',', '.'));
  return Number.isSafeInteger(value) ? String(value) : cell.normalize();
}

/** Millimetres to the unit that the header gives a column. */
export function unitOf(table: Table, column: number): number | undefined {
  const row = table.units?.cells[column] ? table.units : table.header;
  if (!row?.cells[column]) return undefined;
  const name = row === table.units ? row.cells[column] : splitName(row.cells[column]).unit;
  if (name === undefined || /^[([]?-[)\]]?$/.test(name)) return undefined;
  const unit = unitNamed(name);
  if (unit !== undefined) return unit;
  throw faultAt(row.line, `${quote(name)} is not one of the units µm, mm, cm, m, in and ft`);
}

/** Could be a thousand and more, or one and a fraction. */
const AMBIGUOUS = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  '.': /^[+\u2212-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[+\u2212-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** The table's decimal mark, from the cells that can be read in one way only. */
function decimalMark(table: Table, columns: readonly number[]): '.' | ',' {
  const sure: Partial<Record<string, [cell: string, line: number]>> = {};
  const unsure: typeof sure = {};
  for (const { line, cells } of table.rows) {
    for (const column of columns) {
      const cell = cells[column] ?? '';
      const mark = cell[Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))] as string | undefined;
      if (mark) (AMBIGUOUS.test(cell) ? unsure : sure)[mark] ??= [cell, line];
    }
  }
  const [point, comma] = [sure['.'] ?? unsure['.'], sure[','] ?? unsure[',']];
  if (point && comma) {
    const [[first, firstLine], [second, line]] = point[1] <= comma[1] ? [point, comma] : [comma, point];
    const mix = `${quote(second)} and ${quote(first)} on line ${firstLine} use different marks`;
    throw faultAt(line, `${mix}; save the numbers with one decimal mark and no thousands separator`);
  }
  const [mark, example] = comma ? ([',', comma] as const) : (['.', point] as const);
  // Semicolons go with decimal commas, and the other delimiters with points.
  if (!example || sure[mark] || (table.delimiter === ';') === (mark === ',')) return mark;
  const doubt = `the ${comma ? 'comma' : 'point'} in ${quote(example[0])} may mark decimals or thousands`;
  throw faultAt(
    example[1],
    `${doubt}; save the file with commas between cells, decimal points and no thousands separator`,
  );
}

/** Reads the lengths of a table in the file's unit, which is `unit` millimetres if any header names one. */
export function lengthReader(table: Table, layout: Layout, unit: number | undefined) {
  const columns = lengthColumns(layout);
  const mark = decimalMark(table, columns);
  const scales = new Map(
    columns.map((column) => [column, (unitOf(table, column) ?? unit ?? 1) / (unit ?? 1)]),
  );
  return (row: Row, column: number): number => {
    const cell = cellAt(table, row, column);
    const digits = GROUPED[mark].test(cell) ? cell.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '') : cell;
    const value = toNumber(digits.replace(mark, '.')) * (scales.get(column) ?? 1);
    if (Number.isFinite(value)) return value;
    throw faultAt(row.line, `${quote(cell)} in ${columnName(table, column)} is not a finite number`);
  };
}

export const lengthColumns = ({ points, radii }: Layout): number[] => [
  ...points.flat(),
  ...radii.map(({ column }) => column),
];
