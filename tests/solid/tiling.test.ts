import { expect, test } from 'vitest';
import { membersOf } from '../../src/hub/active-set.ts';
import { add, scale } from '../../src/math/vector.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, randomDirection, randomSource, tiled } from '../support/random.ts';

/** The same solid with every hub and beam listed. */
const listedCopy = (solid) => new Solid({ ...solid.design, lattice: listLattice(solid) });

function expectSameSolid(solid, other, center) {
  expect([solid.hubCount, solid.beamCount]).toEqual([other.hubCount, other.beamCount]);
  const random = randomSource(3);
  for (let i = 0; i < 400; i++) {
    const origin = add(center, scale(randomDirection(random), random(0, 20)));
    const direction = randomDirection(random);
    const [one, two] = [solid.pick(origin, direction), other.pick(origin, direction)];
    expect(one?.distance ?? Infinity).toBeCloseTo(two?.distance ?? Infinity, 8);
    expect([one?.hub, one?.toward.toSorted()]).toEqual([two?.hub, two?.toward.toSorted()]);
  }
  const tally = (each) =>
    each.problems().reduce((sum, { kind, count }) => ({ ...sum, [kind]: (sum[kind] ?? 0) + count }), {});
  expect(tally(solid)).toEqual(tally(other));
}

test.each([
  ['cubic', 64, 144, [3, 3, 3]],
  ['bcc', 35, 64, [2, 2, 2]],
  ['octet', 4631, 25200, [10, 10, 10]],
  ['octet', 4060301, 24120000, [100, 100, 100]],
])('%s has %d hubs and %d beams in %j cells', (cell, hubs, beams, counts) => {
  const solid = new Solid(designOf(tiled(cell, counts, 0.7), { size: 0.45 }));
  expect([solid.hubCount, solid.beamCount]).toEqual([hubs, beams]);
});

test.each([
  ['cubic', 1, { size: 0.6 }],
  ['bcc', 0.9, { beta: 0.6 }],
  ['octet', 0.7, { size: 1 }],
  ['octet', 2.2, { size: 0.3 }],
])('a %s tiling of radius %d is the solid that listing its beams gives', (cell, radius, rule) => {
  const solid = new Solid(designOf(tiled(cell, [3, 2, 1], radius, { cellSize: [10, 9, 11] }), rule));
  expectSameSolid(solid, listedCopy(solid), [15, 9, 5]);
});

const edits = {
  changedHubs: [{ id: 'a@1,1,1', shift: [1, -0.5, 2], radius: 1.1 }],
  hubs: [{ id: 'new', center: [4, 5, 27], radius: 0.5 }],
  beams: [
    { from: 'a@0,0,2', to: 'new' },
    { from: 'a@0,0,0', to: 'a@2,2,1' },
    { from: 'a@2,0,0', to: 'b@1,0,0', midRadius: 0.5 },
  ],
  removedHubs: ['b@0,1,1'],
  removedBeams: [['a@0,2,0', 'b@0,1,0']],
};
const pairs = [{ hub: 'b@1,1,0', toward: ['a@1,1,0', 'a@2,1,0'], beta: 0.9 }];

test('and so is a tiling with hand edits', () => {
  const solid = new Solid(designOf(tiled('bcc', [2, 2, 2], 0.8, { edits }), { size: 0.5 }, pairs));
  expect([solid.hubCount, solid.beamCount]).toEqual([35, 64 + 2 - 8 - 1]);
  expectSameSolid(solid, listedCopy(solid), [10, 10, 10]);
});

test('an edit keeps the base of the previous solid, and solves only the hubs that it touches', () => {
  const previous = new Solid(designOf(tiled('bcc', [100, 100, 100], 0.8), { size: 0.5 }));
  const solid = new Solid(designOf(tiled('bcc', [100, 100, 100], 0.8), { size: 0.5 }, pairs), {
    previous,
  });
  expect(solid.layers.base).toBe(previous.layers.base);
  expect(solid.layers.patch.hubs).toHaveLength(1);
});

test('an octet block has four shapes of hub, and the inner one has 24 fillets and 38 corners', () => {
  const { layers } = new Solid(designOf(tiled('octet', [4, 4, 4], 0.7), { size: 0.45 }));
  const placements = layers.base.hubs.flatMap((hub) => hub.placements).filter(Boolean);
  const shapes = [...new Set(placements.map(({ shape }) => shape))].sort(
    (a, b) => b.stubs.length - a.stubs.length,
  );
  expect(shapes.map(({ stubs }) => stubs.length)).toEqual([12, 8, 5, 3]);
  const sizes = [...shapes[0].sets].map((set) => membersOf(set).length);
  expect([sizes.filter((size) => size === 2).length, sizes.filter((size) => size > 2).length]).toEqual([
    24, 38,
  ]);
});

test('rays along the axes pass down open channels, and along beams meet the end sphere', () => {
  const solid = new Solid(designOf(tiled('cubic', [50, 50, 50], 1), { size: 0.6 }));
  expect(solid.raycast([5, 5, -20], [0, 0, 1])).toBeNull();
  expect(solid.raycast([0, 0, -20], [0, 0, 3])).toMatchObject({ distance: 19, kind: 'sphere' });
  expect(solid.raycast([0, 0, 5], [0, 0, 1]).distance).toBeCloseTo(496, 9);
  expect(solid.nearestHub([252, 249, 250])).toBe('a@25,25,25');
  expect(() => solid.raycast([0, 0, 0], [0, 0, 0])).toThrow(/direction/);
});
