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
