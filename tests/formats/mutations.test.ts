/** However a file is damaged, it gives a valid design or a `DesignError`. RUNS=20 searches twenty times as long. */
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { DesignError } from '../../src/design/errors.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { readFiles } from '../../src/formats/readers.ts';
import { importLattice } from '../../src/lattice/import/import.ts';
import { importPart } from '../../src/lattice/import/part.ts';
import { elbow } from '../design/designs.ts';
import { designOf, randomSource, tiled } from '../support/random.ts';
import {
  ABAQUS,
  ASCII_STL,
  binaryStl,
  CATALOGUE,
  EDGES,
  FACES,
  file,
  NASTRAN,
  NODES,
  OBJ_FACES,
  OBJ_LINES,
  POINTS,
  SEGMENT_ROWS,
  SEGMENTS,
  STRUTS,
  table,
} from './text-fixtures.ts';

const RUNS = 150 * Number(process.env.RUNS ?? 1);

const each = (list, write) => list.map(write).join('\n');
const LTCX = `<?xml version="1.0"?>
<graph id="0" name="frame" units="mm"><nodegroup>
${each(POINTS, ([x, y, z], id) => `<node id="${id}" x="${x}" y="${y}" z="${z}" r="0.5"/>`)}
</nodegroup><beamgroup>
${each(EDGES, ([from, to], id) => `<beam id="${id}" n1="${from}" n2="${to}"/>`)}
</beamgroup></graph>`;

const model = (mesh) => `<?xml version="1.0"?>
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
 xmlns:b="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02"><resources>
<object id="1"><mesh><vertices>
${each(POINTS, ([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`)}
</vertices>${mesh}</mesh></object>
<object id="2"><components>
<component objectid="1" transform="1 0 0 0 1 0 0 0 1 20 0 0"/>
</components></object>
</resources><build>
<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 0 0 5"/>
</build></model>`;
const BEAM_MODEL = model(`<b:beamlattice radius="0.5" minlength="0.01" cap="sphere"><b:beams>
${each(EDGES, ([from, to]) => `<b:beam v1="${from}" v2="${to}" r1="0.75"/>`)}
</b:beams></b:beamlattice>`);
const MESH_MODEL = model(`<triangles>
${each(FACES, ([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`)}
</triangles>`);
const RELATIONS = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="r" Target="/3D/a.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;
const pack = (model, relations = Buffer.from(RELATIONS)) =>
  zipSync({ '_rels/.rels': relations, '3D/a.model': model }, { mtime: '2020-06-15' });

const NUMBERS = [
  '0',
  '1',
  '2',
  '-1',
  '4',
  '0.5',
  '1e-320',
  '1e38',
  '1e308',
  '1e999',
  '4294967296',
  'NaN',
  '',
  '__proto__',
];
const MARKS = [...'\n\r\t ,;."\'#/\\<>&-\0\xff', '\xef\xbb\xbf', '&amp;', '<!--', 'sep=1\n'];

/** One to three slips. The text holds a byte in each character. */
function mutate(content, random) {
  const below = (count) => Math.floor(random(0, count));
  const pick = (list) => list[below(list.length)];
  const change = (text, pattern, replace) => {
    const match = pick([...text.matchAll(pattern)]);
    return match
      ? text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length)
      : text;
  };
  const splice = (text, length, insert) => {
    const at = below(text.length);
    return text.slice(0, at) + insert + text.slice(at + length);
  };
  const slips = [
    (text) => text.slice(0, below(text.length)),
    (text) => splice(text, 1, String.fromCharCode(below(256))),
    (text) => splice(text, below(2), pick(MARKS)),
    (text) => splice(text, 1 + below(9), ''),
    (text) => change(text, /.*\n/g, (line) => line.repeat(pick([0, 2, 40]))),
    (text) => change(text, /.*\n/g, (line) => line + pick(text.split(/(?<=\n)/))),
    (text) => change(text, /-?\d[\d.]*/g, () => pick(NUMBERS)),
    (text) => change(text, /-?\d[\d.]*/g, () => String(below(5))),
  ];
  let text = Buffer.from(content).toString('latin1');
  for (let left = 1 + below(3); left > 0; left--) text = pick(slips)(text);
  return Buffer.from(text, 'latin1');
}

async function designFrom(files) {
  const { kind, design, raw } = await readFiles(files);
  if (kind === 'design') return design;
  if (kind === 'part') return designOf(tiled('bcc', [1, 1, 1], 0.5, { part: importPart(raw).part }));
  return importLattice(raw, { radius: 0.25 }).design;
}

test.each([
  ['a design', (damage) => [file('a.json', damage(JSON.stringify(elbow, null, 1)))]],
  ['OBJ lines', (damage) => [file('a.obj', damage(OBJ_LINES))]],
  ['OBJ faces', (damage) => [file('a.obj', damage(OBJ_FACES))]],
  ['segments', (damage) => [file('a.csv', damage(SEGMENTS))]],
  [
    'segments with no header',
    (damage) => [file('a.csv', damage(table(...SEGMENT_ROWS.map((row, k) => [k + 1, ...row]))))],
  ],
  ['nodes and struts', (damage) => [file('a.csv', damage(NODES + STRUTS))]],
  [
    'nodes with no header',
    (damage) => [file('a.csv', damage(table(...POINTS))), file('b.csv', table(...EDGES))],
  ],
  [
    'struts with no header',
    (damage) => [file('a.csv', table(...POINTS)), file('b.csv', damage(table(...EDGES)))],
  ],
  ['Abaqus', (damage) => [file('a.inp', damage(ABAQUS))]],
  ['Nastran', (damage) => [file('a.bdf', damage(NASTRAN))]],
  ['a catalogue', (damage) => [file('a.lat', damage(CATALOGUE))]],
  ['ASCII STL', (damage) => [file('a.stl', damage(ASCII_STL))]],
  ['binary STL', (damage) => [file('a.stl', damage(binaryStl()))]],
  ['LTCX', (damage) => [file('a.ltcx', damage(LTCX))]],
  ['the beams of a 3MF', (damage) => [file('a.3mf', pack(damage(BEAM_MODEL)))]],
  ['the mesh of a 3MF', (damage) => [file('a.3mf', pack(damage(MESH_MODEL)))]],
  ['the relations of a 3MF', (damage) => [file('a.3mf', pack(Buffer.from(BEAM_MODEL), damage(RELATIONS)))]],
  ['the archive of a 3MF', (damage) => [file('a.3mf', damage(pack(Buffer.from(BEAM_MODEL))))]],
])('%s', async (_, make) => {
  await designFrom(make((content) => Buffer.from(content)));
  let refusals = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const random = randomSource(seed);
    const result = await designFrom(make((content) => mutate(content, random))).catch((error) => error);
    if (result instanceof Error) {
      refusals++;
      expect(result, `seed ${seed}: ${result.stack}`).toBeInstanceOf(DesignError);
      expect(result.message, `seed ${seed}`).toMatch(/^[^\n]{10,400}$/);
      expect(result.message, `seed ${seed}`).not.toMatch(/undefined|\[object/);
    } else expect(() => parseDesign(serializeDesign(result)), `seed ${seed}`).not.toThrow();
  }
  expect(refusals).toBeGreaterThan(0);
});
