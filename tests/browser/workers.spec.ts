import { expect } from '@playwright/test';
import { appOn, test } from './app-page.ts';

const kill = (worker) =>
  Promise.all([
    worker.waitForEvent('close'),
    // The worker may be gone before it can answer.
    worker.evaluate(() => reportError(new Error('out of luck'))).catch(() => undefined),
  ]);

/** Without the `app` fixture, which lets no error pass. */
async function visit(page) {
  const app = appOn(page);
  await app.visit();
  await expect(page.getByText('No problems found')).toBeVisible();
  return app;
}

test('workers that die are replaced, and editing goes on', async ({ page }) => {
  const app = await visit(page);
  await expect(page.locator('.measures-headline')).toHaveAttribute('aria-busy', 'false');
  const [measures, beta] = [page.locator('.measures-headline'), app.sliders.first()];
  const before = [await measures.textContent(), await beta.getAttribute('aria-valuetext')];
  await Promise.all(page.workers().map(kill));
  await app.type('Fillet size', '0.3');
  await expect(measures).not.toHaveText(before[0]);
  await expect(beta).not.toHaveAttribute('aria-valuetext', before[1]);
  await expect(page.getByText('No problems found')).toBeVisible();
  await expect(app.alert).toBeHidden();
});

test('a check that fails says so, and can be made again', async ({ page, context }) => {
  const app = await visit(page);
  await context.route('**/pool.worker-*.js', (route) => route.abort());
  await expect(page.locator('.measures-headline')).toBeVisible();
  await Promise.all(page.workers().map(kill));
  await app.type('Fillet size', '0.3');
  await expect(page.getByText(/could not be checked for problems/)).toBeVisible();
  await expect(page.getByText(/No problems found|Checking…/)).toBeHidden();
  await context.unrouteAll();
  await app.button('Check again').click();
  await expect(page.getByText('No problems found')).toBeVisible();
});

test('Save works with every worker dead and the site out of reach', async ({ page, context }) => {
  const app = await visit(page);
  await app.type('Fillet size', '0.3');
  await expect(page.getByText('No problems found')).toBeVisible();
  await context.route('**/*.js', (route) => route.abort());
  await Promise.all(page.workers().map(kill));
  expect((await app.save()).fillets.default).toEqual({ size: 0.3 });
});

test('Save does not wait for a worker that is stuck', async ({ page }) => {
  const app = await visit(page);
  const builder = page.workers().find((worker) => worker.url().includes('solid'));
  await builder.evaluate(() => void (self.postMessage = () => undefined));
  await app.type('Fillet size', '0.3');
  expect((await app.save()).fillets.default).toEqual({ size: 0.3 });
});

test.describe('a large lattice whose hubs all differ', () => {
  const radiusGrade = { kind: 'point', center: [3.14, 7.71, 12.38], distance: 200, to: 0.8 };
  const lattice = {
    kind: 'tiled',
    cell: 'octet',
    cellSize: [10, 10, 10],
    counts: [9, 9, 9],
    radius: 0.5,
    radiusGrade,
  };
  const design = { version: 1, units: 'mm', lattice, fillets: { default: { size: 0.45 } } };

  /** The size of each large texture that goes to the GPU. */
  function watchUploads() {
    const { prototype } = WebGL2RenderingContext;
    const { texSubImage2D } = prototype;
    window.uploads = [];
    prototype.texSubImage2D = function (...inputs) {
      const words = inputs.find((input) => input instanceof Uint32Array && input.byteLength > 1e6);
      if (words) window.uploads.push(words.length);
      texSubImage2D.apply(this, inputs);
    };
  }

  test('is shown at once and can be edited; its fillets fill in, even if their workers never load', async ({
    page,
    context,
  }) => {
    await context.addInitScript(watchUploads);
    await context.route('**/hubs.worker*', () => undefined);
    const app = await visit(page);
    await app.open(design);
    await expect(page.getByText('Solving the fillets')).toBeVisible();
    await expect(page.locator('canvas')).toHaveAttribute('aria-busy', 'true');
    await app.sliders.first().press('ArrowRight');
    await expect(page.getByText('No problems found')).toBeVisible({ timeout: 90_000 });
    await expect(page.locator('canvas')).toHaveAttribute('aria-busy', 'false');
    expect((await app.save()).fillets.pairs).not.toEqual([]);
    const uploads = await page.evaluate(() => window.uploads);
    expect(uploads.length).toBeGreaterThan(2);
    expect(uploads).toEqual(uploads.toSorted((a, b) => a - b));
  });
});
