import { describe, expect, test } from 'vitest';
import { importPart } from '../../src/lattice/import/part.ts';
import { enclosedVolume } from '../../src/lattice/part/overlap.ts';
import { containmentOf, regionOf } from '../../src/lattice/part/region.ts';
import { outwardMesh, partMesh } from '../../src/lattice/part/shape.ts';
import { cross, dot, perpendicular } from '../../src/math/vector.ts';
import { forSeeds, randomDirection, randomSource } from '../support/random.ts';

const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
/** Triangles, each as three points. */
const box = (min, max) =>
  QUADS.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]).map((corners) => corners.map((bits) => [0, 1, 2].map((axis) => ((bits >> axis) & 1 ? max : min)[axis])));
const cube = (low, high) => box([low, low, low], [high, high, high]);
const turned = (faces) => faces.map((face) => face.toReversed());
const read = (faces) => {
  const { part, notes } = importPart({
    vertices: faces.flat(2),
    triangles: [...faces.flat().keys()],
    notes: [],
  });
  return { part, notes, counts: Object.fromEntries(notes.map(({ code, count }) => [code, count])) };
};

describe('shells', () => {
  test.each([
    ['overlapping', [...cube(0, 20), ...cube(10, 30)], 15000, 'positive', { 'overlapping-shells': 2 }],
    ['inside-out', turned([...cube(0, 20), ...cube(10, 30)]), 15000, 'positive', { 'overlapping-shells': 2 }],
    ['nested', [...cube(0, 30), ...cube(6, 24)], 27000, 'positive', { 'overlapping-shells': 1 }],
    ['hollow', [...cube(0, 30), ...turned(cube(10, 20))], 26000, undefined, { cavities: 1 }],
    ['apart', [...cube(0, 10), ...cube(20, 30)], 2000, undefined, {}],
    ['bitten', [...cube(0, 20), ...turned(cube(15, 25))], 7875, 'positive', { 'inward-shells': 1 }],
  ])('that are %s', (_, faces, volume, inside, notes) => {
    const { part, counts } = read(faces);
    expect(enclosedVolume(part)).toBeCloseTo(volume, 8);
    expect([part.inside, counts]).toEqual([inside, notes]);
  });

  test('of a stored part without the rule still leave their overlap empty', () => {
    const { part } = read([...cube(0, 20), ...cube(10, 30)]);
    const spans = (mesh) => regionOf(mesh)([1, 14, 17], [29, 14, 17]);
    expect(spans(part)).toEqual([[0, 1]]);
    expect(spans({ ...part, inside: undefined })).toHaveLength(2);
  });

  describe('of random boxes on a grid, upright or tilted, hold the cells that they wind round', () => {
    function check(random) {
      const boxes = [1, 1, 1, random() < 0.5 ? 1 : -1].map((way) => {
        const min = [0, 1, 2].map(() => Math.floor(random(0, 4)));
        return { way, min, max: min.map((x) => x + (way < 0 ? 1 : Math.floor(random(1, 4)))) };
      });
      const w = random() < 0.5 ? [0, 0, 1] : randomDirection(random);
      const frame = [perpendicular(w), cross(w, perpendicular(w)), w];
      const tilt = (point) => frame.map((axis) => dot(axis, point));
      const faces = boxes.flatMap(({ way, min, max }) => (way < 0 ? turned(box(min, max)) : box(min, max)));
      const { part } = read(faces.map((face) => face.map(tilt)));
      const contains = containmentOf(part);
      let cells = 0;
      for (let i = 0; i < 216; i++) {
        const point = [(i % 6) + 0.43, (Math.floor(i / 6) % 6) + 0.56, Math.floor(i / 36) + 0.51];
        const around = boxes.filter(({ min, max }) => point.every((x, k) => min[k] < x && x < max[k]));
        const isInside = around.reduce((sum, { way }) => sum + way, 0) > 0;
        expect(contains(tilt(point))).toBe(isInside);
        cells += Number(isInside);
      }
      // A part keeps nine digits of each coordinate.
      expect(enclosedVolume(part)).toBeCloseTo(cells, 6);
    }
    test('in any case', () => forSeeds(60, check));
    test('where rounding leaves two faces all but in one plane', () => check(randomSource(1189531491)));
  });
});

describe('a mesh that is not quite closed', () => {
  const [[a, b, c], ...rest] = cube(0, 20);
  const [p, q, r] = [
    [5, 10, 0],
    [5, 10.4, 0],
    [5.3, 10.4, 0],
  ];
  const pierced = [
    [a, b, q],
    [a, q, p],
    [b, c, r],
    [b, r, q],
    [c, a, p],
    [c, p, r],
  ];
  test.each([
    [pierced, '1 small hole was closed, 0.5 mm across.'],
    [
      [
        [a, [0, 10, 0], c],
        [[0, 10, 0], b, c],
      ],
      '1 seam with a T-junction was closed, 20 mm long.',
    ],
    [
      [
        [a, b, c],
        [a, b, c],
      ],
      '1 doubled triangle was left out.',
    ],
    [
      [
        [a, b, c],
        [c, b, a],
      ],
      '1 doubled triangle was left out.',
    ],
    [[[a, b, c], [a, b, c], ...rest.slice(0, 4)], '5 doubled triangles were left out.'],
  ])('is mended, case %#', (faces, message) => {
    const { part, notes } = read([...faces, ...rest]);
    expect(notes.map((note) => note.message)).toEqual([message]);
    expect(enclosedVolume({ kind: 'mesh', ...outwardMesh('', part) })).toBeCloseTo(8000, 8);
  });

  test('is refused if the opening is large, with its size and place', () => {
    expect(() => read(rest)).toThrow(/28.3 mm across, from \((0, 0|20, 20), 0\) to .* up to 1.73 mm/);
  });

  test('is refused with the edges of the opening', () => {
    const edges = expect.arrayContaining([
      [a, b],
      [b, c],
      [c, a],
    ]);
    expect(() => read(rest)).toThrow(expect.objectContaining({ edges }));
  });

  test('is refused if it is only loose triangles', () => {
    const specks = [0, 50, 100].map((z) => [
      [0, 0, z],
      [1, 0, z],
      [0, 1, z],
    ]);
    expect(() => read(specks)).toThrow('too much of the surface');
  });

  test('gets back the volume of a ball that lost and doubled random triangles', () => {
    const { part: ball } = importPart({ ...partMesh({ kind: 'sphere', radius: 10 }), notes: [] });
    expect(importPart({ ...ball, notes: [] })).toEqual({ part: ball, notes: [] });
    forSeeds(10, (random) => {
      const triangles = [...ball.triangles];
      // Rings apart, so that each hole is one triangle.
      for (let ring = 28; ring > 2; ring -= 3) {
        const at = 3 * (128 * ring + Math.floor(random(0, 64)));
        if (random() < 0.5) triangles.splice(at, 3);
        else triangles.push(...triangles.slice(at, at + 3));
      }
      const { part, notes } = importPart({ vertices: ball.vertices, triangles, notes: [] });
      expect(notes.reduce((sum, { count }) => sum + count, 0)).toBe(9);
      expect(enclosedVolume(part)).toBeCloseTo(enclosedVolume(ball), 8);
    });
  });
});
