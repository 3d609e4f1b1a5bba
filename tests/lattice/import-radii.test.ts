import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { importLattice } from '../../src/lattice/import/import.ts';
import { profiled } from '../../src/lattice/import/necks.ts';
import { distance, dot, lerp, subtract } from '../../src/math/vector.ts';
import { measure } from '../../src/measure/measure.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { forSeeds } from '../support/random.ts';

const sharp = (design) => buildSolid({ ...checkDesign(design), fillets: { default: 'sharp', pairs: [] } });
const volumeOf = (design) => measure(sharp(design)).volume;
const readCase = (name, options) =>
  readLattice(readFileSync(new URL(`../cases/${name}`, import.meta.url)), name, options);
const noteFor = (notes, code) => notes.find((note) => note.code === code);
const problemCount = (design) =>
  buildSolid(design)
    .problems()
    .reduce((sum, { count }) => sum + count, 0);

const rawOf = (rows) => ({
  nodes: rows.flatMap(([a, b]) => [{ position: a }, { position: b }]),
  beams: rows.map(([, , r, far = r], i) => ({ from: 2 * i, to: 2 * i + 1, radii: [r, far] })),
  notes: [],
});
const [O, X, Y] = [
  [0, 0, 0],
  [20, 0, 0],
  [0, 20, 0],
];

test('a strut with thick ends keeps its volume', async () => {
  const { design, notes } = await readCase('stepped-strut.csv');
  expect(buildSolid(design).problems()).toEqual([]);
  expect(volumeOf(design)).toBeGreaterThan(11.33);
  expect(volumeOf(design)).toBeLessThan(11.33 * 1.05);
  expect(noteFor(notes, 'necks')).toMatchObject({ count: 2, message: expect.stringContaining('0.25 mm') });
});

test.each([
  [0.6, 0.6],
  [0.6, 0.3],
  [0.5, 0.9],
])('a neck runs into a beam of radii %f and %f with no crease', (near, far) => {
  const { design } = importLattice(
    rawOf([
      [O, Y, 1],
      [O, X, near, far],
    ]),
  );
  const solid = sharp(design);
  const { center, radius } = design.lattice.hubs[3];
  const slope = (far - near) / 20;
  expect(radius).toBeCloseTo(near + slope * center[0], 12);
  const touch = center[0] - radius * slope;
  for (const x of [touch - 1e-4, touch + 1e-4, 15])
    expect(solid.raycast([x, 0, 5], [0, 0, -1]).normal[0]).toBeCloseTo(-slope, 4);
  expect(buildSolid(design).problems()).toEqual([]);
});

test('a beam too short for a neck is counted, and a slight step gets none', () => {
  const short = importLattice(
    rawOf([
      [O, Y, 1],
      [O, [3, 0, 0], 0.6],
    ]),
  );
  expect(short.design.lattice.beams.map(({ midRadius }) => midRadius)).toEqual([undefined, 0.6]);
  expect(noteFor(short.notes, 'no-neck')).toMatchObject({
    count: 1,
    message: expect.stringContaining('0.4 mm'),
  });
  const slight = importLattice(
    rawOf([
      [O, Y, 1],
      [O, X, 0.99],
    ]),
  );
  expect(slight.notes.map(({ code }) => code)).toEqual(['welded', 'mixed-radii']);
});

test('necks stop at the limit on beams, and take no id of the file', () => {
  const [hub, ...ends] = [O, X, Y].map((center, i) => ({ id: `x${i}`, center, radius: i ? 0.5 : 1 }));
  const members = ends.map((to) => ({ from: hub, to, radii: [0.5, 0.5] }));
  const { beams, swollen } = profiled(members, 0.5, () => 'new', 3);
  expect([beams.length, swollen]).toEqual([3, [0.5]]);
  const { design } = importLattice({
    nodes: [hub, ...ends].map(({ id, center, radius }) => ({ id, position: center, radius })),
    beams: [1, 2].map((to) => ({ from: 0, to, radii: [0.5, 0.5] })),
    notes: [],
  });
  expect(design.lattice.hubs.map(({ id }) => id)).toEqual(['x0', 'x1', 'x2', 'x3', 'x4']);
});

/** Samples a box around each capsule. A point counts for the first capsule that holds it. */
function unionOfCapsules(rows, random) {
  const holds = ([a, b, r], p) => {
    const t = dot(subtract(p, a), subtract(b, a)) / distance(a, b) ** 2;
    return distance(p, lerp(a, b, Math.min(1, Math.max(0, t)))) <= r;
  };
  const samples = 4000;
  return rows.reduce((sum, row, i) => {
    const [a, b, r] = row;
    let own = 0;
    for (let n = 0; n < samples;) {
      const p = a.map((x, axis) => random(Math.min(x, b[axis]) - r, Math.max(x, b[axis]) + r));
      if (!holds(row, p)) continue;
      n++;
      if (!rows.some((other, j) => j < i && holds(other, p))) own++;
    }
    return sum + (Math.PI * r * r * (distance(a, b) + (4 * r) / 3) * own) / samples;
  }, 0);
}

function randomCube(random, [thin, thick]) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
    [1, 2, 4].map((bit) => (i & bit ? 10 : 0) + random(-1, 1)),
  );
  return corners.flatMap((a, i) =>
    [1, 2, 4].filter((bit) => !(i & bit)).map((bit) => [a, corners[i | bit], random(thin, thick)]),
  );
}

test.each([
  [0.2, 0.3],
  [0.3, 0.5],
  [0.2, 0.6],
  [0.5, 0.8],
])('random lattices with radii from %f to %f keep their volume and their fillets', (...range) => {
  forSeeds(6, (random) => {
    const rows = randomCube(random, range);
    const [{ design }, plain] = [true, false].map((necks) => importLattice(rawOf(rows), { necks }));
    expect(Math.abs(volumeOf(design) / unionOfCapsules(rows, random) - 1)).toBeLessThan(0.05);
    expect(problemCount(design)).toBeLessThanOrEqual(problemCount(plain.design));
  });
});

test('collapsing short beams leaves free ends where they are', async () => {
  const { design } = await readCase('segmented-rod.csv', { collapseShort: true });
  const along = design.lattice.hubs.map(({ center }) => center[0]);
  expect([Math.min(...along), Math.max(...along)]).toEqual([0, 10]);
  expect(along.length).toBeLessThan(12);
  expect(volumeOf(design)).toBeCloseTo(8.378, 3);
});

test('collapsing short beams leaves the corners of a segmented frame where they are', () => {
  const corners = [
    [5, 0, 0],
    [10, 5, 1],
    [5, 10, 2],
    [0, 5, 1],
  ];
  const rows = corners.flatMap((a, side) =>
    Array.from({ length: 16 }, (_, i) => [
      ...[i, i + 1].map((n) => lerp(a, corners[(side + 1) % 4], n / 16)),
      0.5,
    ]),
  );
  const { hubs } = importLattice(rawOf(rows), { collapseShort: true }).design.lattice;
  expect(hubs.length).toBeLessThan(32);
  expect(hubs.map(({ center }) => center)).toEqual(expect.arrayContaining(corners));
});

test.each([
  [
    'welded',
    '0.00001 mm',
    [
      [O, X, 1],
      [[0, 1e-5, 0], Y, 1],
    ],
  ],
  [
    'zero-length',
    '0.00001 mm',
    [
      [O, X, 1],
      [O, [0, 1e-5, 0], 1],
    ],
  ],
  [
    'duplicates',
    '0.3 mm',
    [
      [O, X, 1],
      [X, O, 0.7],
    ],
  ],
  [
    'mixed-radii',
    '0.3 mm',
    [
      [O, X, 1],
      [O, Y, 0.7],
    ],
  ],
  [
    'nested',
    '0.5 mm',
    [
      [O, X, 2],
      [O, [0, 0.5, 0], 0.2],
      [[0, 0.5, 0], Y, 0.2],
    ],
  ],
  [
    'collinear',
    '0.001 mm',
    [
      [O, [9, 0.001, 0], 1],
      [[9, 0.001, 0], X, 1],
    ],
    { mergeCollinear: true },
  ],
  [
    'crossings',
    '0.1 mm',
    [
      [O, X, 1],
      [[9, -9, 0.2], [9, 9, 0.2], 1],
    ],
    { splitCrossings: true },
  ],
  [
    'short',
    '0.5 mm',
    [
      [O, [0.5, 0, 0], 1],
      [[0.5, 0, 0], X, 1],
    ],
    { collapseShort: true },
  ],
])('the note "%s" gives its size, %s', (code, size, rows, options = {}) => {
  expect(noteFor(importLattice(rawOf(rows), options).notes, code).message).toContain(` ${size})`);
});
