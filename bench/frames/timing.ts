/** Loads lattices into page.html, and times their frames. */
import type { Page } from '@playwright/test';
import type { Comparison } from '../../tests/browser/harness/compare.ts';
import { requireIdle } from '../support/idle.ts';
import type { Row } from '../support/rows.ts';

const [FEWEST_ROUNDS, ROUNDS] = [3, 9];
/** After the fewest rounds, a renderer has no more turns once it has taken this many milliseconds. */
const PATIENCE = 10_000;

function requireExact(name: string, checks: readonly Comparison[]): void {
  for (const { covered, agreeing, pinholes } of checks) {
    console.error(`${name}: ${agreeing} of ${covered} pixels agree with raycast`);
    if (pinholes.length > 0 || !(agreeing >= 0.99 * covered)) {
      throw new Error(`The shader draws ${name} wrongly. ${pinholes[0] ?? ''}`);
    }
  }
}

/** Throws unless the shader draws this lattice as `raycast` does. */
export async function load(page: Page, name: string, text: string, count?: number) {
  const loaded = await page.evaluate((given) => window.bench.load(...given), [name, text, count] as const);
  requireExact(name, loaded.checks);
  return loaded;
}

/** The same for a block of `count` cells a side, which may have walls. */
export async function loadBlock(page: Page, name: string, text: string, count: number): Promise<void> {
  requireExact(
    name,
    await page.evaluate((given) => window.bench.loadBlock(...given), [name, text, count] as const),
  );
}

/** The renderers take turns, so that a slow spell falls on all alike. Each has compiled and uploaded beforehand. */
export async function timesOf(page: Page, names: string[]): Promise<number[][]> {
  for (const name of names) await page.evaluate((name) => window.bench.warm(name), name);
  const times = names.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    await requireIdle();
    for (const [index, name] of names.entries()) {
      if (round >= FEWEST_ROUNDS && times[index].reduce((sum, time) => sum + time, 0) > PATIENCE) continue;
      const { milliseconds, covered } = await page.evaluate((name) => window.bench.time(name), name);
      if (round === 0) console.error(`${name} covers ${(100 * covered).toFixed(1)}% of the picture`);
      times[index].push(milliseconds);
    }
  }
  return times;
}

export const versus = (
  work: string,
  figure: number[],
  name: string,
  peer: number[],
  target?: Row['target'],
): Row => ({
  work,
  unit: 'ms',
  figure,
  peer: { name, figure: peer },
  target,
});
