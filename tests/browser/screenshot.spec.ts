/** Saved pictures, as an outside reader decodes them. */
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { decode, encode } from 'fast-png';
import { countPixels, test } from './app-page.ts';

const FROZEN = readFileSync(new URL('../app/stored/picture-1.png', import.meta.url));
const CELL = {
  version: 1,
  units: 'mm',
  name: 'Cell: 1/2',
  lattice: { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 1 },
  fillets: { default: { size: 0.6 }, pairs: [] },
};
const BALL_RADIUS = 4;
const BALL = {
  ...CELL,
  name: 'Ball',
  lattice: { kind: 'graph', hubs: [{ id: 'a', center: [0, 0, 0], radius: BALL_RADIUS }], beams: [] },
};

const pixelAt = ({ data, width, channels }, x, y) => [
  ...data.subarray(channels * (y * width + x), channels * (y * width + x + 1)),
];
const pixelsOf = (png) =>
  Array.from({ length: png.width * png.height }, (_, at) =>
    pixelAt(png, at % png.width, Math.floor(at / png.width)),
  );
const largestDifference = (one, two) =>
  one.reduce((largest, value, at) => Math.max(largest, Math.abs(value - two[at])), 0);
/** Pixels whose red differs by more than rounding. */
const countChanged = (one, two) => {
  const others = pixelsOf(two);
  return pixelsOf(one).filter(([red], at) => Math.abs(red - others[at][0]) > 2).length;
};

/** To nine places, since a camera is rebuilt from its pose. */
function viewIn(png) {
  const at = png.indexOf('quDr');
  const [line] = inflateSync(png.subarray(at + 9, at + 4 + png.readUInt32BE(at - 4)))
    .toString()
    .split('\n');
  return JSON.parse(line, (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) + 0 : value));
}

test.use({ viewport: { width: 700, height: 560 } });

test('tiles leave no seams, and each background is what it says', async ({ page }) => {
  await page.goto('./tests/browser/harness/screenshot.html');
  const shoot = async (look, options) => {
    const bytes = await page.evaluate(
      (inputs) => window.shoot(...inputs),
      [JSON.stringify(CELL), look, options],
    );
    return decode(new Uint8Array(bytes), { checkCrc: true });
  };

  const section = { normal: [0, -1, 0], point: [0, 4, 0] };
  for (const look of [{}, { overlay: 'radius', theme: 'dark', section }]) {
    const [whole, tiled] = [await shoot(look, {}), await shoot(look, { tileSide: 37 })];
    expect([tiled.width, tiled.height]).toEqual([90, 70]);
    expect(largestDifference(whole.data, tiled.data)).toBeLessThanOrEqual(1);
  }

  const [dark, light] = [await shoot({ theme: 'dark' }, {}), await shoot({}, {})];
  expect(Math.max(...pixelAt(dark, 0, 0))).toBeLessThan(50);
  expect(Math.min(...pixelAt(light, 0, 0))).toBeGreaterThan(210);
  expect(Math.max(...pixelAt(light, 0, 0))).toBeLessThan(245);

  const white = await shoot({ theme: 'dark' }, { background: 'white' });
  const clear = pixelsOf(await shoot({ theme: 'dark' }, { background: 'transparent' }));
  expect(pixelAt(white, 0, 0)).toEqual([255, 255, 255]);
  expect(clear[0][3]).toBe(0);
  expect(clear.filter(([, , , alpha]) => alpha === 255).length).toBeGreaterThan(500);
  expect(clear.filter(([, , , alpha]) => alpha > 0 && alpha < 255).length).toBeGreaterThan(100);
  // With a dark fringe, the picture laid on white paper would be darker than one drawn on white.
  const onPaper = clear.flatMap(([r, g, b, alpha]) =>
    [r, g, b].map((value) => 255 + ((value - 255) * alpha) / 255),
  );
  expect(largestDifference(onPaper, white.data)).toBeLessThanOrEqual(2);

  const jagged = pixelsOf(await shoot({}, { background: 'transparent', samples: 1 }));
  expect(new Set(jagged.map((pixel) => pixel[3]))).toEqual(new Set([0, 255]));
});

test('the options decide the picture', async ({ app, page, context }) => {
  await app.visit();
  await app.open(BALL);
  await expect(app.field('Design name')).toHaveValue('Ball');
  for (const key of ['o', '1']) await page.keyboard.press(key);
  await app.button('Picture options').click();
  const preview = page.getByRole('img', { name: 'Preview' });
  const choose = (name) => page.getByRole('radio', { name, exact: true }).check();
  const tick = (name) => page.getByRole('checkbox', { name });
  const save = async () => decode((await app.download('Save PNG')).bytes);

  await app.type('Width', '8193');
  await expect(app.alert).toHaveText('Width must be at most 8192.');
  await app.type('Width', '420');
  await app.type('Height', '300');
  for (const name of ['Fit the lattice', 'Transparent', '4×']) await choose(name);
  const bare = await save();
  expect([bare.width, bare.height]).toEqual([420, 300]);
  const area = pixelsOf(bare).reduce((sum, pixel) => sum + pixel[3] / 255, 0);
  const pixelsPerMillimetre = Math.sqrt(area / Math.PI) / BALL_RADIUS;

  await test.step('the scale bar is as long as the ball says', async () => {
    await tick('Scale bar').check();
    const png = await save();
    const inkIn = (y) =>
      Array.from({ length: 120 }, (_, x) => pixelAt(png, x, y)).filter(
        ([red, , , alpha]) => alpha > 200 && red < 140,
      ).length;
    const bar = Math.max(...Array.from({ length: 30 }, (_, up) => inkIn(299 - up)));
    expect(Math.abs(bar - 2 * pixelsPerMillimetre)).toBeLessThanOrEqual(1);

    await expect(page.locator('[aria-busy=false]').filter({ has: preview })).toBeVisible();
    const shown = await preview.evaluate(async ({ src }) => [
      ...new Uint8Array(await (await fetch(src)).arrayBuffer()),
    ]);
    expect(largestDifference(decode(new Uint8Array(shown)).data, png.data)).toBe(0);
    expect(await app.violations()).toEqual([]);
  });

  await test.step('copying', async () => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await app.type('Width', '64');
    await app.button('Copy').click();
    await expect(page.getByText('Copied to the clipboard.')).toBeVisible();
    const pasted = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      return [...new Uint8Array(await (await item.getType('image/png')).arrayBuffer())];
    });
    expect(decode(new Uint8Array(pasted))).toMatchObject({ width: 64, height: 300, channels: 4 });
  });

  await test.step('the largest picture shows progress, and can be cancelled', async () => {
    const downloads = [];
    page.on('download', (file) => downloads.push(file));
    await page.getByRole('combobox', { name: 'Size' }).selectOption('Poster, 8,192 px square');
    await app.button('Save PNG').click();
    await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
    await app.button('Cancel').click();
    await expect(page.getByText('Cancelled.')).toBeVisible();
    expect(downloads).toEqual([]);
  });

  await test.step('the one click leaves the design out when told to', async () => {
    await app.type('Width', '32');
    await app.type('Height', '32');
    await tick('Design inside the PNG').uncheck();
    await app.button('Close').click();
    await expect(page.getByRole('button', { name: /screenshot/i })).toHaveCount(1);
    expect((await app.download('Screenshot')).bytes.includes('quDr')).toBe(false);
  });
});

test('a picture brings back its design and its view', async ({ app, page }) => {
  const settings = { size: { width: 200, height: 150 }, supersampling: 'x1', legend: true };
  await page.addInitScript((text) => localStorage.setItem('quador.picture', text), JSON.stringify(settings));
  const choose = (buffer) =>
    page.locator('input[type=file]').setInputFiles({ name: 'figure.png', mimeType: 'image/png', buffer });
  const drop = (bytes) =>
    page.evaluate(
      (bytes) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], 'figure.png'));
        window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      [...bytes],
    );
  const expectPicture = (bytes) =>
    expect.poll(async () => countChanged(await app.screenshot(), decode(bytes))).toBe(0);

  await app.visit();
  await app.open(CELL);
  await expect(app.field('Design name')).toHaveValue(CELL.name);
  await expect(app.inspector.getByRole('heading', { name: 'Hub' })).toBeVisible();
  await page.getByRole('application').focus();
  for (const key of ['ArrowLeft', 'ArrowUp', 'Shift+ArrowRight', '+', 'c']) await page.keyboard.press(key);
  const whole = await app.download('Screenshot');
  expect(whole.name).toBe('Cell-1-2.png');
  // The legend's swatch for corners, in the lower right.
  expect(countPixels(decode(whole.bytes), (...rgb) => rgb.join() === '181,131,221')).toBeGreaterThan(0);

  await page.getByRole('application').focus();
  for (const key of ['i', 'o']) await page.keyboard.press(key);
  await expect
    .poll(async () => countChanged(await app.screenshot(), decode(whole.bytes)))
    .toBeGreaterThan(1000);
  await page.getByRole('application').focus();
  for (const key of ['ArrowDown', '-', 'c']) await page.keyboard.press(key);
  const alone = await app.download('Screenshot');

  await choose(FROZEN);
  await expect(app.field('Design name')).toHaveValue('Stored β');
  await expect
    .poll(async () => viewIn((await app.download('Screenshot')).bytes))
    .toMatchObject(viewIn(FROZEN));

  await choose(alone.bytes);
  await expectPicture(alone.bytes);
  await drop(whole.bytes);
  await expectPicture(whole.bytes);
  expect(await app.save()).toEqual(CELL);

  // All of these were taken with a hub selected, and its gizmo on the screen.
  await page.keyboard.press('Escape');
  await expect(app.inspector.getByRole('heading', { name: 'Hub' })).toBeHidden();
  expect(countChanged(await app.screenshot(), decode(whole.bytes))).toBe(0);

  await choose(Buffer.from(encode({ width: 1, height: 1, data: new Uint8Array(4) })));
  await expect(app.alert).toContainText('figure.png was not opened. It is a picture with no design inside.');
  await expect(app.field('Design name')).toHaveValue(CELL.name);
});

test('a fitted lattice fills its picture, and trims one that has no size of its own', async ({
  app,
  page,
}) => {
  await app.visit();
  await app.open({ ...CELL, lattice: { ...CELL.lattice, cell: 'octahedron' } });
  await expect(app.field('Design name')).toHaveValue(CELL.name);
  await app.button('Picture options').click();
  for (const name of ['Fit the lattice', 'Transparent', 'Off'])
    await page.getByRole('radio', { name, exact: true }).check();

  /** The empty shares of the picture: left, right, top and bottom. */
  async function margins() {
    const png = decode((await app.download('Save PNG')).bytes);
    const covered = pixelsOf(png).flatMap(([, , , alpha], at) => (alpha > 0 ? at : []));
    const across = covered.map((at) => ((at % png.width) + 0.5) / png.width).sort((a, b) => a - b);
    const down = covered.map((at) => (Math.floor(at / png.width) + 0.5) / png.height);
    await expect(app.field('Width')).toHaveValue(String(png.width));
    return [across, down].flatMap((shares) => [shares[0], 1 - shares.at(-1)]);
  }

  for (const margin of await margins()) expect(Math.abs(margin - 0.04)).toBeLessThan(0.01);
  await app.type('Width', '400');
  await app.type('Height', '200');
  const [left, right, top, bottom] = await margins();
  expect(Math.abs(left - right)).toBeLessThan(0.01);
  for (const margin of [top, bottom]) expect(Math.abs(margin - 0.04)).toBeLessThan(0.01);

  await test.step('a lattice that would lie under the scale bar makes way for it', async () => {
    await app.button('Close').click();
    await app.open({ ...CELL, name: 'Cube', lattice: { ...CELL.lattice, cell: 'cubic' } });
    await expect(app.field('Design name')).toHaveValue('Cube');
    for (const key of ['o', '1', 'Shift+P']) await page.keyboard.press(key);
    await app.type('Width', '200');
    await page.getByRole('checkbox', { name: 'Scale bar' }).check();
    const png = decode((await app.download('Save PNG')).bytes);
    const isEmpty = (y) => Array.from({ length: 200 }, (_, x) => pixelAt(png, x, y)[3]).every((a) => a === 0);
    const rows = Array.from({ length: 200 }, (_, y) => (isEmpty(y) ? ' ' : '#')).join('');
    expect(rows).toMatch(/^ +#{150,} +#+ +$/);
  });
});
