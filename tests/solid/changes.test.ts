import { expect, test } from 'vitest';
import { boxContains, boxOfPoints } from '../../src/math/box.ts';
import { addScaled, distance, scale } from '../../src/math/vector.ts';
import { changedPoints } from '../../src/solid/changes.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, forSeeds, randomDirection, randomPairs, randomStar, tiled } from '../support/random.ts';

const edit = (before, design) => new Solid(design, { previous: before });

/** Casts rays past a hub into both solids. Where they end apart, the nearer end must lie among the changes. */
function countChangedRays(random, before, after, center, spread) {
  const box = boxOfPoints(changedPoints(before, after));
  let changed = 0;
  for (let ray = 0; ray < 400; ray++) {
    const direction = randomDirection(random);
    const origin = addScaled(addScaled(center, randomDirection(random), random(0, spread)), direction, -60);
    const hits = [before, after].map((solid) => solid.raycast(origin, direction));
    const [one, two] = hits.map((hit) => hit?.distance ?? 1e9);
    if (Math.abs(one - two) < 1e-7) continue;
    changed++;
    expect(boxContains(box, hits[one < two ? 0 : 1].point)).toBe(true);
  }
  return changed;
}

test('a change of one β shows only within the changed points, whatever the other fillets', () => {
  let changed = 0;
  forSeeds(20, (random) => {
    const lattice = randomStar(random, 6);
    const others = randomPairs(random, 6, 0.3).filter(({ toward }) => toward.join() !== 'e0,e1');
    const withBeta = (beta) =>
      designOf(lattice, { size: 0.5 }, [...others, { hub: 'o', toward: ['e0', 'e1'], beta }]);
    const before = new Solid(withBeta(random() < 0.3 ? null : random(0.7, 3)));
    changed += countChangedRays(random, before, edit(before, withBeta(random(0.7, 3))), [0, 0, 0], 2.5);
  });
  expect(changed).toBeGreaterThan(200);
});

test('the first edit of a tiling changes one fillet, not its whole hub', () => {
  const before = new Solid(designOf(tiled('octet', [50, 50, 50], 0.5), { size: 0.5 }));
  const { center, pairs } = before.hub('a@50,50,25');
  const { hub, toward } = pairs.find(({ angle }) => angle < 61);
  const after = edit(before, designOf(before.design.lattice, { size: 0.5 }, [{ hub, toward, beta: 1.2 }]));
  const { min, max } = boxOfPoints(changedPoints(before, after));
  expect(distance(min, max)).toBeLessThan(4);
  forSeeds(1, (random) => expect(countChangedRays(random, before, after, center, 1.5)).toBeGreaterThan(5));
  expect(changedPoints(after, edit(after, structuredClone(after.design)))).toEqual([]);
});

test('a hub that is moved, added or removed changes its beams and its neighbours', () => {
  const design = (edits) => designOf(tiled('cubic', [4, 4, 4], 1, { edits }), { size: 0.6 });
  const before = new Solid(design({}));
  forSeeds(3, (random) => {
    for (const edits of [
      { changedHubs: [{ id: 'a@4,4,2', shift: scale(randomDirection(random), 2) }] },
      { removedHubs: ['a@4,4,2'] },
      { hubs: [{ id: 'tip', center: [46, 45, 22], radius: 1 }], beams: [{ from: 'a@4,4,2', to: 'tip' }] },
    ]) {
      const after = edit(before, design(edits));
      expect(countChangedRays(random, before, after, [40, 40, 20], 9)).toBeGreaterThan(5);
      expect(countChangedRays(random, after, before, [40, 40, 20], 9)).toBeGreaterThan(5);
    }
  });
});

test('a change to a whole large tiling is not looked into', () => {
  const sized = (size) => new Solid(designOf(tiled('octet', [50, 50, 50], 0.5), { size }));
  expect(changedPoints(sized(0.5), sized(0.6))).toBeUndefined();
});
