import type { Progress } from '../../../src/hub/batches.ts';

const INTERVAL_MS = 100;

/** Each report is a message to the page, which has no use for more than a few a second. */
export function throttled(report: Progress): Progress {
  let last = performance.now();
  return (fraction) => {
    if (performance.now() - last < INTERVAL_MS) return;
    last = performance.now();
    report(fraction);
  };
}
