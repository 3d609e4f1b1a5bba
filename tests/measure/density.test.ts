/** The solid fraction: the density that the page shows and aims at. */
import { expect, test } from 'vitest';
import { designForDensity } from '../../src/measure/density.ts';
import { measure, solidFraction } from '../../src/measure/measure.ts';
import { cross, dot, subtract } from '../../src/math/vector.ts';
import { convexHull } from '../../src/lattice/part/hull.ts';
import { partVolume, vertexOf } from '../../src/lattice/part/shape.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomDirection, randomSource, star, tiled } from '../support/random.ts';

const { PI, SQRT2 } = Math;
const QUICK = { quick: true };
const fractionOf = (design) => solidFraction(new Solid(design), QUICK);
/** Sharp, with a radius of a tenth of the cell. */
const CUBIC = 0.03 * PI - 0.008 * SQRT2;
const OCTET = 0.12 * SQRT2 * PI - 0.064 * (1 + SQRT2);

function asGraph(lattice) {
  const { network } = new Solid(designOf(lattice));
  const keys = [...network.keys()];
  const beamsFrom = (key) =>
    network
      .links(key)
      .flatMap(({ to }) => (to > key ? { from: network.hub(key).id, to: network.hub(to).id } : []));
  return { kind: 'graph', hubs: keys.map((key) => network.hub(key)), beams: keys.flatMap(beamsFrom) };
}

test('a tiling has the density of the endless one at any count, and the old field keeps its meaning', () => {
  const { solidFraction, solidFractionOf, relativeDensity, volume } = measure(
    new Solid(designOf(tiled('cubic', [1, 1, 1], 1))),
  );
  expect([solidFraction, solidFractionOf]).toEqual([expect.closeTo(CUBIC, 7), 'tiling']);
  expect(relativeDensity).toBeCloseTo(volume / 1000, 12);
});

// These cells are their own mirror images, so a block that is cut off at its faces is as dense as the tiling.
test.each([
  ['block', tiled('octet', [2, 1, 1], 1, { radiusGrade: { kind: 'axis', axis: 'x', to: 1 } }), OCTET],
  ['block', tiled('cubic', [3, 3, 3], 1, { edits: { changedHubs: [{ id: 'a@1,1,1', radius: 1 }] } }), CUBIC],
  ['part', tiled('cubic', [1, 1, 1], 1, { part: { kind: 'box', size: [20, 20, 10] } }), CUBIC],
  ['hull', asGraph(tiled('octet', [1, 1, 2], 1)), OCTET],
])('what stands out of the %s is not counted', (basis, lattice, expected) => {
  const { solidFraction, solidFractionError, solidFractionOf } = fractionOf(designOf(lattice));
  expect(solidFractionOf).toBe(basis);
  expect(solidFractionError / expected).toBeLessThan(0.01);
  expect(Math.abs(solidFraction - expected)).toBeLessThan(4 * solidFractionError);
});

test('a beam that is removed by hand is missed', () => {
  const edits = {
    removedBeams: [
      ['a@1,1,0', 'a@1,1,1'],
      ['a@1,1,1', 'a@1,1,2'],
    ],
  };
  // Two beams of length 10, less what the other beams of their hubs fill of them, of 8,000 mm³.
  const inOthers = 2 * (32 / 3 - 8 * (2 - SQRT2));
  const { solidFraction, solidFractionError } = fractionOf(designOf(tiled('cubic', [2, 2, 2], 1, { edits })));
  expect(Math.abs(solidFraction - (CUBIC - (20 * PI - inOthers) / 8000))).toBeLessThan(
    4 * solidFractionError,
  );
});

test.each([
  [
    'ring',
    tiled('bcc', [4, 1, 1], 1.2, { wrap: { innerRadius: 15, angle: 120 } }),
    (random) => {
      const [radius, turn] = [Math.sqrt(random(15 ** 2, 25 ** 2)), random(0, (2 * PI) / 3)];
      return [radius * Math.sin(turn), radius * Math.cos(turn), random(0, 10)];
    },
  ],
  [
    'block',
    { kind: 'foam', extent: [16, 16, 16], spacing: 8, seed: 3, radius: 1.1 },
    (random) => [random(0, 16), random(0, 16), random(0, 16)],
  ],
  [
    'part',
    tiled('bcc', [1, 1, 1], 1.2, { part: { kind: 'sphere', radius: 12 } }),
    (random) => {
      const radius = 12 * Math.cbrt(random());
      return randomDirection(random).map((x) => 12 + radius * x);
    },
  ],
])(
  'with fillets, it is the share of the points of the %s that are in the solid',
  (basis, lattice, pointFrom) => {
    const solid = new Solid(designOf(lattice, { size: 0.5 }));
    const [random, count] = [randomSource(1), 40_000];
    const share =
      Array.from({ length: count }, () => pointFrom(random)).filter((point) => solid.contains(point)).length /
      count;
    const measured = solidFraction(solid, QUICK);
    expect(measured.solidFractionOf).toBe(basis);
    const error = Math.hypot(Math.sqrt((share * (1 - share)) / count), measured.solidFractionError);
    expect(Math.abs(measured.solidFraction - share)).toBeLessThan(4 * error);
  },
);

test('a lattice with holes is under 100%, and one without is not over it', () => {
  const holed = measure(new Solid(designOf(tiled('cubic', [1, 1, 1], 3))), QUICK);
  expect(holed.relativeDensity).toBeGreaterThan(1);
  expect(holed.solidFraction).toBeCloseTo(0.27 * PI - 0.216 * SQRT2, 6);
  for (const lattice of [tiled('cubic', [1, 1, 1], 7.5), asGraph(tiled('cubic', [1, 1, 1], 7.5))]) {
    const { solidFraction, solidFractionError } = fractionOf(designOf(lattice));
    expect(solidFraction).toBeLessThanOrEqual(1);
    expect(solidFraction).toBeGreaterThanOrEqual(1 - 4 * solidFractionError);
  }
});

test('a flat graph is relative to the box around it, and an empty one has no density', () => {
  expect(fractionOf(designOf(star([[0, 0, 10]])))).toEqual({
    solidFraction: expect.closeTo((34 * PI) / 3 / 48, 7),
    solidFractionError: 0,
    solidFractionOf: 'box',
  });
  expect(fractionOf(designOf({ kind: 'graph', hubs: [], beams: [] })).solidFraction).toBe(0);
});

test('a target is met for a tiling and for a graph of it, with the same radius', () => {
  const lattice = tiled('cubic', [1, 1, 1], 0.7);
  expect(designForDensity(designOf(lattice), CUBIC, 'solidFraction').lattice.radius).toBeCloseTo(1, 5);
  expect(
    designForDensity(designOf(asGraph(lattice)), CUBIC, 'solidFraction').lattice.hubs[0].radius,
  ).toBeCloseTo(1, 2);
});

test('a hull holds all of its points, even where many lie in one plane', () => {
  const grid = Array.from({ length: 120 }, (_, i) => [
    0.1 * (i % 4),
    0.1 * ((i >> 2) % 5),
    0.1 * Math.floor(i / 20),
  ]);
  expect(partVolume({ kind: 'mesh', ...convexHull(grid) })).toBeCloseTo(0.3 * 0.4 * 0.5, 12);
  expect(convexHull(grid.slice(0, 20))).toBeUndefined();
  forSeeds(10, (random) => {
    const points = Array.from({ length: 80 }, () => randomDirection(random).map((x) => Math.round(3 * x)));
    const hull = convexHull(points);
    const edges = new Set();
    for (let at = 0; at < hull.triangles.length; at += 3) {
      const corners = hull.triangles.slice(at, at + 3);
      const [a, b, c] = corners.map((index) => vertexOf(hull, index));
      const normal = cross(subtract(b, a), subtract(c, a));
      expect(points.filter((point) => dot(subtract(point, a), normal) > 0)).toEqual([]);
      corners.forEach((from, i) => edges.add(`${from} ${corners[(i + 1) % 3]}`));
    }
    expect([...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')))).toEqual([]);
  });
});
