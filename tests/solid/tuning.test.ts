import { expect, test } from 'vitest';
import { resetAngleRule, setAngleRule, setPairBeta, setPairBetas } from '../../src/design/fillet-edits.ts';
import { couplingOf } from '../../src/hub/fillet.ts';
import { makeStub } from '../../src/hub/stub.ts';
import { betaForRadius, pairsAtAngle, searchCreaseFree } from '../../src/solid/pairs.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, star, tiled } from '../support/random.ts';

function rangesOf(solid, pair, scope) {
  const search = searchCreaseFree(solid, pair, scope);
  for (;;) {
    const { done, value } = search.next();
    if (done) return value.ranges;
  }
}

const hasCrease = (design) => new Solid(design).problems().some(({ kind }) => kind === 'crease');

test.each([0.001, 0.2, 0.6])(
  'a radius of %d between unit cylinders at 90° gives the β of the closed form',
  (radius) => {
    const m = couplingOf(betaForRadius(makeStub([8, 0, 0], 1, 1), makeStub([0, 8, 0], 1, 1), radius).beta);
    expect((1 - m) / Math.sqrt(m * (1 + m)) / radius).toBeCloseTo(1, 6);
  },
);

test('a radius that cannot be reached is answered with the largest that can', () => {
  const m = 1 / 3.96;
  const { nearest } = betaForRadius(makeStub([8, 0, 0], 1, 1), makeStub([0, 8, 0], 1, 1), 5);
  expect(nearest).toBeCloseTo((1 - m) / Math.sqrt(m * (1 + m)), 6);
  expect(betaForRadius(makeStub([8, 0, 0], 1, 1), makeStub([8, 1, 0], 1, 1), 0.1)).toEqual({ nearest: 0 });
});

test.each([
  [1.5, 3],
  [2, 2.5],
  [1.3, 6],
])('beside fillets of β %d and %d, the crease-free range is the triangle inequality', (one, two) => {
  const pair = (a, b) => ({ hub: 'o', toward: [a, b] });
  const tripod = designOf(
    star([
      [20, 0, 0],
      [0, 20, 0],
      [0, 0, 20],
    ]),
    { beta: one },
  );
  const ranges = rangesOf(new Solid(setPairBeta(tripod, pair('e1', 'e2'), two)), pair('e0', 'e1'), 'pair');
  // φ = arccos m = 2 arctan 2α
  const [a, b] = [one, two].map((beta) => Math.acos(couplingOf(beta)));
  expect(ranges).toHaveLength(1);
  expect(ranges[0][0]).toBeCloseTo(Math.tan(Math.abs(a - b) / 2) / 2, 3);
  expect(ranges[0][1]).toBeCloseTo(Math.tan((a + b) / 2) / 2, 3);
});

test.each(['pair', 'hub', 'lattice'])(
  'an octet built with the %s scope has a crease just below the range and none inside',
  (scope) => {
    const design = designOf(tiled('octet', [2, 1, 1], 0.5), { size: 0.6 });
    const solid = new Solid(design);
    const { pairs } = solid.hub(solid.nearestHub([10, 5, 5]));
    const like = pairs.filter(({ nominalAngle }) => Math.round(nominalAngle) === 60);
    const at = (alpha) =>
      scope === 'lattice'
        ? setAngleRule(design, 60, 1 / (4 * alpha))
        : setPairBetas(design, scope === 'hub' ? like : [like[0]], 1 / (4 * alpha));
    const [[from, to]] = rangesOf(solid, like[0], scope);
    expect([from - 0.002, from, (from + to) / 2, to].map((alpha) => hasCrease(at(alpha)))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  },
);

test('a rule for like pairs clears the overrides that would hide it, and no others', () => {
  const plain = designOf(
    star([
      [9, 0, 0],
      [0, 9, 0],
      [-9, 0, 0],
    ]),
    { size: 0.5 },
  );
  const design = setPairBetas(
    plain,
    [
      { hub: 'o', toward: ['e0', 'e1'] },
      { hub: 'o', toward: ['e0', 'e2'] },
    ],
    2,
  );
  const ruled = setAngleRule(
    design,
    90,
    1.2,
    pairsAtAngle(new Solid(design).joints, design.fillets.pairs, 90),
  );
  expect(new Solid(ruled).hub('o').pairs.map(({ askedBeta }) => askedBeta)).toEqual([1.2, 1.2, 2]);
  expect(setAngleRule(ruled, 90.01, null).fillets.angles).toEqual([{ angle: 90, beta: null }]);
  expect(resetAngleRule(setAngleRule(plain, 90, 1), 90)).toStrictEqual(plain);
});
