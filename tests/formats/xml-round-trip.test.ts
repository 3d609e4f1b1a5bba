import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { parseDesign } from '../../src/design/parse.ts';
import { read3mf } from '../../src/formats/read/3mf.ts';
import { readLtcx } from '../../src/formats/read/ltcx.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { importLattice } from '../../src/lattice/import/import.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf } from '../support/random.ts';

const NAME = '<b> & "é\' ]]> 🙂';
const build = (lattice) =>
  buildSolid(parseDesign(JSON.stringify({ ...designOf(lattice, 'sharp'), name: NAME })));
const block = (n, more = {}) =>
  build({ kind: 'tiled', cell: 'octet', cellSize: [10 / 3, 4, 5], counts: [n, n, n], radius: 0.3, ...more });
const hub = (id, x, radius) => ({ id, center: [x, 1e-7, 0], radius });

async function written(extension, solid) {
  const chunks = [];
  for await (const chunk of writerFor(extension).write(solid)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Every beam by the exact numbers at its ends, whatever the ids and the order. */
function shapeOf({ hubs, beams }) {
  const ends = new Map(hubs.map(({ id, center, radius }) => [id, `${center} ${radius}`]));
  return beams.map(({ from, to }) => [ends.get(from), ends.get(to)].sort().join(' to ')).sort();
}

describe.each([
  ['.beams.3mf', (bytes) => read3mf(bytes).raw],
  ['.ltcx', readLtcx],
])('%s', (extension, read) => {
  test.each([
    ['a graded tiling', block(2, { radiusGrade: { kind: 'axis', axis: 'z', to: 0.5 } })],
    ['a foam', build({ kind: 'foam', extent: [20, 20, 20], spacing: 8, seed: 1, radius: 0.4 })],
    [
      'a tiny beam',
      build({
        kind: 'graph',
        hubs: [hub('a', 0, 1e-5), hub('b', 5e-5, 1e-5)],
        beams: [{ from: 'a', to: 'b' }],
      }),
    ],
  ])('brings back %s to the last digit', async (_, solid) => {
    const { design } = importLattice(read(await written(extension, solid)), {});
    expect(design.name).toBe(NAME);
    expect(shapeOf(design.lattice)).toEqual(shapeOf(listLattice(solid)));
  });

  test('foretells the size of a large file', async () => {
    const solid = block(7);
    const [{ bytes }, file] = [await writerFor(extension).estimate(solid), await written(extension, solid)];
    expect(Math.abs(bytes / file.length - 1)).toBeLessThan(0.25);
    expect(read(file).beams.length).toBe(solid.network.beamCount);
  });

  test('refuses no beams, and too many', async () => {
    await expect(
      written(extension, build({ kind: 'graph', hubs: [hub('a', 0, 1)], beams: [] })),
    ).rejects.toThrow('no beams');
    await expect(written(extension, block(40))).rejects.toThrow('limit for this format is 1,000,000');
  });
});

test('a beam lattice is asked for by its longer ending, and requires its extension', async () => {
  expect(['a.Beams.3MF', 'beams.3mf', 'a.3mf'].map((name) => writerFor(name).id)).toEqual([
    'beams.3mf',
    '3mf',
    '3mf',
  ]);
  const parts = unzipSync(await written('.beams.3mf', block(1)));
  expect(Object.keys(parts)).toEqual(['[Content_Types].xml', '_rels/.rels', '3D/3dmodel.model']);
  expect(strFromU8(parts['3D/3dmodel.model'])).toContain(
    'xmlns:b="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02" requiredextensions="b"',
  );
});
