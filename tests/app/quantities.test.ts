import { expect, test } from 'vitest';
import { formatBytes, formatCount, formatMass, formatShare, formatVolume } from '../../app/ui/numbers.ts';

test('a figure takes the largest unit that it fills, after rounding', () => {
  expect([0, 184.93, 999.99, 2.5e9].map((volume) => formatVolume(volume))).toEqual([
    '0 mm³',
    '184.9 mm³',
    '1 cm³',
    '2.5 m³',
  ]);
  expect([0.8192, 1234].map((grams) => formatMass(grams))).toEqual(['819.2 mg', '1.234 kg']);
  expect(formatBytes(1_496_084)).toBe('1.5 MB');
  expect([formatCount(29_920), formatCount(29_920, false)]).toEqual(['29,920', 'about 30,000']);
});

test('a value stops where its error starts to tell', () => {
  expect(formatVolume(1849.31, 123)).toBe('1.85 ± 0.12 cm³');
  expect(formatVolume(184.931, 0.234)).toBe('184.93 ± 0.23 mm³');
  expect(formatShare(0.184931, 0.00234, 3)).toBe('18.49 ± 0.23 %');
  expect(formatVolume(184.931, 1e-9)).toBe('184.9 mm³');
});
