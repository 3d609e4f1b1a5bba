import { describe, expect, test } from 'vitest';
import { BoxTree, boxesMeet } from '../../src/math/box-tree.ts';
import { frameOf, rotate } from '../../src/math/rotation.ts';
import { add, perpendicular } from '../../src/math/vector.ts';
import { BURIED, Contradiction, shaken } from '../../src/mesh/boolean/operands.ts';
import { outsideOf } from '../../src/mesh/boolean/outside.ts';
import { meetWall } from '../../src/mesh/union/boolean.ts';
import { EditableMesh, repair } from '../../src/mesh/union/editable.ts';
import { Booleans } from '../../src/mesh/union/manifold.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { forSeeds, randomDirection } from '../support/random.ts';

const CUBE = [
  0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];

/** The eight corners of a box. */
const box = (center, halves, turn = (x) => x) =>
  Array.from({ length: 8 }, (_, i) =>
    add(center, turn(halves.map((half, axis) => ((i >> axis) & 1 ? half : -half)))),
  );

function randomBox(random) {
  const axis = randomDirection(random);
  const frame = frameOf(axis, perpendicular(axis));
  const three = (low, high) => [0, 1, 2].map(() => random(low, high));
  return box(three(-2, 2), three(0.1, 2), (x) => rotate(frame, x));
}

function operandsOf(boxes) {
  const positions = Float32Array.from(boxes.flat(2));
  return {
    positions,
    points: shaken(positions, 0),
    triangles: Uint32Array.from(boxes.flatMap((_, i) => CUBE.map((vertex) => vertex + 8 * i))),
    starts: Array.from({ length: boxes.length + 1 }, (_, i) => 12 * i),
    states: new Uint8Array(12 * boxes.length),
  };
}

/** Only the triangles that the boolean suspects are mended for rounding. */
function judgeUnion(boxes) {
  const { positions, triangles, isSuspect } = outsideOf(operandsOf(boxes));
  const mesh = new EditableMesh({ positions, triangles, labels: new Uint32Array(isSuspect.length) });
  repair(mesh, 1e-5, mesh.findFaults([...isSuspect.keys()].filter((t) => isSuspect[t])));
  return checkMesh({
    ...mesh,
    triangles: mesh.triangles.filter((_, at) => !mesh.isRemoved[Math.floor(at / 3)]),
  });
}

const booleans = await Booleans.load();
const volumeOf = (corners) => booleans.volumeOf({ ...operandsOf([corners]), faces: new Uint32Array(12) });

describe('the outside of many bodies', () => {
  test('has the volume, area and topology that manifold-3d finds', () => {
    forSeeds(60, (random) => {
      const boxes = Array.from({ length: 9 }, () => randomBox(random));
      const theirs = booleans.uniteAll(boxes.map((each) => ({ place: each[0], make: () => volumeOf(each) })));
      const ours = judgeUnion(boxes);
      expect(ours.problems).toEqual([]);
      expect(ours.volume).toBeCloseTo(theirs.volume(), 3);
      expect(ours.area).toBeCloseTo(theirs.surfaceArea(), 3);
      expect(ours.eulerCharacteristic).toBe(2 - 2 * theirs.genus());
    });
  });

  const [big, small] = [box([0, 0, 0], [2, 2, 2]), box([0, 0, 0], [1, 1, 1])];
  /** It comes out of the middle of one triangle of the small box, and touches no edge of that. */
  const spike = box([0.5, -0.5, 1], [0.1, 0.1, 0.5]);

  test.each([
    ['a body within another', [big, small], 64],
    ['a spike through one triangle', [small, spike], 8.02],
    ['that spike, all within a third body', [small, spike, big], 64],
    ['a body given twice', [small, small], 8],
  ])('%s', (_, boxes, volume) =>
    expect(checkMesh(outsideOf(operandsOf(boxes))).volume).toBeCloseTo(volume, 5),
  );

  test('keeps a hollow, and drops it once a body fills it', () => {
    const slabs = [0, 1, 2].flatMap((axis) =>
      [-1, 1].map((way) =>
        box(
          [0, 1, 2].map((each) => (each === axis ? 1.25 * way : 0)),
          [0, 1, 2].map((each) => (each === axis ? 0.25 : 1.1 + 0.1 * axis)),
        ),
      ),
    );
    const [hollow, filled] = [slabs, [...slabs, box([0, 0, 0], [1.05, 1.05, 1.05])]].map((boxes) =>
      judgeUnion(boxes),
    );
    expect(filled.volume - hollow.volume).toBeCloseTo(8, 4);
    expect([hollow.eulerCharacteristic, filled.eulerCharacteristic]).toEqual([4, 2]);
  });

  test('gives the same when buried triangles are marked, and objects to a false mark', () => {
    const operands = operandsOf([big, box([2, 0.1, 0.2], [1, 1, 1])]);
    operands.states.fill(BURIED, 20, 22);
    expect(checkMesh(outsideOf(operands)).volume).toBeCloseTo(68, 5);

    const row = operandsOf(
      Array.from({ length: 40 }, (_, i) => box([1.5 * i, 0, 0], i % 2 ? [1, 1, 1] : [0.6, 2, 2])),
    );
    row.states[0] = BURIED;
    expect(() => outsideOf(row)).toThrow(Contradiction);
  });

  test('a cut by a wall leaves what manifold-3d leaves', () => {
    forSeeds(40, (random) => {
      const [one, wall] = [randomBox(random), randomBox(random)];
      const faced = { ...operandsOf([wall]), faces: new Uint32Array(12), shadings: [] };
      const ours = checkMesh(meetWall(operandsOf([one]), 'intersect', faced));
      expect(ours.volume ?? 0).toBeCloseTo(volumeOf(one).intersect(volumeOf(wall)).volume(), 4);
    });
  });
});

test('a box tree finds the pairs that brute force does', () => {
  forSeeds(20, (random) => {
    const lows = Array.from({ length: 150 }, () => [0, 1, 2].map(() => random(0, 10)));
    const boxes = Float32Array.from(lows.flatMap((low) => [...low, ...low.map((x) => x + random(0, 3))]));
    const groupOf = (item) => Math.floor(lows[item][0] / 3);
    const found = [];
    new BoxTree(boxes).visitPairs(groupOf, (a, b) => found.push(`${Math.min(a, b)} ${Math.max(a, b)}`));
    const all = [...lows.keys()].flatMap((b) =>
      [...Array(b).keys()]
        .filter((a) => groupOf(a) !== groupOf(b) && boxesMeet(boxes, 6 * a, boxes, 6 * b))
        .map((a) => `${a} ${b}`),
    );
    expect(found.sort()).toEqual(all.sort());
  });
});
