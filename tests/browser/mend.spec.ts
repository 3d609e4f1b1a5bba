import { expect } from '@playwright/test';
import { unpackPicture } from '../../app/engine/picture-file.ts';
import { test } from './app-page.ts';

test.use({ viewport: { width: 1280, height: 720 }, draws: false });

/** A row of 24 crosses. The two beams of each pass nearer than those of the one before. */
const hubs = Array.from({ length: 24 }, (_, k) =>
  [
    [-8, 0, 0],
    [8, 0, 0],
    [0, -8, 0.24 - k / 100],
    [0, 8, 0.24 - k / 100],
  ].map(([x, y, z], end) => ({
    id: `${'abcd'[end]}${k}`,
    center: [x + 30 * k, y, z + 10 * (k % 3)],
    radius: 0.5,
  })),
).flat();
const beams = hubs.flatMap(({ id }, at) => (at % 2 ? { from: hubs[at - 1].id, to: id } : []));
const CROSSES = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'graph', hubs, beams },
  fillets: { default: { size: 0.3 } },
};

test('many problems are summed up worst first, and a mend is previewed and is one undo', async ({
  app,
  page,
}) => {
  const mend = page.getByRole('region', { name: 'Mend' });
  const legend = page.getByRole('group', { name: 'Problems', exact: true });
  const collisions = page.getByRole('group', { name: 'Colliding beams' });
  await app.visit();
  await app.choose('Menu', 'Mend');
  await expect(mend).toContainText('Nothing to mend');

  await app.open(CROSSES);
  await page.getByText(/^\d+ problems/).click();
  await expect(legend.getByRole('listitem')).toHaveText(['Collision', 'Loose part']);
  await collisions.getByRole('button', { name: 'Colliding beams 24' }).click();
  await expect(legend.getByRole('listitem')).toHaveText(['Collision']);
  await expect(collisions).toContainText(/The deepest.*"a23"/);
  await app.button('Next problem').click();
  await expect(collisions).toContainText(/The 2nd deepest.*"a22"/);
  await expect(app.button('Put a hub where they cross')).toBeVisible();
  const before = await app.save();

  await test.step('an edit ends the preview', async () => {
    await app.button('Mend').click();
    await expect(page.getByText('Preview of the mend')).toBeVisible();
    await page.getByRole('radio', { name: 'Sharp' }).check();
    await expect(mend).toBeHidden();
    await expect(page.getByText('Preview of the mend')).toBeHidden();
    await app.button('Undo').click();
  });

  await page.keyboard.press('Shift+M');
  await expect(mend.getByRole('row', { name: 'Contacts' }).getByRole('cell')).toHaveText(['24', '0']);
  expect(await app.violations()).toEqual([]);
  expect(await app.save()).toEqual(before);
  await test.step('a picture of the preview carries the design that it shows', async () => {
    const { file } = await unpackPicture(new Uint8Array((await app.download('Screenshot')).bytes));
    expect(JSON.parse(await file.text()).lattice.hubs).toHaveLength(120);
  });
  await page.keyboard.press('Control+a');
  await expect(mend.getByRole('radio', { name: 'Now' })).toBeChecked();
  await app.button('Apply').click();
  await expect(page.getByText('120 hubs · 96 beams')).toBeVisible();
  await expect(collisions).toBeHidden();
  await app.button('Undo').click();
  expect(await app.save()).toEqual(before);

  await page.getByText('Loose parts').waitFor();
  await page.locator('summary.problem-state').click();
  await expect(legend).toBeHidden();
});
