import { chromium } from '@playwright/test';
import { fail, findOnPath, isProgram } from './run.js';

/** No traffic of the browser's own. */
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/** All of Chromium's flags for each WebGL2 driver. SwiftShader comes with Chromium; Mesa is the system's. */
export const DRIVERS = {
  SwiftShader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...QUIET_FLAGS],
  Mesa: ['--use-angle=gl-egl', '--ignore-gpu-blocklist', ...QUIET_FLAGS],
};

/** Without a graphics card, putting the page together through a GL driver costs more than a test of the page does. */
export const SOFTWARE_COMPOSITOR = '--disable-gpu-compositing';

/**
 * Even a headless window loads two pages for its address bar, once for every test. Chromium heeds only the last list
 * of features, so the rest repeats Playwright's own.
 */
export const UNUSED_FEATURES = `--disable-features=${[
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
].join()}`;

/** The driver that every Chromium has, so that every machine draws the same picture. */
export const CHROMIUM_FLAGS = DRIVERS.SwiftShader;

/** The browser named by CHROMIUM, else one on PATH, else Playwright's own; undefined if there is none. */
export function findChromium() {
  const chosen = process.env.CHROMIUM;
  if (chosen) {
    const path = isProgram(chosen) ? chosen : findOnPath(chosen);
    return path ?? fail(`CHROMIUM is set to ${chosen}, which is not a program.`);
  }
  return (
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
    [chromium.executablePath()].find(isProgram)
  );
}
