/** A page of this repository in Chromium: on each software driver, or on the graphics card if QUADOR_BENCH_GPU is set. */
import { chromium, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { DRIVERS, findChromium } from '../../scripts/chromium.js';
import { MESA_ENVIRONMENT, PROGRAMS } from '../../scripts/programs.js';
import { ROOT } from '../../scripts/run.js';
import type { Row } from './rows.ts';

type Driver = 'SwiftShader' | 'Mesa' | 'GPU';

function driversHere(): Driver[] {
  if (process.env.QUADOR_BENCH_GPU) return ['GPU'];
  if (PROGRAMS.Mesa.find()) return ['SwiftShader', 'Mesa'];
  console.error('Mesa is not installed, so only SwiftShader is measured.');
  return ['SwiftShader'];
}

export async function withPage<Result>(
  path: string,
  use: (page: Page) => Promise<Result>,
  driver = driversHere()[0],
  root: string = ROOT,
): Promise<Result> {
  const outDir = mkdtempSync(join(tmpdir(), 'quador-bench-'));
  const site = { root, logLevel: 'error', build: { outDir } } as const;
  await build({ ...site, build: { outDir, rolldownOptions: { input: join(root, path) } } });
  const server = await preview({ ...site, preview: { port: Number(process.env.QUADOR_TEST_PORT || 0) } });
  const browser = await chromium.launch({
    executablePath: findChromium() as string | undefined,
    headless: driver !== 'GPU',
    // A peer's frame can take longer than Chromium waits for its GPU process.
    args: [...(driver === 'GPU' ? [] : DRIVERS[driver]), '--disable-gpu-watchdog'],
    env: { ...process.env, ...(driver === 'Mesa' && MESA_ENVIRONMENT) },
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.on('pageerror', (error) => console.error(error));
    await page.goto(new URL(path, server.resolvedUrls?.local[0]).href);
    return await use(page);
  } finally {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true, force: true });
  }
}

export async function onEachDriver(path: string, measure: (page: Page) => Promise<Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for (const driver of driversHere()) {
    const measured = await withPage(path, measure, driver);
    rows.push(...measured.map((row) => ({ ...row, work: `${driver}: ${row.work}` })));
  }
  return rows;
}
