/** The catalogue of unit cells by Lumpe and Stankovic: many named cells in one file, of which one is read. */
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES } from '../../design/limits.ts';
import { noteOf, type Note, type RawLattice } from '../../lattice/import/raw.ts';
import { add, perAxis, scale, type Vec3 } from '../../math/vector.ts';
import { checkCount, counted, faultAt, linesOf, numberAt, plainText } from './plain-text.ts';

const NAME = /^name\s*:(.*)/i;
const OTHER_NAMES = /^other name(?:\(s\)|s)?\s*:(.*)/i;
const HEADINGS = {
  shape: /^normali[sz]ed unit cell parameters/i,
  nodes: /^nodal positions/i,
  bars: /^bar connectivit/i,
};
type List = keyof typeof HEADINGS;

/** The catalogue is published as a `.txt`. Its first cell starts within so many bytes. */
const PREFACE_BYTES = 100_000;

export const isCatalogue = (bytes: Uint8Array): boolean =>
  /bar connectivities/i.test(
    new TextDecoder('latin1').decode(bytes.subarray(0, PREFACE_BYTES).filter(Boolean)),
  );

/** Its names, and the numbers of its first and last lines. */
interface Entry {
  readonly names: string[];
  readonly first: number;
  last: number;
}

/** A file of one cell need not name it. */
function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  for (const [whole, line] of linesOf(text)) {
    const [content, entry] = [whole.trim(), entries.at(-1)];
    const name = NAME.exec(content)?.[1].trim();
    if (name === undefined) entry?.names.push(...(OTHER_NAMES.exec(content)?.[1].match(/[^\s,;]+/g) ?? []));
    else {
      if (entry) entry.last = line - 1;
      entries.push({ names: [name], first: line, last: Infinity });
    }
  }
  return entries.length > 0 ? entries : [{ names: [''], first: 1, last: Infinity }];
}

const MOST_SUGGESTED = 5;

function entryCalled(entries: readonly Entry[], asked: string): Entry {
  const wanted = asked.trim().toLowerCase();
  const isIt = (name: string): boolean => name.toLowerCase() === wanted;
  const entry = entries.find(({ names }) => isIt(names[0])) ?? entries.find(({ names }) => names.some(isIt));
  if (entry) return entry;
  const names = entries.map(({ names }) => names[0]);
  const like = names.filter((name) => name.toLowerCase().includes(wanted));
  const some = (like.length > 0 ? like : names).slice(0, MOST_SUGGESTED).map((name) => quote(name));
  throw new DesignError(
    '',
    `the file has no cell ${quote(asked)}; it has ${counted(names.length, 'cell')}, such as ${some.join(', ')}`,
  );
}

interface NumberRow {
  readonly line: number;
  readonly numbers: readonly number[];
}

/** A list runs from its heading to the next line of words or dashes. */
function listsOf(text: string, { first, last }: Entry): Record<List, NumberRow[]> {
  const lists: Record<List, NumberRow[]> = { shape: [], nodes: [], bars: [] };
  let list: List | undefined;
  for (const [whole, line] of linesOf(text)) {
    if (line > last) break;
    const content = whole.trim();
    if (line < first || content === '' || content.startsWith('#')) continue;
    if (/^(\p{L}{2}|[-=_*]{2})/u.test(content) && !/^(nan|inf)\b/i.test(content))
      list = (Object.keys(HEADINGS) as List[]).find((name) => HEADINGS[name].test(content));
    else if (list) {
      // Only where no space parts the numbers does a bare comma do so.
      const words = content.split(/\s/.test(content) ? /[,;]?\s+/ : /[,;]/).filter(Boolean);
      const count = lists[list].push({ line, numbers: words.map((word) => numberAt(word, line)) });
      checkCount(count, list === 'bars' ? MAX_BEAMS : MAX_ENTRIES, list, line);
    }
  }
  return lists;
}

function numbersOf({ line, numbers }: NumberRow, count: number, what: string): readonly number[] {
  if (numbers.length === count) return numbers;
  throw faultAt(line, `${what} needs ${count} numbers, but has ${numbers.length}`);
}

/** The edges of a cell, from their lengths and the angles between them. The first runs along X, the second in XY. */
function edgesOf(row: NumberRow): Vec3[] {
  const [a, b, c, ...angles] = numbersOf(row, 6, "a cell's shape");
  const [alpha, beta, gamma] = angles.map((angle) => (angle === 90 ? 0 : Math.cos((angle * Math.PI) / 180)));
  const sine = Math.sqrt(1 - gamma ** 2);
  const y = (alpha - beta * gamma) / sine;
  const z = Math.sqrt(1 - beta ** 2 - y ** 2);
  if (!(z > 0 && a > 0 && b > 0 && c > 0)) throw faultAt(row.line, 'no cell has these lengths and angles');
  return [[a, 0, 0], scale([gamma, sine, 0], b), scale([beta, y, z], c)];
}

function shapeNotes([, b, c]: readonly Vec3[]): Note[] {
  const isSkew = b[0] !== 0 || c[0] !== 0 || c[1] !== 0;
  return noteOf('skew-cell', Number(isSkew), 'cell is not a box, so copies of it do not join in a tiling.');
}

/** By default the first cell. */
export function readCatalogue(bytes: Uint8Array, cell?: string): RawLattice {
  const { text, notes } = plainText(bytes);
  const entries = entriesOf(text);
  const entry = cell === undefined ? entries[0] : entryCalled(entries, cell);
  const [name] = entry.names;
  const { shape, nodes, bars } = listsOf(text, entry);
  if (nodes.length === 0 || bars.length === 0)
    throw faultAt(entry.first, 'a cell needs the two lists "Nodal positions:" and "Bar connectivities:"');

  // Where a cell gives its shape, its nodes are fractions of its edges.
  const edges = shape.length > 0 ? edgesOf(shape[0]) : undefined;
  const positions = nodes.map((row) => {
    const given = numbersOf(row, 3, 'a node');
    return edges
      ? edges.map((edge, axis) => scale(edge, given[axis])).reduce(add)
      : perAxis((axis) => given[axis]);
  });
  // The catalogue counts its nodes from 1, and files made from it often count from 0.
  const first = bars.some(({ numbers }) => numbers.includes(0)) ? 0 : 1;
  const beams = bars.map((row) => {
    const [from, to] = numbersOf(row, 2, 'a bar').map((number) => {
      if (positions[number - first]) return number - first;
      throw faultAt(
        row.line,
        `there is no node ${number}; they run from ${first} to ${formatCount(nodes.length - 1 + first)}`,
      );
    });
    return { from, to };
  });
  const left = cell === undefined ? entries.length - 1 : 0;
  return {
    name: name || undefined,
    nodes: positions.map((position) => ({ position })),
    beams,
    ...(entries.length > 1 && { cells: entries.map(({ names }) => names[0]) }),
    notes: [
      ...notes,
      ...noteOf('other-cells', left, 'other {cell was|cells were} left out.').map((note) => ({
        ...note,
        message: `The file's first cell, ${quote(name)}, was read. ${note.message}`,
      })),
      ...(edges ? shapeNotes(edges) : []),
    ],
  };
}
