import { expect, test } from 'vitest';
import { checkDesign } from '../../src/design/check.ts';
import { setFootRule, setFootSizes, setPairBeta } from '../../src/design/fillet-edits.ts';
import { setLatticeRadius } from '../../src/design/lattice-edits.ts';
import * as edits from '../../src/design/wall-edits.ts';
import { Solid } from '../../src/solid/solid.ts';
import { tiled } from '../support/random.ts';
import { CURVED, walledDesign } from '../support/walled.ts';

const BARE = walledDesign(tiled('bcc', [2, 2, 2], 0.5));
const HOLE = { center: [5, 0, 10], normal: [0, -1, 0], diameter: 3 };
const BALL = { kind: 'sphere', radius: 4 };
const skinned = edits.setSkin(BARE, true);

test.each([
  ['a trim', BARE, (design, on) => edits.setFlush(design, on)],
  ['plates', BARE, (design, on) => edits.setPlates(design, on)],
  ['one plate', BARE, (design, on) => edits.setPlate(design, '+y', on)],
  ['a skin', BARE, (design, on) => edits.setSkin(design, on)],
  ['an open side', skinned, (design, on) => edits.setOpenSide(design, '-x', on)],
  ['a hole', skinned, (design, on) => (on ? edits.addHole(design, HOLE) : edits.removeHole(design, 0))],
  ['a body', BARE, (design, on) => (on ? edits.addBody(design, BALL) : edits.removeBody(design, 0))],
  ['a move', edits.addBody(BARE, BALL), (design, on) => edits.moveBody(design, 0, [on ? 2 : 0, 0, 0])],
  ['a size for all feet', skinned, (design, on) => edits.setEveryFoot(design, on ? 0.2 : undefined)],
])('%s gives a sound design, and leaves no trace when taken back', (_, design, set) => {
  const changed = set(design, true);
  expect(changed).not.toEqual(design);
  expect(checkDesign(changed)).toEqual(changed);
  expect(set(changed, false)).toStrictEqual(design);
});

test.each([0.2, 1.05, 1.77])('the first plates hold the whole of hubs of radius %d', (radius) => {
  const solid = new Solid(edits.setPlates(setLatticeRadius(BARE, radius), true));
  expect(solid.bounds.min[2]).toBeLessThanOrEqual(-radius);
  expect(solid.bounds.max[2]).toBeGreaterThanOrEqual(20 + radius);
  expect([0, 10, 20].map((z) => solid.contains([5, 1, z]))).toEqual([true, false, true]);
});

test('a further plate is as thick as the others, and a further hole as wide as the last', () => {
  const thick = edits.setPlateThickness(edits.setPlates(BARE, true), 4);
  expect(edits.setPlate(thick, '-x', true).lattice.plates).toEqual(
    ['-x', '-z', '+z'].map((side) => ({ side, thickness: 4 })),
  );
  const drilled = edits.setHoleDiameter(edits.addHole(edits.addHole(skinned, HOLE), HOLE), 1, 5);
  expect(drilled.lattice.skin.holes.map(({ diameter }) => diameter)).toEqual([3, 5]);
  expect(edits.nextHoleDiameter(drilled)).toBe(5);
});

test('the sizes of single feet last as long as a wall does, and the rule outlasts it', () => {
  const tuned = setFootSizes(setFootRule(edits.setPlates(skinned, true), 'sharp'), ['a@1,1,0'], 0.2);
  expect(edits.setSkin(tuned, false).fillets).toBe(tuned.fillets);
  expect(edits.setPlates(edits.setSkin(tuned, false), false).fillets).toEqual({
    ...BARE.fillets,
    feet: 'sharp',
  });
  expect(edits.setEveryFoot(tuned, 0.1).fillets).toEqual({ ...BARE.fillets, feet: { size: 0.1 } });
});

test('a β at a hub that a body made goes with the last body', () => {
  const posts = edits.removeBody(CURVED['posts on a body'], 1);
  const design = setPairBeta(posts, new Solid(posts).hub('top').pairs[0], 2);
  expect(edits.removeBody(edits.addBody(design, BALL), 1).fillets.pairs).toHaveLength(1);
  expect(checkDesign(edits.removeBody(design, 0)).fillets.pairs).toEqual([]);
});
