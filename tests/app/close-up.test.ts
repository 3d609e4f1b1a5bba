import { describe, expect, test } from 'vitest';
import { findCloseUp } from '../../app/engine/workers/close-up.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { addScaled, cross, normalize, perpendicular, subtract } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';

const VIEWER = { from: normalize([-0.47, -1, 0.4]), standOff: 5 };

const solidOf = (lattice, rule = { size: 0.6 }) =>
  new Solid(parseDesign(JSON.stringify({ version: 1, units: 'mm', lattice, fillets: { default: rule } })));
const block = (cell, rule) =>
  solidOf({ kind: 'tiled', cell, cellSize: [10, 10, 10], counts: [4, 4, 4], radius: 0.5 }, rule);

/** How many rays of a grid over the frame end on the pair's fillet. */
function countSeen(solid, pair, { center, radius, from }) {
  const camera = addScaled(center, from, VIEWER.standOff * radius);
  const right = perpendicular(from);
  const steps = Array.from({ length: 30 }, (_, i) => radius * ((i + 0.5) / 15 - 1));
  return steps
    .flatMap((x) => steps.map((y) => addScaled(addScaled(center, right, x), cross(from, right), y)))
    .map((point) => solid.pick(camera, subtract(point, camera)))
    .filter((pick) => pick?.kind === 'fillet' && pick.hub === pair.hub)
    .filter(({ toward }) => toward.every((id) => pair.toward.includes(id))).length;
}

describe.each(['octet', 'bcc', 'kelvin', 'cubic'])('deep in a block of %s cells', (cell) => {
  test('every fillet of a hub is large in its close-up, and the lattice hides none of it', () => {
    const solid = block(cell);
    const hub = solid.hub(solid.nearestHub([20, 20, 20]));
    const alone = solid.isolated(hub.id);
    const pairs = hub.pairs.filter(({ shows }) => shows === 'fillet');
    expect(pairs.length).toBeGreaterThan(3);
    for (const pair of pairs) {
      const view = findCloseUp(solid, pair, VIEWER);
      const seen = countSeen(solid, pair, view);
      expect(view.hidden).toBeLessThan(0.05);
      expect(seen).toBeGreaterThan(0.02 * 900);
      expect(seen).toBeGreaterThanOrEqual(0.95 * countSeen(alone, pair, view));
    }
  }, 60_000);
});

test('a crease, a covered pair and stubs in line have a close-up too', () => {
  for (const rule of ['sharp', { size: 0.6 }]) {
    const solid = block('bcc', rule);
    const hub = solid.hub(solid.nearestHub([20, 20, 20]));
    for (const pair of hub.pairs) {
      const { center, radius, from } = findCloseUp(solid, pair, VIEWER);
      expect(Math.hypot(...subtract(center, hub.center))).toBeLessThan(radius);
      expect(Math.hypot(...from)).toBeCloseTo(1, 9);
    }
  }
}, 60_000);

test('a fillet that is cut away, or gone, has none', () => {
  const solid = block('cubic');
  const [pair] = solid.hub(solid.nearestHub([20, 20, 20])).pairs;
  const section = { normal: [0, 0, 1], point: [0, 0, 5] };
  expect(findCloseUp(solid, pair, { ...VIEWER, section })).toBeUndefined();
  expect(findCloseUp(solid, { ...pair, toward: [pair.toward[0], 'lost'] }, VIEWER)).toBeUndefined();
});
