/** Which of a 3MF file's triangles are material. */
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { read3mf } from '../../src/formats/read/3mf.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { importPart } from '../../src/lattice/import/part.ts';
import { enclosedVolume } from '../../src/lattice/part/overlap.ts';
import { regionOf } from '../../src/lattice/part/region.ts';
import { countsOf, model, pack } from './xml-fixtures.ts';

const FACES = '021 123 456 576 014 154 263 367 042 246 135 375'.split(' ');

/** Cubes of 10 mm, from each of these places along x. */
function cubes(id, starts, type = 'model', faces = FACES) {
  const vertices = starts.flatMap((x) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map(
      (i) => `<vertex x="${x + 10 * (i & 1)}" y="${5 * (i & 2)}" z="${2.5 * (i & 4)}"/>`,
    ),
  );
  const triangles = starts.flatMap((_, n) =>
    faces.map(
      (face) => `<triangle ${[0, 1, 2].map((k) => `v${k + 1}="${8 * n + Number(face[k])}"`).join(' ')}/>`,
    ),
  );
  return `<object id="${id}" type="${type}"><mesh><vertices>${vertices.join('')}</vertices><triangles>${triangles.join('')}</triangles></mesh></object>`;
}
const BOTH =
  '<object id="3"><components><component objectid="1"/><component objectid="2"/></components></object>';
const ITEM = '<item objectid="3"/>';

function read(objects, settings = {}) {
  const files = Object.entries(settings).map(([name, text]) => [
    `Metadata/${name}.config`,
    strToU8(`<config><object id="3">${text}</object></config>`),
  ]);
  const { raw } = read3mf(
    zipSync({ ...unzipSync(pack(model(objects, ITEM))), ...Object.fromEntries(files) }),
  );
  const imported = importPart(raw);
  return [Number(enclosedVolume(imported.part).toFixed(8)), countsOf(imported)];
}

test('components that overlap are united', () => {
  expect(read(cubes(1, [0]) + cubes(2, [6]) + BOTH)).toEqual([1600, { 'overlapping-shells': 2 }]);
});

test.each([
  ['support', FACES.slice(2)],
  ['solidsupport', FACES],
])('a %s is no material', (type, faces) => {
  expect(read(cubes(1, [0]) + cubes(2, [20], type, faces) + BOTH)).toEqual([1000, { supports: 1 }]);
});

test("PrusaSlicer's modifier is no material", () => {
  const volume = (first, type) =>
    `<volume firstid="${first}" lastid="${first + 11}"><metadata type="volume" key="volume_type" value="${type}"/></volume>`;
  const opened = (first) =>
    read(cubes(3, [0, 6]), { Slic3r_PE_model: volume(0, 'ModelPart') + volume(first, 'ParameterModifier') });
  expect(opened(12)).toEqual([1000, { 'slicer-volumes': 1 }]);
  expect(() => opened(13)).toThrow('object 3 has no triangles 13 to 24');
});

test("Bambu Studio's support blocker is no material", () => {
  const settings = {
    model_settings: '<part id="1" subtype="normal_part"/><part id="2" subtype="support_blocker"/>',
  };
  expect(read(cubes(1, [0]) + cubes(2, [6]) + BOTH, settings)).toEqual([1000, { 'slicer-volumes': 1 }]);
});

test('a clipping mesh keeps what lies in the overlap of its shells', async () => {
  const rod = `<object id="3"><mesh><vertices><vertex x="1" y="5" z="5"/><vertex x="15" y="5" z="5"/></vertices><q:beamlattice radius="1" clippingmode="inside" clippingmesh="1"><q:beams><q:beam v1="0" v2="1"/></q:beams></q:beamlattice></mesh></object>`;
  const { design, notes } = await readLattice(pack(model(cubes(1, [0, 6]) + rod, ITEM)), 'a.3mf');
  expect(countsOf({ notes })).toMatchObject({ 'overlapping-shells': 2 });
  expect(regionOf(checkDesign(design).lattice.part)([1, 5, 5], [15, 5, 5])).toEqual([[0, 1]]);
});
