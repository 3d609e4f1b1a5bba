/** The solids and the clipping meshes of a 3MF file. What is solid is judged by the specification's own words. */
import { describe, expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { read3mf } from '../../src/formats/read/3mf.ts';
import { readLattice } from '../../src/formats/readers.ts';
import { importBody } from '../../src/lattice/import/part.ts';
import { asUnitCell } from '../../src/lattice/import/unit-cell.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { countsOf, lattice, model, pack, tetrahedron } from './xml-fixtures.ts';

const FACES = [
  0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];
const vertexXml = ([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`;
const cornersOf = (min, max) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [0, 1, 2].map((axis) => ((bits >> axis) & 1 ? max : min)[axis]));
const trianglesXml = (faces) =>
  `<triangles>${faces.map((v, i) => (i % 3 ? '' : `<triangle v1="${v}" v2="${faces[i + 1]}" v3="${faces[i + 2]}"/>`)).join('')}</triangles>`;

const box = (id, min, max, attributes = '', faces = FACES) =>
  `<object id="${id}" ${attributes}><mesh><vertices>${cornersOf(min, max).map(vertexXml).join('')}</vertices>${trianglesXml(faces)}</mesh></object>`;

/** Beams of radius 1, each with ends of its own, perhaps in one mesh with a box. */
function rods(id, segments, settings = '', corners = []) {
  const first = corners.length;
  const beams = segments.map((_, i) => `<q:beam v1="${first + 2 * i}" v2="${first + 2 * i + 1}"/>`).join('');
  const vertices = [...corners, ...segments.flat()].map(vertexXml).join('');
  return `<object id="${id}"><mesh><vertices>${vertices}</vertices>${first ? trianglesXml(FACES) : ''}<q:beamlattice radius="1" ${settings}><q:beams>${beams}</q:beams></q:beamlattice></mesh></object>`;
}

const item = (id, transform = '1 0 0 0 1 0 0 0 1 0 0 0') =>
  `<item objectid="${id}" transform="${transform}"/>`;

async function opened(...parts) {
  const { design, notes } = await readLattice(pack(model(...parts)), 'a.3mf');
  const solid = buildSolid(checkDesign({ ...design, fillets: { default: 'sharp', pairs: [] } }));
  return { design, notes, solid, counts: countsOf({ notes }) };
}

const alongX = (y, from = -5, to = 15) => [
  [from, y, 5],
  [to, y, 5],
];
const CUBE = box(2, [0, 0, 0], [10, 10, 10]);
const inBox = (point, min, max) => point.every((x, axis) => x > min[axis] && x < max[axis]);
const inRod = ([x, y, z], [[from, level], [to]]) =>
  Math.hypot(Math.max(from - x, x - to, 0), y - level, z - 5) < 1;

/** Points on an uneven grid, which meets no surface. */
function expectSolid(solid, isSolid, [width, depth] = [24, 20]) {
  const wrong = [];
  let filled = 0;
  for (let x = -7.013; x < width - 7; x += 0.71)
    for (let y = -5.017; y < depth - 5; y += 0.37)
      for (const z of [3.9, 5.3]) {
        filled += Number(isSolid([x, y, z]));
        if (solid.contains([x, y, z]) !== isSolid([x, y, z])) wrong.push([x, y, z]);
      }
  expect(wrong).toEqual([]);
  expect(filled).toBeGreaterThan(50);
}

describe('solids beside beams', () => {
  test('become named bodies, placed, mirrored and in millimetres', async () => {
    const named = tetrahedron(2).replace('id="2"', 'id="2" name="Tip"');
    const build = item(1) + item(2, '-1 0 0 0 1 0 0 0 1 -1 0 0');
    const { design, solid, counts } = await opened(lattice() + named, build, 'unit="centimeter"');
    expect(design.bodies).toMatchObject([
      { kind: 'mesh', name: 'Tip', vertices: [-10, 0, 0, -50, 0, 0, -10, 30, 0, -10, 0, 20] },
    ]);
    expect([solid.contains([-20, 8, 5]), solid.contains([-40, 20, 5])]).toEqual([true, false]);
    expect(counts).toMatchObject({ bodies: 1 });
  });

  test('may share the mesh of the beams, and its clipping mesh does not cut them', async () => {
    const [min, max] = [
      [8, 2, 2],
      [13, 8, 8],
    ];
    const object = rods(1, [alongX(5)], 'clippingmode="inside" clippingmesh="2"', cornersOf(min, max));
    const { design, solid } = await opened(CUBE + object);
    expect(design.bodies).toEqual([{ kind: 'box', size: [5, 6, 6], shift: min }]);
    expectSolid(solid, (p) => inBox(p, min, max) || (inRod(p, alongX(5)) && p[0] > 0 && p[0] < 10));
  });

  test('are left out with the place and the cause if they have no inside, and so are supports', async () => {
    const [min, max] = [
      [0, 0, 0],
      [1, 2, 3],
    ];
    const objects = [
      lattice(),
      box(2, min, max, 'name="Cup"', FACES.slice(6)),
      box(3, min, max, '', [2, 0, ...FACES.slice(2)]),
      box(4, min, max, 'type="support"', FACES.slice(6)),
      box(5, min, max, 'type="SolidSupport"'),
      box(6, min, max, '', [0, 1, 2, 0, 2, 1]),
    ];
    const { design, notes, counts } = await opened(
      objects.join('\n'),
      [1, 2, 3, 4, 5, 6].map((id) => item(id)).join(''),
    );
    expect(design.bodies).toBeUndefined();
    expect(counts).toMatchObject({ 'faulty-bodies': 3, supports: 2 });
    expect(notes[0].message).toMatch(
      /"Cup" in 3D\/a.model, line 3, <object>: the mesh is open along 4 edges.*line 4, <object>: some of its triangles face inward.*line 7, <object>: the mesh is flat/,
    );
  });

  test('a support is no part of a part to fill', () => {
    const { raw } = read3mf(
      pack(model(tetrahedron() + box(2, [0, 0, 0], [1, 1, 1], 'type="support"'), item(1) + item(2))),
    );
    expect([raw.triangles.length, countsOf(raw)]).toEqual([12, { supports: 1 }]);
  });

  test('a part that is inside out makes the same body', () => {
    const vertices = cornersOf([0, 0, 0], [1, 2, 3]).flat();
    const { body } = importBody({ vertices, triangles: FACES.toReversed(), notes: [] });
    expect(body).toEqual({ kind: 'mesh', vertices, triangles: FACES });
  });
});

describe('a clipping mesh', () => {
  // Through the cube, grazing it from outside, far outside, and deep inside.
  const RODS = [alongX(2), alongX(10.6), alongX(-3), alongX(6, 3, 7)];
  const clipped = (mode, id = 1, cutter = 2) =>
    rods(id, RODS, `clippingmode="${mode}" clippingmesh="${cutter}"`);
  const inClipped = (mode) => (p) =>
    RODS.some((rod) => inRod(p, rod)) && inBox(p, [0, 0, 0], [10, 10, 10]) === (mode === 'inside');

  test.each([
    ['inside', { part: { kind: 'box', size: [10, 10, 10] }, trim: 'flush' }],
    ['outside', { cutout: { kind: 'box', size: [10, 10, 10] } }],
  ])('keeps the %s, and drops only beams that are wholly cut away', async (mode, fields) => {
    const { design, solid, counts } = await opened(CUBE + clipped(mode));
    expect(design.lattice).toMatchObject(fields);
    expect(counts).toMatchObject({ [`cut-${mode}`]: 3, 'clipped-away': 1 });
    expect(design.lattice.hubs.map(({ center }) => center[0])).toContain(-5);
    expectSolid(solid, inClipped(mode));
  });

  test.each(['inside', 'outside'])('moves with each copy of its lattice: %s', async (mode) => {
    const { solid } = await opened(CUBE + clipped(mode), item(1) + item(1, '-1 0 0 0 1 0 0 0 1 40 0 0'));
    expectSolid(solid, ([x, y, z]) => inClipped(mode)([Math.min(x, 40 - x), y, z]), [54, 20]);
  });

  test('may be written again for each lattice', async () => {
    const objects = CUBE + clipped('inside') + box(4, [0, 0, 0], [10, 10, 10]) + clipped('inside', 3, 4);
    expectSolid((await opened(objects, item(1) + item(3))).solid, inClipped('inside'));
  });

  test('is cut out beside a lattice that it does not touch', async () => {
    const { solid } = await opened(CUBE + clipped('outside') + rods(3, [alongX(13.5)]), item(1) + item(3));
    expectSolid(solid, (p) => inClipped('outside')(p) || inRod(p, alongX(13.5)));
  });

  test.each([
    ['clipped-differently', CUBE, item(1) + item(1, '1 0 0 0 1 0 0 0 1 12 0 3')],
    ['clipped-unoriented', box(2, [0, 0, 0], [10, 10, 10], '', [2, 0, ...FACES.slice(2)]), item(1)],
  ])('cuts at the axes, and says so: %s', async (code, cutter, build) => {
    const { design, counts } = await opened(cutter + clipped('inside'), build);
    expect(design.lattice.part).toBeUndefined();
    expect(Object.keys(counts)).toEqual(expect.arrayContaining([code, 'clipped-short']));
  });

  test('bounds a unit cell, which tells what it leaves out', async () => {
    const cross = [
      alongX(5),
      [
        [5, -4, 5],
        [5, 12, 5],
      ],
      [
        [5, 5, -9],
        [5, 5, 11],
      ],
    ];
    const objects = CUBE + rods(1, cross, 'clippingmode="inside" clippingmesh="2"') + tetrahedron(3);
    const cell = asUnitCell((await opened(objects, item(1) + item(3))).design);
    expect(cell.design.lattice.cellSize).toEqual([10, 10, 10].map((x) => expect.closeTo(x, 4)));
    expect(checkDesign(cell.design).bodies).toBeUndefined();
    expect(countsOf(cell)).toMatchObject({ 'cell-bodies': 1, 'cell-cuts': 1, 'cell-cut-beams': 3 });
  });
});
