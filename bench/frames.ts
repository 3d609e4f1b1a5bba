/** The time of a frame, and the size of its data, against an instanced mesh and a sphere tracer. */
import type { Page } from '@playwright/test';
import { foam, gradedOctet, octet } from './frames/designs.ts';
import { onEachDriver } from './support/browser.ts';
import { requireIdle } from './support/idle.ts';
import type { Row } from './support/rows.ts';

const [FEWEST_ROUNDS, ROUNDS] = [3, 9];
/** After the fewest rounds, a renderer has no more turns once it has taken this many milliseconds. */
const PATIENCE = 10_000;

/** Throws unless the shader draws this lattice as `raycast` does. */
async function load(page: Page, name: string, text: string, count?: number) {
  const loaded = await page.evaluate((given) => window.bench.load(...given), [name, text, count] as const);
  for (const { covered, agreeing, pinholes } of loaded.checks) {
    console.error(`${name}: ${loaded.beams} beams; ${agreeing} of ${covered} pixels agree with raycast`);
    if (pinholes.length > 0 || !(agreeing >= 0.99 * covered)) {
      throw new Error(`The shader draws ${name} wrongly. ${pinholes[0] ?? ''}`);
    }
  }
  return loaded;
}

/** The renderers take turns, so that a slow spell falls on all alike. Each has compiled and uploaded beforehand. */
async function timesOf(page: Page, names: string[]): Promise<number[][]> {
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

const versus = (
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

async function tilings(page: Page): Promise<Row[]> {
  const sizes = [];
  for (const count of [10, 35, 100]) sizes.push((await load(page, `${count}³`, octet(count), count)).bytes);
  const [at10, mesh10, at35, mesh35, sphere35, at100, along, alongInPerspective] = await timesOf(page, [
    ...['10³', '10³ instanced'],
    ...['35³', '35³ instanced', '35³ sphere'],
    ...['100³', '100³ along an axis', '100³ along an axis in perspective'],
  ]);
  const [twice, thrice] = [{ timesAtMost: 2 }, { timesAtMost: 3 }];
  return [
    versus('octet 35³', at35, 'instanced mesh', mesh35, { timesFaster: 100 }),
    versus('octet 35³', at35, 'sphere tracer', sphere35),
    versus('octet 10³', at10, 'instanced mesh', mesh10, { timesFaster: 3 }),
    versus('octet 100³', at100, 'octet 10³', at10, twice),
    versus('octet 100³ along an axis', along, 'on the diagonal', at100, thrice),
    versus('the same in perspective', alongInPerspective, 'on the diagonal', at100, thrice),
    {
      work: 'GPU data, octet 100³',
      unit: 'MB',
      figure: sizes[2] / 1e6,
      peer: { name: 'octet 10³', figure: sizes[0] / 1e6 },
      target: twice,
    },
  ];
}

async function irregular(page: Page, name: string, text: string): Promise<Row[]> {
  await page.reload();
  const { beams, bytes } = await load(page, name, text);
  const [ours, mesh] = await timesOf(page, [name, `${name} instanced`]);
  return [
    versus(`${name}, ${beams.toLocaleString('en')} beams`, ours, 'instanced mesh', mesh, { timesFaster: 5 }),
    { work: `GPU data, ${name}`, unit: 'MB', figure: bytes / 1e6, target: { under: 500 } },
  ];
}

export default (): Promise<Row[]> =>
  onEachDriver('bench/frames/page.html', async (page) => [
    ...(await tilings(page)),
    ...(await irregular(page, 'graded octet', gradedOctet(16))),
    ...(await irregular(page, 'foam', foam(24))),
  ]);
