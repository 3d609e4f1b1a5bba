import { describe, expect, test } from 'vitest';
import { boxVolume } from '../../src/math/box.ts';
import { addScaled, distance, scale } from '../../src/math/vector.ts';
import { cutDisc } from '../../src/measure/disc.ts';
import { measure } from '../../src/measure/measure.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { tiled } from '../support/random.ts';
import { CURVED, ELL, FRAMED, plates, walledDesign } from '../support/walled.ts';

const measured = (lattice, fillets = { default: 'sharp' }, more = {}) =>
  measure(buildSolid(walledDesign(lattice, more, fillets)));

/** The volume and the centre of mass by `contains` alone, at points that are spread evenly over the bounds. */
function counted(solid, count) {
  const { min, max } = solid.bounds;
  const steps = [0.8191725134, 0.6710436067, 0.5497004779];
  let [inside, sum] = [0, [0, 0, 0]];
  for (let i = 0; i < count; i++) {
    const point = steps.map((step, axis) => min[axis] + ((0.5 + i * step) % 1) * (max[axis] - min[axis]));
    if (solid.contains(point)) [inside, sum] = [inside + 1, addScaled(sum, point, 1)];
  }
  return {
    volume: (boxVolume(solid.bounds) * inside) / count,
    center: scale(sum, 1 / inside),
    error: 1 / Math.sqrt(inside),
  };
}

test('a disc that planes cut has the area and the centre of a segment, or of a quadrant', () => {
  const segment = cutDisc([0, 0, 3], [0, 0, 1], 2, [[1, 0, 0, -1]]);
  expect(segment.area).toBeCloseTo((4 * Math.PI) / 3 - Math.sqrt(3), 12);
  expect(segment.center[0]).toBeCloseTo((2 * Math.sqrt(3)) / segment.area, 12);
  const quadrant = cutDisc([0, 0, 0], [0, 0, -1], 1, [
    [1, 0, 0, 0],
    [0, -1, 0, 0],
  ]);
  expect(quadrant.area).toBeCloseTo(Math.PI / 4, 12);
  expect(distance(quadrant.center, [4 / (3 * Math.PI), -4 / (3 * Math.PI), 0])).toBeLessThan(1e-12);
});

describe('a frame is measured exactly', () => {
  test('a flush block of sharp BCC, of any count', () => {
    const density = 4 * Math.sqrt(3) * Math.PI * 0.1 ** 2 - 16 * Math.sqrt(6) * 0.1 ** 3;
    const { volume, centerOfMass, estimated } = measured(tiled('bcc', [200, 100, 3], 1, { trim: 'flush' }));
    expect(volume / (density * 6e7)).toBeCloseTo(1, 9);
    expect(distance(centerOfMass, [1000, 500, 15])).toBeLessThan(1e-6);
    expect(estimated).toBe(false);
  });

  test('posts between plates', () => {
    // Four whole posts' worth, 8 mm long. Each of the four cuts shows 4 mm of their width.
    const posts = measured(tiled('cubic', [2, 2, 1], 1, { trim: 'flush', plates: plates(3) }));
    expect(posts.wallVolume).toBeCloseTo(2400, 9);
    expect(posts.volume).toBeCloseTo(2400 + 4 * Math.PI * 8, 7);
    expect(posts.area).toBeCloseTo(2 * (800 + 240 - 4 * Math.PI) + 4 * 2 * Math.PI * 8 + 16 * 8, 6);
  });

  test('a slice that is thinner than its hubs', () => {
    const part = { kind: 'box', size: [10, 10, 1] };
    const { volume } = measured(tiled('cubic', [1, 1, 1], 1, { trim: 'flush', part, shift: [5, 5, 5] }));
    // Two beams cross in it. At height z each is 2 √(1 − z²) wide, and the upright one lies within them.
    expect(volume).toBeCloseTo(20 * (Math.sqrt(0.75) + Math.PI / 3) - 4 * (1 - 1 / 12), 7);
  });
});

test('a skin has the volume of its closed form, within the error that is stated', () => {
  // The outline's five outer corners take t² each from the band along it, and the hollow one adds a quarter disc.
  const t = 1.5;
  const core = 27 * 14 + 13 * 14 - 110 * t + (5 - Math.PI / 4) * t * t;
  const { wallVolume, volumeError, solidFractionOf } = measured(
    tiled('bcc', [1, 1, 1], 0.6, { part: ELL, skin: { thickness: t } }),
  );
  expect(Math.abs(wallVolume - (560 * 15 - core * (15 - 2 * t)))).toBeLessThan(4 * volumeError);
  expect(volumeError).toBeLessThan(0.004 * wallVolume);
  expect(solidFractionOf).toBe('core');
});

test.each(Object.entries({ ...FRAMED, ...CURVED }))(
  '%s has the volume and the centre that its points have',
  (name, design) => {
    const solid = buildSolid(design);
    const [{ volume, volumeError, centerOfMass, estimated }, points] = [
      measure(solid, { quick: true }),
      counted(solid, 12_000),
    ];
    expect(Math.abs(volume / points.volume - 1)).toBeLessThan(2 * points.error + (4 * volumeError) / volume);
    expect(distance(centerOfMass, points.center)).toBeLessThan(
      points.error * distance(solid.bounds.min, solid.bounds.max),
    );
    if (name in CURVED) expect(estimated).toBe(true);
  },
);
