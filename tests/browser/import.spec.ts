import { expect } from '@playwright/test';
import { test } from './app-page.ts';

test.use({ viewport: { width: 1280, height: 720 }, draws: false });

/** A square with its diagonals. Node 5 repeats node 1, and the last strut repeats the first. */
const NODES = 'id,x,y,z\n1,0,0,0\n2,2,0,0\n3,2,2,0\n4,0,2,0\n5,0,0,0\n';
const STRUTS = 'from,to\n1,2\n2,3\n3,4\n4,5\n1,3\n2,4\n2,1\n';

const OPEN_PYRAMID = 'v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 1 1 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n';

const choose = (page, files) =>
  page.locator('input[type=file]').setInputFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(`${text}`),
    })),
  );

test('tables become a lattice, a mesh is filled, and a bad file changes nothing', async ({ app, page }) => {
  const dialog = page.getByRole('dialog');
  const figures = dialog.getByRole('definition');
  await app.visit();

  await choose(page, { 'struts.csv': STRUTS, 'NODES.CSV': NODES });
  await dialog.getByRole('combobox', { name: 'Unit' }).selectOption('Centimetres');
  await expect(figures).toHaveText(['20 × 20 × 0 mm', '4', '6']);
  await expect(app.field('Beam radius')).toHaveValue('1.6');
  await expect(dialog.getByRole('listitem')).toHaveCount(2);
  await dialog.getByRole('checkbox', { name: 'Split crossing beams' }).check();
  await expect(figures).toHaveText(['20 × 20 × 0 mm', '5', '8']);
  expect(await app.violations()).toEqual([]);
  const preview = dialog.getByRole('application', { name: 'A preview' });
  const paintedPixels = () =>
    preview.evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((alpha, at) => at % 4 === 3 && alpha > 0).length;
    });
  const aslant = await paintedPixels();
  expect(aslant).toBeGreaterThan(10_000);
  // From higher up, more of the flat square shows.
  await preview.press('ArrowDown');
  await expect.poll(paintedPixels).toBeGreaterThan(1.1 * aslant);
  await app.type('Beam radius', '0.9');
  await app.button('Import').click();
  await expect(page.getByText('5 hubs · 8 beams')).toBeVisible();
  const imported = await app.save();
  expect(imported.lattice.hubs.map(({ radius }) => radius)).toEqual(Array(5).fill(0.9));

  await choose(page, { 'pyramid.obj': OPEN_PYRAMID });
  await expect(app.alert).toContainText(/open.*\(\d, \d, 0\)/);
  const redPixels = () =>
    preview.evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, at) => at % 4 === 0 && red > data[at + 2] + 60).length;
    });
  await expect.poll(redPixels).toBeGreaterThan(1000);
  await app.button('Cancel').click();
  expect(await app.save()).toEqual(imported);

  await choose(page, { 'pyramid.obj': `${OPEN_PYRAMID}f 4 3 2 1\n` });
  await dialog.getByRole('combobox', { name: 'Unit' }).selectOption('Inches');
  await expect(figures).toHaveText(['50.8 × 50.8 × 25.4 mm', '6']);
  await app.button('Fill the part').click();
  await expect(page.getByRole('switch', { name: 'Fill a part' })).toBeChecked();
  await expect(app.field('Cell count X')).toBeHidden();
  expect((await app.save()).lattice.part).toMatchObject({ kind: 'mesh', name: 'pyramid' });

  await app.button('Export').click();
  await dialog.getByRole('radio', { name: 'LTCX' }).check();
  await expect(dialog).toContainText(/no fillets/i);
  expect((await app.download('Export .ltcx')).name).toMatch(/\.ltcx$/);
});

test('a cell is chosen from a catalogue, and the edges of an open mesh become beams', async ({
  app,
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const figures = dialog.getByRole('definition');
  const rod = (k) => `Name: rod_${k}\nNodal positions:\n0 0 0\n${k + 1} 0 0\nBar connectivities:\n1 2\n`;
  await app.visit();

  await choose(page, { 'cells.lat': Array.from({ length: 300 }, (_, k) => rod(k)).join('') });
  await expect(figures).toHaveText(['1 × 0 × 0 mm', '2', '1']);
  await dialog.getByRole('searchbox').fill('_299');
  await dialog.getByRole('combobox', { name: 'Cell' }).selectOption('rod_299');
  await expect(figures).toHaveText(['300 × 0 × 0 mm', '2', '1']);
  await expect(app.field('Beam radius')).toHaveValue('24');
  expect(await app.violations()).toEqual([]);
  await app.button('Import').click();
  await expect(page.getByRole('textbox', { name: 'Design name' })).toHaveValue('rod_299');

  await choose(page, { 'pyramid.obj': OPEN_PYRAMID });
  await dialog.getByRole('radio', { name: 'Beams' }).check();
  await expect(figures).toHaveText(['2 × 2 × 1 mm', '5', '8']);
  await app.button('Import').click();
  await expect(page.getByText('5 hubs · 8 beams')).toBeVisible();

  await app.type('Hub radius', '0.08');
  await app.type('Largest radius', '0.2');
  const radii = (await app.save()).lattice.hubs.map(({ radius }) => radius);
  expect(radii.sort()).toEqual([0.1, 0.2, 0.2, 0.2, 0.2]);
});
