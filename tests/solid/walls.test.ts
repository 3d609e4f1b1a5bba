import { describe, expect, test } from 'vitest';
import { CELL_NAMES } from '../../src/design/design.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { boxContains } from '../../src/math/box.ts';
import { addScaled, dot, perAxis } from '../../src/math/vector.ts';
import { listLattice } from '../../src/solid/inspect.ts';
import { countProblems } from '../../src/solid/problem-counts.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { randomDirection, randomSource, tiled } from '../support/random.ts';
import { ELL, plates, WALLED, walledDesign } from '../support/walled.ts';

const solidOf = (...parts) => buildSolid(walledDesign(...parts));
const pointNear = (random, { min, max }, room = 1) =>
  perAxis((axis) => random(min[axis] - room, max[axis] + room));
const messages = (solid) => solid.problems().map(({ message }) => message);

describe.each(Object.entries(WALLED))('%s', (_, design) => {
  const solid = buildSolid(design);

  test('is saved and read whole', () => expect(parseDesign(serializeDesign(design))).toEqual(design));

  test('has rays that meet the surface where points go from outside to inside, or back', () => {
    const random = randomSource(1);
    let hits = 0;
    for (let ray = 0; ray < 150; ray++) {
      const [origin, direction] = [pointNear(random, solid.bounds), randomDirection(random)];
      const [hit, inside] = [solid.raycast(origin, direction), solid.contains(origin)];
      const at = (t) => solid.contains(addScaled(origin, direction, t));
      expect(!inside || boxContains(solid.bounds, origin)).toBe(true);
      for (let step = 1; step < 12; step++) expect(at((step / 12) * (hit?.distance ?? 30))).toBe(inside);
      if (!hit) continue;
      hits++;
      expect([at(hit.distance - 1e-7), at(hit.distance + 1e-7)]).toEqual([inside, !inside]);
      expect(dot(hit.normal, direction) > 0).toBe(inside);
    }
    expect(hits).toBeGreaterThan(10);
  });
});

describe('a flush trim', () => {
  test.each(CELL_NAMES)('cuts the endless %s tiling to its block', (cell) => {
    const [flush, large] = [
      solidOf(tiled(cell, [1, 2, 1], 0.7, { trim: 'flush' })),
      solidOf(tiled(cell, [3, 4, 3], 0.7)),
    ];
    const random = randomSource(2);
    expect(flush.bounds).toEqual({ min: [0, 0, 0], max: [10, 20, 10] });
    for (let i = 0; i < 1500; i++) {
      const point = pointNear(random, flush.bounds, 0.3);
      const endless = large.contains(point.map((x) => x + 10));
      expect(flush.contains(point)).toBe(endless && boxContains(flush.bounds, point));
    }
    const block = solidOf(tiled(cell, [1, 2, 1], 0.7));
    expect([flush.hubCount, flush.beamCount]).toEqual([block.hubCount, block.beamCount]);
    expect(listLattice(flush).beams).toHaveLength(block.beamCount);
  });

  test('keeps a fill within its part', () => {
    const solid = buildSolid(WALLED['flush mesh']);
    expect(solid.bounds).toEqual({ min: [0, 0, 0], max: [27, 28, 15] });
    const random = randomSource(3);
    for (let i = 0; i < 2000; i++)
      expect(solid.contains([random(13.001, 28), random(14.001, 29), random(0, 15)])).toBe(false);
  });
});

describe('plates', () => {
  const coupon = (more = {}, fillets = {}) =>
    solidOf(tiled('bcc', [3, 3, 3], 1, { trim: 'flush', plates: plates(3), ...more }), {}, fillets);

  test('touch the outer hubs with their inner faces, and are cut flush at their sides', () => {
    const solid = coupon();
    expect(solid.bounds).toEqual({ min: [0, 0, -2], max: [30, 30, 32] });
    expect(solid.raycast([5, 10, 5], [0, 0, -1])).toEqual({
      distance: 4,
      point: [5, 10, 1],
      normal: [0, 0, 1],
      kind: 'wall',
    });
    expect(solid.raycast([-1, 10, 10], [1, 0, 0])).toMatchObject({
      distance: 1,
      normal: [-1, 0, 0],
      kind: 'cut',
    });
  });

  test('hide the hubs however thin they are', () => {
    expect(coupon({ plates: plates(0.2) }).raycast([10, 10, -5], [0, 0, 1]).distance).toBeCloseTo(5.8, 12);
  });

  test('have a foot for every beam, which may take more than half of it', () => {
    const solid = coupon({}, { feet: { size: 0.35 } });
    expect(messages(solid)).toEqual([]);
    const { foot, stubs } = solid.hub('a@1,1,0');
    expect(foot).toMatchObject({ size: 0.35, normal: [expect.closeTo(0), expect.closeTo(0), 1] });
    expect(foot.reach[0]).toBeGreaterThan(stubs[0].length / 2);
    expect(solid.pick([12.5, 10.8, 1.5], [0, 0, -1])).toMatchObject({ hub: 'a@1,1,0', isFoot: true });
  });

  test('report a foot that is reduced or sharp, and take a size for one foot', () => {
    const reduced = coupon({}, { feet: { size: 0.9 } });
    expect(reduced.problems()).toMatchObject([{ kind: 'reduced-fillet', count: 32, atWall: true }]);
    expect(coupon({}, { feet: 'sharp' }).problems()).toMatchObject([{ kind: 'crease', count: 32 }]);
    const tuned = coupon({}, { feet: { size: 0.3 }, footSizes: [{ hub: 'a@1,1,0', size: 0.1 }] });
    expect(['a@1,1,0', 'a@1,2,0'].map((id) => tuned.hub(id).foot.size)).toEqual([0.1, 0.3]);
    expect(messages(tuned)).toEqual([]);
  });

  test('swallow the beams in their side, and hold the posts that stand on them', () => {
    const posts = solidOf(tiled('cubic', [2, 2, 1], 1, { plates: plates(2) }));
    expect([posts.beamCount, messages(posts)]).toEqual([9, []]);
  });

  test('give the same solid whether the tiling repeats or is listed', () => {
    const [one, two] = [coupon(), coupon({ radiusGrade: { kind: 'axis', axis: 'x', to: 1 } })];
    const random = randomSource(4);
    for (let i = 0; i < 300; i++) {
      const [origin, direction] = [pointNear(random, one.bounds), randomDirection(random)];
      expect(two.raycast(origin, direction)?.distance ?? 0).toBeCloseTo(
        one.raycast(origin, direction)?.distance ?? 0,
        7,
      );
    }
  });
});

describe('a skin', () => {
  const skinned = (skin, part = ELL) => solidOf(tiled('bcc', [1, 1, 1], 0.6, { part, skin }));

  test('is what lies within its thickness of the surface, and so is round inside a hollow edge', () => {
    const solid = skinned({ thickness: 1.5 });
    const { distance, kind } = solid.raycast([13, 14, 5], [-1, -2, 0]);
    expect([distance, kind]).toEqual([expect.closeTo(1.5, 12), 'wall']);
    expect(solid.raycast([20, 20, 7], [0, -1, 0]).distance).toBeCloseTo(6, 12);
  });

  test('seals a cavity, unless a side is open or a hole goes through', () => {
    const hole = { center: [5, 0, 7], normal: [0, -1, 0], diameter: 0.3 };
    const cavities = (skin, part) =>
      countProblems(skinned({ thickness: 1.5, ...skin }, part).problems(), 'sealed-cavity');
    expect([{}, { open: ['+x'] }, { holes: [hole] }].map((skin) => cavities(skin))).toEqual([1, 0, 0]);
    expect([{}, { open: ['+x'] }].map((skin) => cavities(skin, { kind: 'box', size: [20, 20, 20] }))).toEqual(
      [1, 0],
    );
  });

  test('has exact feet on flat faces, and sunk ones where it curves away', () => {
    const feetOf = (solid) =>
      [...solid.network.keys()].flatMap((key) => solid.hub(solid.network.hub(key).id).foot ?? []);
    const flat = feetOf(skinned({ thickness: 1.5 }));
    expect(flat.filter(({ size, sunk }) => size > 0 && sunk === 0).length).toBeGreaterThan(0.7 * flat.length);
    const round = feetOf(buildSolid(WALLED['skinned arc'])).filter(({ sunk }) => sunk > 0);
    expect(round.length).toBeGreaterThan(0);
  });
});

describe('a body', () => {
  test('gives the beams of a graph feet, and leaves the rest of the solid as it is', () => {
    const design = WALLED['posts on a body'];
    const sharp = { default: 'sharp', pairs: [] };
    const [solid, bare] = [
      buildSolid({ ...design, fillets: sharp }),
      buildSolid({ ...design, bodies: undefined, fillets: sharp }),
    ];
    const random = randomSource(5);
    for (let i = 0; i < 4000; i++) {
      const point = [random(-7, 8), random(-1, 2), random(0.001, 7)];
      expect(solid.contains(point)).toBe(bare.contains(point));
    }
    expect(buildSolid(design).hub('top>a').foot).toMatchObject({ size: 0.4, sunk: 0 });
  });
});

test.each([
  [
    tiled('bcc', [1, 1, 1], 1, { skin: { thickness: 6 } }),
    {},
    'lattice.skin.thickness: leaves no room for the lattice',
  ],
  [
    tiled('bcc', [1, 1, 1], 1, { part: ELL, skin: { thickness: 9 } }),
    {},
    'lattice.skin.thickness: leaves no room',
  ],
  [
    tiled('bcc', [1, 1, 1], 1, { part: ELL, plates: plates(1) }),
    {},
    'lattice.plates[0].side: must be a side of a block',
  ],
  [
    tiled('bcc', [1, 1, 1], 1, { plates: plates(1, ['-z', '-z']) }),
    {},
    'lattice.plates[1]: repeats the side -z',
  ],
  [tiled('bcc', [1, 1, 1], 1, { turn: [0, 0, 10] }), {}, 'lattice.turn: needs a part'],
  [
    tiled('bcc', [1, 1, 1], 1, { part: { kind: 'sphere', radius: 9 }, skin: { thickness: 1, open: ['+z'] } }),
    {},
    'lattice.skin.open[0]: there is no flat face on the side +z',
  ],
  [
    { kind: 'graph', hubs: [], beams: [], trim: 'flush' },
    {},
    'lattice.trim: needs a tiling, a foam or a part',
  ],
  [
    tiled('bcc', [1, 1, 1], 1),
    { bodies: [{ ...ELL, triangles: ELL.triangles.slice(3) }] },
    'bodies[0]: the mesh is open',
  ],
  [
    tiled('bcc', [1, 1, 1], 1),
    { bodies: [{ ...ELL, triangles: [...ELL.triangles.slice(0, 3).reverse(), ...ELL.triangles.slice(3)] }] },
    'bodies[0]: some of its triangles face inward',
  ],
])('refuses %#: $2', (lattice, more, message) => {
  expect(() => solidOf(lattice, more)).toThrow(message);
});
