/** Autosave where the browser offers less than it might. */
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { TEST_SITE } from '../../scripts/test-site.js';
import { appOn, test } from './app-page.ts';

const RECORD = JSON.parse(readFileSync(new URL('../app/stored/record-1.json', import.meta.url), 'utf8'));
const DESIGN = JSON.parse(RECORD.file);

const autosaved = (page) => expect(page.getByText('Autosaved', { exact: true })).toBeVisible();

const savedNames = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('quador'));
    const records = await done(database.transaction('designs').objectStore('designs').getAll());
    return records.map(({ name }) => name).sort();
  });

// No picture is needed, and drawing one on the CPU would be most of the time.
test.beforeEach(({ context }) =>
  context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)),
);

test.describe('without a secure context', () => {
  test.use({ baseURL: TEST_SITE.insecureUrl });

  test('a reload adds no copy, and two tabs never write to one record', async ({ app, page, context }) => {
    await app.visit();
    expect(await page.evaluate(() => [isSecureContext, 'locks' in navigator])).toEqual([false, false]);
    await app.type('Design name', 'First');
    for (let reloads = 0; reloads < 3; reloads++) {
      await autosaved(page);
      await page.reload();
      await expect(app.field('Design name')).toHaveValue('First');
    }
    await autosaved(page);
    expect(await savedNames(page)).toEqual(['First']);

    const tab = await context.newPage();
    const other = appOn(tab);
    await other.visit();
    await expect(other.field('Design name')).toHaveValue('First');
    await other.type('Design name', 'Second');
    await expect.poll(() => savedNames(page)).toEqual(['First', 'Second']);
    await page.reload();
    await expect(app.field('Design name')).toHaveValue('First');
    await app.type('Design name', 'Renamed');
    await expect.poll(() => savedNames(page)).toEqual(['Renamed', 'Second']);

    const deleteSecond = async () => {
      await app.button('Delete Second').click();
      await app.button('Delete for good').click();
    };
    await app.choose('Menu', 'Recent');
    await deleteSecond();
    await expect(page.getByText('Another tab holds that design')).toBeVisible();
    await tab.close();
    await deleteSecond();
    await expect.poll(() => savedNames(page)).toEqual(['Renamed']);
    await expect(app.button('Ask it to keep them')).toBeHidden();
  });

  test('a link is copied', async ({ app, page }) => {
    await app.visit();
    await app.choose('Menu', 'Share a link');
    const link = await app.field('Link').inputValue();
    await app.button('Copy').click();
    await expect(app.button('Copied')).toBeVisible();
    await page.evaluate(() =>
      addEventListener('paste', ({ clipboardData }) => (window.pasted = clipboardData.getData('text/plain'))),
    );
    await page.keyboard.press('ControlOrMeta+v');
    await expect.poll(() => page.evaluate(() => window.pasted)).toBe(link);
  });
});

test('an autosave of format 1 opens whole, as text and as a blob', async ({ app, page }) => {
  await app.visit();
  await app.open(RECORD.file);
  await expect(app.field('Design name')).toHaveValue(DESIGN.name);
  const whole = await app.save();
  await autosaved(page);
  for (const form of ['text', 'blob']) {
    await page.evaluate(
      async ([record, form]) => {
        const done = (request) =>
          new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await done(indexedDB.open('quador'));
        const store = database.transaction('designs', 'readwrite').objectStore('designs');
        const file = JSON.stringify({ ...JSON.parse(record.file), name: form });
        await done(store.put({ ...record, file: form === 'blob' ? new Blob([file]) : file }, form));
        sessionStorage.setItem('quador.record', form);
      },
      [RECORD, form],
    );
    await page.reload();
    await expect(app.field('Design name')).toHaveValue(form);
    expect(await app.save()).toEqual({ ...whole, name: form });
    await autosaved(page);
  }
});

test('lasting storage is asked for once, in a pause after an edit, and again from Recent', async ({
  app,
  page,
}) => {
  await page.clock.install();
  await page.addInitScript(() => {
    navigator.storage.persisted = async () => false;
    navigator.storage.persist = async () =>
      (sessionStorage.asked = Number(sessionStorage.asked ?? 0) + 1) > 1;
  });
  async function timesAskedAfterPause() {
    await page.clock.fastForward(60_000);
    return page.evaluate(() => Number(sessionStorage.asked ?? 0));
  }
  await app.visit();
  await app.open(RECORD.file);
  await autosaved(page);
  expect(await timesAskedAfterPause()).toBe(0);

  await app.field('Design name').hover();
  await page.mouse.down();
  await app.type('Design name', 'Mine');
  await expect.poll(() => savedNames(page)).toEqual(['Mine']);
  expect(await timesAskedAfterPause()).toBe(0);
  await page.mouse.up();
  await expect.poll(timesAskedAfterPause).toBe(1);

  await page.reload();
  await expect(app.field('Design name')).toHaveValue('Mine');
  await app.type('Design name', 'Still mine');
  await expect.poll(() => savedNames(page)).toEqual(['Still mine']);
  expect(await timesAskedAfterPause()).toBe(1);
  await app.choose('Menu', 'Recent');
  await app.button('Ask it to keep them').click();
  await expect(page.getByText('has agreed not to clear them')).toBeVisible();
});
