import { defineConfig } from '@playwright/test';
import { DRIVERS, findChromium, SOFTWARE_COMPOSITOR, UNUSED_FEATURES } from './scripts/chromium.js';
import { IS_CI, MESA_ENVIRONMENT, missingAmong, PROGRAMS } from './scripts/programs.js';
import { fail } from './scripts/run.js';
import { TEST_SITE } from './scripts/test-site.js';

/** The driver of the tests that run on only one. Mesa draws faster. */
const MAIN_DRIVER = process.env.QUADOR_TEST_DRIVER || (PROGRAMS.Mesa.find() ? 'Mesa' : 'SwiftShader');
if (!(MAIN_DRIVER in DRIVERS)) fail(`QUADOR_TEST_DRIVER must be ${Object.keys(DRIVERS).join(' or ')}.`);

const chromiumOn = (driver) => ({
  name: driver,
  testMatch: driver === MAIN_DRIVER ? '*.spec.ts' : 'shader.spec.ts',
  use: {
    driver,
    programs: driver === 'Mesa' ? ['Chromium', 'Mesa'] : ['Chromium'],
    launchOptions: {
      executablePath: findChromium(),
      args: [
        ...DRIVERS[driver],
        SOFTWARE_COMPOSITOR,
        UNUSED_FEATURES,
        `--host-resolver-rules=MAP ${TEST_SITE.insecureHost} 127.0.0.1`,
      ],
      env: { ...process.env, ...(driver === 'Mesa' && MESA_ENVIRONMENT) },
    },
  },
});

const otherBrowser = (name) => ({
  name,
  testMatch: 'every-browser.spec.ts',
  use: { product: name, programs: [name, 'Mesa', 'Xvfb'] },
});

const ifRunnable = (project) =>
  missingAmong(project.use.programs).length > 0 ? { ...project, testMatch: 'missing-program.ts' } : project;

export default defineConfig({
  testDir: 'tests/browser',
  projects: [...Object.keys(DRIVERS).map(chromiumOn), ...['Firefox', 'WebKit'].map(otherBrowser)].map(
    ifRunnable,
  ),
  outputDir: TEST_SITE.results,
  workers: 1,
  forbidOnly: IS_CI,
  reporter: 'list',
  // The shader runs on the CPU here, so a frame can take seconds.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    // The site lies under a sub-path: open it with page.goto('./'), not '/'.
    baseURL: TEST_SITE.url,
    viewport: { width: 1100, height: 700 },
    screenshot: 'only-on-failure',
  },
  webServer: {
    command: 'node scripts/serve-test-site.js',
    port: TEST_SITE.port,
    timeout: 300_000,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 5000 },
  },
});
