/** The 3MF Consortium's own reader, in strict mode, on each kind of 3MF file that is written. */
import lib3mf from '@3mfconsortium/lib3mf';
import { beforeAll, expect, test } from 'vitest';
import { writerFor } from '../../src/formats/writers.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { elbow } from '../design/designs.ts';
import { WALLED } from '../support/walled.ts';

let library;
beforeAll(async () => void (library = await lib3mf()));

async function readBack(extension, design) {
  const chunks = [];
  for await (const chunk of writerFor(extension).write(buildSolid(design), { tolerance: 0.05 }))
    chunks.push(chunk);
  library.FS.writeFile('/written.3mf', Buffer.concat(chunks));
  const model = new library.CWrapper().CreateModel();
  const reader = model.QueryReader('3mf');
  reader.SetStrictModeActive(true);
  reader.ReadFromFile('/written.3mf');
  expect(reader.GetWarningCount()).toBe(0);
  const objects = [];
  for (const each = model.GetMeshObjects(); each.MoveNext();) objects.push(each.GetCurrentMeshObject());
  for (const object of objects)
    if (object.GetTriangleCount() > 0) expect(object.IsManifoldAndOriented()).toBe(true);
  return objects;
}

const NAMES = [
  [`Anna's "lattice" <1> & &#39;`],
  ['Gitter für Ü 格子 🦴'],
  ['two\nlines\tand a tab'],
  ['a bell\u0007', 'a bell\ufffd'],
];

test.each(
  ['.3mf', '.beams.3mf'].flatMap((extension) => NAMES.map(([name, read = name]) => [extension, name, read])),
)('a %s file keeps the name %j', async (extension, name, read) => {
  const objects = await readBack(extension, { ...elbow, name });
  expect(objects.map((object) => object.GetName())).toContain(read);
});

test.each(Object.keys(WALLED))('the beam lattice of "%s" is read', async (name) => {
  const objects = await readBack('.beams.3mf', WALLED[name]);
  expect(objects.some((object) => object.BeamLattice().GetBeamCount() > 0)).toBe(true);
});

test('the mesh of a coupon is read', async () => {
  expect(await readBack('.3mf', WALLED.coupon)).toHaveLength(1);
});
