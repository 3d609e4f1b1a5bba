import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { distance } from '../../src/math/vector.ts';
import { connectedParts } from '../../src/lattice/components.ts';
import { generateNetwork } from '../../src/lattice/generate.ts';
import { voronoiSkeleton } from '../../src/lattice/voronoi.ts';
import { buildSolid, Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, tiled } from '../support/random.ts';

/** Through a file, so that the schema and the writer are tried too. */
const solidOf = (design) => buildSolid(parseDesign(serializeDesign(design)));
const sizeOf = ({ angle, beta }) =>
  -Math.log(1 - 2 / (4 * beta ** 2 + 1)) / (1 - Math.cos((angle * Math.PI) / 180));

describe('a grade', () => {
  test('along an axis is linear across the block, and the profile follows it', () => {
    const radiusGrade = { kind: 'axis', axis: 'z', to: 2 };
    const solid = solidOf(designOf(tiled('cubic', [1, 1, 4], 1, { radiusGrade, midRadius: 0.8 })));
    expect([0, 1, 2, 3, 4].map((k) => solid.hub(`a@0,0,${k}`).radius)).toEqual([1, 1.25, 1.5, 1.75, 2]);
    expect(solid.raycast([5, -9, 40], [0, 1, 0]).distance).toBeCloseTo(9 - 1.6, 9);
  });

  test('from a point ends at its distance', () => {
    const grade = { kind: 'point', center: [0, 0, 0], distance: 20, to: 0.2 };
    const solid = solidOf(designOf(tiled('cubic', [3, 1, 1], 1), { size: 0.8, grade }));
    [0.8, 0.5, 0.2, 0.2].forEach((size, i) =>
      expect(sizeOf(solid.hub(`a@${i},0,0`).pairs[0])).toBeCloseTo(size, 9),
    );
  });

  test('past the limit on beams is refused before anything is listed', () => {
    const lattice = tiled('octet', [100, 100, 100], 1, { radiusGrade: { kind: 'axis', axis: 'x', to: 2 } });
    expect(() => solidOf(designOf(lattice))).toThrow(/lattice.counts.*24,120,000.*1,000,000/);
  });
});

describe('a wrap', () => {
  const wrapped = (angle, more) =>
    tiled('cubic', [12, 2, 1], 1, { wrap: { innerRadius: 20, angle }, ...more });

  test('through 360° closes, and its hubs are of three shapes', () => {
    const solid = new Solid(checkDesign(designOf(wrapped(360), { size: 0.5 })));
    expect([solid.hubCount, solid.beamCount]).toEqual([12 * 6, 12 * (6 + 4 + 3)]);
    expect(distance(solid.hub('a@3,1,1').center, [30, 0, 10])).toBeLessThan(1e-12);
    expect(new Set(solid.layers.base.hubs.map(({ placements }) => placements[0].shape)).size).toBe(3);
    expect(solid.problems()).toEqual([]);
  });

  test('is graded along its own axes', () => {
    const radii = (axis, ids) => {
      const solid = solidOf(designOf(wrapped(270, { radiusGrade: { kind: 'axis', axis, to: 2 } })));
      return ids.map((id) => Number(solid.hub(id).radius.toFixed(9)));
    };
    expect(radii('y', ['a@5,0,0', 'a@9,1,0', 'a@0,2,1'])).toEqual([1, 1.5, 2]);
    expect(radii('x', ['a@0,0,0', 'a@9,1,0', 'a@12,2,1'])).toEqual([1, 1.75, 2]);
  });
});

test('a rule for like pairs survives stretching, and gives way to a pair’s own β', () => {
  for (const cellSize of [
    [10, 10, 10],
    [10, 14, 9],
  ]) {
    const design = designOf(tiled('octet', [2, 2, 2], 0.4, { cellSize }), { size: 0.4 });
    const { hub, toward } = solidOf(design).hub('a@1,1,1').pairs[0];
    const fillets = {
      ...design.fillets,
      angles: [{ angle: 60, beta: 1.7 }],
      pairs: [{ hub, toward, beta: 2 }],
    };
    const betas = solidOf({ ...design, fillets })
      .hub('a@1,1,1')
      .pairs.map(({ askedBeta }) => askedBeta);
    expect([1.7, 2].map((beta) => betas.filter((other) => other === beta).length)).toEqual([23, 1]);
  }
});

describe('the foam', () => {
  const foam = (seed, more) => ({
    kind: 'foam',
    extent: [40, 30, 30],
    spacing: 10,
    seed,
    radius: 0.4,
    ...more,
  });

  test('stands on a true Voronoi diagram: each vertex is equally near to as many seeds as its walls leave', () => {
    forSeeds(5, (random) => {
      const seeds = Array.from({ length: 60 }, () => [random(0, 4), random(0, 4), random(0, 4)]);
      const { points, edges } = voronoiSkeleton(seeds, [4, 4, 4], 1);
      points.forEach((point, index) => {
        const gaps = seeds.map((seed) => distance(seed, point));
        const walls = point.filter((x) => x === 0 || x === 4).length;
        expect(gaps.filter((gap) => gap < Math.min(...gaps) + 1e-9)).toHaveLength(4 - walls);
        expect(edges.filter((edge) => edge.includes(index))).toHaveLength(walls === 3 ? 3 : 4);
      });
    });
  });

  test.each([[[40, 30, 30]], [[5, 5, 5]], [[100, 100, 1]]])(
    'in %j is one part that fills its box',
    (extent) => {
      const solid = new Solid(checkDesign(designOf(foam(3, { extent, radius: 0.25 }))));
      expect(connectedParts(solid.network)).toHaveLength(1);
      expect(solid.bounds).toEqual({ min: [-0.25, -0.25, -0.25], max: extent.map((x) => x + 0.25) });
    },
  );

  test('of one seed is the same in every release, and of another seed is not', () => {
    const digest = (seed) => {
      const network = generateNetwork(designOf(foam(seed)));
      const hubs = [...network.keys()].map((key) => [
        network.hub(key),
        network.links(key).map(({ to }) => to),
      ]);
      return createHash('sha256').update(JSON.stringify(hubs)).digest('hex').slice(0, 16);
    };
    expect(digest(1)).toMatchInlineSnapshot(`"01602b1e93127839"`);
    expect(digest(2)).not.toBe(digest(1));
  });

  test('past the limit is refused at once', () => {
    expect(() => solidOf(designOf(foam(1, { spacing: 0.01 })))).toThrow(/lattice.spacing.*limit/);
  });
});
