import { expect, test } from 'vitest';
import { advance, MAX_STEPS, startAt, stepBack, stepForward, without } from '../../app/state/history.ts';

const step = (design) => ({ design, work: 'one' });
const after = (...edits) =>
  edits.reduce((history, [design, gesture]) => advance(history, step(design), gesture), startAt(step('a')));
const told = ({ past, design, future }) => [
  past.map((s) => s.design).join(''),
  design,
  future.map((s) => s.design).join(''),
];

test('a gesture is one step, and none if it ends where it began', () => {
  expect(told(after(['b', 1], ['c', 1], ['d', 2]))).toEqual(['ac', 'd', '']);
  expect(told(after(['b', 1], ['c', 2], ['b', 2]))).toEqual(['a', 'b', '']);
  expect(told(after(['b'], ['c']))).toEqual(['ab', 'c', '']);
});

test('undo and redo stop at the ends, and an edit after an undo is a step of its own', () => {
  const history = after(['b', 1], ['c', 2]);
  expect(told(stepBack(stepBack(stepBack(history))))).toEqual(['', 'a', 'bc']);
  expect(told(stepForward(stepForward(stepBack(history))))).toEqual(['ab', 'c', '']);
  expect(told(advance(stepBack(history), step('d'), 2))).toEqual(['ab', 'd', '']);
});

test('undo passes over a design that could not be built, and the oldest steps go', () => {
  expect(stepBack(without(after(['b', 1], ['c', 2]), 'b')).design).toBe('a');
  expect(after(...Array.from({ length: 300 }, (_, i) => [i, i])).past).toHaveLength(MAX_STEPS);
});
