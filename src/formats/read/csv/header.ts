/** What the names in a header mean. */
import { quote } from '../../../design/errors.ts';
import { unitCalled, UNITS } from '../../../lattice/import/raw.ts';
import { faultAt } from '../plain-text.ts';
import type { Row } from './rows.ts';

/** Where a table keeps what, as column numbers from 0. */
export interface Layout {
  readonly kind: 'segments' | 'nodes' | 'struts';
  /** x, y and perhaps z: of a node, or of each end of a segment. */
  readonly points: readonly (readonly number[])[];
  /** The two nodes of a strut. */
  readonly ends: readonly number[];
  /** None, one, or one for each end. */
  readonly radii: readonly { readonly column: number; readonly isDiameter: boolean }[];
  readonly id?: number;
}

/** Millimetres to the unit of this name, which may stand in brackets. */
export function unitNamed(name: string): number | undefined {
  const bare = name.toLowerCase().replace(/[()[\]\s]/g, '');
  return bare === 'in.' || bare === '"' ? UNITS.inch : unitCalled(bare);
}

const LONGEST_NAME = 80;

/** "Start X (mm)" is `startx` in `mm`. */
export function splitName(cell: string): { name: string; unit?: string } {
  const text = cell.slice(0, LONGEST_NAME).normalize('NFKC').toLowerCase();
  const compact = (name: string) => name.replace(/[^\p{L}\d]/gu, '');
  const bracketed = /^(.+?)[([]([^\d()[\]]+)[)\]]$/.exec(text);
  if (bracketed) return { name: compact(bracketed[1]), unit: bracketed[2].trim().replace(/^in (?=\S)/, '') };
  const suffixed = /^(.+?)(?: in |[ _/,-]+)([^ _/,-]+)$/.exec(text);
  if (suffixed && unitNamed(suffixed[2])) return { name: compact(suffixed[1]), unit: suffixed[2] };
  return { name: compact(text) };
}

const FIRST = 'start|from|begin|source|src|first';
const SECOND = 'end|to|target|dst|second';
const NODE = 'node|point|pt|vertex|joint|hub';
const BEAM = 'beam|strut|edge|element|member|segment|bar|line';
const NUMBER = 'id|index|idx|number|num|no|nr';
const FILLER = `(?:${NODE}|${BEAM}|coord(?:inate)?|pos(?:ition)?|at|[pnv](?=[012]))*`;
const END = `(?:end)?[012]|${FIRST}|${SECOND}`;

const AXIS = new RegExp(`^${FILLER}(${END}|[abse])?${FILLER}([xyz])${FILLER}(${END}|[abijse])?${FILLER}$`);
const RADIUS = new RegExp(
  `^${FILLER}(${END})?${FILLER}(radius|radii|rad|r|diameter|diam|dia|d|ø)${FILLER}(${END}|[abij])?$`,
);
const ID = new RegExp(`^(${NODE}|${BEAM}|n)?(${NUMBER}|name|label)?$`);

/** The names of a strut's two nodes, surest first: `A` and `J` may as well be properties of its section. */
const END_PAIRS = [
  [FIRST, SECOND],
  ['(end)?1', '(end)?2'],
  ['(end)?0', '(end)?1'],
  ['i', 'j'],
  ['a', 'b'],
  ['u', 'v'],
].map((pair) =>
  pair.map((end) => new RegExp(`^(${NODE}|[npvi])?(${NUMBER})?(${end})(${NODE})?(${NUMBER})?$`)),
);

/** Orders the two ends, whether they count from 0 or from 1, or have names. */
const rankOf = (end = ''): number =>
  Number(/\d/.exec(end)?.[0] ?? (/^(end|to|target|dst|second|[bje])$/.test(end) ? 2 : 1));

function findColumns(names: readonly string[], pattern: RegExp) {
  const found = names.flatMap((name, column) => {
    const match = pattern.exec(name) as (string | undefined)[] | null;
    return match ? [{ column, word: match[2] ?? '', end: match[1] ?? match[3] }] : [];
  });
  return found.sort((a, b) => rankOf(a.end) - rankOf(b.end));
}

function findRadii({ line, cells }: Row, names: readonly string[], most: number): Layout['radii'] {
  const isColour = names.includes('g') && names.includes('b');
  const found = findColumns(names, RADIUS).filter(({ column }) => !(isColour && names[column] === 'r'));
  const radii = found.filter(({ word }) => word.startsWith('r'));
  const chosen = radii.length > 0 ? radii : found;
  const byEnd = chosen.filter(({ end }) => end !== undefined);
  const used = byEnd.length === 2 ? byEnd : chosen;
  if (
    used.length > most ||
    (used.length === 2 && byEnd.length < 2 && names[used[0].column] !== names[used[1].column])
  ) {
    const listed = used.slice(0, 3).map(({ column }) => quote(cells[column]));
    throw faultAt(line, `${listed.join(' and ')} could each be the radius; rename all but one`);
  }
  return used.map(({ column }) => ({ column, isDiameter: radii.length === 0 }));
}

/** The radii that a header names, even if the rest of it is not understood. */
export const radiiIn = (header: Row, most: number): Layout['radii'] =>
  findRadii(
    header,
    header.cells.map((cell) => splitName(cell).name),
    most,
  );

function findEnds(names: readonly string[]): number[] | undefined {
  // A lone "1" or "2" is a value, not a name.
  const find = (pattern: RegExp) => names.findIndex((name) => pattern.test(name) && !/^\d+$/.test(name));
  return END_PAIRS.map((pair) => pair.map(find)).find((columns) => !columns.includes(-1));
}

/** The layout that a row names, if it is a header. */
export function readHeader(row: Row): Layout | undefined {
  const names = row.cells.map((cell) => splitName(cell).name);
  const axes = findColumns(names, AXIS);
  const [x, y, z] = ['x', 'y', 'z'].map((axis) =>
    axes.filter(({ word }) => word === axis).map(({ column }) => column),
  );
  const ids = names.flatMap((name, column) => (name !== '' && ID.test(name) ? [column] : []));
  // Data frames write their index under an empty name, and others under "#".
  const id =
    ids.find((column) => !/name|label/.test(names[column])) ?? ids.at(0) ?? (names[0] === '' ? 0 : undefined);

  if (x.length === 0 || y.length === 0 || row.cells.length < 2) {
    const ends = findEnds(names);
    return ends && { kind: 'struts', points: [], ends, radii: findRadii(row, names, 2), id };
  }
  if (x.length > 2 || y.length !== x.length || (z.length !== 0 && z.length !== x.length)) {
    const counts = `${x.length} for x, ${y.length} for y and ${z.length} for z`;
    throw faultAt(
      row.line,
      `the header's columns are ${counts}; name them x1, y1, z1, x2, y2, z2, or x, y, z`,
    );
  }
  const points = x.map((column, end) => [column, y[end], ...z.slice(end, end + 1)]);
  const kind = points.length === 2 ? 'segments' : 'nodes';
  return { kind, points, ends: [], radii: findRadii(row, names, points.length), id };
}
