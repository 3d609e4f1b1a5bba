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
