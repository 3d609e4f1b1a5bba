/** Keeping results, and room for them. */

/** A function that keeps its result for as long as its argument lives. */
export function memoize<Argument extends object, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const results = new WeakMap<Argument, Result>();
  return (argument) => {
    if (!results.has(argument)) results.set(argument, compute(argument));
    return results.get(argument) as Result;
  };
}

/** A copy of a typed array with twice the room. */
export function doubled<Numbers extends Float64Array | Float32Array | Uint32Array>(full: Numbers): Numbers {
  const larger = new (full.constructor as new (length: number) => Numbers)(2 * full.length);
  larger.set(full);
  return larger;
}
