/**
 * Every answer of a worker is a fresh copy, so all of it would look new to React. Keeping the objects that did not
 * change lets a move of one slider redraw one row.
 */
import { useRef } from 'react';

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ||
  (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** A value equal to `next`, made of the arrays and plain objects of `before` wherever those are equal. */
export function keepUnchanged<Value>(before: unknown, next: Value): Value {
  if (before === next || !isPlain(before) || !isPlain(next)) return next;
  if (Array.isArray(before) !== Array.isArray(next)) return next;
  const keys = Object.keys(next);
  const kept = keys.map((key) => keepUnchanged(before[key], next[key]));
  const isSame =
    keys.length === Object.keys(before).length &&
    keys.every((key, i) => key in before && Object.is(kept[i], before[key]));
  if (isSame) return before as Value;
  return (Array.isArray(next) ? kept : Object.fromEntries(keys.map((key, i) => [key, kept[i]]))) as Value;
}

/** Wraps a store's selector that makes new objects, so that its component renders only when their contents change. */
export function useUnchanged<State, Value>(selector: (state: State) => Value): (state: State) => Value {
  const last = useRef<Value>(undefined);
  return (state) => (last.current = keepUnchanged(last.current, selector(state)));
}
