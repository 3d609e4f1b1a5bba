/** The numbers and ids in a table's cells. */
import { quote } from '../../../design/errors.ts';
import { faultAt, toNumber } from '../plain-text.ts';
import { splitName, unitNamed, type Layout } from './header.ts';
import type { Row } from './rows.ts';
import type { Table } from './tables.ts';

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
