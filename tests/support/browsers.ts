/**
 * Chromium, Firefox and WebKit behind the few calls that one job needs. Playwright drives only its own builds of the
 * last two, so Puppeteer drives the system's Firefox, and Selenium its WebKit.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { findFirefox, findMiniBrowser, MESA_ENVIRONMENT } from '../../scripts/programs.js';

export interface Point {
  x: number;
  y: number;
}

export interface Tab {
  visit(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs a function in the page. Its argument and its result are JSON. */
  evaluate<Argument, Result>(
    run: (argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>>;
  chooseFile(selector: string, path: string): Promise<unknown>;
  moveMouse(to: Point): Promise<unknown>;
  pressMouse(): Promise<unknown>;
  releaseMouse(): Promise<unknown>;
  /** A PNG of the page, as the browser has put it together. */
  screenshot(): Promise<Uint8Array>;
}

const WINDOW = { width: 1100, height: 760 };

/** Playwright's pages and Puppeteer's have these calls in common. */
const tabOf = (page): Omit<Tab, 'chooseFile'> => ({
  visit: (url) => page.goto(url),
  reload: () => page.reload(),
  evaluate: (run, argument) => page.evaluate(run, argument),
  moveMouse: ({ x, y }) => page.mouse.move(x, y),
  pressMouse: () => page.mouse.down(),
  releaseMouse: () => page.mouse.up(),
  screenshot: () => page.screenshot(),
});

async function inChromium(playwright, launchOptions, work: (tab: Tab) => Promise<void>) {
  const browser = await playwright.chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: WINDOW });
    // By its bytes: without a UTF-8 locale, Chromium ignores a path that is not ASCII.
    const chooseFile = (selector, path) =>
      page.setInputFiles(selector, { name: basename(path), mimeType: '', buffer: readFileSync(path) });
    await work({ ...tabOf(page), chooseFile });
  } finally {
    await browser.close();
  }
}

/** Runs a program for as long as `work` takes, and then ends it with all that it started. */
async function whileRunning(program, args, options, work) {
  const child = spawn(program, args, { detached: true, stdio: 'ignore', ...options });
  await once(child, 'spawn');
  const exit = once(child, 'exit');
  const stop = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid);
  process.once('exit', stop);
  try {
    await work(
      child,
      exit.then(([code]) => Promise.reject(new Error(`${program} ended with code ${code}`))),
    );
  } finally {
    process.off('exit', stop);
    stop();
    await exit;
  }
}

/** Gives `work` the environment of a new desktop: a display, Mesa, and an empty home. Compiled `shaders` outlast it. */
function onDesktop(home: string, shaders: string, work: (env: NodeJS.ProcessEnv) => Promise<void>) {
  mkdirSync(home, { recursive: true });
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x900x24'];
  return whileRunning('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] }, async (xvfb, ended) => {
    const [display] = await Promise.race([once(xvfb.stdout, 'data'), ended]);
    const inherited = Object.entries(process.env).filter(([name]) => !/^(XDG|WAYLAND|DBUS)_/.test(name));
    await work({
      ...Object.fromEntries(inherited),
      ...MESA_ENVIRONMENT,
      DISPLAY: `:${String(display).trim()}`,
      HOME: home,
      MESA_SHADER_CACHE_DIR: shaders,
    });
  });
}

/** Puppeteer's profile turns off updates and telemetry. These turn off the rest of Firefox's own traffic. */
const QUIET_FIREFOX = {
  'app.normandy.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'dom.push.connection.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // No name is looked up at all: the site has a numeric address.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

async function inFirefox(env, work: (tab: Tab) => Promise<void>) {
  const { launch } = await import('puppeteer-core');
  const browser = await launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    defaultViewport: WINDOW,
    extraPrefsFirefox: QUIET_FIREFOX,
    env: { ...env, MOZ_CRASHREPORTER_DISABLE: '1', MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    await work({
      ...tabOf(page),
      chooseFile: async (selector, path) => (await page.$(selector)).uploadFile(path),
    });
  } finally {
    await browser.close();
  }
}

/** Under automation WebKit is always in its private mode. It has no traffic of its own. */
async function inWebKit(env, work: (tab: Tab) => Promise<void>) {
  const { Builder } = await import('selenium-webdriver');
  const { waitForServer } = await import('selenium-webdriver/http/util.js');
  const { findFreePort } = await import('selenium-webdriver/net/portprober.js');
  const port = await findFreePort('127.0.0.1');
  const server = `http://127.0.0.1:${port}`;
  await whileRunning('dbus-run-session', ['WebKitWebDriver', `--port=${port}`], { env }, async (_, ended) => {
    await Promise.race([waitForServer(server, 60_000), ended]);
    const driver = await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(server)
      .withCapabilities({
        browserName: 'MiniBrowser',
        timeouts: { script: 120_000 },
        'webkitgtk:browserOptions': { binary: findMiniBrowser(), args: ['--automation'] },
      })
      .build();
    const mouse = () => driver.actions({ async: true });
    try {
      await driver.manage().window().setRect(WINDOW);
      await work({
        visit: (url) => driver.get(url),
        reload: () => driver.navigate().refresh(),
        evaluate: (run, argument) => driver.executeScript(run, argument ?? null),
        chooseFile: (css, path) => driver.findElement({ css }).sendKeys(path),
        moveMouse: ({ x, y }) =>
          mouse()
            .move({ x: Math.round(x), y: Math.round(y), duration: 0 })
            .perform(),
        pressMouse: () => mouse().press().perform(),
        releaseMouse: () => mouse().release().perform(),
        screenshot: async () => Buffer.from(await driver.takeScreenshot(), 'base64'),
      });
    } finally {
      await driver.quit();
    }
  });
}

/** Starts the browser with a new profile, and closes it when `work` is done. */
export function inBrowser(
  product,
  { home, shaders, playwright, launchOptions },
  work: (tab: Tab) => Promise<void>,
) {
  if (product === 'Chromium') return inChromium(playwright, launchOptions, work);
  return onDesktop(home, shaders, (env) => (product === 'Firefox' ? inFirefox : inWebKit)(env, work));
}
