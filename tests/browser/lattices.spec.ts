import { expect } from '@playwright/test';
import { test } from './app-page.ts';

async function chooseCell(page, name) {
  await page.getByRole('button', { name: /^Cell: / }).click();
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
}

test.use({ draws: false });

test('from an example to a graded Kelvin block, a ring and a foam', async ({ app, page }) => {
  const panel = page.getByRole('region', { name: 'Lattice' });
  await app.visit();
  await app.button('Examples').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(17);
  expect(await app.violations()).toEqual([]);
  await page.getByRole('button', { name: /^Two-stub hub/ }).click();
  await expect(panel).toContainText('3 hubs · 2 beams');

  await chooseCell(page, 'Kelvin');
  await expect(page.getByText('took the place of your hubs and beams')).toBeVisible();
  await app.type('Cell count Y', '1');
  await page.getByRole('switch', { name: 'Grade the radius' }).click();
  await app.type('Graded radius at the top', '0,3');
  await page.getByRole('radio', { name: 'Size', exact: true }).click();
  await page.getByRole('switch', { name: 'Grade the fillet size' }).click();
  await app.type('Fillet size', '0.7');
  const graded = await app.save();
  expect(graded.lattice).toMatchObject({ cell: 'kelvin', radiusGrade: { axis: 'z', to: 0.3 } });
  expect(graded.fillets.default).toMatchObject({ size: 0.7, grade: { axis: 'z' } });
  expect(await app.violations()).toEqual([]);

  await page.getByRole('switch', { name: 'Wrap round a cylinder' }).click();
  await expect(app.field('Cell count X')).toHaveValue('12');
  await page.getByRole('switch', { name: 'Wrap round a cylinder' }).click();
  await expect(app.field('Cell count X')).toHaveValue('2');

  await chooseCell(page, 'Voronoi foam');
  await app.button('New seed').click();
  await expect(app.field('Seed')).not.toHaveValue('1');
  expect((await app.save()).lattice).toMatchObject({ kind: 'foam', extent: [30, 30, 30] });
});

test('a cell is drawn from nothing, and the tiling follows', async ({ app, page }) => {
  const panel = page.getByRole('region', { name: 'Lattice' });
  const editor = page.getByRole('region', { name: 'Cell editor' });
  async function pointTo(place) {
    const { x, y, width, height } = await editor.locator(`[data-at="${place}"]`).boundingBox();
    return [x + width / 2, y + height / 2];
  }
  await app.visit();
  await app.sliders.first().press('ArrowLeft');
  await expect(panel).toContainText('set by hand');
  await chooseCell(page, 'BCC');
  await expect(page.getByText('1 hand edit went with the old hubs')).toBeVisible();
  await expect(panel).toContainText('9 hubs · 8 beams');

  await chooseCell(page, 'My own cell');
  await app.button('Start from').click();
  await page.getByRole('menuitem', { name: 'An empty cube' }).click();
  for (const place of ['0,0.5,0.5', '0.5,0.5,1', '1,0.5,0.5', '0.5,0.5,0', '0,0.5,0.5']) {
    await page.mouse.click(...(await pointTo(place)));
  }
  await expect(panel).toContainText('4 hubs · 4 beams');
  await page.keyboard.press('Escape');

  // A quarter of the way from the left hub to the right one, applied to the top hub.
  const [left, right, top] = await Promise.all(['0,0.5,0.5', '1,0.5,0.5', '0.5,0.5,1'].map(pointTo));
  await page.mouse.move(...top);
  await page.mouse.down();
  await page.mouse.move(...top.map((at, axis) => at + (right[axis] - left[axis]) / 4), { steps: 2 });
  await page.mouse.up();
  await expect(app.field('Place in the cell X')).toHaveValue('0.75');
  await app.type('Place in the cell Y', '0,25');
  await expect(editor.locator('[data-at="0.75,0.25,0"]')).toBeVisible();
  expect(await app.violations()).toEqual([]);

  await editor.getByRole('combobox', { name: 'Selected part' }).selectOption({ index: 5 });
  await editor.getByRole('button', { name: 'Split' }).press('Enter');
  await expect(panel).toContainText('5 hubs · 5 beams');
  await page.keyboard.press('Delete');
  await expect(panel).toContainText('4 hubs · 3 beams');
  await page.keyboard.press('Control+z');
  await expect(panel).toContainText('5 hubs · 5 beams');
  await app.button('Done').click();

  // Two cells side by side share one hub.
  await app.type('Cell count X', '2');
  await expect(panel).toContainText('9 hubs · 10 beams');
  expect((await app.save()).fillets.pairs ?? []).toEqual([]);
});
