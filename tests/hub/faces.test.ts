import { expect, test } from 'vitest';
import { decodeJoints, encodeJoints } from '../../src/hub/batches.ts';
import { findFaces } from '../../src/hub/faces.ts';
import { betaOfCoupling, makeFillet, middleRadius, smallestRadius } from '../../src/hub/fillet.ts';
import { fitCouplings } from '../../src/hub/fit.ts';
import { boxOfBlend, plainReach, shapesOf } from '../../src/hub/hub.ts';
import { makeStub } from '../../src/hub/stub.ts';
import { boxContains } from '../../src/math/box.ts';
import { arcPoint } from '../../src/math/conic.ts';
import { planeAt } from '../../src/math/plane.ts';
import { lineRoots } from '../../src/math/quadric.ts';
import { add, length, ORIGIN, scale } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { CELL_NAMES } from '../../src/design/design.ts';
import { designOf, forSeeds, randomStar, tiled } from '../support/random.ts';

function randomJoint(random) {
  const widest = random() < 0.7 ? 0.7 : Infinity;
  const { hubs, beams } = randomStar(random, Math.floor(random(2, 15)), { lengths: [6, 40] });
  const stubs = beams.map(({ midRadius }, i) =>
    makeStub(hubs[i + 1].center, 1, hubs[i + 1].radius, midRadius && Math.min(midRadius, widest)),
  );
  const share = random() < 0.5 ? 0 : random(0, 0.2);
  const coupling = () => (random() < share ? random(0, 0.95) : undefined);
  return { radius: 1, stubs, M: fitCouplings(stubs, { size: random(0.02, 1.5), coupling }).M };
}

/** Gives the blends that only the quick way finds. */
function expectEveryBlend(joint) {
  const [shape] = shapesOf([joint]);
  const blends = findFaces(joint).filter(({ members }) => members.length > 1);
  expect([...shape.sets]).toEqual(expect.arrayContaining(blends.map(({ set }) => set)));
  const strays = blends.flatMap(({ set, edges }) => {
    const box = boxOfBlend(shape, shape.sets.indexOf(set));
    const points = edges.flatMap((edge) => [0, 0.3, 0.5, 0.8, 1].map((t) => arcPoint(edge, t)));
    return points.filter((point) => !boxContains(box, point) || length(point) > shape.reach);
  });
  expect(strays).toEqual([]);
  // Within the faces too, not only along their edges.
  for (const face of blends) {
    const [a, b] = [face.edges[0], face.edges.at(-1)].map((edge) => arcPoint(edge, 0.5));
    const onFace = lineRoots(face.Q, ORIGIN, add(a, b)).map((t) => scale(add(a, b), t));
    for (const point of onFace.filter((x) => face.trims.every((trim) => planeAt(trim, x) >= 0)))
      expect(length(point)).toBeLessThanOrEqual(shape.reach);
  }
  return [...shape.sets].filter((set) => !blends.some((blend) => blend.set === set));
}

test('following edges finds the blends that cutting with every plane does, and bounds them', () => {
  let plain = 0;
  forSeeds(1500, (random) => {
    const joint = randomJoint(random);
    if (plainReach(joint)) plain++;
    expect(expectEveryBlend(joint)).toEqual([]);
  });
  expect(plain).toBeGreaterThan(500);
});

test.each(CELL_NAMES)('also in %s, where many planes meet in a point or all but do', (cell) => {
  for (const to of [0.4, 0.4 + 1e-9, 0.4 + 1e-6, 0.4001, 0.45]) {
    const radiusGrade = { kind: 'point', center: [3.14, 7.71, 12.38], distance: 40, to };
    const solid = new Solid(designOf(tiled(cell, [2, 2, 2], 0.4, { radiusGrade }), { size: 0.45 }));
    const extras = solid.layers.base.shapes.slice(0, 40).flatMap(expectEveryBlend);
    // Very near to a symmetric hub, a face about as wide as the shortest edge may be kept or not.
    if (to === 0.4 || to === 0.45) expect(extras).toEqual([]);
  }
});

test('joints come back whole from their numbers', () => {
  forSeeds(20, (random) => {
    const joints = [
      randomJoint(random),
      { radius: 2, stubs: [], M: new Float64Array() },
      randomJoint(random),
    ];
    expect(decodeJoints(encodeJoints(joints))).toEqual(joints);
  });
});

test('the radius in the middle of a fillet is the smallest between like stubs, and never less', () => {
  const [x, y] = [makeStub([50, 0, 0], 1, 1), makeStub([0, 50, 0], 1, 1)];
  expect(middleRadius(x, y, 0.6)).toBeCloseTo(0.4 / Math.sqrt(0.6 * 1.6), 12);
  forSeeds(200, (random) => {
    const { stubs, M } = randomJoint(random);
    if (M[1] === 1) return;
    const smallest = smallestRadius(makeFillet(stubs[0], stubs[1], betaOfCoupling(M[1])));
    expect(middleRadius(stubs[0], stubs[1], M[1])).toBeGreaterThanOrEqual(smallest * (1 - 1e-6));
  });
});
