import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './app-page.ts';

const PAIR = 'β of stubs 1 and 2';

const tripod = (pairs = [], more = {}) => ({
  version: 1,
  units: 'mm',
  lattice: {
    kind: 'graph',
    hubs: Object.entries({ o: [0, 0, 0], a: [8, 0, 0], b: [0, 8, 0], c: [0, 0, 8], ...more }).map(
      ([id, center]) => ({ id, center, radius: 1 }),
    ),
    beams: ['a', 'b', 'c'].map((to) => ({ from: 'o', to })),
  },
  fillets: { default: { beta: 2 }, pairs },
});

test.use({
  viewport: { width: 1280, height: 720 },
  draws: false,
  permissions: ['clipboard-read', 'clipboard-write'],
});

test('a β goes to its scope, a radius can be typed, and problems are fixed from their list', async ({
  app,
  page,
}) => {
  await app.visit();
  await app.open(tripod());
  await expect(app.sliders).toHaveCount(3);
  const scope = (name) => page.getByRole('radio', { name }).check();

  await test.step('the crease-free range, and a typed radius', async () => {
    await app.sliders.first().focus();
    // Beside two fillets of β 2, φ can be doubled: α = tan(2 arctan ¼) / 2 = 4/15.
    await expect(page.getByText(/No crease from nearly sharp to β 0\.93/)).toBeVisible();
    await app.type('Fillet radius', '9');
    await expect(app.alert).toContainText('The largest radius that fits is 1.32 mm');
    await app.type('Fillet radius', '0,4082483');
    await expect(app.field(PAIR)).toHaveValue('1');
  });

  await test.step('the equations', async () => {
    await app.button('Equations').click();
    await app.button('Copy equations').click();
    await expect(page.getByText('Copied, to')).toBeVisible();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toContain('E1 = -0.75*x + 1.25*y\n');
    expect(copied).toContain('fillet = -0.5625*x^2 - 0.5625*y^2 + z^2 + 1.875*x*y - 1\n');
    const figure = (await app.download('Save figure')).bytes.toString();
    expect(figure).toContain('>fillet</text>');
    expect(figure).not.toContain('var(');
    await app.button('Close').click();
  });

  await test.step('the scopes', async () => {
    await scope('Like, in hub');
    await app.type(PAIR, '1.5');
    expect((await app.save()).fillets.pairs.map(({ beta }) => beta)).toEqual([1.5, 1.5, 1.5]);
    await scope('Like, in lattice');
    await app.type(PAIR, '1.2');
    await expect(app.field('β of stubs 2 and 3')).toHaveValue('1.2');
    const { angles, pairs = [] } = (await app.save()).fillets;
    expect([angles, pairs]).toEqual([[{ angle: 90, beta: 1.2 }], []]);
    await page.getByRole('button', { name: 'Reset the rule for 90°' }).click();
    await expect(app.field(PAIR)).toHaveValue('2');
  });

  await test.step('the problems', async () => {
    await app.open(tripod([{ hub: 'o', toward: ['a', 'b'], beta: null }], { stray: [9, 9, 9] }));
    await page.getByText('2 problems').click();
    await page.getByRole('button', { name: 'is not joined' }).click();
    await expect(app.inspector).toContainText('Hub stray');
    await app.button('Delete the hub').click();
    await app.button('Fillet this pair').click();
    await expect(page.getByText('No problems found')).toBeVisible();
  });

  await test.step('an octet hub’s sliders are all in view, and its other pairs can be reached', async () => {
    await app.open(readFileSync('tests/reference/octet-hub.json', 'utf8'));
    await expect(app.sliders).toHaveCount(24);
    await app.sliders.first().focus();
    await expect(page.getByRole('img', { name: 'Section through' })).toBeInViewport({ ratio: 1 });
    await expect(app.sliders.last()).toBeInViewport({ ratio: 1 });
    await app.button('Show 42 more pairs').click();
    await expect(app.sliders).toHaveCount(66);
  });
});

const tiled = (cell, counts, more = {}) => ({
  version: 1,
  units: 'mm',
  name: cell,
  lattice: { kind: 'tiled', cell, cellSize: [10, 10, 10], counts, radius: 0.5, ...more },
  fillets: { default: { size: 0.6 } },
});

async function openAtHub(app, page, design, hub) {
  await app.open(design);
  await expect(app.field('Design name')).toHaveValue(design.name);
  await app.button('Go to hub').click();
  await app.type('Hub id', hub);
  await expect(app.inspector.getByRole('heading', { name: `Hub ${hub}` })).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('a move of one slider renders its own row again, and no other', async ({ app, page }) => {
  await app.visit();
  await app.sliders.first().press('ArrowLeft');
  await expect(page.getByText('No crease from')).toBeVisible();
  // React keeps an element's props on it, and replaces them whenever its component renders.
  const rendered = await page.evaluateHandle(() => {
    const propsOf = (element) => Object.entries(element).find(([key]) => key.startsWith('__reactProps'))[1];
    const elements = [
      ...document.querySelectorAll('.pair, .hub-fields, .scope-bar, .stub-label, .edit-tools'),
    ];
    const before = elements.map(propsOf);
    return () => elements.filter((element, i) => propsOf(element) !== before[i]).map((it) => it.className);
  });
  const radius = await app.field('Fillet radius').inputValue();
  await page.keyboard.press('ArrowLeft');
  await expect(app.field('Fillet radius')).not.toHaveValue(radius);
  expect(await rendered.evaluate((list) => list())).toEqual(['pair']);
});

test.describe('at 1024×768', () => {
  test.use({ viewport: { width: 1024, height: 768 } });

  test('one step brings a buried fillet into plain view, clear of its card, and one goes back', async ({
    app,
    page,
  }) => {
    await app.visit();
    await openAtHub(app, page, tiled('octet', [4, 4, 4]), 'a@2,2,2');
    const whole = await app.scale();
    const [rows, card] = [page.locator('.pair'), page.getByRole('region', { name: 'Selected pair' })];
    const { x, y } = await app.middle();
    const isInTheMiddle = (row) =>
      expect(async () => {
        await page.mouse.click(x, y);
        await expect(app.inspector).toContainText('Hub a@2,2,2', { timeout: 1000 });
        await expect(rows.nth(row)).toHaveAttribute('data-selected', 'true', { timeout: 1000 });
      }).toPass({ timeout: 5000 });

    await rows.nth(3).getByRole('button', { name: 'look closely' }).click();
    await expect.poll(app.scale).toBeGreaterThan(10 * whole);
    await app.button('Deselect').click();
    await isInTheMiddle(3);
    const [cardBox, picture] = [await card.boundingBox(), await page.locator('.dock-middle').boundingBox()];
    expect(cardBox.x + cardBox.width <= picture.x || cardBox.x >= picture.x + picture.width).toBe(true);
    await expect(card).toBeInViewport({ ratio: 0.99 });

    await test.step('the camera follows from row to row', async () => {
      const cube = () => page.locator('.view-cube').innerHTML();
      const before = await cube();
      await app.sliders.nth(20).focus();
      await expect.poll(cube).not.toBe(before);
      await app.button('Deselect').click();
      await isInTheMiddle(20);
    });
    await app.button('Back').click();
    await expect.poll(app.scale).toBeCloseTo(whole, 1);

    await test.step('an orthographic camera cannot go in among the beams, so the hub is shown alone', async () => {
      await openAtHub(app, page, { ...tiled('octet', [20, 20, 20]), name: 'large' }, 'a@9,9,9');
      await page.getByRole('switch', { name: 'Orthographic' }).click();
      await app.sliders.first().focus();
      await card.getByRole('button', { name: 'Close-up' }).click();
      await expect(page.getByText('Close-up, of hub a@9,9,9 alone')).toBeVisible();
      await app.button('Fit').click();
      await expect.poll(app.scale).toBeLessThan(3);
      await expect(app.button('Isolate')).toHaveAttribute('aria-pressed', 'false');
    });
  });
});

test('a heading states the angles that its pairs have, and a rule keeps the angle of the cell', async ({
  app,
  page,
}) => {
  const moved = { edits: { changedHubs: [{ id: 'a@0,0,0', shift: [2, 0, 0] }] } };
  const sphere = { cellSize: [8, 8, 8], part: { kind: 'sphere', radius: 12 } };
  await app.visit();
  for (const [name, more, hub] of [
    ['wrapped', { counts: [8, 1, 1], wrap: { innerRadius: 10, angle: 360 } }, 'b@0,0,0'],
    ['filled', sphere, 'b@1,0,0'],
    ['edited', moved, 'b@0,0,0'],
    ['stretched', { cellSize: [10, 10, 16] }, 'b@0,0,0'],
  ]) {
    await openAtHub(app, page, { ...tiled('bcc', [1, 1, 1], more), name }, hub);
    const group = app.inspector.getByRole('group', { name: 'Pairs at' }).first();
    const titles = await group.locator('.pair-name').evaluateAll((names) => names.map(({ title }) => title));
    const angles = titles.map(parseFloat);
    const stated = (await group.getByRole('heading').innerText()).match(/[\d.]+(?=°)/g).map(Number);
    expect(stated, name).toEqual([Math.min(...angles), Math.max(...angles)]);
  }
  // Beams along (±10, ±10, ±16) that differ in one sign: cos = 256 / 456, or −56 / 456.
  await expect(app.inspector.getByRole('group', { name: 'Pairs at 55.8° to 97.1°' })).toBeVisible();
  await page.getByRole('radio', { name: 'Like, in lattice' }).check();
  await app.inspector.getByRole('textbox', { name: 'β' }).first().fill('2');
  await page.keyboard.press('Enter');
  const [rule] = (await app.save()).fillets.angles;
  expect(rule.angle).toBeCloseTo(70.53, 1);
});
