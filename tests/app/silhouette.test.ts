import { expect, test } from 'vitest';
import { fitSilhouette, reachOf } from '../../app/engine/workers/silhouette.ts';
import { removeElements } from '../../src/design/edits.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { addScaled, cross, dot, normalize, scale } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';

const solidOf = (lattice) =>
  new Solid(
    parseDesign(JSON.stringify({ version: 1, units: 'mm', lattice, fillets: { default: { size: 0.5 } } })),
  );
const BLOCK = { kind: 'tiled', cell: 'cubic', cellSize: [10, 10, 10], counts: [3, 2, 2], radius: 1.5 };
const ball = (id, center) => ({ id, center, radius: 1 });

const back = normalize([-0.47, -1, 0.4]);
const right = normalize(cross([0, 0, 1], back));
const up = cross(back, right);
const RAYS = 160;

/** The least and greatest place, across and up the picture in half heights, at which a ray meets the solid. */
function extentsSeen(solid, { target, halfHeight }, spread, section) {
  const steps = Array.from({ length: RAYS + 1 }, (_, i) => 1.6 * ((2 * i) / RAYS - 1));
  const meets = (x, y) => {
    const through = addScaled(addScaled(target, right, x * halfHeight), up, y * halfHeight);
    const toCamera = addScaled(addScaled(back, right, -x * spread), up, -y * spread);
    let origin = addScaled(through, toCamera, 3.9 * halfHeight);
    for (;;) {
      const hit = solid.raycast(origin, scale(toCamera, -1));
      if (!hit || !section || dot(hit.point, section.normal) <= dot(section.point, section.normal))
        return hit;
      origin = addScaled(hit.point, toCamera, -1e-6);
    }
  };
  const hits = steps.flatMap((x) => steps.filter((y) => meets(x, y)).map((y) => [x, y]));
  return [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...hits.map((hit) => hit[axis]))));
}

test.each([
  ['a block', BLOCK, 0.25],
  ['a block, orthographic', BLOCK, 0],
  ['a filled sphere', { ...BLOCK, cell: 'bcc', radius: 1, part: { kind: 'sphere', radius: 13 } }, 0.25],
  [
    'a bulged beam',
    {
      kind: 'graph',
      hubs: [ball('a', [0, 0, 0]), ball('b', [12, 0, 0])],
      beams: [{ from: 'a', to: 'b', midRadius: 3 }],
    },
    0.25,
  ],
  ['a cut block', BLOCK, 0.25, { normal: [0, 0, 1], point: [0, 0, 10] }],
])('%s touches its room, and is in the middle of it', (_, lattice, spread, section) => {
  const solid = solidOf(lattice);
  const room = [1.5, 0.9];
  const fit = fitSilhouette(solid, { right, up, spread, room, section });
  expect(Math.max(...fit.filled.map((span, axis) => span / room[axis]))).toBeCloseTo(1, 9);
  extentsSeen(solid, fit, spread, section).forEach(([low, high], axis) => {
    for (const end of [-low, high]) {
      // Rays are 0.02 apart, and may pass on either side of a ball's very edge.
      expect(end).toBeLessThan(fit.filled[axis] + 0.005);
      expect(end).toBeGreaterThan(fit.filled[axis] - 0.03);
    }
  });
});

test('a hub that was deleted from a tiling no longer counts', () => {
  const whole = solidOf(BLOCK);
  const corner = whole.hub(whole.nearestHub([30, 20, 20]));
  const edited = new Solid(removeElements(whole.design, [corner], []));
  expect(reachOf(whole, [1, 1, 1])).toBeCloseTo(70 + 1.5 * Math.sqrt(3), 9);
  expect(reachOf(edited, [1, 1, 1])).toBeCloseTo(60 + 1.5 * Math.sqrt(3), 9);
});

test('there is no fit to nothing', () => {
  const sight = { right, up, spread: 0.25, room: [1, 1] };
  expect(fitSilhouette(solidOf({ kind: 'graph', hubs: [], beams: [] }), sight)).toBeUndefined();
  const section = { normal: [0, 0, 1], point: [0, 0, -2] };
  expect(fitSilhouette(solidOf(BLOCK), { ...sight, section })).toBeUndefined();
});
