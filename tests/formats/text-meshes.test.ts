/** OBJ and STL, and the public samples of both. */
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readFiles, readLattice } from '../../src/formats/readers.ts';
import { importPart } from '../../src/lattice/import/part.ts';
import { partBox, partVolume } from '../../src/lattice/part/shape.ts';
import { elbow } from '../design/designs.ts';
import { ASCII_STL, binaryStl, file, frame, OBJ_FACES, OBJ_LINES, open, readOne } from './text-fixtures.ts';

const partOf = async (name, content) => importPart((await readOne(name, content)).raw).part;
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

describe('OBJ lines', () => {
  const vertices = OBJ_LINES.slice(0, OBJ_LINES.indexOf('l'));
  test.each([
    ['plain', OBJ_LINES],
    ['in UTF-16', utf16(OBJ_LINES)],
    [
      'with decimal commas, tabs and capitals',
      OBJ_LINES.replaceAll('.', ',').replaceAll(' ', '\t').toUpperCase(),
    ],
    ['among other statements', `mtllib a.mtl\no a\nvt 0 0\n${OBJ_LINES.replaceAll('\n', ' # note\n')}`],
    ['as a continued polyline with texture indices', `${vertices}l 1/1 2/1 3/1 \\\n 1/1 4/1 2/1`],
    ['counted from the end', `${vertices}l -4 -3 -2 -4 -1 -3\nv 9 9 9`],
    ['before their vertices', `l 1 2 3 1 4 2\n${vertices}`],
  ])('%s', async (_, content) => expect((await open(file('a.OBJ', content))).beams).toEqual(frame(0.25)));

  test('count what they leave out', async () => {
    const { notes } = await open(
      file('a.wire', `${OBJ_LINES}f 1 2 3\nf 1 2 4\ncurv 0 1 1 2\nshine on\nv 1 1 1 0.5`),
    );
    expect(notes).toEqual({
      faces: 2,
      'free-form': 1,
      'unknown-lines': 1,
      'vertex-extras': 1,
      'unused-nodes': 1,
    });
  });
});

describe('parts', () => {
  const padded = Buffer.concat([binaryStl(), Buffer.from('\r\n')]);
  test.each([
    ['a.obj', OBJ_FACES],
    ['a.stl', ASCII_STL],
    ['a.stl', utf16(ASCII_STL.toUpperCase())],
    ['a.STL', binaryStl()],
    ['a.stl', binaryStl('')],
    ['a.stl', padded],
  ])('%s, form %#, is the wedge', async (name, content) => {
    expect(partVolume(await partOf(name, content))).toBeCloseTo((10.5 * 12.25 * 7.125) / 6, 9);
  });

  test('a concave face is covered once', async () => {
    const { raw } = await readOne('a.obj', 'v 2 1\nv 1 1\nv 1 2\nv 0 2\nv 0 0\nv 2 0\nf 1 2 3 4 5 6');
    const areas = [0, 3, 6, 9].map((start) => {
      const [a, b, c] = raw.triangles.slice(start, start + 3).map((k) => raw.vertices.slice(3 * k));
      return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    });
    expect(Math.min(...areas)).toBeGreaterThanOrEqual(0);
    expect(areas.reduce((sum, area) => sum + area)).toBe(3);
  });

  test('are no lattice', () => expect(readLattice(ASCII_STL, 'a.stl')).rejects.toThrow('a part to fill'));
});

test.each([
  ['a.obj', `${OBJ_LINES}l 1 5`, 'line 10: there is no vertex 5; the file has 4 vertices'],
  ['a.obj', `${OBJ_LINES}l 0 1`, 'line 10: there is no vertex 0'],
  ['a.obj', `${OBJ_LINES}l 1 -5`, 'line 10: index -5 reaches back'],
  ['a.obj', `${OBJ_LINES}l 1`, 'line 10: a line needs 2 vertices'],
  ['a.obj', `${OBJ_LINES}l 1 2.5`, 'line 10: "2.5" is not a vertex index'],
  ['a.obj', OBJ_LINES.replace('-12.25', 'nan'), 'line 3: "nan" is not a finite number'],
  ['a.obj', OBJ_LINES.replace('-12.25', ''), 'line 3: this vertex has 2 coordinates'],
  ['a.obj', OBJ_LINES.replace('v 10', 'v10'), 'line 2: "v10.5" is not an OBJ statement'],
  ['a.obj', OBJ_LINES.replace('v 0', 'w 0'), 'line 1: "w" is not an OBJ statement'],
  ['a.obj', '<html></html>', 'neither lines'],
  ['a.stl', ASCII_STL.replace('endsolid wedge', ''), 'line 29: the file is cut short'],
  ['a.stl', ASCII_STL.replace('  vertex 0 0 0\n', ''), 'line 7: a facet needs 3 vertices, but has 2'],
  ['a.stl', binaryStl().subarray(0, 200), 'triangle 3: the file is cut short'],
  ['a.stl', binaryStl('').subarray(0, 200), 'triangle 3: the file is cut short'],
  ['a.stl', binaryStl().fill(255, 150, 154), 'triangle 2: a coordinate is NaN'],
  ['a.stl', OBJ_FACES, 'this is not an STL file'],
  ['a.xlsx', 'PK', '".xlsx" files cannot be opened'],
])('%s is refused with the place and the cause: case %#', async (name, content, message) => {
  await expect(readOne(name, content)).rejects.toThrow(message);
});

test('a design opens under any name, and alone', async () => {
  for (const name of ['a.JSON', 'a.json.txt', 'a.bak', ''])
    expect((await readOne(name, utf16(JSON.stringify(elbow)))).design.name).toBe(elbow.name);
  await expect(readFiles([file('a.obj', OBJ_LINES), file('b.csv', '1,2')])).rejects.toThrow(
    'one file at a time',
  );
});

const SAMPLES = '../shared/samples';

describe.skipIf(!existsSync(SAMPLES))('public samples', () => {
  test.each([
    ['brick5.wire', 20, 30, [3, 3, 3]],
    ['octa_cell.obj', 12, 12, [1, 1, 0]],
    ['square.wire', 4, 4, [1, 1, 0]],
  ])('%s', async (name, hubCount, beamCount, size) => {
    const { design } = await readLattice(readFileSync(`${SAMPLES}/${name}`), name, { radius: 0.02 });
    const { hubs, beams } = design.lattice;
    expect([hubs.length, beams.length]).toEqual([hubCount, beamCount]);
    size.forEach((length, axis) => {
      const values = hubs.map(({ center }) => center[axis]);
      expect(Math.max(...values) - Math.min(...values)).toBeCloseTo(length, 3);
    });
  });

  test.each([
    ['angle_block.STL', 704, [1.339, 1, 1.352], 1.1455],
    ['featuretype.STL', 3476, [5, 2.5, 1.375], 11.628],
  ])('%s', async (name, triangles, size, volume) => {
    const part = await partOf(name, readFileSync(`${SAMPLES}/${name}`));
    const { min, max } = partBox(part);
    expect(part.triangles).toHaveLength(3 * triangles);
    expect(max.map((high, axis) => Number((high - min[axis]).toPrecision(4)))).toEqual(size);
    expect(Number(partVolume(part).toPrecision(5))).toBe(volume);
  });
});
