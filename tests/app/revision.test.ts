import { expect, test } from 'vitest';
import { checkRevision } from '../../app/engine/workers/check-revision.ts';
import { sendDesign } from '../../app/engine/revision.ts';
import { checkDesign } from '../../src/design/check.ts';
import { addBody, changeSkin, moveBody, removeBody } from '../../src/design/wall-edits.ts';
import { Solid } from '../../src/solid/solid.ts';
import { CURVED, ELL } from '../support/walled.ts';

const hubs = [
  [0, 0, 0],
  [9, 0, 0],
  [0, 9, 0],
].map((center, i) => ({ id: 'oab'[i], center, radius: 1 }));
const design = checkDesign({
  version: 1,
  units: 'mm',
  lattice: {
    kind: 'graph',
    hubs,
    beams: [
      { from: 'o', to: 'a' },
      { from: 'o', to: 'b' },
    ],
  },
  fillets: { default: 'sharp' },
});
const withPair = (hub, toward, beta) => ({
  ...design,
  lattice: undefined,
  fillets: { default: 'sharp', pairs: [{ hub, toward, beta }] },
});

test('a lattice is sent once, and again after a failure or to another worker', async () => {
  const worker = {};
  const sends = (to, sent) => sendDesign(to, sent, async ({ lattice }) => lattice !== undefined);
  expect([await sends(worker, design), await sends(worker, { ...design }), await sends({}, design)]).toEqual([
    true,
    false,
    true,
  ]);
  const other = { ...design, lattice: { ...design.lattice } };
  await expect(sendDesign(worker, other, () => Promise.reject(new Error('refused')))).rejects.toThrow();
  expect(await sends(worker, design)).toBe(true);
});

test('new fillets on a held graph are checked as in a file, and the graph is not copied', () => {
  const solid = new Solid(design);
  expect(checkRevision(withPair('o', ['a', 'b'], 1), solid).lattice).toBe(design.lattice);
  expect(() => checkRevision(withPair('o', ['a', 'b'], -1), solid)).toThrow('fillets.pairs[0].beta');
  expect(() => checkRevision(withPair('a', ['o', 'b'], 1), solid)).toThrow('no beam joins "a" to "b"');
  expect(() => checkRevision(withPair('z', ['a', 'b'], 1), solid)).toThrow('no hub has the id "z"');
});

test('a mesh goes to a worker once, whatever else changes, and the worker has the whole design', async () => {
  const worker = {};
  let held;
  const copies = (sent) =>
    sendDesign(worker, sent, async (revision) => {
      held = { design: checkRevision(structuredClone(revision), held) };
      expect(held.design).toEqual(sent);
      return JSON.stringify(revision)
        .split('"vertices"')
        .slice(1)
        .filter((text) => text.indexOf(']') > 30).length;
    });
  const [slab] = CURVED['posts on a body'].bodies;
  const steps = [
    (now) => addBody(now, slab),
    (now) => changeSkin(now, { thickness: 2 }),
    (now) => addBody(now, { ...ELL, vertices: ELL.vertices.map((x) => x + 9) }),
    (now) => moveBody(now, 1, [1, 2, 3]),
    (now) => removeBody(now, 0),
    (now) => ({ ...now, fillets: { default: 'sharp', pairs: [] } }),
  ];
  let now = CURVED['skinned mesh'];
  const counts = [await copies(now)];
  const { part } = held.design.lattice;
  for (const step of steps) counts.push(await copies((now = step(now))));
  expect(counts).toEqual([1, 1, 0, 1, 0, 0, 0]);
  expect(held.design.lattice.part).toBe(part);
});
