/** Searches along one variable. */

/** Narrows the bracket from `yes`, where the test holds, to `no`, where it does not. Gives both ends. */
export function bisect(
  test: (t: number) => boolean,
  yes: number,
  no: number,
  halvings: number,
): [yes: number, no: number] {
  for (let i = 0; i < halvings; i++) {
    const middle = (yes + no) / 2;
    if (test(middle)) yes = middle;
    else no = middle;
  }
  return [yes, no];
}

/** The greatest value of a smooth function on [0, 1]: a coarse scan, then golden sections around its best. */
export function maximize(f: (t: number) => number): number {
  const steps = 6;
  const scan = Array.from({ length: steps + 1 }, (_, i) => f(i / steps));
  const best = scan.indexOf(Math.max(...scan));
  const golden = (Math.sqrt(5) - 1) / 2;
  let [near, far] = [Math.max(best - 1, 0) / steps, Math.min(best + 1, steps) / steps];
  let t = near + golden * (far - near);
  let value = f(t);
  for (let i = 0; i < 20; i++) {
    const trial = near + golden * (t - near);
    const trialValue = f(trial);
    if (trialValue > value) [far, t, value] = [t, trial, trialValue];
    else [near, far] = [far, trial];
  }
  return Math.max(value, scan[best]);
}

/** The secant method finds the root of a smooth function within this many steps. */
const SECANT_STEPS = 6;

/** A value of the variable, and by how much the function misses zero there. */
export interface Trial {
  readonly at: number;
  readonly miss: number;
}

export interface RootSearch {
  /** The function's likely slope, for the first step. */
  readonly slope: number;
  /** A miss no larger than this is a hit. */
  readonly tolerance: number;
  /** A bracket this narrow holds a jump, not a root. */
  readonly narrowest: number;
  readonly mostSteps: number;
  /** The variable is never taken higher. */
  readonly highest?: number;
}

/**
 * Looks for the root of a rising function by the secant method, in steps of at most 1, and halves the bracket
 * where the secant leaves it. The function may jump, also to Infinity. Returns every trial, `start` first.
 */
export function searchRoot(missAt: (at: number) => number, start: Trial, search: RootSearch): Trial[] {
  const { tolerance, narrowest, mostSteps, highest = Infinity } = search;
  const trials = [start];
  let [low, high, slope, last] = [-Infinity, Infinity, search.slope, start];
  while (trials.length <= mostSteps && Math.abs(last.miss) > tolerance) {
    if (last.miss < 0) low = last.at;
    else high = last.at;
    if (high - low <= narrowest || low >= highest) break;
    const guess = Math.min(last.at - Math.max(-1, Math.min(last.miss / slope, 1)), highest);
    // Beside a jump the secant creeps. Every third step then makes sure that the bracket shrinks.
    const creeps = trials.length > SECANT_STEPS && trials.length % 3 === 0 && high - low < Infinity;
    const at = guess > low && guess < high && !creeps ? guess : (low + high) / 2;
    const next = { at, miss: missAt(at) };
    const secant = (next.miss - last.miss) / (next.at - last.at);
    if (secant > 0 && secant < Infinity) slope = secant;
    trials.push((last = next));
  }
  return trials;
}
