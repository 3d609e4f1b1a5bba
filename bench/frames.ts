/** The time of a frame, and the size of its data, against an instanced mesh and a sphere tracer. */
import type { Page } from '@playwright/test';
import { foam, gradedOctet, octet } from './frames/designs.ts';
import { load, timesOf, versus } from './frames/timing.ts';
import { onEachDriver } from './support/browser.ts';
import type { Row } from './support/rows.ts';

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
