import { expect } from '@playwright/test';
import { ELL, prism } from '../support/walled.ts';
import { test } from './app-page.ts';

test.use({ draws: false, viewport: { width: 1280, height: 720 } });

const toggle = (page, name) => page.getByRole('switch', { name }).click();
const walls = (page) => page.getByRole('button', { name: /^Walls and cuts/ });

const objOf = ({ vertices, triangles }) =>
  [
    ...vertices.flatMap((_, at) => (at % 3 ? [] : `v ${vertices.slice(at, at + 3).join(' ')}`)),
    ...triangles.flatMap((_, at) =>
      at % 3
        ? []
        : `f ${triangles
            .slice(at, at + 3)
            .map((index) => index + 1)
            .join(' ')}`,
    ),
  ].join('\n');

test('a periodic cell, then a coupon whose feet are found, tuned and exported', async ({ app, page }) => {
  await app.visit();
  await page.getByRole('button', { name: /^Cell:/ }).click();
  await app.button('BCC').click();
  await walls(page).click();
  await toggle(page, 'Cut flush');
  await expect(page.getByText('Overall 10 × 10 × 10 mm')).toBeVisible();

  await app.type('Lattice radius', '1');
  await toggle(page, 'Plates');
  await expect(page.getByText('Overall 10 × 10 × 13 mm')).toBeVisible();
  await page.getByText('8 problems').click();
  await page.getByRole('button', { name: /the foot that was asked for/ }).click();
  const foot = app.inspector.getByRole('group', { name: 'Foot', exact: true });
  await expect(foot).toContainText('Too large to fit');
  await expect(app.button('Back')).toBeVisible();
  expect(await app.violations()).toEqual([]);

  // The close-up has the beam's root in its middle, and the foot under that.
  await app.button('Deselect').click();
  const { x, y } = await app.middle();
  await page.mouse.click(x, y + 55);
  await expect(foot).toHaveAttribute('data-selected', 'true');
  await foot.getByRole('slider').press('Home');
  await foot.getByRole('radio', { name: 'All feet' }).check();
  expect((await app.save()).fillets.footSizes).toEqual([{ hub: 'a@0,0,0', size: 0 }]);
  await app.type('Size of the foot', '0.2');
  await expect(page.getByText('No problems found')).toBeVisible();
  expect((await app.save()).fillets).toEqual({ default: { size: 0.7 }, pairs: [], feet: { size: 0.2 } });

  await app.button('Export').click();
  await page.getByRole('radio', { name: 'STEP' }).check();
  await expect(app.button('Export .step')).toHaveAttribute('aria-disabled', 'false');
  await page.getByRole('radio', { name: 'LTCX' }).check();
  await expect(page.getByRole('dialog')).toContainText('plates');
});

test('a part gets a skin, a hole and an open side, each one undo away', async ({ app, page }) => {
  await app.visit();
  await page.getByRole('button', { name: /^Cell:/ }).click();
  await app.button('Cubic').click();
  await app.open(objOf(ELL), 'ell.obj');
  await app.button('Fill the part').click();
  await expect(walls(page)).toContainText('flush');
  for (const axis of 'XYZ') await app.type(`Cell size ${axis}`, '9');
  await walls(page).click();
  await toggle(page, 'Skin');
  await app.type('Skin thickness', '9');
  await expect(app.alert).toContainText('no room for the lattice');
  await app.type('Skin thickness', '1.5');

  await page.locator('summary.problem-state').click();
  await app.button('Place a hole').click();
  await app.button('Place a hole in the middle of the picture').click();
  await app.type('Diameter of hole 1', '3');
  await expect(page.getByRole('group', { name: 'Sealed cavities' })).toBeHidden();
  await page.getByRole('group', { name: 'Open sides' }).getByRole('button', { name: '+Z' }).click();
  expect(await app.violations()).toEqual([]);
  const hole = { center: [expect.any(Number), 0, expect.any(Number)], normal: [0, -1, 0], diameter: 3 };
  expect((await app.save()).lattice.skin).toEqual({ thickness: 1.5, open: ['+z'], holes: [hole] });

  await page.getByRole('radio', { name: 'Box' }).check();
  await expect(app.alert).toContainText('no place for 1 hole');
  await app.button('Undo').click();
  await app.button('Undo').click();
  expect((await app.save()).lattice.skin).toEqual({ thickness: 1.5, holes: [hole] });
  await app.button('Export').click();
  await page.getByRole('radio', { name: 'STEP' }).check();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Export a mesh instead');
});

test('a body joins a graph, and the hub that it makes is not for editing', async ({ app, page }) => {
  const hubs = [9, -3].map((z, at) => ({ id: 'ab'[at], center: [0, 0, z], radius: 1 }));
  const fillets = { default: { size: 0.4 }, pairs: [] };
  const design = {
    version: 1,
    units: 'mm',
    lattice: { kind: 'graph', hubs, beams: [{ from: 'a', to: 'b' }] },
    fillets,
  };
  // prettier-ignore
  const slab = prism([[-8, -8], [8, -8], [8, 8], [-8, 8]], -6, 0);
  await app.visit();
  await app.open(design);
  await expect(app.inspector).toContainText('Hub a');
  await walls(page).click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Add a body').click()]);
  await chooser.setFiles({ name: 'slab.obj', mimeType: 'text/plain', buffer: Buffer.from(objOf(slab)) });
  await app.button('Add the body').click();
  await app.button('Move slab').click();
  await app.type('Shift of slab Z', '1');
  await expect(page.getByText('Overall 16 × 16 × 15 mm')).toBeVisible();

  await page.getByRole('application').press('j');
  await expect(app.inspector).toContainText('A wall makes this hub');
  await page.getByRole('application').press('z');
  await expect(app.alert).toContainText('only its fillets can be changed');
  await app.type('Size of the foot', '0.8');
  await app.button('Remove slab').click();
  await expect(app.alert).toContainText('1 hand edit went with the last wall');
  expect(await app.save()).toEqual(design);
});
