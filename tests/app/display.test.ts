import { expect, test } from 'vitest';
import { restoreDisplay, savedDisplay } from '../../app/state/storage/saved-view.ts';
import { DEFAULT_DISPLAY, sectionOf } from '../../app/state/display.ts';
import { pickShown } from '../../app/engine/workers/sight.ts';
import { Solid } from '../../src/solid/solid.ts';

const balls = new Solid({
  version: 1,
  units: 'mm',
  lattice: {
    kind: 'graph',
    hubs: [
      { id: 'low', center: [0, 0, 0], radius: 1 },
      { id: 'high', center: [0, 0, 5], radius: 1 },
    ],
    beams: [],
  },
  fillets: { default: 'sharp', pairs: [] },
});

test('picking sees only what a section leaves', () => {
  const fromAbove = (z, way) =>
    pickShown(balls, [0, 0, 10], [0, 0, -1], { point: [0, 0, z], normal: [0, 0, way] });
  expect(fromAbove(8, 1)).toMatchObject({ hub: 'high', distance: 4 });
  expect(fromAbove(5.5, 1)).toMatchObject({ hub: 'high', distance: 4.5, point: [0, 0, 5.5] });
  expect(fromAbove(3, 1)).toMatchObject({ hub: 'low', distance: 9 });
  expect(fromAbove(-2, 1)).toBeNull();
  expect(fromAbove(3, -1)).toMatchObject({ hub: 'high', distance: 4 });
  expect(fromAbove(7, -1)).toBeNull();
});

test('a section stays in place when its side is swapped', () => {
  const bounds = { min: [0, 0, 2], max: [1, 1, 10] };
  for (const way of [1, -1]) {
    const display = { ...DEFAULT_DISPLAY, cut: true, cutNormal: [0, 0, way], cutPosition: 0.25 };
    expect(sectionOf(display, bounds).point[2]).toBe(4);
  }
});

test('saved settings come back, and unsound ones take their defaults', () => {
  const defaults = savedDisplay();
  const saved = { ...defaults, overlay: 'overhang', criticalAngle: 30, cut: true, colorByKind: true };
  restoreDisplay(JSON.parse(JSON.stringify(saved)));
  expect(savedDisplay()).toEqual(saved);
  for (const unsound of [
    null,
    'text',
    { overlay: 'x', criticalAngle: 91, cutNormal: [0, 0, 0], stripes: '9' },
  ]) {
    restoreDisplay(unsound);
    expect(savedDisplay()).toEqual(defaults);
  }
});
