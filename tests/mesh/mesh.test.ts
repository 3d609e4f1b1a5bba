import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { estimateMesh, MeshError, meshSolid } from '../../src/mesh/mesh.ts';
import { distanceToChord } from '../../src/mesh/curves.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { add, angleBetween, cross, dot, normalize, ORIGIN, subtract } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { designOf, forSeeds, randomPairs, randomStar, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

const joined = (chunks) => {
  const all = [...chunks];
  const whole = new all[0].constructor(all.reduce((sum, chunk) => sum + chunk.length, 0));
  all.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
};
const triple = (numbers, at) => Array.from(numbers.subarray(at, at + 3));
const solidOf = (...design) => new Solid(designOf(...design));
const isClean = (solid, margin) => solid.contactGraph(margin).contacts.length === 0;

/** Meshes a clean solid and has the validator pass it. */
async function validMesh(solid, tolerance, samples = 150) {
  const mesh = await meshSolid(solid, { tolerance });
  const welded = { positions: joined(mesh.vertices()), triangles: joined(mesh.triangles()) };
  const report = checkMesh(welded, { solid, tolerance: mesh.tolerance, samples });
  expect(report.problems).toEqual([]);
  expect(report).toMatchObject({ triangleCount: mesh.triangleCount, vertexCount: mesh.vertexCount });
  expect(report.eulerCharacteristic).toBe(2 * (solid.hubCount - solid.beamCount));
  return { mesh, ...welded, ...report };
}

/** `forSeeds` for a check that has to wait. */
async function forSolids(runs, make, tolerance) {
  const solids = [];
  forSeeds(runs, (random) => solids.push(make(random)));
  const clean = solids.filter((solid) => isClean(solid, tolerance));
  expect(clean.length).toBeGreaterThan(solids.length / 2);
  for (const solid of clean) await validMesh(solid, tolerance);
}

const OCTET = [-6, 6].flatMap((a) =>
  [-6, 6].flatMap((b) => [
    [a, b, 0],
    [a, 0, b],
    [0, a, b],
  ]),
);

describe('the mesh of a clean lattice', () => {
  it.each(references)('has the volume of $name', async ({ design, expected }) => {
    const { mesh, volume, area } = await validMesh(new Solid(design), 0.02);
    // Chords lie at about half the tolerance from the surface on average, and never beyond it.
    expect(Math.abs(volume - expected.volume)).toBeLessThan(0.7 * area * mesh.tolerance);
  });

  it.each(CELL_NAMES)('is valid for a %s cell, sharp and filleted', async (cell) => {
    for (const rule of ['sharp', { size: 0.45 }])
      await validMesh(solidOf(tiled(cell, [1, 1, 1], 0.4), rule), 0.03, 60);
  });

  const examples = new URL('../../examples/', import.meta.url);
  it.each(readdirSync(examples).filter((file) => file.endsWith('.json')))(
    'is valid for a hub of %s',
    async (file) => {
      const design = parseDesign(readFileSync(new URL(file, examples), 'utf8'));
      const whole = new Solid(design);
      const { min, max } = whole.bounds;
      await validMesh(whole.isolated(whole.nearestHub(add(min, max).map((x) => x / 2))), 0.03, 60);
    },
  );

  it('is valid for random hubs, from tiny fillets to large ones', () =>
    forSolids(
      6,
      (random) => solidOf(randomStar(random, Math.floor(random(2, 7))), { size: 10 ** random(-4, 0) }),
      0.03,
    ));

  it('is valid for random hubs of mixed β', () =>
    forSolids(
      6,
      (random) => solidOf(randomStar(random, 5), { size: random(0, 0.8) }, randomPairs(random, 5, 0.4)),
      0.03,
    ));

  it('is valid for hubs that are all but symmetric', () =>
    forSolids(
      4,
      (random) => {
        const jitter = 10 ** random(-9, -2);
        const ends = OCTET.filter(() => random() < 0.7).map((end) =>
          end.map((x) => x + jitter * random(-1, 1)),
        );
        return solidOf(star(ends), random() < 0.5 ? 'sharp' : { size: 0.3 });
      },
      0.03,
    ));

  it('is valid where fillets are reduced to the middle of their beams', async () => {
    await validMesh(solidOf(tiled('cubic', [1, 1, 1], 1), { beta: 0.5 }), 0.03);
  });

  it('joins edited hubs to the tiling around them, and meshes a bare ball', async () => {
    const edits = { changedHubs: [{ id: 'a@1,1,1', shift: [0.5, -0.3, 0.2], radius: 1 }] };
    const plain = solidOf(tiled('cubic', [2, 2, 2], 0.8));
    edits.changedHubs[0].id = plain.nearestHub([10, 10, 10]);
    await validMesh(solidOf(tiled('cubic', [2, 2, 2], 0.8, { edits }), { size: 0.3 }), 0.05);
    const { volume } = await validMesh(solidOf(star([])), 0.002);
    expect(volume / ((4 * Math.PI) / 3)).toBeCloseTo(1, 2);
  });

  it('keeps the octet 2³ under 120,000 triangles', () => {
    const { triangleCount, exact } = estimateMesh(
      solidOf(tiled('octet', [2, 2, 2], 0.7), { size: 0.45 }),
      0.01,
    );
    expect(exact).toBe(true);
    expect(triangleCount).toBeLessThan(120000);
  });
});

describe('creases', () => {
  /** Points at which the exact normal jumps, found by bisecting between the directions of a hub's vertices. */
  function creasePoints(solid, pairs) {
    const cast = (direction) =>
      solid.raycast(
        direction.map((x) => 4 * x),
        direction.map((x) => -x),
      );
    return pairs.flatMap(([from, to]) => {
      let ends = [from, to].map((direction) => ({ direction, hit: cast(direction) }));
      const turn = (a, b) => angleBetween(a.hit.normal, b.hit.normal);
      for (let i = 0; i < 24 && turn(...ends) > 0.05; i++) {
        const direction = normalize(add(ends[0].direction, ends[1].direction));
        const middle = { direction, hit: cast(direction) };
        ends = turn(ends[0], middle) > turn(middle, ends[1]) ? [ends[0], middle] : [middle, ends[1]];
      }
      const [a, b] = ends.map(({ hit }) => hit.point);
      const jumps = turn(...ends) > 0.05 && Math.hypot(...subtract(a, b)) < 1e-4 && Math.hypot(...a) < 3.9;
      return jumps ? [a] : [];
    });
  }

  it('are followed by edges at which the normals part, also where they are not planar', async () => {
    const cases = [];
    forSeeds(5, (random) => {
      const solid = solidOf(randomStar(random, 5), { size: 0.5 }, randomPairs(random, 5, 0.5));
      const toward = () => normalize([random(-1, 1), random(-1, 1), random(-1, 1)]);
      const pairs = Array.from({ length: 300 }, toward).map((d) => [
        d,
        normalize(
          add(
            d,
            toward().map((x) => x / 3),
          ),
        ),
      ]);
      if (isClean(solid, 0.02)) cases.push({ solid, points: creasePoints(solid, pairs) });
    });
    expect(cases.flatMap(({ points }) => points).length).toBeGreaterThan(50);
    for (const { solid, points } of cases) {
      const { shaded } = await meshSolid(solid, { tolerance: 0.02 });
      const [vertices, triangles] = [joined(shaded.vertices()), joined(shaded.triangles())];
      const edges = Array.from(triangles, (from, at) => [from, triangles[at % 3 === 2 ? at - 2 : at + 1]]);
      const present = new Set(edges.map(String));
      const seams = edges
        .filter(([a, b]) => !present.has(`${b},${a}`))
        .map((ends) => ends.map((v) => triple(vertices, 6 * v)));
      for (const point of points) {
        expect(Math.min(...seams.map(([a, b]) => distanceToChord(point, a, b)))).toBeLessThan(0.02);
      }
    }
  });
});

describe('the streams of a mesh', () => {
  const solid = solidOf(tiled('bcc', [3, 2, 2], 0.8, { midRadius: 0.6 }), 'sharp');

  it('give the same triangles, in bounded chunks, as many as were estimated', async () => {
    const mesh = await meshSolid(solid);
    const { triangleCount, vertexCount, shaded, tolerance } = mesh;
    expect(tolerance).toBeCloseTo(0.006, 9);
    expect(estimateMesh(solid)).toEqual({
      tolerance,
      triangleCount,
      vertexCount,
      shadedVertexCount: shaded.vertexCount,
      exact: true,
    });
    const chunks = [...mesh.facets()];
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.every((chunk) => chunk.length % 9 === 0 && chunk.byteLength < 2 ** 21)).toBe(true);
    const facets = joined(chunks);
    expect(facets.length).toBe(9 * triangleCount);
    for (const [indexed, stride] of [
      [mesh, 3],
      [shaded, 6],
    ]) {
      const [vertices, triangles] = [joined(indexed.vertices()), joined(indexed.triangles())];
      expect([vertices.length, triangles.length]).toEqual([stride * indexed.vertexCount, 3 * triangleCount]);
      expect(facets.every((x, at) => x === vertices[stride * triangles[Math.floor(at / 3)] + (at % 3)])).toBe(
        true,
      );
    }
    const { min, max } = mesh.bounds();
    expect([min[0], max[0]]).toEqual(
      [Math.min, Math.max].map((pick) => facets.reduce((x, y, at) => (at % 3 ? x : pick(x, y)))),
    );
  });

  it('carry the exact normal of the side of a crease that each triangle is on', async () => {
    const { shaded } = await meshSolid(
      solidOf(
        star([
          [9, 0, 0],
          [0, 9, 0],
        ]),
      ),
    );
    const [vertices, triangles] = [joined(shaded.vertices()), joined(shaded.triangles())];
    for (let at = 0; at < triangles.length; at += 3) {
      const corners = triple(triangles, at).map((v) => [
        triple(vertices, 6 * v),
        triple(vertices, 6 * v + 3),
      ]);
      const [a, b, c] = corners.map(([point]) => point);
      const middle = add(a, add(b, c));
      const axis = middle[0] > middle[1] ? 0 : 1;
      for (const [point, normal] of corners) {
        const foot = ORIGIN.with(axis, Math.min(Math.max(point[axis], 0), 9));
        expect(angleBetween(normal, subtract(point, foot))).toBeLessThan(1e-5);
        expect(dot(normal, cross(subtract(b, a), subtract(c, a)))).toBeGreaterThan(0);
      }
    }
  });
});

describe('the limits of a mesh', () => {
  const beamAt = (x) =>
    solidOf({
      kind: 'graph',
      hubs: [0, 1].map((i) => ({ id: `h${i}`, center: [x + 5 * i, 3 * i, i], radius: 1 })),
      beams: [{ from: 'h0', to: 'h1' }],
    });

  it.each([0, -1, NaN, Infinity])('refuse the tolerance %s', (tolerance) =>
    expect(meshSolid(beamAt(0), { tolerance })).rejects.toThrow(/tolerance must be a length above zero/),
  );

  it('refuse what float32 cannot hold, and name a tolerance that works', async () => {
    const error = await meshSolid(beamAt(5000)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MeshError);
    await validMesh(beamAt(5000), Number(/Use ([\d.]+) mm or more/.exec(error.message)[1]));
    await expect(meshSolid(beamAt(1e7), { tolerance: 5 })).rejects.toThrow(
      /too coarse for a beam of radius 1 mm/,
    );
  });

  it('keep the shape under a tolerance larger than the beams', async () => {
    expect((await validMesh(beamAt(0), 50)).triangleDistance).toBeLessThan(0.1);
  });

  it('refuse too many triangles before making them', () =>
    expect(meshSolid(solidOf(tiled('cubic', [150, 150, 150], 1)), { tolerance: 0.02 })).rejects.toThrow(
      /about [\d,]+ triangles, and the limit is 200,000,000/,
    ));

  it('say when a count is an estimate, and come close', async () => {
    const radiusGrade = { kind: 'point', center: [3.1, 7.7, 12.3], distance: 60, to: 0.8 };
    const solid = solidOf(tiled('cubic', [4, 3, 3], 0.5, { radiusGrade }));
    const { triangleCount, exact } = estimateMesh(solid, 0.03);
    expect(exact).toBe(false);
    expect(
      Math.abs(triangleCount / (await meshSolid(solid, { tolerance: 0.03 })).triangleCount - 1),
    ).toBeLessThan(0.15);
  });
});
