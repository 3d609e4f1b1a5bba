import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { activate, isSmooth } from '../../src/hub/active-set.ts';
import { arcPoint } from '../../src/math/conic.ts';
import { findFaces } from '../../src/hub/faces.ts';
import { conicsOfTangency, couplingOf, makeFillet, smallestRadius } from '../../src/hub/fillet.ts';
import { fitCouplings, leastCoupling, reachAlong } from '../../src/hub/fit.ts';
import { planeAt } from '../../src/math/plane.ts';
import {
  halfGradient,
  isSaddle,
  minusSquare,
  principalCurvatures,
  quadricAt,
} from '../../src/math/quadric.ts';
import { makeStub, midRadiusOf, profileOf, stubQuadric } from '../../src/hub/stub.ts';
import { distance, dot, normalize, scale, subtract } from '../../src/math/vector.ts';
import { forSeeds, randomDirection, randomStar } from '../support/random.ts';

function randomStubs(random, valence) {
  const { hubs, beams } = randomStar(random, valence);
  return beams.map(({ midRadius }, i) => makeStub(hubs[i + 1].center, 1, hubs[i + 1].radius, midRadius));
}

const cylinders = (degrees, length = 100) => [
  makeStub([length, 0, 0], 1, 1),
  makeStub(
    scale([Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0], length),
    1,
    1,
  ),
];

describe('a beam', () => {
  test('is one quadric from both ends, with the radius asked for in the middle', () => {
    forSeeds(50, (random) => {
      const offset = scale(randomDirection(random), random(6, 12));
      const [r, far, mid] = [random(0.7, 1.3), random(0.7, 1.3), random(0.7, 2)];
      const [here, there] = [makeStub(offset, r, far, mid), makeStub(scale(offset, -1), far, r, mid)];
      const x = scale(randomDirection(random), 5);
      expect(quadricAt(stubQuadric(there), subtract(x, offset))).toBeCloseTo(
        quadricAt(stubQuadric(here), x),
        9,
      );
      expect(quadricAt(stubQuadric(here), scale(offset, 0.5))).toBeCloseTo(-mid * mid, 9);
      expect(midRadiusOf(here)).toBeCloseTo(mid, 9);
    });
  });

  test.each([
    [[10, 0, 0], 1, 1, undefined, 'cylinder'],
    [[10, 0, 0], 1, 2, undefined, 'cone'],
    [[10, 0, 0], 1, 1, 0.5, 'waisted'],
    [[10, 0, 0], 1, 1, 1.5, 'bulged'],
    [[0, 0, 0], 1, 1, undefined, 'coincident'],
    [[1, 0, 0], 1, 3, undefined, 'nested'],
    [[10, 0, 0], 1, 3, 0.05, 'pinched'],
    [[1, 0, 0], 1, 1, 0.1, 'unreachable'],
  ])('to %j with radii %d, %d and %d is %s', (offset, r, far, mid, expected) => {
    const stub = makeStub(offset, r, far, mid);
    expect(typeof stub === 'string' ? stub : profileOf(stub)).toBe(expected);
  });
});

describe("the paper's fillet", () => {
  test('H₁ − E₁² = H₂ − E₂², and the blend of two stubs is that quadric', () => {
    forSeeds(100, (random) => {
      const stubs = randomStubs(random, 2);
      const beta = random(0.3, 5);
      const { E2, Q } = makeFillet(stubs[0], stubs[1], beta);
      const m = couplingOf(beta);
      const blend = activate({ radius: 1, stubs, M: Float64Array.of(1, m, m, 1) }, 0b11);
      for (const other of [minusSquare(stubQuadric(stubs[1]), E2), blend.Q]) {
        for (const [name, value] of Object.entries(Q)) expect(other[name]).toBeCloseTo(value, 10);
      }
    });
  });

  test('touches each stub along a conic in its plane E, as far as its reach', () => {
    forSeeds(40, (random) => {
      const stubs = randomStubs(random, 2);
      const m = Math.max(couplingOf(random(0.5, 3)), leastCoupling(stubs[0], stubs[1]));
      const fillet = makeFillet(stubs[0], stubs[1], Math.sqrt((1 + m) / (1 - m)) / 2);
      conicsOfTangency(fillet).forEach((arcs, i) => {
        const points = arcs.flatMap((arc) =>
          Array.from({ length: 201 }, (_, step) => arcPoint(arc, step / 200)),
        );
        for (const x of points.filter((_, step) => step % 20 === 0)) {
          expect(planeAt(i === 0 ? fillet.E1 : fillet.E2, x)).toBeCloseTo(0, 9);
          expect(quadricAt(stubQuadric(stubs[i]), x)).toBeCloseTo(0, 9);
          expect(distance(halfGradient(fillet.Q, x), halfGradient(stubQuadric(stubs[i]), x))).toBeCloseTo(
            0,
            9,
          );
        }
        const farthest = points.length === 0 ? 0 : Math.max(...points.map((x) => dot(x, stubs[i].direction)));
        expect(farthest).toBeCloseTo(reachAlong(stubs[i], stubs[1 - i], m), 3);
        expect(farthest).toBeLessThan(stubs[i].length / 2);
      });
    });
  });

  test.each([
    [0.55, 10.52],
    [0.75, 2.6],
    [1, 1.667],
    [2, 1.133],
    [null, 1],
  ])('between unit cylinders at 90°, β = %s reaches %d', (beta, reach) => {
    expect(reachAlong(...cylinders(90), couplingOf(beta))).toBeCloseTo(reach, 2);
  });

  test.each([0.55, 0.75, 1, 2, 30])('and with β = %d has the smallest radius of the closed form', (beta) => {
    const m = couplingOf(beta);
    const radius = smallestRadius(makeFillet(...cylinders(90), beta));
    expect(radius / ((1 - m) / Math.sqrt(m * (1 + m)))).toBeCloseTo(1, 7);
  });

  test.each([40, 90, 150])('at %d° the largest that fits ends at the middle of the beam', (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    expect(leastCoupling(...cylinders(degrees, 12), 1)).toBeCloseTo(
      Math.cos(angle) + Math.sin(angle) / 6,
      12,
    );
  });
});

test('where M is positive definite, every edge has a face on its other side with the same normal', () => {
  forSeeds(30, (random) => {
    const stubs = randomStubs(random, Math.floor(random(3, 13)));
    const joint = { radius: 1, stubs, M: fitCouplings(stubs, { size: random(0.05, 1) }).M };
    fc.pre(isSmooth(joint));
    const faces = new Map(findFaces(joint).map((face) => [face.set, face]));
    for (const face of faces.values()) {
      for (const edge of face.edges.filter(({ across }) => across !== 0)) {
        const x = arcPoint(edge, random());
        const { Q } = faces.get(face.set ^ edge.across);
        expect(quadricAt(Q, x)).toBeCloseTo(0, 8);
        expect(distance(normalize(halfGradient(Q, x)), normalize(halfGradient(face.Q, x)))).toBeLessThan(
          1e-9,
        );
      }
    }
  });
});

test('a blend is a saddle exactly where its principal curvatures differ in sign', () => {
  forSeeds(10, (random) => {
    const stubs = randomStubs(random, 8);
    for (const { Q, edges, members } of findFaces({
      radius: 1,
      stubs,
      ...fitCouplings(stubs, { size: 0.7 }),
    })) {
      const [least, greatest] = principalCurvatures(Q, arcPoint(edges[0], 0.5));
      if (members.length > 1) expect(isSaddle(Q)).toBe(least * greatest < 0);
    }
  });
});
