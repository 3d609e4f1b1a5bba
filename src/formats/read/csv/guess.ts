/** The layout of a table whose columns have no names that we know. Only a name makes a column a radius. */
import { counted, faultAt } from '../plain-text.ts';
import { radiiIn, type Layout } from './header.ts';
import { looksNumeric } from './rows.ts';
import { idOf, type Table } from './tables.ts';

export const widthOf = ({ rows }: Table): number => rows[0].cells.length;

const NONE = { points: [], ends: [], radii: [] };
const threeFrom = (first: number): number[] => [first, first + 1, first + 2];
const idsIn = ({ rows }: Table, column: number): string[] =>
  rows.map(({ cells }) => idOf(cells[column] ?? ''));
const isWhole = (id: string): boolean => /^\d+$/.test(id);

/** Whether the first column could name the rows: with words or whole numbers, each used once. */
function hasIds(table: Table): boolean {
  const ids = idsIn(table, 0);
  return new Set(ids).size === ids.length && (ids.every(isWhole) || !ids.some(looksNumeric));
}

const countsUp = (table: Table): boolean =>
  idsIn(table, 0).every((id, k, ids) => isWhole(id) && Number(id) === Number(ids[0]) + k);

const ambiguity = ({ rows }: Table, readings: string, header: string) =>
  faultAt(rows[0].line, `without a header, the columns may be ${readings}; add one such as ${header}`);

/** How many segments end where another starts. The right reading of a lattice has many. */
function jointCount({ rows }: Table, points: number[][]): number {
  const [starts, ends] = points.map((columns) =>
    rows.map(({ cells }) => columns.map((k) => idOf(cells[k] ?? '')).join(' ')),
  );
  const known = new Set(starts);
  return ends.filter((end) => known.has(end)).length;
}

export function guessSegments(table: Table): Layout {
  const width = widthOf(table);
  const plain = [threeFrom(0), threeFrom(3)];
  const [{ line, cells }] = table.rows;
  // A data frame numbers the columns that have no names.
  if (!table.header && cells.filter(Boolean).every((cell, k) => cell === String(k)))
    throw faultAt(
      line,
      'this row may number the columns or be a segment; start the file with x1,y1,z1,x2,y2,z2',
    );
  if (width === 6) return { ...NONE, kind: 'segments', points: plain };
  const joints = jointCount(table, plain);
  const shifted = [threeFrom(1), threeFrom(4)];
  if (hasIds(table)) {
    const isNamed = !looksNumeric(table.rows[0].cells[0]);
    const lead = jointCount(table, shifted) - joints;
    if (isNamed || lead > 0) return { ...NONE, kind: 'segments', points: shifted, id: 0 };
    if (lead === 0)
      throw ambiguity(table, 'an id and two ends, or two ends and more', 'id,x1,y1,z1,x2,y2,z2');
  }
  const others = Array.from({ length: Math.min(width - 6, 4) }, (_, k) => [
    [threeFrom(k + 1), threeFrom(k + 4)],
    [threeFrom(0), threeFrom(k + 4)],
  ]).flat();
  if (others.some((points) => jointCount(table, points) > joints))
    throw ambiguity(table, 'in more than one order', 'x1,y1,z1,r1,x2,y2,z2,r2');
  return { ...NONE, kind: 'segments', points: plain };
}

export function guessNodes(table: Table): Layout {
  const width = widthOf(table);
  if (width <= 3) return { ...NONE, kind: 'nodes', points: [threeFrom(0).slice(0, width)] };
  if (table.isCounted && !countsUp(table)) return { ...NONE, kind: 'nodes', points: [threeFrom(0)] };
  if (!hasIds(table)) {
    // Nearly all different whole numbers are ids with a slip among them, which the reader will name.
    const ids = idsIn(table, 0);
    const isSlip = ids.length > 4 && ids.every(isWhole) && new Set(ids).size === ids.length - 1;
    if (!isSlip) return { ...NONE, kind: 'nodes', points: [threeFrom(0)] };
  } else if (looksNumeric(table.rows[0].cells[0]) && !countsUp(table) && table.rows.length < 8)
    throw ambiguity(table, 'id, x, y, z or x, y, z and more', 'id,x,y,z');
  return { ...NONE, kind: 'nodes', points: [threeFrom(1)], id: 0 };
}

export function guessStruts(table: Table, isNode: (id: string) => boolean): Layout {
  const plain: Layout = { ...NONE, kind: 'struts', ends: [0, 1] };
  if (widthOf(table) === 2 || !hasIds(table)) return plain;
  const [first, second, third] = [0, 1, 2].map((column) => idsIn(table, column));
  const fits = (from: string[], to: string[]) =>
    from.every((id, k) => isNode(id) && isNode(to[k]) && id !== to[k]);
  if (!fits(second, third) && (fits(first, second) || !third.every(isWhole))) return plain;
  // The same number for every strut is a material or a kind.
  if (table.isCounted && fits(first, second) && new Set(third).size === 1) return plain;
  if (fits(first, second)) throw ambiguity(table, 'an id and two nodes, or two nodes and more', 'id,from,to');
  return { ...plain, ends: [1, 2], id: 0 };
}

export function withNamedRadii({ header }: Table, layout: Layout): Layout {
  const taken = [...layout.points.flat(), ...layout.ends, layout.id];
  const named = header ? radiiIn(header, layout.kind === 'nodes' ? 1 : 2) : [];
  return { ...layout, radii: named.filter(({ column }) => !taken.includes(column)) };
}

/** Of two tables without names, the struts are the one that starts with whole numbers alone, and is narrower. */
export function strutsFirst(a: Table, b: Table): boolean {
  const isIndices = (table: Table) => [0, 1].every((column) => idsIn(table, column).every(isWhole));
  return isIndices(a) && (!isIndices(b) || widthOf(a) < widthOf(b));
}

/** A row of another width than the first has lost a cell, or has a decimal comma between commas. */
export function checkWidths(table: Table): void {
  const { header, layout, rows, delimiter } = table;
  const width = layout && header ? header.cells.length : widthOf(table);
  const row = rows.find(({ cells }) => (layout ? cells.length > width : cells.length !== width));
  if (!row) return;
  const other = layout ? 'the header' : `line ${rows[0].line}`;
  const advice =
    delimiter === ',' && row.cells.length > width
      ? '; if commas mark decimals, part the cells with semicolons'
      : '';
  throw faultAt(
    row.line,
    `this row has ${counted(row.cells.length, 'cell')}, but ${other} has ${width}${advice}`,
  );
}
