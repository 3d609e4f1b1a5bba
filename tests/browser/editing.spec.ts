import { expect } from '@playwright/test';
import { test } from './app-page.ts';

const EMPTY = {
  version: 1,
  units: 'mm',
  lattice: { kind: 'graph', hubs: [], beams: [] },
  fillets: { default: { size: 0.6 } },
};

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Leaves the button down. */
async function pull(page, [x, y], dx, dy) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 2 });
}

// Every edit redraws the picture in software, so it is kept small.
test.use({ viewport: { width: 1020, height: 560 }, draws: false });

test('a hub is built from nothing, dragged, split and deleted', async ({ app, page }) => {
  const heading = (name) => expect(app.inspector.getByRole('heading', { name })).toBeVisible();
  const handle = (name) => middleOf(page.locator(`[data-stale=false] [data-handle="${name}"] .handle-grip`));
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const readOut = page.locator('.read-out');
  await app.visit();
  await app.open(EMPTY);

  await test.step('five stubs, with a different β on each pair', async () => {
    await app.inspector.getByRole('button', { name: 'Add hub' }).click();
    await heading('Hub hub1');
    await keys('a', 'a', 'a', 'a', 'a');
    await expect(app.inspector.getByRole('tab', { name: 'Stubs 5' })).toBeVisible();
    await app.inspector.getByRole('tab', { name: 'Fillets' }).click();
    await expect(app.sliders).toHaveCount(8);
    const fields = app.inspector.getByRole('textbox', { name: /^β of stubs/ });
    for (let index = 0; index < 8; index++) {
      await fields.nth(index).fill(`0.7${index}`);
      await fields.nth(index).press('Enter');
    }
    expect(new Set((await app.save()).fillets.pairs.map((pair) => pair.beta)).size).toBe(8);
  });

  await test.step('a stub end snaps to 15°', async () => {
    await pull(page, await handle('aim end1'), 50, 25);
    await expect(readOut).toContainText('Elevation');
    await page.mouse.up();
    const [x, y, z] = (await app.save()).lattice.hubs[1].center;
    const steps = (Math.atan2(z, Math.hypot(x, y)) * 12) / Math.PI;
    expect(Math.hypot(x, y, z)).toBeCloseTo(6, 9);
    expect(steps).toBeCloseTo(Math.round(steps), 9);
    expect(steps).toBeLessThan(6);
  });

  await test.step('a drag lands on the grid, is aborted by Esc, and is one undo step', async () => {
    await keys('g');
    await app.type('Hub id', 'hub1');
    await expect(page.getByRole('dialog')).toBeHidden();
    const z = app.field('Position Z');
    await pull(page, await handle('Z'), 0, -50);
    await expect(z).toHaveValue(/^([1-9]|\d\.5)$/);
    await keys('Escape');
    await page.mouse.up();
    await expect(z).toHaveValue('0');
    await pull(page, await handle('Z'), 0, -50);
    await page.mouse.up();
    await expect(z).not.toHaveValue('0');
    await keys('ControlOrMeta+z');
    await expect(z).toHaveValue('0');
  });

  await test.step('the keyboard steps, nudges, connects and splits', async () => {
    await keys('n', 'n', 'j');
    await heading('Hub end2');
    await keys('x', 'x', 'Shift+X');
    await expect(app.field('Position X')).toHaveValue('0.5');
    await keys('g');
    await app.field('Hub id').fill('end3');
    await keys('Shift+Enter');
    await heading('2 selected');
    await expect(page.getByRole('dialog')).toBeHidden();
    await keys('l', 's');
    await heading('Hub hub2');
    expect((await app.save()).lattice.beams.slice(5)).toEqual([
      { from: 'end2', to: 'hub2' },
      { from: 'hub2', to: 'end3' },
    ]);
  });

  await test.step('a box selects many, which are edited and deleted together', async () => {
    const canvas = await page.locator('canvas').first().boundingBox();
    const boxAll = async () => {
      await pull(page, [canvas.x + 3, canvas.y + 3], canvas.width - 6, canvas.height - 6);
      await page.mouse.up();
    };
    await keys('Escape', 'f');
    await page.keyboard.down('Shift');
    await boxAll();
    await page.keyboard.up('Shift');
    await heading('7 hubs');
    expect(await app.violations()).toEqual([]);
    await app.type('Hub radius', '0,8');
    await app.type('Move by Y', '2');
    const { hubs } = (await app.save()).lattice;
    expect(new Set(hubs.map((hub) => hub.radius))).toEqual(new Set([0.8]));
    expect(hubs[0].center).toEqual([0, 2, 0]);

    await app.button('Select many').click();
    await page.getByRole('radiogroup', { name: 'A box selects' }).getByText('Fillets').click();
    await boxAll();
    await app.type('β of the selected fillets', '3');
    const { pairs } = (await app.save()).fillets;
    expect(pairs.filter((pair) => pair.beta === 3).length).toBeGreaterThan(8);

    await keys('Delete');
    await expect(app.inspector).toContainText('This design is empty');
    expect((await app.save()).fillets.pairs ?? []).toEqual([]);
  });
});

test('labels and handles go with the parts that a section cuts away', async ({ app, page }) => {
  const [labels, handles] = [page.locator('.stub-label'), page.locator('[data-handle]')];
  const cut = (name) =>
    page
      .getByRole('radiogroup', { name: 'Section', exact: true })
      .getByRole('radio', { name, exact: true })
      .check();
  // The hub is in the middle of the front face: four stubs lie in that face, and four lead inward.
  await app.visit();
  await expect(labels).toHaveCount(8);
  await app.button('Display').click();
  await cut('Y');
  await expect(labels).toHaveCount(0);
  await expect(handles).toHaveCount(0);
  // This plane passes through the hub, and takes the three stubs that rise.
  await cut('Z');
  await expect(labels).toHaveCount(5);
  await expect(handles).not.toHaveCount(0);
});

test('Ctrl+A selects all that is shown, and text only where text is edited', async ({ app, page }) => {
  const heading = (name) => expect(app.inspector.getByRole('heading', { name })).toBeVisible();
  const selectAll = () => page.keyboard.press('ControlOrMeta+a');
  const selectedText = () => page.evaluate(() => String(window.getSelection()));
  await app.visit();
  await app.field('Hub radius').last().click();
  await page.keyboard.press('End');
  await selectAll();
  expect(await selectedText()).toBe('0.5');
  await heading('Hub d@0,0,0');

  await app.sliders.first().click();
  await page.keyboard.press('i');
  await expect(page.getByText('Only hub d@0,0,0 is shown')).toBeVisible();
  await selectAll();
  await heading('16 fillets');
  await app.button('Show all').click();
  await page.keyboard.press('Escape');
  await expect(app.inspector).toContainText('Click a hub');
  await selectAll();
  await heading('14 hubs');
  expect(await selectedText()).toBe('');

  await app.type('Cell count X', '200');
  await expect(page.getByText('1,805 hubs')).toBeVisible();
  await page.getByRole('application').focus();
  await selectAll();
  await expect(app.alert).toContainText('more hubs than the 1,000');
});
