import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDesign } from '../../src/design/parse.ts';
import { batchesOf } from '../../src/hub/batches.ts';
import { bucketOf, packKeys } from '../../src/render/key-table.ts';
import { applyUpdate, packLayers, transferablesOf } from '../../src/render/pack.ts';
import { LayerPacker, packLayer } from '../../src/render/pack-layer.ts';
import { packShapes } from '../../src/render/pack-shape.ts';
import { Solid } from '../../src/solid/solid.ts';

const octet = (count, pairs = []) =>
  parseDesign(
    JSON.stringify({
      version: 1,
      units: 'mm',
      lattice: {
        kind: 'tiled',
        cell: 'octet',
        cellSize: [10, 10, 10],
        counts: [count, count, count],
        radius: 0.6,
      },
      fillets: { default: { size: 0.6 }, pairs },
    }),
  );

test('a hand edit sends only the patch, and the base before it is kept', () => {
  const before = new Solid(octet(3));
  const moved = octet(3);
  const edits = { changedHubs: [{ id: 'a@1,1,1', radius: 0.8 }] };
  const after = new Solid({ ...moved, lattice: { ...moved.lattice, edits } }, { previous: before });

  const first = applyUpdate(undefined, packLayers(before.layers));
  const update = packLayers(after.layers, before.layers);
  expect(update.base).toBeUndefined();
  expect(update.replaced.size).toBeGreaterThan(0);
  expect(applyUpdate(first, update).base).toBe(first.base);
  expect(() => applyUpdate(undefined, update)).toThrow(/base layer/);
});

test('an update crosses to another thread with all its data moved, not copied', () => {
  const update = packLayers(new Solid(octet(2)).layers);
  const copy = structuredClone(update);
  const moved = structuredClone(update, { transfer: transferablesOf(update) });
  expect(moved).toEqual(copy);
  for (const part of Object.values(update)) expect(part.texels.words).toHaveLength(0);
});

test('a tiling packs to the same size however many cells it has', () => {
  const size = (count) => packLayers(new Solid(octet(count)).layers).base.texels.words.length;
  expect(size(100)).toBe(size(4));
});

test('the key table holds exactly its keys, each in its own bucket', () => {
  const keys = fc.uniqueArray(fc.nat(2 ** 31 - 1), { maxLength: 500, size: 'max' });
  const strided = fc.nat(20).map((bits) => Array.from({ length: 2000 }, (_, index) => index << bits));
  fc.assert(
    fc.property(fc.oneof(keys, strided), (list) => {
      const table = packKeys(new Set(list));
      const words = table.texels.words.subarray(4, 4 + 4 * 2 ** table.bits);
      const bucket = (key) => words.subarray(4 * bucketOf(key, table), 4 * bucketOf(key, table) + 4);
      expect(list.every((key) => bucket(key).includes(key))).toBe(true);
      expect(words.filter((word) => word < 2 ** 31)).toHaveLength(list.length);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a face of a voxel lists just the items that the voxel beyond it does not, also across cells', () => {
  const { grid, resolution, texels, cellSize } = packLayers(new Solid(octet(4)).layers).base;
  const floats = new Float32Array(texels.words.buffer);
  /** Names each item by where it lies: its hub's centre and, for a beam, its axis. */
  const listAt = (voxel, list) => {
    const cell = voxel.map((at, axis) => Math.floor(at / resolution[axis]));
    const [x, y, z] = voxel.map((at, axis) => at - cell[axis] * resolution[axis]);
    const names = [];
    let entry = grid.address + list * grid.faceStride + x + resolution[0] * (y + resolution[1] * z);
    for (; entry !== 0 && texels.words[4 * entry + 2] !== 0; entry = texels.words[4 * entry + 3]) {
      const item = 4 * texels.words[4 * entry + 2];
      const center = cell.map((at, axis) => floats[item + axis] + at * cellSize[axis]);
      const isHub = texels.words[4 * entry + 1] >= 2 ** 30;
      names.push(`${center} ${isHub ? '' : floats.subarray(item + 4, item + 7)}`);
    }
    return names;
  };
  const index = fc.nat(resolution[0] - 1);
  fc.assert(
    fc.property(fc.tuple(index, index, index), fc.nat(5), (voxel, face) => {
      const beyond = listAt(voxel.with(face >> 1, voxel[face >> 1] + (face & 1 ? 1 : -1)), 0);
      expect(listAt(voxel, 1 + face)).toEqual(listAt(voxel, 0).filter((name) => !beyond.includes(name)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a lattice that is packed batch by batch, in any order, ends as one that is packed at once', () => {
  const { lattice, ...rest } = octet(4);
  const radiusGrade = { kind: 'point', center: [3.14, 7.71, 12.38], distance: 80, to: 0.8 };
  const design = { ...rest, lattice: { ...lattice, radiusGrade } };
  const standIn = new Solid(design, { mostPairs: 0 }).layers.base;
  expect(packLayer(standIn).isSolved).toBe(false);
  const layer = standIn.pending.finish();
  const batches = batchesOf(layer.shapes, 2000).reverse();
  expect(batches.length).toBeGreaterThan(2);
  const packer = new LayerPacker(layer);
  const pictures = batches.map((batch) => packer.add(batch, packShapes(batch)).finish());
  expect(pictures.map(({ isSolved }) => isSolved)).toEqual(batches.map((_, i) => i === batches.length - 1));

  /** What the shader reaches from each hub: its tree's boxes, and each leaf's blend and first direction. */
  const reached = ({ texels }) => {
    const words = new Int32Array(texels.words.buffer);
    const texel = (address, count = 4) => [...words.subarray(4 * address, 4 * address + count)];
    return layer.hubs.map((_, hub) => {
      const [, , first, end] = texel(1 + 4 * layer.beams.length + 4 * hub + 3);
      return Array.from({ length: end - first }, (_, i) => {
        const link = texel(first + i)[3];
        const beyond = link > 0 ? [link - first] : [...texel(-link, 11), ...texel(texel(2 - link)[3])];
        return [...texel(first + i, 3), ...beyond];
      }).join();
    });
  };
  const atOnce = reached(packLayer(new Solid(design).layers.base));
  expect(new Set(atOnce).size).toBe(atOnce.length);
  expect(reached(pictures.at(-1))).toEqual(atOnce);
  expect(reached(pictures[0]).filter(Boolean)).toHaveLength(batches[0].length);
});
