/** The time of a frame, and the size of its data, against an instanced mesh and a sphere tracer. */
import type { Page } from '@playwright/test';
import { foam, gradedOctet, octet } from './frames/designs.ts';
import { withPage } from './support/browser.ts';
import { median, type Row } from './support/rows.ts';

const ROUNDS = 7;
/** A renderer has no more turns once it has taken this many milliseconds. */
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

/** Takes turns, so that a busy spell slows all alike. The median leaves out the first frame's compiling. */
async function medians(page: Page, names: string[]): Promise<number[]> {
  const times = names.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, name] of names.entries()) {
      if (times[index].reduce((sum, time) => sum + time, 0) > PATIENCE) continue;
      const { milliseconds, covered } = await page.evaluate((name) => window.bench.time(name), name);
      if (round === 0) console.error(`${name} covers ${(100 * covered).toFixed(1)}% of the picture`);
      times[index].push(milliseconds);
    }
  }
  return times.map((list) => median(list.length > 1 ? list.slice(1) : list));
}

const versus = (work: string, figure: number, name: string, peer: number, target?: Row['target']): Row => ({
  work,
  unit: 'ms',
  figure,
  peer: { name, figure: peer },
  target,
});

async function tilings(page: Page): Promise<Row[]> {
  const sizes = [];
  for (const count of [10, 35, 100]) sizes.push((await load(page, `${count}³`, octet(count), count)).bytes);
  const names = ['10³', '10³ sphere', '10³ instanced', '35³', '35³ sphere', '100³', '100³ sphere'];
  const [at10, sphere10, mesh10, at35, sphere35, at100, sphere100] = await medians(page, names);
  const [mesh35] = await medians(page, ['35³ instanced']);
  const twice = { timesAtMost: 2 };
  return [
    versus('Frame, octet 35³', at35, 'instanced mesh', mesh35, { timesFaster: 100 }),
    versus('Frame, octet 35³', at35, 'sphere tracer', sphere35, { timesAtMost: 1.5 }),
    versus('Frame, octet 10³', at10, 'instanced mesh', mesh10, { timesFaster: 3 }),
    versus('Frame, octet 10³', at10, 'sphere tracer', sphere10),
    versus('Frame, octet 100³', at100, 'octet 10³', at10, twice),
    versus('Frame, octet 100³', at100, 'sphere tracer', sphere100),
    { ...versus('GPU data, octet 100³', sizes[2] / 1e6, 'octet 10³', sizes[0] / 1e6, twice), unit: 'MB' },
  ];
}

async function irregular(page: Page, name: string, text: string): Promise<Row[]> {
  await page.reload();
  const { beams, hubs, bytes, packing } = await load(page, name, text);
  const [ours, mesh] = await medians(page, [name, `${name} instanced`]);
  const work = `Frame, ${name}, ${beams.toLocaleString('en')} beams`;
  return [
    versus(work, ours, 'instanced mesh', mesh, { timesFaster: 5 }),
    { work: `GPU data, ${name}`, unit: 'MB', figure: bytes / 1e6, target: { under: 500 } },
    { work: `Packing a hub, ${name}`, unit: 'ms', figure: packing / hubs },
  ];
}

export default (): Promise<Row[]> =>
  withPage('bench/frames/page.html', async (page) => [
    ...(await tilings(page)),
    ...(await irregular(page, 'graded octet', gradedOctet(16))),
    ...(await irregular(page, 'foam', foam(24))),
  ]);
