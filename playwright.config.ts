import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from './scripts/chromium.js';
import { TEST_SITE } from './scripts/test-site.js';

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '*.spec.ts',
  outputDir: TEST_SITE.results,
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // The shader runs on the CPU here, so a frame can take seconds.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    // The site lies under a sub-path: open it with page.goto('./'), not '/'.
    baseURL: TEST_SITE.url,
    viewport: { width: 1100, height: 700 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
  webServer: {
    command: 'node scripts/serve-test-site.js',
    port: TEST_SITE.port,
    timeout: 300_000,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 5000 },
  },
});
