import { describe, expect, test } from 'vitest';
import { designForDensity } from '../../src/measure/density.ts';
import { measure, tilingDensity } from '../../src/measure/measure.ts';
import { overlapTotals } from '../../src/measure/overlap-totals.ts';
import { distance, scale } from '../../src/math/vector.ts';
import { hubGroups } from '../../src/solid/hub-groups.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomPairs, randomStar, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

const { PI, SQRT2, sqrt } = Math;
const measured = (design, options) => measure(new Solid(design), options);
const graph = (hubs, beams) => ({
  kind: 'graph',
  hubs: Object.entries(hubs).map(([id, center]) => ({ id, center, radius: 1 })),
  beams: beams.map(([from, to]) => ({ from, to })),
});

test.each(references)('the volume of $name agrees with the reference to 1e-4', ({ design, expected }) => {
  const { volume, estimated } = measured(design);
  expect(estimated).toBe(false);
  expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(1e-4);
});

test.each([
  ['cubic', (x) => 3 * PI * x ** 2 - 8 * SQRT2 * x ** 3],
  ['bcc', (x) => 4 * sqrt(3) * PI * x ** 2 - 16 * sqrt(6) * x ** 3],
  ['octet', (x) => 12 * SQRT2 * PI * x ** 2 - 64 * (1 + SQRT2) * x ** 3],
  ['kelvin', (x) => 6 * SQRT2 * PI * x ** 2 - ((128 * SQRT2) / 3) * x ** 3],
])('an unbounded sharp %s tiling has the density of the closed form', (cell, density) => {
  for (const x of [0.01, 0.05, 0.1]) {
    expect(Math.abs(tilingDensity(designOf(tiled(cell, [1, 1, 1], 10 * x))) / density(x) - 1)).toBeLessThan(
      1e-7,
    );
  }
});

test('a sphere, a capsule and a sharp elbow have their closed forms', () => {
  expect(measured(designOf(star([])))).toMatchObject({
    volume: expect.closeTo((4 * PI) / 3, 7),
    area: expect.closeTo(4 * PI, 7),
  });
  const capsule = measured(designOf(star([[3, 4, 0]])));
  expect(capsule).toMatchObject({
    volume: expect.closeTo(5 * PI + (4 * PI) / 3, 7),
    area: expect.closeTo(14 * PI, 6),
  });
  expect(distance(capsule.centerOfMass, [1.5, 2, 0])).toBeLessThan(1e-8);
  // Two cylinders, less a quarter of their Steinmetz solid, with two end caps and a quarter sphere.
  const elbow = measured(
    designOf(
      star([
        [8, 0, 0],
        [0, 8, 0],
      ]),
    ),
  );
  expect(elbow).toMatchObject({
    volume: expect.closeTo(16 * PI - 4 / 3 + (5 * PI) / 3, 6),
    area: expect.closeTo(37 * PI - 4, 6),
  });
  expect(elbow).toMatchObject({ filletVolume: 0, smallestFilletRadius: null, thinnestBeam: 1 });
});

test('a bulge that closes round both of its hubs is an ellipsoid', () => {
  const { volume } = measured(designOf(star([{ center: [6, 0, 0], midRadius: 2.6 }])));
  const slenderness = sqrt(1 - 9 / (2.6 ** 2 - 1 + 9));
  expect(volume / ((4 * PI * 2.6 ** 3) / 3 / slenderness)).toBeCloseTo(1, 5);
});

test('the fillet of an elbow adds its volume, and has the smallest radius of the closed form', () => {
  const { design, expected } = references.find(({ name }) => name === 'elbow-90');
  const { filletVolume, smallestFilletRadius } = measured(design);
  expect(filletVolume).toBeCloseTo(expected.volume - (16 * PI - 4 / 3 + (5 * PI) / 3), 3);
  expect(smallestFilletRadius).toBeCloseTo(0.4 / sqrt(0.6 * 1.6), 7);
});

test('a tiling of any count is measured by its classes, edits included', () => {
  const edits = { changedHubs: [{ id: 'a@1,1,1', shift: [1, 0, 0.5] }], removedHubs: ['a@3,0,0'] };
  const design = designOf(tiled('cubic', [4, 3, 2], 1, { edits }), { size: 0.6 });
  const flat = { kind: 'axis', axis: 'x', to: 1 };
  const [classes, listed] = [design, { ...design, lattice: { ...design.lattice, radiusGrade: flat } }].map(
    (each) => measured(each),
  );
  expect(classes.volume).toBeCloseTo(listed.volume, 7);
  expect(distance(classes.centerOfMass, listed.centerOfMass)).toBeLessThan(1e-9);
  const huge = measured(designOf(tiled('cubic', [200, 200, 200], 1), { size: 0.6 }));
  expect(huge.relativeDensity / huge.tilingDensity).toBeCloseTo(1.01, 2);
  expect(distance(huge.centerOfMass, [1000, 1000, 1000])).toBeLessThan(1e-6);
});

test('integrals over the faces agree with points scattered through the solid, creases or not', () => {
  forSeeds(4, (random) => {
    const design = designOf(randomStar(random, 5), { size: random(0.3, 1) }, randomPairs(random, 5, 0.3));
    const solid = new Solid(design);
    const exact = measure(solid);
    const points = overlapTotals(solid, hubGroups(solid), 24_000);
    expect(Math.abs(points.volume - exact.volume)).toBeLessThan(5 * points.volumeError);
    expect(Math.abs(points.area - exact.area)).toBeLessThan(5 * points.areaError);
    expect(distance(scale(points.moment, 1 / points.volume), exact.centerOfMass)).toBeLessThan(0.02);
  });
});

describe('overlaps count once, and the error is given', () => {
  const capsule = { volume: 10 * PI + (4 * PI) / 3, area: 24 * PI };
  test.each([
    [
      'two beams that cross',
      graph({ a: [-5, 0, 0], b: [5, 0, 0], c: [0, -5, 0], d: [0, 5, 0] }, ['ab', 'cd']),
      { volume: 2 * capsule.volume - 16 / 3, area: 2 * capsule.area - 16 },
    ],
    [
      'two beams along each other',
      graph({ a: [0, 0, 0], b: [7, 0, 0], c: [3, 0, 0], d: [10, 0, 0] }, ['ab', 'cd']),
      capsule,
    ],
    ['two spheres', graph({ a: [0, 0, 0], b: [1, 0, 0] }, []), { volume: (9 * PI) / 4, area: 6 * PI }],
  ])('%s', (_, lattice, expected) => {
    const { volume, volumeError, area, areaError, estimated } = measured(designOf(lattice), { quick: true });
    expect(estimated).toBe(true);
    expect(volumeError / volume).toBeLessThan(1e-3);
    expect(Math.abs(volume - expected.volume)).toBeLessThan(5 * volumeError);
    expect(Math.abs(area - expected.area)).toBeLessThan(5 * areaError);
  });

  test('a tiling so thick that it is solid has density 1', () => {
    expect(tilingDensity(designOf(tiled('cubic', [1, 1, 1], 7.5)), { quick: true })).toBeCloseTo(1, 1.7);
  });
});

test('a beam that runs only into a fillet is in contact with that hub', () => {
  const lattice = graph({ o: [0, 0, 0], x: [30, 0, 0], y: [0, 30, 0], p: [3, 3, -5], q: [3, 3, 5] }, [
    'ox',
    'oy',
    'pq',
  ]);
  const placesWith = (rule) => new Solid(designOf(lattice, rule)).contactGraph().contacts;
  expect(placesWith({ beta: 1 })).toEqual([]);
  expect(placesWith({ beta: 0.54 })).toMatchObject([
    { message: expect.stringContaining('fillet of hub "o"') },
  ]);
});

test('many different hubs are sampled, within the error given', () => {
  const design = designOf(
    { kind: 'foam', extent: [41, 41, 41], spacing: 10, seed: 2, radius: 0.25 },
    { size: 0.3 },
  );
  const solid = new Solid(design);
  const [quick, full] = [measure(solid, { quick: true }), measure(solid)];
  expect([quick.estimated, full.estimated]).toEqual([true, false]);
  expect(Math.abs(quick.volume - full.volume)).toBeLessThan(4 * quick.volumeError);
  expect(quick.volumeError / quick.volume).toBeLessThan(0.005);
});

test('a target density gives the radius of the closed form', () => {
  const design = designOf(tiled('cubic', [2, 2, 2], 0.3));
  expect(designForDensity(design, 0.03 * PI - 0.008 * SQRT2, 'tiling').lattice.radius).toBeCloseTo(1, 5);
  expect(measured(designForDensity(design, 0.25)).relativeDensity).toBeCloseTo(0.25, 5);
  expect(() => designForDensity(design, 1.2)).toThrow(/between 0 and 1/);
});
