import { expect, test } from 'vitest';
import { frameOf, rotate } from '../../src/math/rotation.ts';
import { add, addScaled, distance, dot, normalize, scale, subtract } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { bruteForce } from '../support/brute-force.ts';
import {
  designOf,
  forSeeds,
  randomDirection,
  randomPairs,
  randomSource,
  randomStar,
} from '../support/random.ts';

function rayAtHub(random, spread = 3) {
  const origin = scale(randomDirection(random), 30);
  return [origin, normalize(subtract(scale(randomDirection(random), random(0, spread)), origin))];
}

function expectAgreement(random, design, rays) {
  const solid = new Solid(design);
  const brute = bruteForce(solid);
  for (let i = 0; i < rays; i++) {
    const [origin, direction] = rayAtHub(random);
    const hit = solid.raycast(origin, direction);
    expect(hit?.distance ?? Infinity).toBeCloseTo(brute.distance(origin, direction), 6);
    const point = scale(randomDirection(random), random(0.8, 3.5));
    expect(solid.contains(point)).toBe(brute.contains(point));
  }
}

const valenceUpTo = (random, most) => Math.floor(random(2, most + 1));

test('the walk finds what trying every subset finds, under one size', () => {
  forSeeds(25, (random) => {
    expectAgreement(random, designOf(randomStar(random, valenceUpTo(random, 8)), { size: random() }), 60);
  });
});

test('and where mixed β leaves creases', () => {
  forSeeds(30, (random) => {
    const valence = valenceUpTo(random, 7);
    const rule = random() < 0.5 ? { size: random() } : { beta: random(0.5, 3) };
    expectAgreement(
      random,
      designOf(randomStar(random, valence), rule, randomPairs(random, valence, random())),
      60,
    );
  });
});

test('and where beams are short and crowded', () => {
  forSeeds(30, (random) => {
    const valence = valenceUpTo(random, 6);
    const lattice = randomStar(random, valence, { spacing: 0.2, lengths: [2.6, 14] });
    expectAgreement(random, designOf(lattice, { size: random() }, randomPairs(random, valence, 0.3)), 60);
  });
});

test('32 stubs give a surface without gaps: just outside each hit is outside the solid', () => {
  const random = randomSource(7);
  const solid = new Solid(designOf(randomStar(random, 32, { lengths: [25, 28] }), { size: 0.5 }));
  const kinds = new Set();
  for (let i = 0; i < 1500; i++) {
    const direction = randomDirection(random);
    const hit = solid.raycast(scale(direction, 40), scale(direction, -1));
    kinds.add(hit.kind);
    expect(solid.contains(addScaled(hit.point, hit.normal, 1e-6))).toBe(false);
  }
  expect(kinds).toEqual(new Set(['sphere', 'beam', 'fillet', 'corner']));
});

test('a ray from inside finds the way out', () => {
  forSeeds(10, (random) => {
    const solid = new Solid(designOf(randomStar(random, 6), { size: 0.8 }, randomPairs(random, 6, 0.2)));
    const brute = bruteForce(solid);
    for (let i = 0; i < 15; i++) {
      const [origin, direction] = [scale(randomDirection(random), 0.5), randomDirection(random)];
      const hit = solid.raycast(origin, direction);
      expect(dot(hit.normal, direction)).toBeGreaterThan(0);
      expect(brute.contains(addScaled(hit.point, direction, 1e-6))).toBe(false);
      for (const share of [0.3, 0.6, 0.9, 1 - 1e-6]) {
        expect(brute.contains(addScaled(origin, direction, share * hit.distance))).toBe(true);
      }
    }
  });
});

test.each([1e-3, 1, 1e3])('rotating, moving and scaling by %d gives the same answer', (factor) => {
  forSeeds(10, (random) => {
    const lattice = randomStar(random, valenceUpTo(random, 10));
    const pairs = randomPairs(random, lattice.beams.length, 0.1);
    const rotation = frameOf(randomDirection(random), randomDirection(random));
    const shift = scale(randomDirection(random), 1000 * factor);
    const move = (point) => add(scale(rotate(rotation, point), factor), shift);
    const moved = {
      kind: 'graph',
      hubs: lattice.hubs.map(({ id, center, radius }) => ({
        id,
        center: move(center),
        radius: radius * factor,
      })),
      beams: lattice.beams.map((beam) => ({ ...beam, midRadius: beam.midRadius && beam.midRadius * factor })),
    };
    const [before, after] = [lattice, moved].map((each) => new Solid(designOf(each, { size: 0.6 }, pairs)));
    for (let i = 0; i < 60; i++) {
      const [origin, direction] = rayAtHub(random);
      const [one, two] = [
        before.raycast(origin, direction),
        after.raycast(move(origin), rotate(rotation, direction)),
      ];
      expect(two?.kind).toBe(one?.kind);
      if (!one) continue;
      expect(two.distance / factor).toBeCloseTo(one.distance, 7);
      expect(distance(two.normal, rotate(rotation, one.normal))).toBeLessThan(1e-6);
    }
    expect(
      after
        .problems()
        .map(({ kind }) => kind)
        .sort(),
    ).toEqual(
      before
        .problems()
        .map(({ kind }) => kind)
        .sort(),
    );
  });
});
