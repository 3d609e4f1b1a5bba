import { describe, expect, test } from 'vitest';
import { readLattice } from '../../src/formats/readers.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, randomSource, randomStar, tiled } from '../support/random.ts';
import {
  beamsOf,
  EDGES,
  file,
  frame,
  NODES,
  open,
  POINTS,
  readOne,
  SEGMENT_ROWS,
  SEGMENTS,
  STRUTS,
  table,
} from './text-fixtures.ts';

const openCsv = (...texts) => open(...texts.map((text, k) => file(`${'ab'[k]}.csv`, text)));
const segments = (header, row = (cells, _) => cells) =>
  table(...(header ? [header] : []), ...SEGMENT_ROWS.map(row));
const nodes = table(...POINTS);
const fromOne = table(...EDGES.map(([from, to]) => [from + 1, to + 1]));
const german = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

const SAVINGS = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'in Windows-1252': (text) => Buffer.from(`Würfel\n${text}`, 'latin1'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with no last line end': (text) => text.trimEnd(),
  'with semicolons and decimal commas': german,
  'with its delimiter declared': (text) => `sep=;\n${german(text)}`,
  'with tabs': (text) => text.replaceAll(',', '\t'),
  'with tabs and decimal commas': (text) => german(text).replaceAll(';', '\t'),
  'with spaces': (text) => text.replaceAll(',', '   '),
  'with padding': (text) => text.replaceAll(',', ' , '),
  'with quoted decimal commas': (text) => text.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`),
  'under a title': (text) => `Bracket, rev 2\nExported 2024-05-01\n\n${text}`,
  'with blank rows': (text) => text.replaceAll('\n', '\n\n,,,\n'),
  'with comments': (text) => text.replaceAll('\n', '\n# checked, 1, 2\n'),
  'in capitals': (text) => text.toUpperCase(),
  'further into a sheet': (text) => text.replace(/^.+$/gm, ',,$&,'),
  'with a typeset minus': (text) => text.replaceAll('-', '\u2212'),
};

describe.each([
  ['segments', [SEGMENTS], 0.5],
  ['segments with no header', [segments()], 0.25],
  ['nodes and struts in one file', [NODES + STRUTS], 0.5],
  ['struts and nodes in two files', [STRUTS, NODES], 0.5],
  ['two files with no headers', [nodes, fromOne], 0.25],
])('%s', (_, texts, radius) => {
  test.each(Object.entries(SAVINGS))('%s', async (_, save) => {
    expect((await openCsv(...texts.map(save))).beams).toEqual(frame(radius));
  });
});

describe('columns', () => {
  test.each([
    ['Start X,Start Y,Start Z,End X,End Y,End Z,Radius', [0.5]],
    ['x0,y0,z0,x1,y1,z1,r0,r1', [0.5, 0.5]],
    ['x,y,z,x,y,z,strut_diameter', [1]],
    ['P1.X,P1.Y,P1.Z,P2.X,P2.Y,P2.Z,area,Ø', [7, 1]],
    ['# xa,ya,za,xb,yb,zb,start radius,end radius,d', [0.5, 0.5, 9]],
    ['x1 (mm),y1 [mm],z1_mm,x2 in mm,y2/mm,z2 mm,Diameter (µm)', [1000]],
    ['x1,y1,z1,x2,y2,z2,r\nmm,mm,mm,mm,mm,mm,cm', [0.05]],
  ])('%s', async (header, more) => {
    expect((await openCsv(segments(header, (cells) => [...cells, ...more]))).beams).toEqual(frame());
  });

  test('give their radius and unit even where the rest of the header is strange', async () => {
    const { raw } = await readOne('a.csv', 'x,y,z\n0,0,0\n1,0,0\n\nvon,nach,diameter (cm)\n1,2,0.2');
    expect(raw).toMatchObject({ unit: 10, beams: [{ from: 0, to: 1, radii: [0.1, 0.1] }] });
    expect(raw.notes.map(({ code }) => code)).toEqual(['columns-assumed', 'diameters']);
  });

  test('that are empty are not counted', async () => {
    const text = segments('', (cells) => [...cells.slice(0, 3), '', ...cells.slice(3)]);
    expect((await openCsv(text)).beams).toEqual(frame(0.25));
  });

  test('may come in any order', async () => {
    const text = segments('r,x2,x1,y2,y1,z2,z1', ([a, b, c, d, e, f]) => [0.5, d, a, e, b, f, c]);
    expect((await openCsv(text)).beams).toEqual(frame());
  });

  test('give the unit', async () => {
    const { design } = await readLattice('x1 (in),y1,z1,x2,y2,z2,r (mm)\n0,0,0,2,0,0,1.27', 'a.CSV');
    expect(beamsOf(design.lattice)).toEqual(['0,0,0 r1.27 to 50.8,0,0 r1.27']);
  });

  test.each([
    ['x1,y1,z1,x2,y2,z2,area,material', (cells) => [...cells, 0.78, 'Ti 64'], 2],
    ['x1,y1,z1,x2,y2,z2,thickness', (cells) => [...cells, 0.78], 1],
    ['x1,y1,z1,x2,y2,z2,R,G,B', (cells) => [...cells, 1, 0, 0], 3],
    ['', (cells) => [...cells, 0.78], 1],
    ['', (cells, k) => [k + 1, ...cells, 0.78], 1],
  ])('that are not radii are left out with a note: %s', async (header, row, count) => {
    expect(await openCsv(segments(header, row))).toMatchObject({
      beams: frame(0.25),
      notes: { 'extra-columns': count },
    });
  });

  test('of thousands are read where a decimal mark shows them', async () => {
    const { raw } = await readOne('a.csv', '0;0;0;1.250,5;1,250;0');
    expect(raw.nodes[1].position).toEqual([1250.5, 1.25, 0]);
  });
});

describe('nodes are found', () => {
  const named = table('name,x,y,z', ...POINTS.map((point, k) => ['abcd'[k], ...point]));
  test.each([
    ['from 0', [nodes, table(...EDGES)]],
    ['with the struts first', [fromOne, nodes]],
    ['after a gap', [`${nodes}\n${fromOne}`]],
    ['under section titles', [`Nodes\n${nodes}Struts\n${fromOne}`]],
    ['by name', [named, table('Node 1,Node 2', ...EDGES.map((edge) => edge.map((k) => 'abcd'[k])))]],
    ['by indices written as decimals', [nodes, fromOne.replace(/\d/g, '$&.000e+00')]],
    [
      'beside section properties',
      [nodes, table('id,A,J,Iy,Iz,n1,n2', ...EDGES.map((edge, k) => [k, 1, 2, 3, 4, ...edge]))],
    ],
    [
      'in numbered rows with no headers',
      [
        table(...POINTS.map((p, k) => [k + 1, ...p])),
        table(...EDGES.map(([a, b], k) => [k + 1, a + 1, b + 1])),
      ],
    ],
    ['under a row of counts', [`4,5\nx,y,z\n${nodes}i,j\n${fromOne}`]],
  ])('%s', async (_, texts) => expect((await openCsv(...texts)).beams).toEqual(frame(0.25)));
});

test.each([
  [[SEGMENTS.replace('-12.25', 'NaN')], 'line 3: "NaN" in column "y2" is not a finite number'],
  [[`"A\ntitle"\n\n${SEGMENTS.replace('-12.25', '1e999')}`], 'line 6: "1e999"'],
  [[SEGMENTS.slice(0, -10)], 'line 6: column "y2" has no value'],
  [[segments().slice(0, -5)], 'line 5: this row has 4 cells, but line 1 has 6'],
  [[segments().replace('0', 'o')], 'line 1: "o" in column 1'],
  [[SEGMENTS.replace(',0.5', ',-0.5')], 'line 2: column "radius" is negative'],
  [
    [SEGMENTS.replaceAll('.', ',')],
    'line 2: this row has 9 cells, but the header has 7; if commas mark decimals',
  ],
  [[SEGMENTS.replace('10.5', '"10.5')], 'line 2: a quotation mark'],
  [[SEGMENTS.replace('radius', 'radius (px)')], 'line 1: "px" is not one of the units'],
  [[SEGMENTS.replace('z2', 'height')], "line 1: the header's columns are 2 for x, 2 for y and 1 for z"],
  [['x1,y1,z1,x2,y2,z2,r,radius\n0,0,0,1,1,1,2,3'], '"r" and "radius" could each be the radius'],
  [['0,0,0,"1,250",0,0'], 'line 1: the comma in "1,250" may mark decimals or thousands'],
  [['0;0;0;1.250;0;0'], 'line 1: the point in "1.250" may mark decimals or thousands'],
  [[NODES + STRUTS.replace('from', 'form')], 'line 6: "to" in column "x" is not a finite number'],
  [['0;0;0;1,5;0;0\n0;0;0;1.250;0;0'], 'line 2: "1.250" and "1,5" on line 1 use different marks'],
  [[segments('0,1,2,3,4,5')], 'line 1: this row may number the columns'],
  [[segments('', (cells) => [...cells.slice(0, 3), 1, ...cells.slice(3), 1])], 'add one such as x1,y1,z1,r1'],
  [[nodes, '1,2\n2,3'], 'b.csv, line 1: no strut names node 0 or node 4'],
  [[nodes, '0,1\n1,4'], 'b.csv, line 2: there is no node "4"; they run from 0 to 3'],
  [[nodes, '1,2,3\n2,3,4'], 'add one such as id,from,to'],
  [[NODES, STRUTS.replace('40', '41')], 'b.csv, line 5: there is no node "41"'],
  [[NODES.replace('20', '10'), STRUTS], 'a.csv, line 3: the id "10" is already used on line 2'],
  [[NODES], 'line 1: this is a table of nodes alone'],
  [[SEGMENTS, SEGMENTS], 'b.csv, line 1: another table starts here'],
  [['Dear Ada,\nthe lattice follows.'], 'the file has no table'],
  [['PK\x03\x04'], 'this is a ZIP archive'],
  [['1,'.repeat(1001)], 'line 1: the file has more than 1,000 columns'],
  [[' \n'], 'the file is empty'],
])('refuses, with the place and the cause: case %#', async (texts, message) => {
  await expect(openCsv(...texts)).rejects.toThrow(message);
});

describe('a written table reads back', () => {
  async function roundTrip(lattice) {
    const chunks = [];
    for await (const chunk of writerFor('a.csv').write(buildSolid(designOf(lattice)))) chunks.push(chunk);
    return (await readLattice(Buffer.concat(chunks), 'a.csv')).design.lattice;
  }

  test.each([1, 2, 3, 4, 5])('to the last digit, seed %i', async (seed) => {
    const lattice = randomStar(randomSource(seed), 6);
    expect(beamsOf(await roundTrip(lattice))).toEqual(beamsOf(lattice));
  });

  test('with the counts of a tiling', async () => {
    const { hubs, beams } = await roundTrip(tiled('bcc', [9, 8, 8], 1));
    expect([hubs.length, beams.length]).toEqual([10 * 9 * 9 + 9 * 8 * 8, 8 * 9 * 8 * 8]);
  });
});
