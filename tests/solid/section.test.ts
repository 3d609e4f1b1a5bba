import { expect, test } from 'vitest';
import { figureOf } from '../../app/features/inspector/fillets/pair-figure.ts';
import { addScaled, distance, scale } from '../../src/math/vector.ts';
import { Solid } from '../../src/solid/solid.ts';
import { hubConics, trimmingPlanes } from '../../src/solid/tangencies.ts';
import { designOf, star } from '../support/random.ts';

function elbow(degrees, midRadius) {
  const [sin, cos] = [Math.sin, Math.cos].map((f) => 9 * f((degrees * Math.PI) / 360));
  const lattice = star([
    [-sin, cos, 0],
    [sin, cos, 0],
  ]);
  return new Solid(
    designOf({ ...lattice, beams: lattice.beams.map((beam) => ({ ...beam, midRadius })) }, { size: 0.5 }),
  );
}

const isOnSurface = (solid, point, within) =>
  solid.contains(scale(point, 1 - within)) && !solid.contains(scale(point, 1 + within));

test.each([[60], [90], [150], [100, 0.7], [180, 1.4]])(
  'the section at %d° draws the fillet of the solid, from one E to the other',
  (degrees, midRadius) => {
    const solid = elbow(degrees, midRadius);
    const hub = solid.hub('o');
    const { fillet, E, stubs } = figureOf(hub, hub.pairs[0]);
    expect(fillet.length).toBeGreaterThan(0);
    for (const point of fillet.flat()) expect(isOnSurface(solid, point, 1e-7)).toBe(true);
    for (const { sides } of stubs) expect(isOnSurface(solid, sides[0].at(-1), 1e-7)).toBe(true);
    const offLine = (x, line) =>
      distance(line[0], x) + distance(x, line.at(-1)) - distance(line[0], line.at(-1));
    for (const line of E)
      expect(Math.min(offLine(fillet[0][0], line), offLine(fillet[0].at(-1), line))).toBeLessThan(1e-9);
  },
);

test('the conics drawn in the viewport hug the surface', () => {
  const solid = elbow(90);
  const joint = solid.joints.at(solid.network.keyOf('o'));
  const planes = trimmingPlanes(joint, 0, 1);
  expect(planes.map(({ letter }) => letter)).toEqual(['G', 'G', 'E', 'E']);
  expect(hubConics(joint)).toHaveLength(4);
  for (const point of [...hubConics(joint), ...planes[2].conic, ...planes[3].conic].flat()) {
    expect([solid.contains(point), solid.contains(addScaled(point, point, -0.02))]).toEqual([false, true]);
  }
});
