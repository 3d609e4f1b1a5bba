import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { measure } from '../../src/measure/measure.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { Ascii, real } from '../../src/formats/write/step/part21.ts';
import { StepRefusal } from '../../src/formats/write/step/refusal.ts';
import { Solid } from '../../src/solid/solid.ts';
import { reasonToSkip } from '../../scripts/programs.js';
import { bruteForce, invert } from '../support/brute-force.ts';
import { readWithOpenCascade } from '../support/opencascade.ts';
import { designOf, randomPairs, randomSource, randomStar, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

async function stepOf(design) {
  const chunks = [];
  for await (const chunk of writerFor('OUT.STP').write(new Solid(design))) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const inLine = (radius) => star([8, -8].map((x) => ({ center: [x, 0, 0], radius })));
const tripod = (length) =>
  star([
    [length, 0, 0],
    [0, length, 0],
    [0, 0, length],
  ]);
const apart = {
  kind: 'graph',
  hubs: Object.entries({ a: [0, 0, 0], b: [6, 0, 0], c: [0, 5, 0], d: [6, 5, 2], lone: [0, 0, 9] }).map(
    ([id, center]) => ({ id, center, radius: 1 }),
  ),
  beams: ['ab', 'cd'].map(([from, to]) => ({ from, to })),
};
const pairs = [
  { hub: 'a@1,0,0', toward: ['a@0,0,0', 'a@1,1,0'], beta: 0.8 },
  { hub: 'a@0,0,0', toward: ['a@1,0,0', 'a@0,1,0'], beta: null },
];

const randomHubs = Array.from({ length: 18 * Number(process.env.RUNS ?? 1) }, (_, seed) => {
  const random = randomSource(seed);
  return [
    `random hub ${seed}`,
    designOf(randomStar(random, 2 + (seed % 6)), seed % 5 === 4 ? 'sharp' : { size: random(0.1, 1) }),
  ];
});

const curve = readFileSync(new URL('../cases/curved-strut.csv', import.meta.url));

/** Hubs of mixed β. One is smooth, by the definition, if its couplings are positive definite. */
const mixedHubs = Array.from({ length: 60 }, (_, seed) => {
  const random = randomSource(seed);
  const design = designOf(
    randomStar(random, 5, { lengths: [14, 25] }),
    { beta: 1 },
    randomPairs(random, 5, 0.3),
  );
  const { M } = new Solid(design).joints.at(0);
  const rows = Array.from({ length: 5 }, (_, i) => [...M.subarray(5 * i, 5 * i + 5)]);
  return { seed, design, isSmooth: invert(rows) !== undefined };
});

/** A name, a design, and how many solids it has if not one. */
const CASES = [
  ...references.filter(({ name }) => name !== 'pairs-with-crease').map(({ name, design }) => [name, design]),
  ...CELL_NAMES.map((cell) => [cell, designOf(tiled(cell, [1, 1, 1], 0.4), { size: 0.5 })]),
  ...randomHubs,
  ['a finely divided curve', (await readLattice(curve, 'curved-strut.csv')).design],
  [
    'a graded tiling',
    designOf(tiled('bcc', [2, 1, 1], 0.5, { radiusGrade: { kind: 'axis', axis: 'x', to: 0.8 } }), {
      size: 0.45,
    }),
  ],
  [
    'a foam',
    designOf({ kind: 'foam', extent: [15, 15, 15], spacing: 10, seed: 2, radius: 0.25 }, { size: 0.4 }),
  ],
  ['a β for single pairs, one of them sharp', designOf(tiled('cubic', [2, 1, 1], 1), { size: 0.6 }, pairs)],
  ['a sharp octet', designOf(tiled('octet', [2, 1, 1], 0.7))],
  ['cylinders in line', designOf(inLine(1), { size: 0.5 })],
  ['a fillet all the way round', designOf(inLine(2), { size: 0.5 })],
  ['a band of sphere between cones', designOf(inLine(0.5), { size: 0.5 })],
  ['fillets that are almost sharp', designOf(tripod(8), { beta: 60 })],
  ['fillets 34 radii long', designOf(tripod(80), { beta: 0.515 })],
  ['a bulge that closes round one hub', designOf(star([{ center: [6, 0, 0], radius: 1.5, midRadius: 2.4 }]))],
  ['a bulge that closes round both', designOf(star([{ center: [6, 0, 0], midRadius: 2.6 }]))],
  ['three parts, under a name with quotes', { ...designOf(apart), name: "');#1=Ω\\ 😀\nENDSEC;" }, 3],
];

describe.skipIf(reasonToSkip('OpenCascade'))('OpenCascade reads', () => {
  let verdicts;
  beforeAll(async () => {
    verdicts = await readWithOpenCascade(await Promise.all(CASES.map(([, design]) => stepOf(design))));
  }, 600_000);

  test.each(CASES.map(([name], index) => [name, index]))('%s', (_, index) => {
    const [, design, count = 1] = CASES[index];
    const { solids, shells, valid, tolerance, volume, report } = verdicts[index];
    expect({ solids, shells, valid }, report).toEqual({ solids: count, shells: count, valid: true });
    expect(tolerance).toBeLessThanOrEqual(1e-5);
    expect(Math.abs(volume / measure(new Solid(design)).volume - 1)).toBeLessThan(1e-5);
  });

  test('every creased hub of mixed β that is written', { timeout: 600_000 }, async () => {
    const written = [];
    for (const { design } of mixedHubs.filter(({ isSmooth }) => !isSmooth)) {
      const file = await stepOf(design).catch(() => undefined);
      if (file) written.push({ design, file });
    }
    expect(written.length).toBeGreaterThan(0);
    const read = await readWithOpenCascade(written.map(({ file }) => file));
    read.forEach(({ solids, valid, volume, report }, i) => {
      expect({ solids, valid }, report).toEqual({ solids: 1, valid: true });
      expect(Math.abs(volume / measure(new Solid(written[i].design)).volume - 1)).toBeLessThan(1e-5);
    });
  });
});

test('surfaces are analytic where they can be, and every weight is positive', async () => {
  const text = String(await stepOf(references.find(({ name }) => name === 'tetrahedron').design));
  const count = (entity) => text.split(`=${entity}(`).length - 1;
  expect(['SPHERICAL_SURFACE', 'CONICAL_SURFACE', 'SURFACE_OF_REVOLUTION'].map(count)).toEqual([4, 3, 3]);
  const weights = [...text.matchAll(/RATIONAL_B_SPLINE_\w+\(([^A-Z]*)/g)].flatMap(([, list]) =>
    list.match(/[-\d.]+/g),
  );
  expect(Math.min(...weights.map(Number))).toBeGreaterThan(0);
  // Each edge is used once in each direction.
  const uses = [...text.matchAll(/ORIENTED_EDGE\('',\*,\*,(#\d+,\.[TF]\.)/g)].map(([, use]) => use);
  expect([uses.length, new Set(uses).size]).toEqual([2 * count('EDGE_CURVE'), 2 * count('EDGE_CURVE')]);
});

test('a name stays text, and numbers keep their point', async () => {
  expect(String(await stepOf({ ...designOf(star([])), name: "it's Ω\\\n" }))).toContain(
    "PRODUCT('it''s \\X2\\03A9\\X0\\\\\\\\X2\\000A\\X0\\'",
  );
  expect([3, -0.5, 1e-7, 2.5e-9, 1e-15].map(real)).toEqual(['3.', '-0.5', '1.E-7', '2.5E-9', '0.']);
});

test('coordinates are written to twelve decimals', () => {
  const ascii = new Ascii();
  for (const value of [0, 10, -0.5, 0.9999999999999, -1e-14, 3e-9, 1234.567890123456]) {
    ascii.decimal(value);
    ascii.text(' ');
  }
  expect(String(Buffer.from(ascii.take()))).toBe('0. 10. -0.5 1. 0. 0.000000003 1234.567890123456 ');
});

describe('what has no conic edge is refused, with the place', () => {
  const refusalOf = (design) => stepOf(design).catch((error) => error);

  test('a crease that is not planar', async () => {
    const refusal = await refusalOf(references.find(({ name }) => name === 'pairs-with-crease').design);
    expect(refusal).toBeInstanceOf(StepRefusal);
    expect(refusal.places).toMatchObject([{ hubs: ['o'], message: expect.stringContaining('not planar') }]);
  });

  test('but never a smooth hub of mixed β', { timeout: 60_000 }, async () => {
    const smooth = mixedHubs.filter(({ isSmooth }) => isSmooth);
    expect(smooth.length).toBeGreaterThan(5);
    for (const { design } of smooth) expect(String(await stepOf(design))).toContain('MANIFOLD_SOLID_BREP');
  });

  test(
    'a hub of mixed β, only at a point of a face that another one buries',
    { timeout: 60_000 },
    async () => {
      let refused = 0;
      for (const { design } of mixedHubs.filter(({ isSmooth }) => !isSmooth)) {
        const outcome = await refusalOf(design);
        if (Buffer.isBuffer(outcome)) continue;
        refused++;
        expect(outcome.places).toMatchObject([
          { hubs: ['o'], message: expect.stringContaining('not planar') },
        ]);
        // A hub is star-shaped, so only a buried point is still inside when it moves outward.
        const outward = outcome.places[0].point.map((x) => x * (1 + 1e-10));
        expect(bruteForce(new Solid(design)).contains(outward)).toBe(true);
      }
      expect(refused).toBeGreaterThan(5);
    },
  );

  test('beams that cross', async () => {
    const { places } = await refusalOf(
      designOf({
        ...apart,
        beams: [
          { from: 'a', to: 'd' },
          { from: 'b', to: 'c' },
        ],
      }),
    );
    expect(places.map(({ hubs }) => hubs.toSorted().join(''))).toEqual(['abcd']);
  });

  test('and so, at once, is a solid past the limit', async () => {
    expect((await refusalOf(designOf(tiled('octet', [100, 100, 100], 0.7), { size: 0.45 }))).message).toMatch(
      /limit.*2,000,000/,
    );
  });
});
