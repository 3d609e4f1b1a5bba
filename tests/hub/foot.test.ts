import { describe, expect, test } from 'vitest';
import { beamStubs, isSmooth, wallPlane } from '../../src/hub/active-set.ts';
import { findFaces } from '../../src/hub/faces.ts';
import { fitCouplings } from '../../src/hub/fit.ts';
import { fitFoot, footJoint, footRadius, footReach, spokesOf } from '../../src/hub/foot.ts';
import { hubField, HubSurface } from '../../src/hub/hub-field.ts';
import { boxOfBlend, shapesOf } from '../../src/hub/hub.ts';
import { makeStub } from '../../src/hub/stub.ts';
import { boxContains } from '../../src/math/box.ts';
import { arcPoint } from '../../src/math/conic.ts';
import { planeAt } from '../../src/math/plane.ts';
import { halfGradient, quadricAt } from '../../src/math/quadric.ts';
import { angleBetween, distance, dot, scale } from '../../src/math/vector.ts';
import FEET from '../reference/feet.json' with { type: 'json' };
import { invert } from '../support/brute-force.ts';
import { forSeeds, randomDirection } from '../support/random.ts';

const UP = [0, 0, 1];
const OPEN_GROUND = { normal: UP, room: () => Infinity };

function footOf(directions, size, count, turn) {
  const stubs = directions.map((direction) => makeStub(scale(direction, 60), 1, 1));
  const spokes = spokesOf(1, UP, [Math.cos(turn), Math.sin(turn), 0], count);
  return footJoint({ radius: 1, stubs, M: fitCouplings(stubs, { size }).M }, spokes, size);
}

const leaning = (degrees) => [Math.cos((degrees * Math.PI) / 180), 0, Math.sin((degrees * Math.PI) / 180)];

/** f from its definition: every set of beams, with no spoke, one, or two neighbours. */
function bruteField({ radius, stubs, M, spokes }) {
  const n = stubs.length - spokes;
  const around = Array.from({ length: spokes }, (_, j) => [[n + j], [n + j, n + ((j + 1) % spokes)]]).flat();
  const pieces = [[], ...around].flatMap((held) =>
    Array.from({ length: 2 ** n }, (_, set) => {
      const A = [...[...Array(n).keys()].filter((i) => (set >> i) & 1), ...held];
      return { A, inverse: invert(A.map((i) => A.map((j) => M[i * stubs.length + j]))) };
    }),
  );
  return (x) =>
    pieces.reduce((least, { A, inverse }) => {
      const G = A.map((i) => planeAt(stubs[i].G, x));
      const w = inverse.map((row) => row.reduce((sum, entry, i) => sum + entry * G[i], 0));
      const value = dot(x, x) - radius ** 2 - w.reduce((sum, weight, i) => sum + weight * G[i], 0);
      return w.every((weight) => weight >= -1e-9) ? Math.min(least, value) : least;
    }, Infinity);
}

/** One to four cylinders, cones or waisted beams that leave the wall. */
function randomHub(random) {
  const stubs = [];
  for (let tries = 0, count = 1 + Math.floor(4 * random()); stubs.length < count && tries < 99; tries++) {
    const direction = randomDirection(random);
    if (direction[2] < 0.5 || stubs.some((stub) => dot(stub.direction, direction) > 0.6)) continue;
    const far = random() < 0.5 ? 1 : 0.6 + 0.8 * random();
    const waist = random() < 0.4 ? (0.35 + 0.1 * random()) * (1 + far) : undefined;
    stubs.push(makeStub(scale(direction, 16 + 10 * random()), 1, far, waist));
  }
  return { radius: 1, stubs };
}

describe('a foot', () => {
  test.each(FEET)('has the reference surface: $name', ({ stubs, size, spokes, turn, surface }) => {
    const hub = new HubSurface(footOf(stubs, size, spokes, turn));
    for (const { point, normal } of surface.filter(({ point }) => point[2] > 1 + 1e-9)) {
      expect(distance(hub.pointToward(point), point)).toBeLessThan(1e-10);
      hub.offset(...point);
      expect(distance([...hub.normal], normal)).toBeLessThan(1e-9);
    }
  });

  test.each([
    [90, 0.25, 8, 1.4],
    [45, 0.5, 12, 5.6],
    [35.264, 0.25, 24, 4.4],
  ])('of a beam at %d°, of size %d with %d spokes, reaches %d radii', (degrees, size, spokes, reach) => {
    for (const found of footReach(footOf([leaning(degrees)], size, spokes, 0)))
      expect(found).toBeCloseTo(reach, 1);
  });

  test('of cylinders, cones and waisted beams is its definition, and tangent-continuous into the wall', () => {
    let [tried, rims] = [0, 0];
    forSeeds(40, (random) => {
      const { joint } = fitFoot(randomHub(random), OPEN_GROUND, { size: 0.05 + 0.95 * random() });
      if (!joint) return;
      tried++;
      expect(isSmooth(joint)).toBe(true);
      const [shape] = shapesOf([joint]);
      const [field, brute, faces] = [hubField(shape), bruteField(joint), findFaces(joint)];
      for (const face of faces) {
        for (const edge of face.edges.filter(({ across }) => across !== 0)) {
          const x = arcPoint(edge, 0.4);
          const isRim = Math.abs(planeAt(wallPlane(joint), x)) < 1e-9;
          const beside = faces.filter(
            (other) => other !== face && other.trims.every((trim) => planeAt(trim, x) > -1e-8),
          );
          rims += Number(isRim);
          expect(isRim || beside.length > 0).toBe(true);
          for (const normal of isRim ? [UP] : beside.map(({ Q }) => halfGradient(Q, x)))
            expect(angleBetween(normal, halfGradient(face.Q, x))).toBeLessThan(1e-6);
          expect(Math.abs(quadricAt(face.Q, x)) + Math.abs(brute(x))).toBeLessThan(1e-8);
          if (face.members.length > 1)
            expect(boxContains(boxOfBlend(shape, shape.sets.indexOf(face.set)), x)).toBe(true);
        }
      }
      for (let i = 0; i < 20; i++) {
        const x = [8 * random() - 4, 8 * random() - 4, 1 + 3 * random()];
        if (brute(x) < 0) expect(field(x)).toBeCloseTo(brute(x), 9);
        else expect(field(x)).toBeGreaterThan(0);
      }
    });
    expect(tried).toBeGreaterThan(35);
    expect(rims).toBeGreaterThan(8 * tried);
  });

  test('that does not fit is reduced, to its share of the beam or to its room on the wall', () => {
    const hub = { radius: 1, stubs: [makeStub(scale(leaning(45), 8), 1, 1)] };
    const short = fitFoot(hub, OPEN_GROUND, { size: 1 });
    expect(short).toMatchObject({ isReduced: true, size: short.largestSize });
    expect(footReach(short.joint)[0]).toBeCloseTo(0.99 * 4, 9);
    const hemmed = fitFoot(hub, { normal: UP, room: () => 3 }, { size: 1 });
    expect(footReach(hemmed.joint)[1]).toBeCloseTo(0.99 * 3, 9);
    expect(fitFoot(hub, { normal: UP, room: () => 2 }, { size: 1 })).toMatchObject({
      size: 0,
      isReduced: true,
    });
    expect(beamStubs(hemmed.joint)).toEqual(hub.stubs);
  });

  test('takes the size that gives a radius', () => {
    const hub = { radius: 1, stubs: [makeStub(scale(leaning(70), 20), 1, 1)] };
    expect(footRadius(fitFoot(hub, OPEN_GROUND, { radius: 0.3 }).joint)).toBeCloseTo(0.3, 6);
  });
});
