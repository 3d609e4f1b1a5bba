import { expect, test } from 'vitest';
import { checkRevision } from '../../app/engine/workers/check-revision.ts';
import { sendDesign } from '../../app/engine/revision.ts';
import { checkDesign } from '../../src/design/check.ts';
import { Solid } from '../../src/solid/solid.ts';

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
