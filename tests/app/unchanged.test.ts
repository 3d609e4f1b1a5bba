import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keepUnchanged } from '../../app/ui/unchanged.ts';

test('what did not change keeps its identity, and what did is new', () => {
  const before = { stubs: [{ direction: [1, 0, 0] }], pairs: [{ beta: 1 }, { beta: null }] };
  const kept = keepUnchanged(before, { ...structuredClone(before), pairs: [{ beta: 2 }, { beta: null }] });
  expect(kept.stubs).toBe(before.stubs);
  expect(kept.pairs[1]).toBe(before.pairs[1]);
  expect([kept.pairs[0], before.pairs[0]]).toEqual([{ beta: 2 }, { beta: 1 }]);
  expect(keepUnchanged(before, structuredClone(before))).toBe(before);
});

test('the result always equals the newer value', () => {
  const value = fc.anything({ key: fc.constantFrom('0', 'a', 'b'), values: [fc.constantFrom(0, undefined)] });
  fc.assert(
    fc.property(value, value, (before, next) => void expect(keepUnchanged(before, next)).toStrictEqual(next)),
  );
});
