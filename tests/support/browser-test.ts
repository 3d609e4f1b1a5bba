/** The base of every browser test. It has the projects' options, and holds Chromium to the driver asked for. */
import { test as base, expect } from '@playwright/test';

/** What each driver's name for itself contains. Chromium falls back to another driver without a word. */
const RENDERERS = { SwiftShader: /SwiftShader/, Mesa: /llvmpipe/ };

function rendererName() {
  const gl = document.createElement('canvas').getContext('webgl2');
  return gl ? gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL) : 'none';
}

export const test = base.extend({
  programs: [[], { option: true, scope: 'worker' }],
  product: ['Chromium', { option: true, scope: 'worker' }],
  driver: [undefined, { option: true, scope: 'worker' }],

  browser: async ({ browser, driver }, use) => {
    const page = await browser.newPage();
    expect(await page.evaluate(rendererName), 'the WebGL2 driver').toMatch(RENDERERS[driver]);
    await page.close();
    await use(browser);
  },
});
