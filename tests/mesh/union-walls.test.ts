import { describe, expect, test } from 'vitest';
import { moveHub, setHubRadius } from '../../src/design/edits.ts';
import { areaNormal, nearestOnMesh } from '../../src/lattice/walls/triangles.ts';
import { add, addScaled, distance, dot, length, normalize, scale } from '../../src/math/vector.ts';
import { MeshError, meshSolid } from '../../src/mesh/mesh.ts';
import { placedHub } from '../../src/solid/hub-groups.ts';
import { Solid } from '../../src/solid/solid.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { tiled } from '../support/random.ts';
import { CURVED, ELL, FRAMED, prism, walledDesign } from '../support/walled.ts';

const flat = (chunks) => [...chunks].flatMap((chunk) => [...chunk]);

/** Normals are of unit length and face as their triangles do. On walls and cuts, they are those that a ray finds. */
function checkNormals(solid, { shaded, tolerance }) {
  const [vertices, triangles] = [flat(shaded.vertices()), flat(shaded.triangles())];
  const at = (vertex, part) => vertices.slice(6 * vertex + 3 * part, 6 * vertex + 3 * part + 3);
  const wrong = [];
  const stride = Math.ceil(triangles.length / 1000);
  let rays = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [points, normals] = [0, 1].map((part) =>
      triangles.slice(corner, corner + 3).map((vertex) => at(vertex, part)),
    );
    const [across, mean] = [areaNormal(points), normalize(normals.reduce(add))];
    const middle = scale(points.reduce(add), 1 / 3);
    const width =
      length(across) / Math.max(...points.map((point, i) => distance(point, points[(i + 1) % 3])));
    if (normals.some((normal) => !(Math.abs(length(normal) - 1) < 1e-5))) wrong.push(middle);
    // A narrow triangle's own normal says little, and a ray may miss it.
    if (width > 2 * tolerance && dot(mean, across) <= 0) wrong.push(middle);
    if (width < 20 * tolerance || rays++ % stride > 0) continue;
    const hit = solid.raycast(addScaled(middle, mean, tolerance), scale(mean, -1));
    if (['wall', 'cut'].includes(hit?.kind) && Math.abs(dot(hit.normal, mean)) < 0.99) wrong.push(middle);
  }
  expect(wrong).toEqual([]);
}

/** Goes the way of the booleans, even for a frame. `inClefts` is the share of the samples that may be in one. */
async function judge(design, tolerance, inClefts = 0) {
  const solid = new Solid(design);
  solid.walls.frame = undefined;
  const mesh = await meshSolid(solid, { tolerance });
  const positions = flat(mesh.facets());
  const report = checkMesh({ positions }, { solid, tolerance, vertexTolerance: tolerance, samples: 150 });
  const isOfCleft = (problem) => inClefts > 0 && /^(triangle beyond|vertex off)/.test(problem);
  expect(report.problems.filter((problem) => !isOfCleft(problem))).toEqual([]);
  expect(report.trianglesOff).toBeLessThanOrEqual(inClefts);
  expect(report.triangleDistance).toBeLessThan(2.5 * tolerance);
  checkNormals(solid, mesh);
  return { ...report, solid, mesh, positions };
}

// prettier-ignore
const block = ([x, y, z], [X, Y, Z]) => prism([[x, y], [X, y], [X, Y], [x, Y]], z, Z);

const reversed = (mesh) => ({ ...mesh, triangles: mesh.triangles.toReversed() });

const joined = (...meshes) =>
  meshes.reduce((all, { vertices, triangles }) => ({
    kind: 'mesh',
    vertices: [...all.vertices, ...vertices],
    triangles: [...all.triangles, ...triangles.map((vertex) => vertex + all.vertices.length / 3)],
  }));

const beam = (from, to, radius = 1) => ({
  kind: 'graph',
  hubs: [from, to].map((center, i) => ({ id: `h${i}`, center, radius })),
  beams: [{ from: 'h0', to: 'h1' }],
});

/** It stands clear of the walls of these tests. */
const POST = beam([6, 6, 5], [6, 6, 9]);

/** The volume of the walls alone. */
async function wallVolume(lattice, more) {
  const tolerance = 0.005;
  const [whole, post] = await Promise.all([
    judge(walledDesign({ ...POST, ...lattice }, more), tolerance),
    meshSolid(new Solid(walledDesign(POST)), { tolerance }),
  ]);
  return { ...whole, volume: whole.volume - checkMesh({ positions: flat(post.facets()) }).volume };
}

describe('meshes by booleans', { timeout: 60_000 }, () => {
  const { 'sharp feet': sharp, 'graded and waisted': graded } = FRAMED;

  test.each(Object.entries({ ...CURVED, sharp, graded }))('%s', (name, design) =>
    judge(design, name.startsWith('colliding') ? 0.1 : 0.03, name.startsWith('skinned') ? 0.02 : 0),
  );

  test("a sealed skin keeps the part's own triangles, and its cavity", async () => {
    const { positions, volume, eulerCharacteristic } = await wallVolume({
      part: ELL,
      skin: { thickness: 2 },
    });
    // The core is an L whose hollow edge is rounded. Its surface, the part's and the post's are three spheres.
    const core = (23 * 10 + 9 * 14 + 4 - Math.PI) * 11;
    expect(volume).toBeCloseTo((27 * 14 + 13 * 14) * 15 - core, 0);
    expect(eulerCharacteristic).toBe(6);
    const nameOf = (corners) => corners.map(String).sort().join(' ');
    const corner = (numbers, at) => numbers.slice(3 * at, 3 * at + 3);
    const made = new Set(
      Array.from({ length: positions.length / 9 }, (_, t) =>
        nameOf([0, 1, 2].map((i) => corner(positions, 3 * t + i))),
      ),
    );
    for (let t = 0; 3 * t < ELL.triangles.length; t++)
      expect(made).toContain(nameOf(corner(ELL.triangles, t).map((vertex) => corner(ELL.vertices, vertex))));
  });

  test('a skin is round at the edges and corners of a hollow', async () => {
    const part = joined(block([0, 0, 0], [30, 12, 14]), reversed(block([18, 5, 5], [24, 7, 9])));
    const { volume } = await wallVolume({ part, skin: { thickness: 1 } });
    // Steiner's formula: the faces, a quarter of a cylinder for each edge, and a ball for the corners.
    const round = 2 * (12 + 8 + 24) + 12 * Math.PI + (4 * Math.PI) / 3;
    expect(Math.abs(volume - (30 * 12 * 14 - 28 * 10 * 12 + round))).toBeLessThan(0.005 * 14 * 2 * Math.PI);
  });

  test('a skin is round where it leans in toward an open side', async () => {
    const part = block([0, 0, 0], [24, 12, 14]);
    part.vertices[3 * 5] = part.vertices[3 * 6] = 14;
    await wallVolume({ part, skin: { thickness: 1.5, open: ['+z', '-y'] } });
  });

  test('the skin of a fine, wavy ring is made of sheets where it bends gently', async () => {
    const [long, short] = [28, 20];
    const part = { kind: 'mesh', vertices: [], triangles: [] };
    for (let at = 0; at < long * short; at++) {
      const [i, j] = [Math.floor(at / short), at % short];
      const [u, v] = [(2 * Math.PI * i) / long, (2 * Math.PI * j) / short];
      const radius = 7 + 0.1 * Math.sin(3 * u + 2 * v);
      const out = 14 + radius * Math.cos(v);
      part.vertices.push(20 + out * Math.cos(u), 6 + out * Math.sin(u), 7 + radius * Math.sin(v));
      const next = (di, dj) => ((i + di) % long) * short + ((j + dj) % short);
      part.triangles.push(at, next(1, 0), next(1, 1), at, next(1, 1), next(0, 1));
    }
    const solid = new Solid(walledDesign({ ...POST, part, skin: { thickness: 1 } }));
    const mesh = await meshSolid(solid, { tolerance: 0.09 });
    const positions = flat(mesh.facets());
    // Two rings and the post.
    expect(checkMesh({ positions })).toMatchObject({ problems: [], eulerCharacteristic: 2 });
    checkNormals(solid, mesh);
    const depths = Array.from({ length: positions.length / 9 }, (_, t) => {
      const corners = [0, 3, 6].map((at) => positions.slice(9 * t + at, 9 * t + at + 3));
      return nearestOnMesh(part, scale(corners.reduce(add), 1 / 3), 2)?.distance;
    });
    expect(depths.filter((depth) => depth < 1e-4)).toHaveLength(2 * long * short);
    expect(depths.filter((depth) => depth >= 1e-4 && !(depth > 1 - 0.09 && depth < 1 + 1e-4))).toEqual([]);
  });

  test('an arm just twice as thick as the skin is solid', async () => {
    // prettier-ignore
    const part = prism([[12, 2.6], [12, 12], [0, 12], [0, 0], [30, 0], [30, 2.6]], 0, 14);
    expect((await wallVolume({ part, skin: { thickness: 1.3 } })).eulerCharacteristic).toBe(6);
  });

  test('shells that overlap count once, and so does one that faces inward in the open', async () => {
    const shells = [
      block([20, 0, 0], [25, 4, 4]),
      block([23, 1, 1], [28, 3, 3]),
      reversed(block([30, 0, 0], [31, 1, 1])),
    ];
    expect((await wallVolume({}, { bodies: [joined(...shells)] })).volume).toBeCloseTo(80 + 12 + 1, 3);
  });

  test('the buried triangles of a part have a skin on both sides', () =>
    wallVolume({
      part: joined(block([0, 0, 0], [20, 12, 14]), block([14, 3, 3], [30, 9, 11])),
      skin: { thickness: 1 },
    }));

  test("a foot's sphere shows under a body that is too thin for it", async () => {
    const cell = walledDesign(tiled('cubic', [1, 1, 1], 1), { bodies: [block([-9, -9, -1.2], [19, 19, 1])] });
    const id = new Solid(cell).nearestHub([0, 0, 0]);
    const design = setHubRadius(moveHub(cell, { id, home: [0, 0, 0] }, [0, 0, -0.5]), id, 1.5);
    const { solid, mesh } = await judge(design, 0.02);
    expect(solid.hub(id).foot.size).toBeGreaterThan(0);
    expect(mesh.bounds().min[2]).toBeCloseTo(-2, 1);
  });

  test('a foot whose beam runs into another', async () => {
    const centers = [
      [-4, 0, -1],
      [4, 0, 12],
      [5, 0.5, -1],
      [-4, 0.5, 12],
    ];
    const lattice = {
      kind: 'graph',
      hubs: centers.map((center, i) => ({ id: `h${i}`, center, radius: 1 })),
      beams: [0, 2].map((i) => ({ from: `h${i}`, to: `h${i + 1}` })),
    };
    const { solid } = await judge(
      walledDesign(lattice, { bodies: [block([-12, -9, -4], [12, 9, 0])] }),
      0.02,
    );
    expect(solid.contactGraph().hasContact(solid.network.keyOf('h0'))).toBe(true);
    expect(solid.hub('h0').foot.size).toBeGreaterThan(0);
  });

  test('a foot that takes most of its beam from a hub in contact', async () => {
    // prettier-ignore
    const centers = [[0, 0, -1], [7, 0, 6], [14, -5, 9], [7, 0, 14], [2, 0.5, 12], [12, 0.5, 12]];
    const lattice = {
      kind: 'graph',
      hubs: centers.map((center, i) => ({ id: `h${i}`, center, radius: 1 })),
      beams: [
        [0, 1],
        [1, 2],
        [1, 3],
        [4, 5],
      ].map(([from, to]) => ({ from: `h${from}`, to: `h${to}` })),
    };
    const more = { bodies: [block([-12, -9, -4], [12, 9, 0])] };
    const { solid } = await judge(walledDesign(lattice, more, { feet: { size: 0.9 } }), 0.03);
    const hasContact = (id) => solid.contactGraph().hasContact(solid.network.keyOf(id));
    expect(['h0', 'h1'].map(hasContact)).toEqual([false, true]);
    expect(placedHub(solid, solid.network.keyOf('h0')).placement.shape.stubs[0].share).toBeGreaterThan(0.6);
  });

  test('a design that is all cut away is refused', () =>
    expect(
      meshSolid(new Solid(walledDesign({ ...POST, cutout: block([0, 0, 0], [12, 12, 14]) }))),
    ).rejects.toThrow('The cuts leave nothing'));

  test('a body that crosses itself is refused, with the place', async () => {
    const body = block([20, 0, 0], [28, 4, 4]);
    body.vertices.splice(3 * 6, 3, 24, -3, 2);
    const meshing = meshSolid(new Solid(walledDesign(POST, { bodies: [body] })));
    await expect(meshing).rejects.toThrow(MeshError);
    await expect(meshing).rejects.toThrow(/near \(2\d/);
  });
});
