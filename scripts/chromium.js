import { chromium } from '@playwright/test';
import { fail, findOnPath, isProgram } from './run.js';

/** WebGL2 in software, so that every machine draws the same picture, and no traffic of the browser's own. */
export const CHROMIUM_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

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
