/** CSV: a table of segments, or a table of nodes and one of struts, in one file or two. */
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES } from '../../design/limits.ts';
import type { Vec3 } from '../../math/vector.ts';
import { noteOf, type Note, type RawBeam, type RawLattice, type RawNode } from '../../lattice/import/raw.ts';
import type { NamedFile } from '../readers.ts';
import {
  checkWidths,
  guessNodes,
  guessSegments,
  guessStruts,
  strutsFirst,
  widthOf,
  withNamedRadii,
} from './csv/guess.ts';
import type { Layout } from './csv/header.ts';
import { arePairs } from './csv/layouts.ts';
import type { Row } from './csv/rows.ts';
import {
  cellAt,
  columnName,
  findTables,
  idOf,
  lengthColumns,
  lengthReader,
  unitOf,
  within,
  type Table,
} from './csv/tables.ts';
import { checkCount, counted, faultAt } from './plain-text.ts';

/** The unit of the first length to have one, coordinates first. */
const firstUnit = (table: Table, layout: Layout): number | undefined =>
  lengthColumns(layout)
    .map((column) => unitOf(table, column))
    .find((unit) => unit !== undefined);

/** Says how a table was read, wherever that is not plain from its header. */
function describe(table: Table, layout: Layout): Note[] {
  const { kind, points, ends, radii, id } = layout;
  const used = new Set([...lengthColumns(layout), ...ends, id]);
  const extras = Array.from(table.header?.cells ?? table.rows[0].cells, (_, k) => k).filter(
    (k) => !used.has(k),
  );
  const list = (columns: number[]) =>
    columns
      .slice(0, 8)
      .map((k) => columnName(table, k))
      .join(', ') + (columns.length > 8 ? ' and more' : '');
  const notes: Note[] = [];
  if (!table.layout && (table.header || extras.length > 0 || id !== undefined)) {
    const columns = [...points.flat(), ...ends].map((k) => k + 1);
    const meaning = { segments: 'x1, y1, z1, x2, y2, z2', nodes: 'x, y, z', struts: 'from, to' }[kind];
    const message = `The ${kind} have no header that is understood, so ${columns.length} columns (${columns.join(', ')}) were read as ${meaning}.`;
    notes.push({ code: 'columns-assumed', count: columns.length, message });
  }
  if (extras.length > 0) {
    const advice = radii.length > 0 ? '' : ' To use one, head it "radius" or "diameter".';
    const message = `Left out ${counted(extras.length, 'column')} of the ${kind}: ${list(extras)}.${advice}`;
    notes.push({ code: 'extra-columns', count: extras.length, message });
  }
  if (radii[0]?.isDiameter) {
    const message = `Read ${counted(radii.length, 'column')} as diameters: ${list(radii.map(({ column }) => column))}.`;
    notes.push({ code: 'diameters', count: radii.length, message });
  }
  if (points[0]?.length === 2) {
    const message = `The table has no z, so its ${counted(table.rows.length, 'row')} lie at z = 0.`;
    notes.push({ code: 'flat', count: table.rows.length, message });
  }
  return notes;
}

function rowReader(table: Table, layout: Layout, unit: number | undefined) {
  const length = lengthReader(table, layout, unit);
  const [limit, things] = layout.kind === 'nodes' ? [MAX_ENTRIES, 'nodes'] : [MAX_BEAMS, 'beams'];
  checkCount(table.rows.length, limit, things, table.rows.at(limit)?.line ?? 0);
  return {
    point(row: Row, end: number): Vec3 {
      const [x, y, z = 0] = layout.points[end].map((column) => length(row, column));
      return [x, y, z];
    },
    /** At both ends. An empty cell or a zero gives none. */
    radii(row: Row): [number, number] | undefined {
      const given = layout.radii.flatMap(({ column, isDiameter }) => {
        const value = row.cells[column] ? length(row, column) : 0;
        if (value < 0)
          throw faultAt(row.line, `${columnName(table, column)} is negative: ${row.cells[column]}`);
        return value === 0 ? [] : [isDiameter ? value / 2 : value];
      });
      return given.length === 0 ? undefined : [given[0], given[given.length - 1]];
    },
  };
}

function readSegments(table: Table): RawLattice {
  const layout = table.layout ?? withNamedRadii(table, guessSegments(table));
  const unit = firstUnit(table, layout);
  const read = rowReader(table, layout, unit);
  const nodes = table.rows.flatMap((row) => [0, 1].map((end) => ({ position: read.point(row, end) })));
  const beams = table.rows.map((row, k) => beam(2 * k, 2 * k + 1, read.radii(row)));
  return { nodes, beams, unit, notes: describe(table, layout) };
}

const beam = (from: number, to: number, radii?: [number, number]): RawBeam =>
  radii ? { from, to, radii } : { from, to };

function readNodes(table: Table, layout: Layout, unit: number | undefined): RawNode[] {
  const read = rowReader(table, layout, unit);
  const lines = new Map<string, number>();
  return table.rows.map((row) => {
    const [position, radius] = [read.point(row, 0), read.radii(row)?.[0]];
    const node = radius === undefined ? { position } : { position, radius };
    if (layout.id === undefined) return node;
    const id = idOf(cellAt(table, row, layout.id));
    if (lines.has(id))
      throw faultAt(row.line, `the id ${quote(id)} is already used on line ${lines.get(id)}`);
    lines.set(id, row.line);
    return { id, ...node };
  });
}

/** Nodes without ids are counted from 0 if a strut names node 0, and from 1 if one names the last. */
function firstIndex(table: Table, ends: readonly string[][], count: number): number {
  const names = (index: number) => ends.some((pair) => pair.includes(String(index)));
  if (names(0)) return 0;
  if (names(count) || ends.flat().some((id) => !(Number(id) < count))) return 1;
  throw faultAt(
    table.rows[0].line,
    `no strut names node 0 or node ${count}, so the nodes may be counted from 0 or from 1; give them an id column`,
  );
}

function readStruts(table: Table, nodes: readonly RawNode[], nodeUnit: number | undefined) {
  const byId = new Map(nodes.flatMap(({ id }, index) => (id === undefined ? [] : [[id, index] as const])));
  const isNode = (id: string) =>
    byId.size > 0 ? byId.has(id) : /^\d+$/.test(id) && Number(id) <= nodes.length;
  const layout = table.layout ?? withNamedRadii(table, guessStruts(table, isNode));
  const unit = nodeUnit ?? firstUnit(table, layout);
  const read = rowReader(table, layout, unit);
  const ends = table.rows.map((row) => layout.ends.map((column) => idOf(cellAt(table, row, column))));
  const first = byId.size > 0 ? 0 : firstIndex(table, ends, nodes.length);
  const indexOf = (id: string, line: number): number => {
    const index = byId.size > 0 ? byId.get(id) : Number(id) - first;
    if (isNode(id) && index !== undefined && index < nodes.length) return index;
    const range = byId.size > 0 ? '' : `; they run from ${first} to ${formatCount(nodes.length - 1 + first)}`;
    throw faultAt(line, `there is no node ${quote(id)}${range}`);
  };
  const beams = table.rows.map((row, k) =>
    beam(indexOf(ends[k][0], row.line), indexOf(ends[k][1], row.line), read.radii(row)),
  );
  return { beams, unit, notes: describe(table, layout) };
}

function readPair([a, b]: readonly Table[]): RawLattice {
  const kinds = [a.layout?.kind, b.layout?.kind];
  const isSwapped =
    kinds[0] === 'struts' || kinds[1] === 'nodes' || (!kinds[0] && !kinds[1] && strutsFirst(a, b));
  const [nodeTable, strutTable] = isSwapped ? [b, a] : [a, b];
  if (
    (nodeTable.layout?.kind ?? 'nodes') !== 'nodes' ||
    (strutTable.layout?.kind ?? 'struts') !== 'struts' ||
    (widthOf(strutTable) >= 6 && !strutTable.layout)
  )
    throw oneTooMany(b);
  const layout = within(
    nodeTable.source,
    () => nodeTable.layout ?? withNamedRadii(nodeTable, guessNodes(nodeTable)),
  );
  const nodeUnit = within(nodeTable.source, () => firstUnit(nodeTable, layout));
  const nodes = within(nodeTable.source, () => readNodes(nodeTable, layout, nodeUnit));
  const { beams, unit, notes } = within(strutTable.source, () => readStruts(strutTable, nodes, nodeUnit));
  return { nodes, beams, unit, notes: [...describe(nodeTable, layout), ...notes] };
}

const placeOf = ({ source, header, rows }: Table): string =>
  `${source === undefined ? '' : `${source}, `}line ${(header ?? rows[0]).line}`;

const oneTooMany = (table: Table): DesignError =>
  new DesignError(
    placeOf(table),
    'another table starts here; a lattice is one table of segments, or one of nodes and one of struts',
  );

/** A table of points, where every two rows are the ends of a segment. */
function readPointPairs(table: Table, layout: Layout): RawLattice {
  const unit = firstUnit(table, layout);
  const nodes = readNodes(table, layout, unit);
  const beams = Array.from({ length: nodes.length / 2 }, (_, k) => beam(2 * k, 2 * k + 1));
  const paired = noteOf(
    'point-pairs',
    beams.length,
    '{segment was|segments were} read from the rows, two by two.',
  );
  return { nodes, beams, unit, notes: [...describe(table, layout), ...paired] };
}

function readTables(tables: readonly Table[]): RawLattice {
  if (tables.length > 2) throw oneTooMany(tables[2]);
  for (const table of tables) within(table.source, () => checkWidths(table));
  if (tables.length === 2) return readPair(tables);
  const [table] = tables;
  const kind = table.layout?.kind ?? (widthOf(table) >= 6 ? 'segments' : undefined);
  if (kind === 'segments') return readSegments(table);
  const points = table.layout ?? (widthOf(table) === 3 ? guessNodes(table) : undefined);
  if (points?.kind === 'nodes' && arePairs(table.rows)) return readPointPairs(table, points);
  // The struts may be there after all, under a header that reads as a bad node.
  if (table.layout?.kind === 'nodes') readNodes(table, table.layout, undefined);
  const what = kind
    ? `this is a table of ${kind} alone`
    : `${counted(widthOf(table), 'column')} are too few for segments (x1, y1, z1, x2, y2, z2)`;
  throw new DesignError(
    placeOf(table),
    `${what}; open the nodes and the struts together (on the command line, with --struts)`,
  );
}

export function readCsv(files: readonly NamedFile[]): RawLattice {
  const found = files.map(({ name, bytes }) => {
    const source = files.length > 1 ? name : undefined;
    return within(source, () => findTables(bytes, source));
  });
  const notes = found.flatMap(({ notes }) => notes);
  let tables = found.flatMap(({ tables }) => tables);

  // Figures above a whole lattice with headers, such as counts, are part of its title.
  const [top, ...rest] = tables;
  const isWhole = rest.length === 2 || rest.at(0)?.layout?.kind === 'segments';
  if (!top.layout && isWhole && rest.every(({ layout }) => layout) && top.source === rest[0].source) {
    const count = top.rows.length;
    notes.push({ code: 'preamble', count, message: `Left out ${counted(count, 'row')} above the header.` });
    tables = rest;
  }
  const raw = readTables(tables);
  return { ...raw, notes: [...notes, ...raw.notes] };
}
