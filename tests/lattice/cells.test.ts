import { describe, expect, test } from 'vitest';
import { CELL_NAMES } from '../../src/design/design.ts';
import { checkDesign } from '../../src/design/check.ts';
import { add, subtract } from '../../src/math/vector.ts';
import { closedCell } from '../../src/lattice/cell.ts';
import { customCellOf } from '../../src/lattice/cells.ts';
import { generateNetwork } from '../../src/lattice/generate.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, tiled } from '../support/random.ts';

// Hubs and beams of one cell alone; then, of the unbounded tiling, how many hubs to a cell have each valence.
const EXPECTED = {
  cubic: [8, 12, { 6: 1 }],
  bcc: [9, 8, { 8: 2 }],
  bccz: [9, 12, { 8: 1, 10: 1 }],
  'bcc-cubic': [9, 20, { 8: 1, 14: 1 }],
  fcc: [14, 24, { 4: 3, 12: 1 }],
  octet: [14, 36, { 12: 4 }],
  octahedron: [6, 12, { 8: 3 }],
  diamond: [14, 16, { 4: 8 }],
  fluorite: [22, 32, { 4: 8, 8: 4 }],
  kelvin: [24, 36, { 4: 12 }],
  'rhombic-dodecahedron': [14, 24, { 3: 8, 8: 3 }],
  cuboctahedron: [12, 24, { 8: 3 }],
  'truncated-cube': [24, 36, { 5: 6 }],
  isotruss: [15, 26, { 2: 3, 14: 2 }],
  're-entrant': [26, 37, { 2: 2, 5: 8 }],
  'hex-truss': [14, 21, { 5: 4 }],
};

const networkOf = (cell, counts) => generateNetwork(checkDesign(designOf(tiled(cell, counts, 0.4))));
const rounded = (point) => point.map((x) => Math.round(x * 1e6) + 0).join();
const beamName = (a, b) => [rounded(a), rounded(b)].sort().join(' ');
const beamsOf = (network) =>
  new Set(
    [...network.keys()].flatMap((key) =>
      network.links(key).map(({ to }) => beamName(network.hub(key).center, network.hub(to).center)),
    ),
  );

describe.each(CELL_NAMES)('%s', (name) => {
  const [hubs, beams, valences] = EXPECTED[name];

  test('has its counts and valences', () => {
    const one = networkOf(name, [1, 1, 1]);
    expect([one.hubCount, one.beamCount]).toEqual([hubs, beams]);
    const block = networkOf(name, [3, 3, 3]);
    const found = {};
    for (const key of block.keys()) {
      const valence = block.links(key).length;
      if (block.hub(key).id.endsWith('@1,1,1')) found[valence] = (found[valence] ?? 0) + 1;
    }
    expect(found).toEqual(valences);
  });

  test('is periodic: its opposite faces agree, and a block is the union of its copies', () => {
    const cell = customCellOf(name);
    expect(closedCell(cell).beams).toEqual(cell.beams);
    const centerOf = (id) => cell.hubs.find((hub) => hub.id === id).center;
    const copies = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
      cell.beams.map(({ from, to }) =>
        beamName(
          ...[from, to].map((id) =>
            add(centerOf(id), [bits & 1, (bits >> 1) & 1, bits >> 2]).map((x) => 10 * x),
          ),
        ),
      ),
    );
    const block = networkOf(name, [2, 2, 2]);
    expect(beamsOf(block)).toEqual(new Set(copies));
    expect(block.beamCount).toBe(new Set(copies).size);
  });

  test('fillets without a problem', () => {
    expect(buildSolid(designOf(tiled(name, [2, 2, 2], 0.4), { size: 0.5 })).problems()).toEqual([]);
  });
});

test('the sites keep the names that stored designs use', () => {
  const sites = CELL_NAMES.map((name) => [
    name,
    networkOf(name, [1, 1, 1])
      .cell.sites.map((site) => `${site.name} ${site.position.map((x) => Number(x.toFixed(4)))}`)
      .join('; '),
  ]);
  expect(Object.fromEntries(sites)).toMatchSnapshot();
});

describe("a user's cell", () => {
  const cellOf = (points, beams) => ({
    hubs: Object.entries(points).map(([id, center]) => ({ id, center })),
    beams: beams.map(([from, to]) => ({ from, to })),
  });

  test('needs a beam on a face only once', () => {
    const cell = cellOf({ o: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] }, ['ox', 'oy', 'oz']);
    expect(beamsOf(networkOf(cell, [2, 3, 1]))).toEqual(beamsOf(networkOf('cubic', [2, 3, 1])));
  });

  test('gets a hub where beams cross', () => {
    const corners = Object.fromEntries(customCellOf('cubic').hubs.map(({ center }, i) => [i, center]));
    const opposite = (i) =>
      Object.keys(corners).find((j) => rounded(subtract([1, 1, 1], corners[i])) === rounded(corners[j]));
    const diagonals = Object.keys(corners)
      .map((i) => [i, opposite(i)])
      .filter(([i, j]) => i < j);
    expect(beamsOf(networkOf(cellOf(corners, diagonals), [2, 2, 1]))).toEqual(
      beamsOf(networkOf('bcc', [2, 2, 1])),
    );
  });

  test('has its beams split at hubs that they pass, and overlaps merged', () => {
    const cell = cellOf({ a: [0, 0.5, 0.5], b: [0.3, 0.5, 0.5], c: [0.6, 0.5, 0.5], d: [1, 0.5, 0.5] }, [
      'ac',
      'bd',
    ]);
    expect(closedCell(cell).beams.map(({ from, to }) => from + to)).toEqual(['ab', 'bc', 'cd']);
  });

  test('is refused with the field named if a hub lies outside it', () => {
    expect(() => networkOf(cellOf({ a: [0, 0, 1.5] }, []), [1, 1, 1])).toThrow(
      'lattice.cell.hubs[0].center[2]',
    );
  });
});
