import { expect, test } from 'vitest';
import { anglesOf, directionOf, onLine, onPlane, onSphere, snap } from '../../app/ui/drag-maths.ts';
import { distance, normalize, ORIGIN, subtract } from '../../src/math/vector.ts';

const EYE = [7, -20, 11];
const rayTo = (point) => [EYE, normalize(subtract(point, EYE))];
const expectAt = (point, expected) => expect(distance(point, expected)).toBeLessThan(1e-12);

test('a handle goes to the point that the pointer covers', () => {
  expectAt(onLine(rayTo([4, 2, 3]), [1, 2, 3], [1, 0, 0]), [4, 2, 3]);
  expectAt(onPlane(rayTo([4, -1, 3]), [1, 2, 3], [0, 0, 1]), [4, -1, 3]);
  expectAt(onSphere(rayTo([0, -3, 4]), ORIGIN, 5, false), [0, -0.6, 0.8]);
  expectAt(onSphere(rayTo([0, 4, -3]), ORIGIN, 5, true), [0, 0.8, -0.6]);
});

test('a pointer that cannot say where leaves the handle alone, or on the outline', () => {
  const down = [
    [9, 0, 10],
    [0, 0, -1],
  ];
  expect(onLine(down, ORIGIN, [0, 0, 1])).toBeUndefined();
  expect(onPlane(down, ORIGIN, [1, 0, 0])).toBeUndefined();
  expect(onPlane(down, [0, 0, 20], [0, 0, 1])).toBeUndefined();
  expectAt(onSphere(down, ORIGIN, 5, false), [1, 0, 0]);
});

test('snapped values are short decimals', () => {
  expect([snap(0.29, 0.1, 1), snap(-0.2, 0.5, 1), snap(38, 15, 1), snap(1.23456, undefined, 0.03)]).toEqual([
    0.3, 0, 45, 1.23,
  ]);
});

test('azimuth turns from X toward Y, and elevation toward Z', () => {
  expectAt(directionOf(90, 30), [0, Math.sqrt(3) / 2, 0.5]);
  expect(anglesOf([-1, 1, 0])).toEqual([135, 0]);
});
