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

type NumberArray = Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array;

/** A copy of a typed array with twice the room. */
export function doubled<Numbers extends NumberArray>(full: Numbers): Numbers {
  const larger = new (full.constructor as new (length: number) => Numbers)(2 * full.length);
  larger.set(full);
  return larger;
}

/** One typed array after another. */
export function joined<Numbers extends NumberArray>(one: Numbers, two: Numbers): Numbers {
  const both = new (one.constructor as new (length: number) => Numbers)(one.length + two.length);
  both.set(one);
  both.set(two, one.length);
  return both;
}

/** Numbers that are added at the end, three at a time. */
export class Triples<Numbers extends NumberArray> {
  count = 0;
  array: Numbers;

  /** It starts with room for so many. */
  constructor(Kind: new (length: number) => Numbers, room = 1024) {
    this.array = new Kind(3 * Math.max(room, 1));
  }

  /** Gives the number of the three among all threes. */
  add(a: number, b: number, c = 0): number {
    const at = 3 * this.count;
    if (at === this.array.length) this.array = doubled(this.array);
    this.array[at] = a;
    this.array[at + 1] = b;
    this.array[at + 2] = c;
    return this.count++;
  }

  all(): Numbers {
    return this.array.subarray(0, 3 * this.count) as Numbers;
  }
}
