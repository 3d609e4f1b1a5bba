import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './app-page.ts';

/** A cylinder between two half balls, so every measure has a closed form. */
const capsuleVolume = (radius) => Math.PI * radius ** 2 * (10 + (4 * radius) / 3);
const CAPSULE = {
  version: 1,
  units: 'mm',
  name: 'Pin / 1',
  lattice: {
    kind: 'graph',
    hubs: [
      { id: 'a', center: [0, 0, 0], radius: 2 },
      { id: 'b', center: [0, 0, 10], radius: 2 },
    ],
    beams: [{ from: 'a', to: 'b' }],
  },
  fillets: { default: 'sharp' },
};

const figure = (page, name) => page.locator(`dt:text-is("${name}") + dd`);
const chooseFormat = (page, name) => page.getByRole('radio', { name }).check();

test.use({ viewport: { width: 1280, height: 720 }, draws: false });

test('a design is weighed, given a density, and exported as foretold', async ({ app, page }) => {
  await app.visit();
  const line = page.getByRole('region', { name: 'Measures' }).locator('summary');
  await expect(line).toHaveText(/^Density [\d.]+ % Mass [\d.]+ m?g$/);
  await expect(line).toBeInViewport({ ratio: 1 });
  await line.click();
  const radius = await app.field('Lattice radius').inputValue();
  await app.type('Target density', '25');
  await expect(line).toContainText('Density 25 %');
  await expect(app.field('Lattice radius')).not.toHaveValue(radius);
  await app.button('Undo').click();
  await expect(app.field('Lattice radius')).toHaveValue(radius);
  await expect(app.button('Undo')).toBeDisabled();

  await app.open(CAPSULE);
  await expect(figure(page, 'Volume')).toHaveText(`${capsuleVolume(2).toFixed(1)} mm³`);
  await expect(figure(page, 'Centre of mass')).toHaveText('0, 0, 5 mm');
  await app.type('Material density', '10');
  await expect(line).toContainText(`Mass ${(capsuleVolume(2) / 100).toFixed(2)} g`);
  expect(await app.violations()).toEqual([]);

  await app.button('Export').click();
  await expect(app.field('Tolerance')).toHaveValue('0.02');
  await expect(figure(page, 'Triangles')).toHaveText(/^[\d,]+$/);
  const triangles = Number((await figure(page, 'Triangles').innerText()).replaceAll(',', ''));
  const { name, bytes } = await app.download('Export .stl');
  expect([name, bytes.readUInt32LE(80), bytes.length]).toEqual(['Pin-1.stl', triangles, 84 + 50 * triangles]);
  expect(await app.violations()).toEqual([]);

  await page.emulateMedia({ colorScheme: 'dark' });
  await chooseFormat(page, 'SVG');
  const preview = page.getByRole('img', { name: 'slice' });
  const middle = await preview.getAttribute('src');
  await page.getByRole('slider', { name: 'Slice height' }).press('PageUp');
  await expect(app.field('Height')).toHaveValue('6.4');
  await expect(preview).not.toHaveAttribute('src', middle);
  await expect.poll(() => preview.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  expect(await app.violations()).toEqual([]);

  await chooseFormat(page, 'CLI');
  await app.type('Layer thickness', '0,5');
  await expect(figure(page, 'Layers')).toHaveText('28');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await app.violations()).toEqual([]);
});

test('STEP is held back until its places are mended', async ({ app, page }) => {
  const places = page.getByRole('region', { name: 'Places to mend' });
  const crossed = {
    ...CAPSULE,
    lattice: {
      kind: 'graph',
      hubs: [
        { id: 'a', center: [0, 0, -10], radius: 1 },
        { id: 'b', center: [0, 0, 10], radius: 1 },
        { id: 'c', center: [-10, 0, 0], radius: 1 },
        { id: 'd', center: [10, 0, 0], radius: 1 },
      ],
      beams: [
        { from: 'a', to: 'b' },
        { from: 'c', to: 'd' },
      ],
    },
  };
  await app.visit();
  await app.open(crossed);
  await expect(app.field('Design name')).toHaveValue(CAPSULE.name);
  await app.button('Export').click();
  await chooseFormat(page, 'STEP');
  await expect(places).toContainText('Smaller fillets alone would not help');
  await expect(app.button('Export .step')).toBeDisabled();
  expect(await app.violations()).toEqual([]);
  await app.button('Put a hub where they cross').click();
  const { name, bytes } = await app.download('Export .step');
  expect([name, bytes.toString().match(/MANIFOLD_SOLID_BREP/g).length]).toEqual(['Pin-1.step', 1]);
  await page.keyboard.press('Escape');

  await app.open(readFileSync('tests/reference/pairs-with-crease.json', 'utf8'));
  await expect(app.field('Design name')).not.toHaveValue(CAPSULE.name);
  await app.button('Export').click();
  await places.getByRole('button', { name: 'At hub "o"' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(app.inspector.getByRole('heading', { name: /Hub\s*o/ })).toBeVisible();
  await app.button('Export').click();
  await expect(places.getByRole('button', { name: 'Smooth this hub' })).toBeEnabled();
  await places.getByRole('button', { name: 'Replace every β by size 0.5' }).click();
  await expect(app.button('Export .step')).toBeEnabled();
});

test('a large export can be cancelled, and asks for its place only once it is whole', async ({
  app,
  page,
}) => {
  // The private file system stands in for the disk, and like a real save dialog this empties the file.
  await page.addInitScript(() => {
    window.picks = 0;
    window.showSaveFilePicker = async ({ suggestedName }) => {
      window.picks++;
      const folder = await navigator.storage.getDirectory();
      window.place = await folder.getFileHandle(suggestedName, { create: true });
      await (await window.place.createWritable()).close();
      return window.place;
    };
  });
  const downloads = [];
  page.on('download', (file) => downloads.push(file));
  const block = (count) => ({
    ...CAPSULE,
    name: `Block ${count}`,
    lattice: {
      kind: 'tiled',
      cell: 'octet',
      cellSize: [10, 10, 10],
      counts: [count, count, count],
      radius: 0.7,
    },
    fillets: { default: { size: 0.45 } },
  });
  async function startOn(count) {
    await app.open(block(count));
    await expect(app.field('Design name')).toHaveValue(`Block ${count}`);
    await app.button('Export').click();
    await app.button('Export .stl').click();
  }

  await app.visit();
  await startOn(15);
  await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  await app.button('Close').click();
  await app.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();

  await startOn(7);
  await expect(app.button('Save as…')).toBeVisible({ timeout: 90_000 });
  expect(await page.evaluate(() => window.picks)).toBe(0);
  await app.button('Save as…').click();
  await expect(page.getByText('Saved Block-7.stl')).toBeVisible();
  const [size, triangles] = await page.evaluate(async () => {
    const file = await window.place.getFile();
    return [file.size, new DataView(await file.slice(80, 84).arrayBuffer()).getUint32(0, true)];
  });
  expect(size).toBe(84 + 50 * triangles);
  await expect(figure(page, 'Triangles')).toHaveText(triangles.toLocaleString('en'));
  expect(downloads).toEqual([]);
});

test('a fillet radius is typed, and problems are counted alike in their list and in the dialog', async ({
  app,
  page,
}) => {
  await app.visit();
  await app.open({
    ...CAPSULE,
    lattice: { kind: 'tiled', cell: 'cubic', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 1 },
  });
  // The closed form of the endless tiling; and each of a cube's eight corners has three sharp pairs.
  const line = page.getByRole('region', { name: 'Measures' }).locator('summary');
  await expect(line).toContainText(`Density ${(3 * Math.PI - 0.8 * Math.SQRT2).toFixed(2)} %`);
  await page.getByText('24 problems').click();
  await expect(page.getByRole('button', { name: 'Creases 24' })).toBeVisible();
  await app.button('Export').click();
  await expect(page.getByRole('dialog')).toContainText('Creases: 24.');
  await page.keyboard.press('Escape');

  await page.getByRole('radio', { name: 'Radius', exact: true }).click();
  await app.type('Radius at every hub', '5');
  await expect(page.getByRole('button', { name: 'Reduced fillets 8' })).toBeVisible();
  await page.getByRole('button', { name: 'Shrink all fillets to radius' }).click();
  await expect(page.getByText('No problems found')).toBeVisible();
  await app.type('Radius at every hub', '0.3');
  await line.click();
  await expect(figure(page, 'Smallest fillet radius')).toHaveText('0.3 mm');
  await expect(figure(page, 'Relative to')).toHaveText('the endless tiling');
  expect((await app.save()).fillets.default).toEqual({ radius: 0.3 });
  expect(await app.violations()).toEqual([]);
});
