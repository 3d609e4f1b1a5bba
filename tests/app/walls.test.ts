import { describe, expect, test } from 'vitest';
import { findCloseUp } from '../../app/engine/workers/close-up.ts';
import { editQueries } from '../../app/engine/workers/edit-queries.ts';
import { hitShown, holeAt, pickShown } from '../../app/engine/workers/sight.ts';
import { reachOf } from '../../app/engine/workers/silhouette.ts';
import { fillPart, fillShape, retile, setPart } from '../../app/state/part-edits.ts';
import { lostWalls, refitWalls } from '../../app/state/refit-walls.ts';
import { namesWallHub } from '../../app/state/wall-hubs.ts';
import { checkDesign } from '../../src/design/check.ts';
import { changeLattice, makeFoam, setCell, wrapTiling } from '../../src/design/lattice-edits.ts';
import { addBody, addHole, removeBody } from '../../src/design/wall-edits.ts';
import { wallsOf } from '../../src/lattice/walls/describe.ts';
import { addScaled, distance, dot, normalize } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { tiled } from '../support/random.ts';
import { CURVED, ELL, FRAMED, plates, WALLED, walledDesign } from '../support/walled.ts';

const changed = (design, change) => refitWalls(design, change(design));

describe('another outside', () => {
  const hole = { center: [5, 0, 10], normal: [0, -1, 0], diameter: 3 };
  const skin = { thickness: 1, open: ['+x', '+z'], holes: [hole] };
  const BOX = walledDesign(tiled('bcc', [2, 2, 2], 0.5, { plates: plates(2, ['-x', '-z']), skin }));
  const CHANGES = {
    wrap: wrapTiling,
    foam: makeFoam,
    cell: (design) => setCell(design, 'octet'),
    cylinder: (design) => fillShape(design, 'cylinder'),
    sphere: (design) => fillShape(design, 'sphere'),
    mesh: (design) => fillPart(design, { ...ELL, vertices: [...ELL.vertices] }),
    'no part': (design) => setPart(design, undefined),
  };

  test.each(Object.entries({ BOX, ...WALLED }))(
    'leaves %s sound, with its bodies and its rule for feet',
    (_, design) => {
      for (const change of Object.values(CHANGES)) {
        const after = checkDesign(changed(design, change));
        expect(() => wallsOf(after)).not.toThrow();
        expect([after.bodies, after.fillets.feet]).toEqual([design.bodies, design.fillets.feet]);
      }
    },
  );

  test('keeps what has a place, and says what had none', () => {
    const ring = changed(BOX, wrapTiling);
    expect(ring.lattice.plates).toEqual(plates(2, ['-z']));
    expect(ring.lattice.skin).toEqual({ thickness: 1, open: ['+z'] });
    expect(lostWalls(BOX, ring)).toBe('The new shape has no place for 1 plate, 1 open side and 1 hole.');
    expect(lostWalls(BOX, changed(BOX, CHANGES.cell))).toBeUndefined();
  });

  test('takes a hole along with a block that grows', () => {
    const grown = changed(BOX, (design) => changeLattice(design, { counts: [4, 2, 3] }));
    expect(grown.lattice.skin.holes).toEqual([{ ...hole, center: [10, 0, 15] }]);
  });

  test('a new fill is flush, a stored one stays as it is, and a tiling takes over a graph’s part', () => {
    expect(fillShape(FRAMED['wide plate'], 'box').lattice.trim).toBe('flush');
    const stored = walledDesign(tiled('bcc', [1, 1, 1], 0.5, { part: { kind: 'sphere', radius: 12 } }));
    expect(setPart(stored, { kind: 'sphere', radius: 14 }).lattice.trim).toBeUndefined();
    const graph = { ...stored, lattice: { kind: 'graph', hubs: [], beams: [], part: ELL, trim: 'flush' } };
    expect(retile(graph, CHANGES.cell).lattice).toMatchObject({ cell: 'octet', part: ELL, trim: 'flush' });
  });
});

describe('a hole', () => {
  const design = walledDesign(
    tiled('cubic', [2, 2, 2], 0.5, { skin: { thickness: 1.5 }, plates: plates(6, ['-z']) }),
  );
  const solid = new Solid(design);
  const holeFrom = (of, origin, direction, section) =>
    holeAt(of, hitShown(of, origin, direction, section), 3);
  const sealed = (of) => new Solid(of).problems().filter(({ kind }) => kind === 'sealed-cavity').length;

  test('lies where the skin is clicked, from either side, and opens the cavity', () => {
    const hole = { center: [5, 0, 14], normal: [0, -1, 0], diameter: 3 };
    expect(holeFrom(solid, [5, -9, 14], [0, 1, 0])).toEqual(hole);
    expect(holeFrom(solid, [5, 40, 14], [0, -1, 0], { point: [0, 6, 0], normal: [0, 1, 0] })).toEqual(hole);
    expect([sealed(design), sealed(addHole(design, hole))]).toEqual([1, 0]);
  });

  test('is declined in a thick plate, on a body and in the air', () => {
    expect(holeFrom(solid, [5, 5, -30], [0, 0, 1])).toBe('solid');
    expect(holeFrom(solid, [50, 5, -30], [0, 0, 1])).toBe('not-skin');
    const withBody = new Solid(addBody(design, { kind: 'box', size: [4, 4, 4], shift: [3, -4, 12] }));
    expect(holeFrom(withBody, [5, -9, 14], [0, 1, 0])).toBe('not-skin');
  });
});

describe('in a coupon', () => {
  const solid = new Solid(FRAMED.coupon);
  const { itemsWithin, outlines } = editQueries(
    () => solid,
    () => undefined,
  );

  test('all that can be selected is what a block of 2 × 2 × 1 BCC cells has', () => {
    const counts = ['hub', 'beam', 'foot'].map((kind) => itemsWithin([], kind, 1000).length);
    expect(counts).toEqual([3 * 3 * 2 + 4, 4 * 8, 3 * 3 * 2]);
    expect(outlines(['a@0,0,0'])[0].farGhosts).toHaveLength(3);
    expect(outlines(['b@0,0,0'])[0].farFeet).toHaveLength(8);
  });

  test('a section through a plate picks nothing, but is still a surface', () => {
    const sight = [solid, [10, -50, -1.2], [0, 1, 0], { point: [0, 10, 0], normal: [0, -1, 0] }];
    expect(pickShown(...sight)).toBeNull();
    expect(hitShown(...sight).point).toEqual([10, 10, -1.2]);
  });

  test('a close-up of a foot looks at it from between the plates', () => {
    const viewer = { from: [0, -1, 0], standOff: 4 };
    const { center, from } = findCloseUp(solid, { hub: 'a@1,0,0' }, viewer);
    expect(distance(center, [10, 0, 1])).toBeLessThan(4);
    expect(from[2]).toBeGreaterThan(0);
    expect(findCloseUp(solid, { hub: 'b@0,0,0' }, viewer)).toBeUndefined();
  });
});

test.each([
  'coupon',
  'wide plate',
  'skinned mesh',
  'cylinder between plates',
  'skinned sphere',
  'posts on a body',
])('a fitted picture of %s goes by its walls', (name) => {
  const solid = new Solid(WALLED[name]);
  for (const direction of [normalize([1, 2, -3]), normalize([-2, -1, 0.5])]) {
    const reach = reachOf(solid, direction);
    // The farthest point of a grid that is in the solid.
    const { min, max } = solid.bounds;
    const steps = Array.from({ length: 21 }, (_, i) => 1e-6 + (i / 20) * (1 - 2e-6));
    const farthest = steps
      .flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])))
      .map((shares) => shares.map((share, axis) => min[axis] + share * (max[axis] - min[axis])))
      .sort((a, b) => dot(b, direction) - dot(a, direction))
      .find((point) => solid.contains(point));
    expect(reach).toBeGreaterThanOrEqual(dot(farthest, direction));
    expect(reach).toBeLessThan(dot(addScaled(farthest, direction, distance(min, max) / 20), direction));
  }
});

test('only the hubs that a wall adds to a graph cannot be edited', () => {
  const design = removeBody(CURVED['posts on a body'], 1);
  const ids = new Solid(design).hub('top').stubs.map(({ toward }) => toward);
  expect(ids.map((id) => namesWallHub(design, [id]))).toEqual([true, true]);
  expect(namesWallHub(design, ['top'])).toBe(false);
  expect(namesWallHub(CURVED['skinned mesh'], ids)).toBe(false);
});
