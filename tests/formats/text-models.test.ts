/** Finite-element models, catalogues of cells, lists of points, and the edges of meshes. */
import { describe, expect, test } from 'vitest';
import { parseDesign } from '../../src/design/parse.ts';
import { readFiles, readLattice } from '../../src/formats/readers.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, tiled } from '../support/random.ts';
import {
  ABAQUS,
  ASCII_STL,
  beamsOf,
  CARDS,
  CATALOGUE,
  EDGES,
  file,
  frame,
  NASTRAN,
  open,
  POINTS,
  SEGMENT_ROWS,
  table,
} from './text-fixtures.ts';

const rawOf = async (name, text, options) => (await readFiles([file(name, text)], options)).raw;
const closeTo = (numbers) => numbers.map((x) => expect.closeTo(x, 9));
const ends = ({ nodes, beams }) =>
  beams.map(({ from, to }) => [...nodes[from].position, ...nodes[to].position]);
const counts = ({ notes }) => Object.fromEntries(notes.map(({ code, count }) => [code, count]));

describe('Abaqus', () => {
  const ROD = '*Node\n1, 0, 0, 0\n2, 4., 0., 0.\n3, 8, 0, 1\n';
  const withSection = (section) => `${ROD}*Element, type=B31, elset=A\n1, 1, 2\n${section}`;

  test.each([
    ['as it is', ABAQUS],
    ['in capitals, with comments', ABAQUS.toUpperCase().replace('*ELEMENT', '** *Node\n*ELEMENT')],
    ['with a keyword on two lines', ABAQUS.replace('B31, ', 'B31,\n')],
    ['with steps', `${ABAQUS}*Step\n*Node Print\nU\n*Include, input=loads.inp\n*End Step\n`],
    [
      'with sets after their section',
      `${ABAQUS.replace(', elset=All\n', '\n')}*Elset, elset="a, b", generate\n1, 999999999, 2\n*Elset, elset=ALL\n2, 4,\n*Elset, elset=All\nodd\n*Elset, elset=odd, generate\n1, 5, 2\n`,
    ],
  ])('is read %s', async (_, text) => {
    expect(await open(file('a.inp', text))).toEqual({ beams: frame(), notes: {} });
  });

  test.each([
    ['*Beam Section, elset=A, section=CIRC\n0.8, 0.8', 0.4, 'diameters'],
    ['*Beam Section, elset=A, section=PIPE\n0.8, 0.1', 0.8, 'tubes'],
    ['*Beam Section, elset=A, section=RECT\n2, 3', Math.sqrt(6 / Math.PI), 'equal-area'],
    [`*Solid Section, elset=A\n${Math.PI / 4},`, 0.5, 'equal-area'],
    ['*Beam Section, elset=A, section=I\n1, 2', undefined, 'unknown-sections'],
  ])('%j gives a radius of %d', async (section, radius, code) => {
    const raw = await rawOf('a.inp', withSection(section));
    expect(raw.beams[0].radii).toEqual(radius && closeTo([radius, radius]));
    expect(counts(raw)).toEqual({ [code]: 1 });
  });

  test('a quadratic element goes through its middle node, and a linear one not through its third', async () => {
    const of = async (type) =>
      ends(
        await rawOf(
          'a.inp',
          `${ROD}*Element, type=${type}\n1, 1, 2, 3\n*Element, type=C3D20\n2, 1, 2,\n3, 1\n`,
        ),
      );
    expect(await of('B32R')).toEqual([
      [0, 0, 0, 4, 0, 0],
      [4, 0, 0, 8, 0, 1],
    ]);
    expect(await of('B31')).toEqual([[0, 0, 0, 4, 0, 0]]);
  });

  test('an instance is shifted and then turned', async () => {
    const text = `*Part, name=Rod\n${withSection('')}*End Part\n*Assembly, name=A\n*Instance, name=One, part=ROD\n*End Instance
*Instance, name=Two, part=Rod\n1, 0, 5\n0, 0, 0, 0, 0, 2, 90\n*End Instance\n*Elset, elset=X, instance=One\n1\n*End Assembly\n`;
    expect(ends(await rawOf('a.inp', text))).toEqual([[0, 0, 0, 4, 0, 0], closeTo([0, 1, 5, 0, 5, 5])]);
  });

  test.each([
    [`${ROD}*Ngen\n1, 3`, /^line 5: \*NGEN is not read/],
    ['*Include, input=nodes.inp', /^line 1: \*INCLUDE is not read/],
    [`${ROD}2, 0, 0, 0`, 'line 5: node 2 is already defined on line 3'],
    [`${ROD}*Element, type=T3D2\n1, 1, 9`, 'line 6: there is no node 9'],
    [withSection('*Beam Section, elset=B, section=CIRC\n1'), 'line 7: there is no element set "b"'],
    [
      withSection('*Beam Section, elset=A, section=CIRC\n-1'),
      'line 8: the size of a section must be greater than 0',
    ],
    [`${ROD}*Element, type=S3\n1, 1, 2, 3`, 'the file has no beam elements'],
  ])('refuses %j', (text, message) => expect(rawOf('a.inp', text)).rejects.toThrow(message));

  test('what is written comes back, and no section lies along its beams', async () => {
    const solid = buildSolid({ ...designOf(tiled('octet', [2, 1, 1], 0.5)), name: '*Step\nÜ' });
    const chunks = [];
    for await (const chunk of writerFor('a.inp').write(solid)) chunks.push(chunk);
    const text = Buffer.concat(chunks).toString();
    expect((await open(file('a.inp', text))).beams).toEqual(beamsOf(listLattice(solid)));
    const runs = ends(await rawOf('a.inp', text));
    const across = [...text.matchAll(/^\*Element.*\n([^*]*)\*Beam.*\n.*\n(.*)/gm)].flatMap(
      ([, rows, direction]) =>
        rows
          .trim()
          .split('\n')
          .map(() => direction.split(', ').indexOf('1')),
    );
    expect(across.map((axis, k) => runs[k][axis] - runs[k][3 + axis])).toEqual(runs.map(() => 0));
  });
});

describe('Nastran', () => {
  const inColumns = (cards, width) =>
    cards
      .map(
        ([name, ...fields]) => name.padEnd(8) + fields.map((field) => String(field).padStart(width)).join(''),
      )
      .join('\n');
  const large = CARDS.flatMap(([name, ...fields]) => [
    [`${name}*`, ...fields.slice(0, 4)],
    ['*', ...fields.slice(4)],
  ]);

  test.each([
    ['in free fields', NASTRAN],
    ['in small fields', inColumns(CARDS, 8)],
    ['in large fields', inColumns(large, 16)],
    ['with tabs', CARDS.map((card) => card.join('\t')).join('\n')],
    ['in lower case, with comments', NASTRAN.toLowerCase().replace('\n,0.5', ' $ a, b\n$ size\n,0.5')],
    ['with continuation marks', NASTRAN.replace('ROD\n,', 'ROD,,,,,+P1\n+P1,')],
    ['with a card on one long line', NASTRAN.replace('ROD\n,', 'ROD,,,,,')],
    [
      'with short exponents',
      NASTRAN.replace(',0.5', ',5.-1').replace('10.5', '1.05+1').replace('7.125', '7.125D0'),
    ],
  ])('is read %s', async (_, text) => {
    expect(await open(file('a.bdf', text))).toEqual({ beams: frame(), notes: {} });
  });

  const GRIDS = 'GRID,1,,0.,0.,0.\nGRID,2,,4.\n';

  test.each([
    ['CBEAM,3,,1,2\nPBEAML,3,1,,ROD\n,0.5,0.,YES,1.,0.25,0.', [0.5, 0.25], {}],
    [
      'CBAR,1,2,1,2\nPBARL,2,1,,TUBE\n,0.5,0.4\nCQUAD4,2,1,1,2,1,2',
      [0.5, 0.5],
      { tubes: 1, 'other-elements': 1 },
    ],
    [`CROD,1,2,1,2\nPROD,2,1,${Math.PI}`, [1, 1], { 'equal-area': 1 }],
    [`CONROD,1,1,2,1,${4 * Math.PI}`, [2, 2], { 'equal-area': 1 }],
    ['CBAR,1,2,1,2\n,,,0.,0.,1.\nPBARL,2,1,,ROD\n,1.', [1, 1], { offsets: 1 }],
  ])('%j gives the radii %j', async (cards, radii, notes) => {
    const raw = await rawOf('a.nas', GRIDS + cards);
    expect([raw.beams[0].radii, counts(raw)]).toEqual([closeTo(radii), notes]);
  });

  test.each([
    ['GRID,1,5,0.,0.,0.', 'line 1: coordinate system 5 is not read'],
    ['GRID 1 0 0. 0. 0.', 'line 1: the fields must have commas between them, or stand in columns of 8'],
    [`${GRIDS}INCLUDE 'bars.bdf'`, 'line 3: INCLUDE is not read'],
    [`${GRIDS}CBAR,1,1,1,3`, 'line 3: there is no node 3'],
    ['GRID,1,,1.O', 'line 1: "1.O" is not a finite number'],
  ])('refuses %j', (text, message) => expect(rawOf('a.bdf', text)).rejects.toThrow(message));
});

describe('a catalogue', () => {
  const SKEW = `${'-'.repeat(40)}\nName: hex_1\nOther name(s): prism, abc\n\nNormalized unit cell parameters (a,b,c,alpha,beta,gamma):
1.0, 2.0, 3.0, 90.0, 90.0, 120.0\nEffective normalized mechanical properties:\nEx = 1.0E-03\n
Nodal positions:\n0 0 0\n0 1 0.5\n\nBar connectivities:\n0 1\n`;

  test.each(['a.lat', 'a.txt'])('%s gives its first cell, and says so', async (name) => {
    expect(await open(file(name, CATALOGUE))).toEqual({ beams: frame(0.25), notes: {} });
    expect(await open(file(name, CATALOGUE + SKEW))).toEqual({
      beams: frame(0.25),
      notes: { 'other-cells': 1 },
    });
  });

  test.each(['HEX_1', 'prism'])('gives the cell %s, in its own shape', async (cell) => {
    const raw = await rawOf('a.lat', CATALOGUE + SKEW, { cell });
    expect(ends(raw)).toEqual([closeTo([0, 0, 0, -1, Math.sqrt(3), 1.5])]);
    expect([raw.name, raw.cells, counts(raw)]).toEqual(['hex_1', ['frame', 'hex_1'], { 'skew-cell': 1 }]);
  });

  test('names the cells that are like one which it lacks', () =>
    expect(rawOf('a.lat', CATALOGUE + SKEW, { cell: 'hex' })).rejects.toThrow(
      'no cell "hex"; it has 2 cells, such as "hex_1"',
    ));
});

describe('lists of points', () => {
  const points = EDGES.flat().map((k) => POINTS[k]);
  const lines = (items, line) => items.map(line).join('\n');
  const [nodes, struts] = [POINTS.map((point) => [...point, 1]), EDGES.map(([a, b]) => [a + 1, b + 1, 1])];

  test.each([
    ['two by two', lines(points, (point) => point.join(' '))],
    ['two by two, under a header', table('x,y,z', ...points)],
    [
      'in braces',
      lines(SEGMENT_ROWS, (row) => `{${row.slice(0, 3).join(', ')}}, {${row.slice(3).join(', ')}}`),
    ],
    ['in brackets, numbered', lines(points, (point, k) => `${k}. (${point.join('; ')})`)],
    ['under two counts', table(4, 5, ...nodes, ...struts)],
    ['under a title and a row of counts', table('Frame', [4, 5], ...nodes, ...struts)],
    ['each under its count', table(4, ...POINTS, 5, ...EDGES)],
  ])('are read %s', async (_, text) => {
    expect((await open(file('a.txt', text))).beams).toEqual(frame(0.25));
  });

  test('points that all differ are a table of nodes', () =>
    expect(open(file('a.txt', table(...POINTS)))).rejects.toThrow('open the nodes and the struts together'));

  test('a material that every strut has is not its second node', async () => {
    const raw = await rawOf('a.csv', '3\n2\n0,0,0,1\n10,0,0,1\n10,10,0,1\n1,2,1\n2,3,1\n');
    expect(ends(raw)).toEqual([
      [0, 0, 0, 10, 0, 0],
      [10, 0, 0, 10, 10, 0],
    ]);
  });
});

test.each([
  ['a.stl', ASCII_STL, 4, 6],
  ['a.obj', 'v 0 0 0\nv 5 0 0\nv 5 5 0\nv 0 5 0\nf 1 2 3 4\n', 4, 4],
])('the edges of %s become beams, and a face gets no diagonal', async (name, text, hubs, beams) => {
  const { design, notes } = await readLattice(text, name, { edges: true, radius: 0.2 });
  expect([design.lattice.hubs.length, design.lattice.beams.length, notes]).toEqual([hubs, beams, []]);
});

test.each([
  '{"asset": {"version": "2.0"}}',
  '{"version": 3, "nodes": []}',
  '{"lattice": {"matrix": []}, "sites": []}',
])('%s is told that it is no design', (text) =>
  expect(() => parseDesign(text)).toThrow('is not a Quador design'),
);
