import { describe, expect, test } from 'vitest';
import { meshSolid } from '../../src/mesh/mesh.ts';
import { EditableMesh, repair } from '../../src/mesh/union/editable.ts';
import { trianglesCross } from '../../src/mesh/boolean/predicates.ts';
import { add, addScaled, cross, distance, dot, scale, subtract } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { designOf, forSeeds, randomDirection, randomSource, star, tiled } from '../support/random.ts';

const FACES = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];
const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const tetrahedra = (...corners) => ({
  positions: corners.flat(2),
  triangles: corners.flatMap((_, i) => FACES.map((vertex) => vertex + 4 * i)),
});
const shifted = (offset) => CORNERS.map((corner) => add(corner, offset));
const kinds = (mesh, options) => checkMesh(mesh, options).problems.map((problem) => problem.split(' at ')[0]);

describe('the validator', () => {
  const { positions } = tetrahedra(CORNERS);

  test('passes a sound mesh, indexed or not, and measures it', () => {
    for (const mesh of [tetrahedra(CORNERS), { positions: FACES.flatMap((vertex) => CORNERS[vertex]) }]) {
      const { problems, volume, area, eulerCharacteristic } = checkMesh(mesh);
      expect([problems, eulerCharacteristic]).toEqual([[], 2]);
      expect(volume).toBeCloseTo(1 / 6, 12);
      expect(area).toBeCloseTo((3 + Math.sqrt(3)) / 2, 12);
    }
  });

  test.each([
    ['open edge', { positions, triangles: FACES.slice(3) }],
    ['misoriented edge', { positions, triangles: [0, 1, 2, ...FACES.slice(3)] }],
    ['volume that is not positive', { positions, triangles: [...FACES].reverse() }],
    ['non-manifold vertex', tetrahedra(CORNERS, shifted([1, 0, 0]))],
    ['non-manifold vertex', tetrahedra(CORNERS, shifted([1 + 1e-9, 0, 0]))],
    [
      'non-manifold edge',
      tetrahedra(
        CORNERS,
        CORNERS.map(([x, y, z]) => [-x, -y, z]),
      ),
    ],
    ['self-intersection', tetrahedra(CORNERS, shifted([0.2, 0.2, 0.2]))],
    ['self-intersection', tetrahedra(CORNERS, shifted([0.25, 0.25, -1]))],
    ['self-intersection', { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0.25, 0.25, 0], triangles: FACES }],
    [
      'zero-area triangle',
      {
        positions: [...positions, 0.5, 0, 0],
        triangles: [0, 2, 1, 0, 1, 4, 0, 4, 3, 4, 1, 3, ...FACES.slice(6)],
      },
    ],
    ['coordinate that is not finite', tetrahedra(shifted([NaN, 0, 0]))],
  ])('finds: %s', (kind, mesh) => expect(kinds(mesh)).toContain(kind));

  test('measures the distance from the exact surface', () => {
    const solid = new Solid(designOf(star([[0, 0, 20]])));
    const ring = [0, 1, 2].map((i) => [Math.cos(2.0943951 * i), Math.sin(2.0943951 * i), 0]);
    const inscribed = [...ring, [0, 0, -1]];
    const mirrored = ([x, y, z]) => [x, -y, z];
    const { problems, triangleDistance } = checkMesh(tetrahedra(inscribed.map(mirrored)), {
      solid,
      tolerance: 0.2,
    });
    expect(problems).toEqual([expect.stringContaining('triangle beyond the tolerance')]);
    expect(triangleDistance).toBeCloseTo(1, 3);
    const shrunk = tetrahedra(inscribed.map((point) => scale(mirrored(point), 0.99)));
    expect(kinds(shrunk, { solid, tolerance: 2 })).toEqual(['vertex off the surface']);
  });

  test('agrees with separating axes on triangles of a small grid, where touching is common', () => {
    forSeeds(1500, (random) => {
      const points = Array.from({ length: 6 }, () => [0, 1, 2].map(() => Math.floor(random(0, 3))));
      const pair = [points.slice(0, 3), points.slice(3)];
      const edges = pair.flatMap((three) => three.map((point, i) => subtract(three[(i + 1) % 3], point)));
      const normals = [cross(edges[0], edges[1]), cross(edges[3], edges[4])];
      if (normals.some((normal) => dot(normal, normal) === 0)) return;
      const axes = [...edges, ...normals].flatMap((a) => edges.map((b) => cross(a, b)));
      const apart = axes.some((axis) => {
        const [one, two] = pair.map((three) => three.map((point) => dot(point, axis)));
        return Math.max(...one) < Math.min(...two) || Math.max(...two) < Math.min(...one);
      });
      expect(trianglesCross(Float32Array.from(points.flat()), Uint32Array.of(0, 1, 2, 3, 4, 5), 0, 1)).toBe(
        !apart,
      );
    });
  });
});

describe('repair', () => {
  const editable = ({ positions, triangles }) =>
    new EditableMesh({
      positions: Float32Array.from(positions),
      triangles: Uint32Array.from(triangles),
      labels: new Uint32Array(triangles.length / 3),
    });

  test('parts shells that touch', () => {
    const mesh = editable(tetrahedra(CORNERS, shifted([1, 0, 0])));
    expect(repair(mesh, 0.01)).toBeUndefined();
    const { problems, volume } = checkMesh({
      positions: mesh.positions,
      triangles: mesh.triangles.slice(0, 24),
    });
    expect(problems).toEqual([]);
    expect(volume).toBeCloseTo(1 / 3, 5);
  });

  test('names the place of a crossing too deep to mend', () => {
    expect(repair(editable(tetrahedra(CORNERS, shifted([0.2, 0.2, 0.2]))), 1e-4)).toHaveLength(3);
  });
});

/** Hubs are [x, y, z, radius], and beams [from, to, midRadius]. */
const graph = (hubs, beams) => ({
  kind: 'graph',
  hubs: hubs.map(([x, y, z, radius = 1], i) => ({ id: `h${i}`, center: [x, y, z], radius })),
  beams: beams.map(([from, to, midRadius]) => ({ from: `h${from}`, to: `h${to}`, midRadius })),
});
const twoBeams = (...hubs) =>
  graph(hubs, [
    [0, 1],
    [2, 3],
  ]);
const crossing = (height) => twoBeams([-4, 0, 0], [4, 0, 0], [0, -4, height], [0, 4, height]);
const FILLETS = { size: 0.45 };

/** `inClefts` is the share of the triangles that may be beyond the tolerance for lying in a cleft. */
async function judge(design, tolerance, inClefts = 0) {
  const solid = new Solid(design);
  const mesh = await meshSolid(solid, { tolerance });
  const positions = [...mesh.facets()].flatMap((chunk) => [...chunk]);
  // The few vertices that cannot be moved safely stay on the facets that made them.
  const report = checkMesh({ positions }, { solid, tolerance, vertexTolerance: tolerance, samples: 600 });
  // In a cleft thinner than the tolerance, a triangle is close under the walls but not close to where they part.
  expect(report.problems.filter((problem) => !problem.startsWith('triangle beyond'))).toEqual([]);
  expect(report.triangleDepth).toBeLessThan(tolerance + 1e-4);
  expect(report.trianglesOff).toBeLessThanOrEqual(inClefts);
  expect(report.verticesOff).toBeLessThan(0.01);
  return { ...report, hasContact: solid.contactGraph(tolerance).contacts.length > 0 };
}

describe('hubs in contact', { timeout: 60_000 }, () => {
  const capsule = (length) => Math.PI * (length + 4 / 3);

  test.each([
    ['beams that cross', crossing(0), 2 * capsule(8) - 16 / 3],
    ['beams that lie along each other', twoBeams([0, 0, 0], [6, 0, 0], [2, 0, 0], [9, 0, 0]), capsule(9)],
    ['a beam given twice', twoBeams([0, 0, 0], [6, 0, 0], [0, 0, 0], [6, 0, 0]), capsule(6)],
    [
      'hubs that overlap',
      twoBeams([-5, 0, 0], [0, 0, 0], [1, 0, 0], [6, 0, 0]),
      2 * capsule(5) - (5 * Math.PI) / 12,
    ],
  ])('%s have the volume of the closed form', async (_, lattice, exact) => {
    const { volume, area, eulerCharacteristic, hasContact } = await judge(designOf(lattice), 0.01);
    expect([hasContact, eulerCharacteristic]).toEqual([true, 2]);
    expect(Math.abs(volume - exact)).toBeLessThan(0.01 * area);
  });

  const acute = star([
    [9, 0, 0],
    [9, 1.2, 0],
    [0, 0, 8],
    [-6, 5, 0],
    [-3, -7, -3],
  ]);
  const steps = graph(
    [
      [-4, 0, 0],
      [0, 0, 0],
      [0.004, 0.001, 0],
      [0.1, 0.1, 0.05],
      [0.5, 0.1, 0.3],
      [1, 4, 0],
      [1, -3, 3],
    ],
    [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 4],
      [4, 5],
      [4, 6],
    ],
  );
  const tailed = graph(
    [
      [-4, 0, 0],
      [4, 0, 0],
      [0, -4, 0.7],
      [0, 4, 0.7],
      [12, 3, 0],
      [12, 3, 9, 0.7],
      [-9, -6, 0],
    ],
    [
      [0, 1, 0.7],
      [2, 3, 1.3],
      [1, 4, 0.8],
      [4, 5],
      [0, 6, 1.2],
    ],
  );
  const far = {
    ...tailed,
    hubs: tailed.hubs.map((hub) => ({ ...hub, center: add(hub.center, [900, -700, 500]) })),
  };

  test.each([
    ['beams that touch at a point', crossing(2), 'sharp'],

    ['beams that touch along a line', twoBeams([0, 0, 0], [6, 0, 0], [0, 2, 0], [6, 2, 0]), 'sharp'],
    ['hubs that touch', twoBeams([-5, 0, 0], [0, 0, 0], [2, 0, 0], [7, 0, 0]), 'sharp'],
    ['an acute angle', acute, 'sharp'],
    ['an acute angle among fillets', acute, FILLETS],
    ['beams far shorter than their radius', steps, FILLETS],
    ['curved beams that cross, and go on to clean hubs', tailed, FILLETS],
    ['the same, far from the origin', far, FILLETS],
    ['a tiling too thick for its cell', tiled('octet', [1, 1, 1], 2.2), FILLETS],
  ])('%s', (_, lattice, rule) => judge(designOf(lattice, rule), lattice.radius ? 0.08 : 0.02));

  test('beams that overlap by less than the tolerance give a sound mesh', () =>
    judge(designOf(crossing(1.99)), 0.02, 0.02));

  test('a hollow that beams close in is kept', async () => {
    // The faces of this cube are shut from a radius of 5, and its centre is filled from 5√2.
    const { eulerCharacteristic } = await judge(designOf(tiled('cubic', [1, 1, 1], 6)), 0.1);
    expect(eulerCharacteristic).toBe(4);
  });

  test('copies of a hub, whose facets all coincide, become one', async () => {
    const ends = [
      [6, 0, 0],
      [0, 6, 0],
      [0, 0, 6],
    ];
    const once = graph(
      [[0, 0, 0], ...ends],
      [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
    );
    const twice = graph(
      [[0, 0, 0], ...ends, [0, 0, 0], ...ends],
      [
        [0, 1],
        [0, 2],
        [0, 3],
        [4, 5],
        [4, 6],
        [4, 7],
      ],
    );
    const { volume, area, eulerCharacteristic } = await judge(designOf(twice, FILLETS), 0.03);
    expect(eulerCharacteristic).toBe(2);
    expect(Math.abs(volume - (await judge(designOf(once, FILLETS), 0.03)).volume)).toBeLessThan(0.03 * area);
  });

  test('normals are those of the exact surface', async () => {
    const solid = new Solid(designOf(crossing(0.5)));
    const numbers = [...(await meshSolid(solid, { tolerance: 0.02 })).shaded.vertices()].flatMap((chunk) => [
      ...chunk,
    ]);
    const clamp = (x) => Math.min(4, Math.max(-4, x));
    expect(numbers.length).toBeGreaterThan(0);
    for (let at = 0; at < numbers.length; at += 6) {
      const point = numbers.slice(at, at + 3);
      const foot = addScaled(point, numbers.slice(at + 3, at + 6), -1);
      expect(
        Math.min(distance(foot, [clamp(point[0]), 0, 0]), distance(foot, [0, clamp(point[1]), 0.5])),
      ).toBeLessThan(2e-3);
    }
  });

  test.each(Array.from({ length: 4 * Number(process.env.RUNS ?? 1) }, (_, seed) => seed))(
    'random lattice %i',
    async (seed) => {
      const random = randomSource(seed);
      const hubs = Array.from({ length: 7 }, () => [
        ...scale(randomDirection(random), random(1, 6)),
        random(0.7, 1.1),
      ]);
      const beams = hubs
        .flatMap((a, i) => hubs.slice(0, i).map((b, j) => [i, j, distance(a, b)]))
        .filter(([i, j, length]) => length > 0.5 && (j === i - 1 || random() < 0.3))
        .map(([i, j, length]) => [i, j, length > 4 && random() < 0.3 ? random(0.7, 1.2) : undefined]);
      await judge(designOf(graph(hubs, beams), [FILLETS, 'sharp', { beta: 1 }][seed % 3]), 0.03, 0.02);
    },
  );
});
