/** Walls and cuts in the formats that hold a graph. */
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readLattice } from '../../src/formats/readers.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { cross, distance, dot, length, lerp, subtract } from '../../src/math/vector.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { tiled } from '../support/random.ts';
import { ELL, plates, prism, WALLED, walledDesign } from '../support/walled.ts';

async function written(extension, solid) {
  const chunks = [];
  for await (const chunk of writerFor(extension).write(solid)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The sum of the triangles' solid angles, in whole turns: 1 inside a mesh that faces outward. */
const winding = (triangles, point) =>
  triangles.reduce((sum, corners) => {
    const [a, b, c] = corners.map((corner) => subtract(corner, point));
    const [p, q, r] = [a, b, c].map(length);
    const below = p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q;
    return sum + Math.atan2(dot(a, cross(b, c)), below) / (2 * Math.PI);
  }, 0);

/** The solid of a file of cylinders, as the 3MF specification defines it, without our reader. */
function solidOf(bytes) {
  const xml = strFromU8(unzipSync(bytes)['3D/3dmodel.model']);
  const rows = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).map(Number));
  const objects = new Map(
    [...xml.matchAll(/<object id="(\d+)".*?<\/object>/gs)].map(([text, id]) => {
      const vertices = rows(text, /<vertex x="(.*?)" y="(.*?)" z="(.*?)"/g);
      const placed = (pattern) => rows(text, pattern).map((row) => row.map((index) => vertices[index]));
      const triangles = placed(/<triangle v1="(\d+)" v2="(\d+)" v3="(\d+)"/g);
      const beams = placed(/<b:beam v1="(\d+)" v2="(\d+)"\/>/g);
      const components = rows(text, /<component objectid="(\d+)"/g).flat();
      const [, mode, cutter] = /clippingmode="(\w+)" clippingmesh="(\d+)"/.exec(text) ?? [];
      const radius = Number(/ radius="(.*?)"/.exec(text)?.[1]);
      return [Number(id), { triangles, beams, components, mode, cutter: Number(cutter), radius }];
    }),
  );
  const holds = (id, point) => {
    const { triangles, beams, components, mode, cutter, radius } = objects.get(id);
    const inBeam = ([a, b]) => {
      const share = dot(subtract(point, a), subtract(b, a)) / distance(a, b) ** 2;
      return distance(point, lerp(a, b, Math.min(1, Math.max(0, share)))) < radius;
    };
    return (
      winding(triangles, point) > 0.5 ||
      components.some((component) => holds(component, point)) ||
      (beams.some(inBeam) && (!mode || holds(cutter, point) === (mode === 'inside')))
    );
  };
  return (point) => holds(Number(/<item objectid="(\d+)"/.exec(xml)[1]), point);
}

/** Evenly spread over the solid's box, and a little beyond it. */
const pointsAround = ({ bounds: { min, max } }, count) =>
  Array.from({ length: count }, (_, i) =>
    [0.8191725134, 0.6710436067, 0.5497004779].map(
      (step, axis) => min[axis] - 1 + (((i + 0.5) * step) % 1) * (max[axis] - min[axis] + 2),
    ),
  );

const sharp = (design) => buildSolid({ ...design, fillets: { default: 'sharp', pairs: [] } });
const arc = (angle) =>
  walledDesign(tiled('bcc', [6, 1, 1], 0.9, { wrap: { innerRadius: 10, angle }, plates: plates(2, ['-z']) }));
const ROUND = { 'cylinder between plates': WALLED['cylinder between plates'], arc: arc(200), ring: arc(360) };

describe('a 3MF beam lattice', () => {
  const FLAT = [
    'flush cell',
    'coupon',
    'wide plate',
    'two plates at a corner',
    'open box',
    'turned in a box',
    'flush mesh',
    'colliding in a box',
  ];

  test.each(FLAT)('holds the sharp solid of: %s', async (name) => {
    const solid = sharp(WALLED[name]);
    const holds = solidOf(await written('.beams.3mf', solid));
    const points = pointsAround(solid, 3000);
    expect(points.filter((point) => holds(point) !== solid.contains(point))).toEqual([]);
    expect(points.filter(holds).length).toBeGreaterThan(30);
    expect(writerFor('.beams.3mf').cautionFor(solid.design)).not.toMatch(/leaves out|facets/);
  });

  test.each(Object.keys(ROUND))('has facets, and says so, for: %s', async (name) => {
    const solid = sharp(ROUND[name]);
    const holds = solidOf(await written('.beams.3mf', solid));
    // A facet of 1 / 64 turn lies within 0.13% of the radius from its cylinder.
    const isNearSurface = ([x, y, z]) =>
      [0, 1, 2, 3, 4, 5, 6, 7].some(
        (k) =>
          solid.contains([
            x + 0.03 * Math.cos((k * Math.PI) / 4),
            y + 0.03 * Math.sin((k * Math.PI) / 4),
            z,
          ]) !== solid.contains([x, y, z]),
      );
    const wrong = pointsAround(solid, 1000).filter((point) => holds(point) !== solid.contains(point));
    expect(wrong.filter((point) => !isNearSurface(point))).toEqual([]);
    expect(writerFor('.beams.3mf').cautionFor(solid.design)).toMatch(
      /flat facets in place of the (ring|cylinder)/,
    );
  });

  const hubs = [
    [-3, 4, 5],
    [30, 6, 7],
    [5, 30, 9],
  ].map((center, i) => ({ id: `n${i}`, center, radius: 0.75 }));
  const graph = { kind: 'graph', hubs, beams: [1, 2].map((i) => ({ from: 'n0', to: `n${i}` })) };
  const bodies = [
    {
      ...prism(
        [
          [8, 0],
          [12, 0],
          [10, 9],
        ],
        1,
        12,
      ),
      name: 'Rib <1>',
    },
    { kind: 'box', size: [4, 5, 6], shift: [-5, 1.5, 2] },
  ];

  test.each([
    ['a mesh part', { part: { ...ELL, name: 'Ell' }, trim: 'flush' }],
    ['a box', { part: { kind: 'box', size: [20, 20, 10] }, trim: 'flush' }],
    ['a cutout', { cutout: ELL }],
  ])('brings back a design with bodies and %s as it was', async (_, cut) => {
    const design = walledDesign({ ...graph, ...cut }, { name: 'Cage', bodies }, { default: { size: 0.5 } });
    const bytes = await written('.beams.3mf', buildSolid(design));
    expect((await readLattice(bytes, 'a.3mf')).design).toEqual(design);
  });

  test.each([
    ['skinned mesh', 'It leaves out the skin.'],
    ['posts on a body', 'flat facets in place of the round body.'],
  ])('tells what it changes of: %s', (name, words) => {
    expect(writerFor('.beams.3mf').cautionFor(WALLED[name])).toContain(words);
  });

  test('tells of a second cut, and of holes', () => {
    const skin = { thickness: 1, holes: WALLED['skinned mesh'].lattice.skin.holes };
    const design = walledDesign({ ...graph, part: { kind: 'box', size: [20, 20, 10] }, skin, cutout: ELL });
    expect(writerFor('.beams.3mf').cautionFor(design)).toContain(
      'leaves out the hole in the skin and the cutout',
    );
  });
});

describe.each(['.ltcx', '.csv'])('%s', (extension) => {
  const format = writerFor(extension);

  test('names each wall and cut that it leaves out', () => {
    expect(format.cautionFor(WALLED.coupon)).toMatch(/leaves out the 2 plates\. .*without the flush cut\.$/);
    expect(format.cautionFor(WALLED['graph with a cutout'])).toMatch(
      /profiles\. Its beams are whole, without the cutout\.$/,
    );
    expect(format.cautionFor(walledDesign(tiled('bcc', [1, 1, 1], 1)))).toBe(format.caution);
  });

  test('holds the beams of a flush cell without those around it, and a graph’s own beams whole', async () => {
    const back = async (name) =>
      (await readLattice(await written(extension, sharp(WALLED[name])), `a${extension}`)).design.lattice;
    expect((await back('flush cell')).beams.length).toBe(36);
    expect((await back('posts on a body')).hubs.map(({ center }) => center[2])).toEqual([9, -3, -3]);
  });
});
