/** Ways of listing a lattice that are not plain tables: points in brackets, points in pairs, and tables under their counts. */
import type { Row } from './rows.ts';

const BRACKETED_LINE = /^(?:\d+\.[ \t]+)?[ \t]*[{[(][-+\u2212\d.e,; \t{}[\]()]*$/gim;

/** `{0, 0, 0}, {10, 0, 0}` becomes a row of six cells. Grasshopper puts "0." before the first. */
export const withoutBrackets = (text: string): string =>
  text.replace(BRACKETED_LINE, (line) => (line.replace(/^\d+\./, '').match(/[^\s,;{}[\]()]+/g) ?? []).join());

/**
 * Whether rows of points are the two ends of each segment in turn. Some of them then repeat, where segments meet,
 * and in a table of nodes none does.
 */
export const arePairs = (rows: readonly Row[]): boolean =>
  rows.length % 2 === 0 && new Set(rows.map(({ cells }) => cells.join(' '))).size < rows.length;

const countIn = (row: Row | undefined, cell: number, width: number): number =>
  row?.cells.length === width && /^[1-9]\d*$/.test(row.cells[cell]) ? Number(row.cells[cell]) : NaN;

/** The nodes and the struts, if counts that fit the rows stand above both, or one above each. */
export function underCounts(rows: readonly Row[]): [Row[], Row[]] | undefined {
  const [first, second] = [rows.at(0), rows.at(1)];
  const nodes = countIn(first, 0, 1);
  const readings = [
    { start: 1, nodes: countIn(first, 0, 2), gap: 0, struts: countIn(first, 1, 2) },
    { start: 2, nodes, gap: 0, struts: countIn(second, 0, 1) },
    { start: 1, nodes, gap: 1, struts: countIn(rows[1 + nodes], 0, 1) },
  ];
  const found = readings.find(
    ({ start, nodes, gap, struts }) => start + nodes + gap + struts === rows.length,
  );
  if (!found || rows[found.start].cells.length < 3) return undefined;
  return [rows.slice(found.start, found.start + found.nodes), rows.slice(-found.struts)];
}
