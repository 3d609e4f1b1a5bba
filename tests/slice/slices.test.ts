import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sliceSolid } from '../../src/slice/slice.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomPairs, randomSource, randomStar, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';
import { ELL, prism, WALLED, walledDesign } from '../support/walled.ts';

const build = (...design) => buildSolid(parseDesign(JSON.stringify(designOf(...design))));
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const edgesOf = (rings) => rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));

function gapTo(p, [a, b]) {
  const [u, v] = [b[0] - a[0], b[1] - a[1]];
  const t = Math.max(0, Math.min(1, ((p[0] - a[0]) * u + (p[1] - a[1]) * v) / (u * u + v * v)));
  return Math.hypot(a[0] + t * u - p[0], a[1] + t * v - p[1]);
}

function windingOf(edges, p) {
  let winding = 0;
  for (const [a, b] of edges) {
    if (a[1] <= p[1] && b[1] > p[1] && turn(a, b, p) > 0) winding++;
    if (a[1] > p[1] && b[1] <= p[1] && turn(a, b, p) < 0) winding--;
  }
  return winding;
}

function countContacts({ contours, decimals }) {
  const whole = contours.map(({ points }) => points.map((p) => p.map((x) => Math.round(x * 10 ** decimals))));
  const [left, right] = [Math.min, Math.max].map((pick) => (edge) => pick(edge[0][0], edge[1][0]));
  const edges = edgesOf(whole).sort((one, two) => left(one) - left(two));
  let contacts = 0;
  edges.forEach(([a, b], i) => {
    for (let j = i + 1; j < edges.length && left(edges[j]) <= right(edges[i]); j++) {
      const [c, d] = edges[j];
      if (b === c || a === d) continue;
      if (Math.max(a[1], b[1]) < Math.min(c[1], d[1]) || Math.max(c[1], d[1]) < Math.min(a[1], b[1]))
        continue;
      if (turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0) contacts++;
    }
  });
  return contacts;
}

/** Holds a slice to `contains`, at points anywhere and at points close to its contours. */
function checkSlice(solid, height, tolerance, random = randomSource(1)) {
  const slice = sliceSolid(solid, height, { tolerance });
  expect(countContacts(slice), `contacts at ${height}`).toBe(0);
  const edges = edgesOf(slice.contours.map(({ points }) => points));
  const { min, max } = solid.bounds;
  const wrong = [];
  for (let i = 0; i < 300; i++) {
    const edge = edges[Math.floor(random(0, edges.length))];
    const [t, spread] = [random(), i % 3 === 1 ? 3 * tolerance : 1];
    const p = [0, 1].map((axis) =>
      edge && i % 3
        ? edge[0][axis] + t * (edge[1][axis] - edge[0][axis]) + random(-spread, spread)
        : random(min[axis], max[axis]),
    );
    const inside = solid.contains([...p, height]);
    if (windingOf(edges, p) === Number(inside) || edges.some((e) => gapTo(p, e) <= tolerance)) continue;
    // A speck or a slit narrower than the tolerance may be left out.
    const around = [0, 1, 2, 3, 4, 5].map((k) => [
      p[0] + tolerance * Math.cos(k),
      p[1] + tolerance * Math.sin(k),
      height,
    ]);
    if (around.every((point) => solid.contains(point) === inside)) wrong.push([...p, height]);
  }
  expect(wrong).toEqual([]);

  // No edge is a crack within the material, or a hair outside it: the surface is within the tolerance.
  const stray = edges
    .filter(() => random() < 300 / edges.length)
    .map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, height])
    .filter((middle) => {
      const inside = solid.contains(middle);
      for (let k = 0; k < 2000; k++) {
        const reach = tolerance * (k < 20 ? 1 : Math.sqrt(random()));
        const near = [middle[0] + reach * Math.cos(2.4 * k), middle[1] + reach * Math.sin(2.4 * k), height];
        if (solid.contains(near) !== inside) return false;
      }
      return true;
    });
  expect(stray).toEqual([]);
  return slice;
}

describe('closed forms', () => {
  test.each([
    ['along its axis', [10, 0, 0], 0, 20 + Math.PI],
    ['along its axis, in y', [0, 10, 0], 0, 20 + Math.PI],
    ['beside its axis', [6, 8, 0], 0.6, 16 + 0.64 * Math.PI],
    ['along a long diagonal', [600, 800, 0], 0, 2000 + Math.PI],
    ['across', [0, 0, 10], 5, Math.PI],
    ['where it leaves its sphere', [0, 0, 10], 0, Math.PI],
    ['aslant', [6, 0, 8], 4, Math.PI / 0.8],
  ])('a beam cut %s', (_, end, height, area) => {
    const slice = checkSlice(build(star([end])), height, 1e-5);
    expect(slice.contours).toHaveLength(1);
    expect(slice.area).toBeCloseTo(area, 3);
  });

  test('a plane that touches or misses the solid has no contours', () => {
    const solid = build(tiled('cubic', [2, 2, 2], 1));
    for (const height of [-1, 21, -50, 1e300]) expect(sliceSolid(solid, height).contours).toEqual([]);
  });

  test('the floor of a cubic tiling has a square hole in each cell', () => {
    const { contours } = checkSlice(build(tiled('cubic', [3, 2, 1], 1)), 0, 1e-4);
    const areas = contours.map(({ area }) => Number(area.toFixed(2))).sort((a, b) => a - b);
    expect(areas).toEqual([...Array(6).fill(-64), 703.14]);
  });
});

test.each(references)('slices of $name add up to its volume', ({ design, expected }) => {
  const solid = buildSolid(design);
  const { lattice } = design;
  const hubs =
    lattice.hubs ??
    Array.from({ length: 2 * lattice.counts[2] + 1 }, (_, i) => ({
      center: [0, 0, (i * lattice.cellSize[2]) / 2],
      radius: lattice.radius,
    }));
  // The area rises like a square root where the plane enters a level beam. Such heights end the intervals
  // of Fejér's rule, whose points crowd toward the ends.
  const levels = hubs.flatMap(({ center, radius }) => [center[2] - radius, center[2] + radius]);
  const ends = [...new Set([solid.bounds.min[2], solid.bounds.max[2], ...levels])].sort((a, b) => a - b);
  const count = Math.ceil(80 / (ends.length - 1));
  let volume = 0;
  ends.slice(1).forEach((high, j) => {
    const half = (high - ends[j]) / 2;
    for (let i = 0; i < count; i++) {
      const angle = (Math.PI * (i + 0.5)) / count;
      let weight = 2 / count;
      for (let k = 1; k <= count / 2; k++) weight -= (4 * Math.cos(2 * k * angle)) / (4 * k * k - 1) / count;
      const height = high - half * (1 + Math.cos(angle));
      volume += half * weight * sliceSolid(solid, height, { tolerance: 5e-4 }).area;
    }
  });
  expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(1e-3);
});

describe.each(['cubic', 'bcc', 'octet', 'kelvin'])('planes of symmetry and tangency in %s', (cell) => {
  test.each(['sharp', { size: 0.6 }, { beta: 1 }, { beta: 1000 }])('with fillets %j', (rule) => {
    const solid = build(tiled(cell, [2, 1, 1], 1), rule);
    for (const height of [0, 1, -1, 5, 4, 2.5, Math.SQRT2, 1 - 1e-6]) checkSlice(solid, height, 0.01);
  });
});

test('hubs with mixed fillets, creases and crowded stubs', () => {
  forSeeds(25, (random) => {
    const valence = Math.floor(random(2, 10));
    const lattice = randomStar(random, valence, random() < 0.3 ? { spacing: 0.2, lengths: [2, 6] } : {});
    const solid = build(lattice, { size: random() }, randomPairs(random, valence, random(-0.5, 1)));
    for (const height of [0, 1, random(-2, 2)]) checkSlice(solid, height, 0.005, random);
  });
});

test('beams that cross and hubs that overlap', () => {
  forSeeds(10, (random) => {
    const hubs = Array.from({ length: 10 }, (_, i) => ({
      id: `h${i}`,
      center: [random(0, 9), random(0, 9), Math.round(random(0, 3))],
      radius: 0.8,
    }));
    const beams = hubs.flatMap(({ id }, i) =>
      [1, 3].map((step) => ({ from: id, to: `h${(i + step) % 10}` })),
    );
    const solid = build({ kind: 'graph', hubs, beams }, { size: 0.5 });
    for (const height of [1, 1.8, random(0, 3)]) checkSlice(solid, height, 0.005, random);
  });
});

describe('walls and cuts', () => {
  test.each(Object.entries(WALLED))('%s', (_, design) => {
    const solid = buildSolid(design);
    const [low, high] = [solid.bounds.min[2], solid.bounds.max[2]];
    const { core } = solid.walls.frame ?? {};
    // On the outer faces and the inner ones, through the feet just over those, and anywhere.
    const faces = core ? [core.min[2], core.max[2], core.min[2] + 0.05, core.max[2] - 0.3] : [0, 0.05, 1.3];
    for (const height of new Set([low, high, ...faces, (low + high) / 2, 0.3 * low + 0.7 * high]))
      checkSlice(solid, height, 0.01);
  });

  const areaOf = (design, height) => checkSlice(buildSolid(design), height, 1e-4).area;

  test('a plate is whole from one of its faces to the other', () => {
    for (const height of [-1.5, 0, 1]) expect(areaOf(WALLED.coupon, height)).toBeCloseTo(400, 6);
    expect(areaOf(WALLED.coupon, -1.5001)).toBe(0);
  });

  test('a flush cut leaves one whole post of the four at the corners of a cell', () => {
    const cell = walledDesign(tiled('cubic', [1, 1, 1], 1, { trim: 'flush' }), {}, { default: 'sharp' });
    expect(areaOf(cell, 5)).toBeCloseTo(Math.PI, 3);
    expect(areaOf(cell, 10)).toBeCloseTo(100 - 64, 3);
  });

  /** A post of radius 1 that stands clear of the walls. */
  const post = {
    kind: 'graph',
    hubs: ['a', 'b'].map((id, i) => ({ id, center: [6, 6, 5 + 4 * i], radius: 1 })),
    beams: [{ from: 'a', to: 'b' }],
  };

  test('the skin of a mesh is round at a hollow edge, and sharp at the others', () => {
    const design = walledDesign({ ...post, part: ELL, skin: { thickness: 2, open: ['+z'] } });
    // Along its 110 mm, five corners are counted twice, and the sixth gains a quarter of a disc.
    const skin = 110 * 2 - 5 * 4 + Math.PI;
    expect(areaOf(design, 7)).toBeCloseTo(skin + Math.PI, 2);
    expect(areaOf(design, 15)).toBeCloseTo(skin, 2);
    expect(areaOf(design, 0)).toBeCloseTo(27 * 14 + 13 * 14, 6);
  });

  test('shells of one body that overlap count once', () => {
    // prettier-ignore
    const [one, two] = [20, 23].map((x) => prism([[x, 0], [x + 5, 0], [x + 5, 4], [x, 4]], 0, 2));
    const vertices = [...one.vertices, ...two.vertices];
    const triangles = [...one.triangles, ...two.triangles.map((vertex) => vertex + 8)];
    const design = walledDesign(post, { bodies: [{ kind: 'mesh', vertices, triangles }] });
    for (const height of [0, 1, 2]) expect(areaOf(design, height)).toBeCloseTo(32, 6);
  });
});

const examples = readdirSync('examples').filter(
  (file) => file.endsWith('.json') && !file.includes('million'),
);

test.each(examples)('the middle of %s', (file) => {
  const solid = buildSolid(parseDesign(readFileSync(`examples/${file}`)));
  const slice = checkSlice(solid, (solid.bounds.min[2] + solid.bounds.max[2]) / 2, 0.01);
  expect(slice.area).toBeGreaterThan(0);
});

test.each([1e-2, 1e3])('a slice scales by %d with its design', (factor) => {
  const areaAt = (s) =>
    sliceSolid(
      build(tiled('octet', [1, 1, 1], s, { cellSize: [10 * s, 10 * s, 10 * s] }), { size: 0.5 }),
      5 * s,
    ).area;
  expect(areaAt(factor) / factor ** 2 / areaAt(1)).toBeCloseTo(1, 3);
});

test('refuses a height or a tolerance that means nothing', () => {
  const solid = build(star([[10, 0, 0]]));
  expect(() => sliceSolid(solid, NaN)).toThrow('height must be a finite number');
  expect(() => sliceSolid(solid, 0, { tolerance: 1e-12 })).toThrow('at least 0.000001 mm');
});
