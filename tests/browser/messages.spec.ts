import { expect } from '@playwright/test';
import { test } from './app-page.ts';

const designOf = (lattice, name = 'Cell') => ({
  version: 1,
  units: 'mm',
  name,
  lattice: { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 0.5, ...lattice },
  fillets: { default: { size: 0.6 } },
});

const POSITION = /\(-?[\d.]+,\s-?[\d.]+,\s-?[\d.]+\)/;

test.use({ draws: false });

test('a refusal names the field as the page does, and a fault in a file keeps its path', async ({
  app,
  page,
}) => {
  await app.visit();
  await app.open(designOf({}));
  await expect(app.field('Design name')).toHaveValue('Cell');
  const good = await app.save();
  for (const [field, text, message] of [
    ['Cell size X', '1e-9', /^Cell size X must be at least [\d.]+ mm\.$/],
    ['Cell size Y', '1,000', /^Cell size Y is unclear: “1,000” could mean 1000 or 1\./],
    ['Lattice radius', '50', /^Hub radius cannot be 50\. It is too large for the cell.* 4\.33 mm\.$/],
    ['Hub radius', '50', /^Hub radius cannot be 50\. One hub lies inside the other/],
  ]) {
    await app.type(field, text);
    // Only the newest refusal shows.
    await expect(app.alert).toHaveText([message]);
  }
  await page.keyboard.press('Escape');
  expect(await app.save()).toEqual(good);
  await app.type('Cell size Z', '12,5 mm');
  expect((await app.save()).lattice.cellSize).toEqual([10, 10, 12.5]);

  await app.open(designOf({ cellSize: [0, 10, 10] }));
  await expect(app.alert).toContainText('lattice.cellSize[0]: must be greater than 0');
  await app.open(designOf({ radius: 50 }));
  await expect(app.alert).toContainText('lattice.radius: is too large');
});

test('problems and refused places name hubs by position', async ({ app, page }) => {
  await app.visit();
  await app.open(designOf({ radius: 4.5 }));
  await expect(app.field('Design name')).toHaveValue('Cell');
  await page.getByText(/^\d+ problems/).click();
  const list = page.locator('.problem-list');
  await expect(list).toContainText(POSITION);
  await expect(list).not.toContainText('@');

  await app.button('Export').click();
  await page.getByRole('dialog').getByRole('radio', { name: /STEP/ }).click();
  const places = page.getByRole('region', { name: 'Places to mend' });
  await expect(places).toContainText(POSITION);
  await expect(places).not.toContainText('@');
});
