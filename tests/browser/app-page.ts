/** The app as a user meets it: by roles and names, and by the files that it saves. */
import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import axe from 'axe-core';
import { decode } from 'fast-png';
import { test as base } from '../support/browser-test.ts';

export function appOn(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const inspector = page.getByRole('region', { name: 'Inspector' });

  async function download(name) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  return {
    button,
    field,
    inspector,
    download,
    sliders: inspector.getByRole('slider', { name: 'β' }),
    alert: page.getByRole('alert'),

    async visit() {
      await page.goto('./');
      await expect(inspector.getByRole('heading', { name: 'Hub' })).toBeVisible();
    },

    async type(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },

    open: (contents, name = 'design.json') =>
      page.locator('input[type=file]').setInputFiles({
        name,
        mimeType: 'application/json',
        buffer: Buffer.from(typeof contents === 'string' ? contents : JSON.stringify(contents)),
      }),

    save: async () => JSON.parse((await download('Save')).bytes.toString()),
    screenshot: async () => decode((await download('Screenshot')).bytes),

    async choose(menu, item) {
      await button(menu).click();
      await page
        .getByRole('menuitem', { name: item })
        .or(page.getByRole('menuitemradio', { name: item }))
        .click();
    },

    /** What axe finds wrong with the page as it is now. */
    async violations() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    },

    drawsInTwoSeconds: () =>
      page.evaluate(async () => {
        const { prototype } = WebGL2RenderingContext;
        const { drawArrays } = prototype;
        let draws = 0;
        prototype.drawArrays = function (...range) {
          draws++;
          drawArrays.apply(this, range);
        };
        await new Promise((resolve) => setTimeout(resolve, 2000));
        prototype.drawArrays = drawArrays;
        return draws;
      }),

    /** Pixels to the millimetre, by the scale bar. */
    async scale() {
      const bar = page.getByRole('img', { name: 'Scale' });
      return bar.evaluate((it) => it.getBoundingClientRect().width / Number(it.textContent.match(/[\d.]+/)));
    },

    /** The middle of the canvas, where the camera looks. */
    async middle() {
      const { x, y, width, height } = await page.locator('canvas').boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    },
  };
}

/** The renderer still compiles its shaders and makes every call, but no pixel is touched. */
export function skipDrawing() {
  for (const name of ['drawArrays', 'clear']) WebGL2RenderingContext.prototype[name] = () => {};
}

/** Every test also checks that the page threw nothing and asked no other host for anything. */
export const test = base.extend({
  /** Tests that look at no pixel of the lattice turn this off: tracing in software is most of their time. */
  draws: [true, { option: true }],

  app: async ({ page, context, baseURL, draws }, use) => {
    if (!draws) await context.addInitScript(skipDrawing);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      if (request.url().startsWith('http') && !request.url().startsWith(baseURL)) faults.push(request.url());
    });
    await use(appOn(page));
    expect(faults).toEqual([]);
  },
});

/** How many pixels of a decoded PNG pass a test of their red, green and blue. */
export function countPixels({ data, channels }, passes) {
  let count = 0;
  for (let at = 0; at < data.length; at += channels)
    if (passes(data[at], data[at + 1], data[at + 2])) count++;
  return count;
}
