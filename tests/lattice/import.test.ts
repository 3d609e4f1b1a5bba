import { expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { importLattice, needsOf } from '../../src/lattice/import/import.ts';
import { asUnitCell } from '../../src/lattice/import/unit-cell.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, tiled } from '../support/random.ts';

/** Each segment has two nodes of its own, as in a table. */
const segments = (rows) => ({
  nodes: rows.flatMap(([a, b]) => [{ position: a }, { position: b }]),
  beams: rows.map(([, , radius], i) => ({ from: 2 * i, to: 2 * i + 1, radii: radius && [radius, radius] })),
  notes: [],
});

function imported(raw, options, use = {}) {
  const { design, notes } = importLattice(raw, { radius: 0.5, ...options }, use);
  const { hubs, beams } = checkDesign(design).lattice;
  return { design, hubs, beams, counts: Object.fromEntries(notes.map(({ code, count }) => [code, count])) };
}

const [O, X, Y] = [
  [0, 0, 0],
  [10, 0, 0],
  [0, 10, 0],
];

test('ends are welded, and repeats, points and unused nodes go, each counted', () => {
  const raw = segments([
    [O, X],
    [[1e-7, 0, 0], Y],
    [X, O],
    [Y, Y],
  ]);
  const { hubs, beams, counts } = imported({ ...raw, nodes: [...raw.nodes, { position: [5, 5, 5] }] });
  expect([hubs.length, beams.length]).toEqual([3, 2]);
  expect(counts).toEqual({ welded: 5, duplicates: 1, 'zero-length': 1, 'unused-nodes': 1 });
});

test('a file’s own unit goes before the one given, and a radius is needed only if it lacks one', () => {
  const raw = segments([[O, X, 1]]);
  expect([needsOf(raw), needsOf({ ...segments([[O, X]]), unit: 1 })]).toEqual([
    { radius: false, unit: true },
    { radius: true, unit: false },
  ]);
  expect(imported(raw, { unit: 25.4 }).hubs[1]).toMatchObject({ center: [254, 0, 0], radius: 25.4 });
  expect(imported({ ...raw, unit: 10 }, { unit: 25.4 }).hubs[1].radius).toBe(10);
  expect(() => importLattice(segments([[O, X]]))).toThrow(/radius/);
});

test('a hub takes the largest of its radii, and without necks the thinner beam keeps its middle', () => {
  const { hubs, beams, counts } = imported(
    segments([
      [O, X, 1],
      [O, Y, 0.6],
    ]),
    {},
    { asCell: true },
  );
  expect([hubs[0].radius, beams.map(({ midRadius }) => midRadius), counts['mixed-radii']]).toEqual([
    1,
    [undefined, 0.6],
    1,
  ]);
});

test('a hub inside its neighbour is merged into it', () => {
  const { hubs, counts } = imported(
    segments([
      [O, X, 2],
      [O, [0, 0.5, 0], 0.2],
      [[0, 0.5, 0], Y, 0.2],
    ]),
  );
  expect([hubs.length, counts.nested, counts.necks]).toEqual([4, 1, 1]);
});

test('the clean-ups are off unless asked for', () => {
  const raw = segments([
    [O, [4, 0, 0]],
    [
      [4, 0, 0],
      [7, 0, 0],
    ],
    [[7, 0, 0], X],
    [
      [2, -5, 0],
      [2, 5, 0],
    ],
    [
      [2, 0, -5],
      [2, 0, 5],
    ],
    [
      [8.5, 0, 0],
      [8.5, 6, 0],
    ],
    [X, [10, 0, 0.3]],
    [
      [10, 0, 0.3],
      [15, 0, 5],
    ],
  ]);
  expect(imported(raw).beams).toHaveLength(8);
  expect(imported(raw, { mergeCollinear: true }).counts.collinear).toBe(2);
  expect(imported(raw, { splitCrossings: true }).counts.crossings).toBe(2);
  const all = imported(raw, { mergeCollinear: true, splitCrossings: true, collapseShort: true });
  expect([all.counts.short, all.beams.length]).toEqual([1, 9]);
  expect(
    buildSolid(all.design)
      .problems()
      .map(({ kind }) => kind),
  ).not.toContain('loose-part');
});

test('collapsing short beams never makes a part vanish', () => {
  const [a, b] = [
    [0.3, 0, 0],
    [0, 0.3, 0],
  ];
  expect(
    imported(
      segments([
        [O, a],
        [a, b],
        [b, O],
      ]),
      { collapseShort: true },
    ).beams,
  ).toHaveLength(1);
});

test('any heap of segments gives a design that builds', () => {
  forSeeds(25, (random) => {
    const point = () =>
      [0, 1, 2].map(() => Math.floor(random(0, 4)) + (random() < 0.2 ? random(0, 0.01) : 0));
    const raw = segments(Array.from({ length: 25 }, () => [point(), point(), random(0.05, 0.6)]));
    const { design, beams } = imported(raw, {
      mergeCollinear: random() < 0.5,
      splitCrossings: random() < 0.5,
      collapseShort: random() < 0.5,
    });
    expect(buildSolid({ ...design, fillets: { default: 'sharp', pairs: [] } }).beamCount).toBe(beams.length);
  });
});

test('a listed cell, tiled again, is the lattice that it came from', () => {
  const one = listLattice(buildSolid(designOf(tiled('kelvin', [1, 1, 1], 0.4, { cellSize: [7, 8, 9] }))));
  const { design, notes } = asUnitCell(designOf(one), [3, 2, 2]);
  const [again, direct] = [
    checkDesign(design),
    designOf(tiled('kelvin', [3, 2, 2], 0.4, { cellSize: [7, 8, 9] })),
  ].map(buildSolid);
  expect([again.hubCount, again.beamCount, again.bounds, notes]).toEqual([
    direct.hubCount,
    direct.beamCount,
    direct.bounds,
    [],
  ]);
});
