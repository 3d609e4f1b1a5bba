/** A page of this repository in Chromium, with WebGL in software unless QUADOR_BENCH_GPU is set. */
import { chromium, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { CHROMIUM_FLAGS, findChromium } from '../../scripts/chromium.js';
import { ROOT } from '../../scripts/run.js';

export async function withPage<Result>(path: string, use: (page: Page) => Promise<Result>): Promise<Result> {
  const outDir = mkdtempSync(join(tmpdir(), 'quador-bench-'));
  const site = { root: ROOT, logLevel: 'warn', build: { outDir } } as const;
  await build({ ...site, build: { outDir, rolldownOptions: { input: join(ROOT, path) } } });
  const server = await preview({ ...site, preview: { port: Number(process.env.QUADOR_TEST_PORT || 0) } });
  const onGpu = Boolean(process.env.QUADOR_BENCH_GPU);
  const browser = await chromium.launch({
    executablePath: findChromium() as string | undefined,
    headless: !onGpu,
    args: [
      ...CHROMIUM_FLAGS.filter((flag: string) => !(onGpu && flag.includes('swiftshader'))),
      // A peer's frame can take longer than Chromium waits for its GPU process.
      '--disable-gpu-watchdog',
    ],
  });
  try {
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error));
    await page.goto(new URL(path, server.resolvedUrls?.local[0]).href);
    return await use(page);
  } finally {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true, force: true });
  }
}
