import { expect, test } from 'vitest';
import { findRemedy, forecast } from '../../app/engine/workers/refusals.ts';
import { writerFor } from '../../src/formats/writers.ts';
import { Solid } from '../../src/solid/solid.ts';
import { designOf, star, tiled } from '../support/random.ts';

const STEP = writerFor('.step');

test('a refusal counts collisions as the list of problems does, repeats included', async () => {
  // In each of three cells, two beams pass too close to each other.
  const ends = { a: [0.1, 0.5, 0.47], b: [0.9, 0.5, 0.47], c: [0.5, 0.1, 0.53], d: [0.5, 0.9, 0.53] };
  const cell = {
    hubs: Object.entries(ends).map(([id, center]) => ({ id, center })),
    beams: [
      { from: 'a', to: 'b' },
      { from: 'c', to: 'd' },
    ],
  };
  const solid = new Solid(designOf(tiled(cell, [3, 1, 1], 0.5), { size: 0.4 }));
  expect(await forecast(solid, STEP, {})).toEqual({
    places: solid.problems().filter(({ kind }) => kind === 'colliding-beams'),
    isPartial: false,
    collisions: [{ name: 'Colliding beams', count: 3 }],
    joints: 0,
  });
});

/** An elbow, and a beam that passes this far from both of its arms. */
function pierced(gap, rule) {
  const { hubs, beams } = star([
    [30, 0, 0],
    [0, 30, 0],
  ]);
  const ends = [-5, 5].map((z, i) => ({ id: `p${i}`, center: [gap, gap, z], radius: 0.1 }));
  return new Solid(
    designOf({ kind: 'graph', hubs: [...hubs, ...ends], beams: [...beams, { from: 'p0', to: 'p1' }] }, rule),
  );
}

test('a remedy keeps a radius rule, and creases are never offered as one', async () => {
  expect(await findRemedy(pierced(1.5, { radius: 1 }), STEP)).toMatchObject({
    label: expect.stringMatching(/^Shrink all fillets to radius 0\.\d+ mm$/),
  });
  expect(await findRemedy(pierced(1.12, { radius: 1 }), STEP)).toBe('only-sharp');
});
