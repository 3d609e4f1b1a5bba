import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { appOn, test } from './app-page.ts';

const stored = (name) => readFileSync(new URL(`../app/stored/${name}`, import.meta.url), 'utf8').trim();
const RECORD = JSON.parse(stored('record-1.json'));
const DESIGN = JSON.parse(RECORD.file);

const autosaved = (page) => expect(page.getByText('Autosaved', { exact: true })).toBeVisible();

/** The browser's records, after putting one in if it is given. */
const records = (page, entry?) =>
  page.evaluate(async (entry) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('quador'));
    const store = database.transaction('designs', 'readwrite').objectStore('designs');
    if (entry) store.put(entry.record, entry.id);
    return done(store.getAll());
  }, entry);

test.use({ draws: false });

test.describe('keeping work', () => {
  // These journeys need no picture, and drawing one on the CPU would be most of their time.
  test.beforeEach(({ context }) =>
    context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)),
  );

  test('a drag, a run of keys and an opened file are each one undo step', async ({ app, page }) => {
    await app.visit();
    const size = app.field('Fillet size');
    const slider = page.getByRole('slider', { name: 'Fillet size' });
    await app.field('Design name').fill('Mine');
    await slider.hover();
    const { x, y } = await slider.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x - 50, y, { steps: 6 });
    await page.mouse.up();
    const dragged = await size.inputValue();
    expect(Number(dragged)).toBeLessThan(0.5);
    for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowRight');
    const stepped = await size.inputValue();

    const dataTransfer = await page.evaluateHandle((text) => {
      const data = new DataTransfer();
      data.items.add(new File([text], 'dropped.json'));
      return data;
    }, RECORD.file);
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await expect(app.field('Design name')).toHaveValue(DESIGN.name);

    for (const value of [stepped, dragged, '0.7']) {
      await page.keyboard.press('Control+z');
      await expect(size).toHaveValue(value);
      await expect(app.field('Design name')).toHaveValue('Mine');
    }
    await app.button('Undo').click();
    await expect(app.field('Design name')).toHaveValue('');
    await expect(app.button('Undo')).toBeDisabled();
    await page.keyboard.press('Control+y');
    await page.keyboard.press('Control+Shift+z');
    await expect(size).toHaveValue(dragged);
  });

  test('two tabs keep their own work, and a link or a new design loses none', async ({
    app,
    page,
    context,
  }) => {
    await app.visit();
    await app.type('Design name', 'First');
    await autosaved(page);
    const tab = await context.newPage();
    const other = appOn(tab);
    await other.visit();
    await expect(other.field('Design name')).toHaveValue('First');
    await other.type('Design name', 'Second');
    await other.choose('Menu', 'Share a link');
    const link = await other.field('Link').inputValue();
    await app.type('Fillet size', '0,3');
    await Promise.all([page.reload(), tab.reload()]);
    await expect(app.field('Fillet size')).toHaveValue('0.3');
    await expect(app.field('Design name')).toHaveValue('First');
    await expect(other.field('Design name')).toHaveValue('Second');
    await expect(other.field('Fillet size')).toHaveValue('0.7');
    await tab.close();

    await page.goto(link.slice(0, -12));
    await expect(page.getByText(/link was not opened.*cut short/)).toBeVisible();
    await page.goto(link);
    await expect(app.field('Design name')).toHaveValue('Second');
    await expect.poll(() => page.url()).not.toContain('#');
    // The order under Recent, below, counts on the link's copy being stored before the page is left.
    await expect.poll(() => records(page)).toHaveLength(3);
    await page.goto('about:blank');
    await page.goto(`./${stored('link-1.txt')}`);
    await expect(app.field('Design name')).toHaveValue(DESIGN.name);
    await app.choose('Menu', 'New');
    await expect(app.field('Design name')).toHaveValue('');
    await app.choose('Menu', 'Recent');
    await expect(page.locator('.recent strong')).toHaveText(['Untitled', DESIGN.name, 'Second', 'First']);
    await app.button('Delete Second').click();
    await app.button('Delete for good').click();
    await expect(page.locator('.recent strong')).toHaveText(['Untitled', DESIGN.name, 'First']);
    await page.getByRole('button', { name: /^First/ }).click();
    await expect(app.field('Fillet size')).toHaveValue('0.3');
  });

  test('an old autosave opens; a damaged or newer one is reported and left alone', async ({ app, page }) => {
    await app.visit();
    const reloadWith = async (record) => {
      await records(page, { id: 'old', record });
      await page.evaluate(() => sessionStorage.setItem('quador.record', 'old'));
      await page.reload();
    };
    await reloadWith(RECORD);
    await expect(app.field('Design name')).toHaveValue(DESIGN.name);
    await autosaved(page);
    for (const [change, cause] of [
      [{ file: RECORD.file.slice(0, 70) }, /line 1/i],
      [{ file: JSON.stringify({ ...DESIGN, version: 2 }) }, /newer Quador/],
      [{ format: 2 }, /newer Quador/],
    ]) {
      const record = { ...RECORD, ...change };
      await reloadWith(record);
      await expect(app.inspector.getByRole('heading', { name: 'Hub' })).toBeVisible();
      await app.type('Design name', 'Later');
      await autosaved(page);
      await expect(app.alert.filter({ hasText: 'left as it is' })).toContainText(cause);
      expect((await app.download('Download it')).bytes.toString()).toBe(record.file);
      expect(await records(page)).toContainEqual(record);
    }
  });

  test('a full quota is reported, a reload loses nothing, and saving resumes', async ({ app, page }) => {
    await page.addInitScript(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...entry) {
        if (!window.hasRoom) throw new DOMException('', 'QuotaExceededError');
        return put.apply(this, entry);
      };
    });
    page.on('dialog', (dialog) => dialog.accept());
    await app.visit();
    await app.type('Design name', 'Kept');
    await expect(page.getByText(/storage is full/)).toBeVisible();
    await page.reload();
    await expect(app.field('Design name')).toHaveValue('Kept');
    await expect(page.getByText('Not autosaved')).toBeVisible();
    await page.evaluate(() => (window.hasRoom = true));
    await app.type('Fillet size', '0.2');
    await autosaved(page);
    await expect(page.getByText(/storage is full/)).toBeHidden();
  });

  test('cancel stops a long build, and the last good design can be edited', async ({ app, page }) => {
    const builders = [];
    page.on('worker', (worker) => worker.url().includes('solid') && builders.push(worker));
    await app.visit();
    await app.type('Fillet size', '0.3');
    const good = await app.save();
    await app.open({
      ...DESIGN,
      lattice: { kind: 'foam', extent: [300, 300, 300], spacing: 10, seed: 1, radius: 0.3 },
    });
    await expect(page.getByRole('progressbar', { name: 'Building' })).toBeVisible();
    await Promise.all([builders[0].waitForEvent('close'), app.button('Cancel').click()]);
    expect(await app.save()).toEqual(good);
    await expect(page.getByText(/not opened/)).toBeHidden();
    await app.button('Undo').click();
    expect((await app.save()).fillets.default).toEqual({ size: 0.7 });
    await expect(app.inspector.getByRole('heading', { name: 'Hub' })).toBeVisible();
  });

  test('axe finds nothing in either theme, and the panels fit a laptop and a tablet', async ({
    app,
    page,
  }) => {
    await app.visit();
    await app.type('Design name', 'Light');
    for (const [width, height] of [
      [640, 900],
      [768, 1024],
      [1024, 768],
      [1280, 720],
    ]) {
      await page.setViewportSize({ width, height });
      for (const part of await page.locator('.top-bar > .button, .dock > *').all())
        await expect(part).toBeInViewport({ ratio: 0.99 });
    }
    expect(await app.violations()).toEqual([]);
    await app.choose('Menu', 'Dark');
    await page.reload();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    await app.type('Design name', 'Dark');
    await app.button('Menu').press('Enter');
    expect(await app.violations()).toEqual([]);
    await page.keyboard.press('Escape');
    for (const item of ['Shortcuts', 'Recent', 'Share a link']) {
      await app.choose('Menu', item);
      await expect(page.getByRole('dialog', { name: item })).toBeVisible();
      expect(await app.violations()).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(app.button('Menu')).toBeFocused();
    }
  });
});

test('the view turns by keys and by the cube, has a true scale, and isolates a hub', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 960, height: 440 });
  await app.visit();
  const hubs = [
    [0, 0, 0],
    [10, 0, 0],
    [0, 0, 10],
    [80, 0, 0],
  ].map((center, i) => ({ id: 'oabc'[i], center, radius: 1 }));
  const beams = ['oa', 'ob', 'ac'].map(([from, to]) => ({ from, to }));
  await app.open({ ...DESIGN, lattice: { kind: 'graph', hubs, beams } });
  await expect(app.inspector.getByRole('heading', { name: 'Hub o' })).toBeVisible();
  const faces = page.locator('.view-cube text').filter({ hasText: /../ });
  await page.keyboard.press('o');
  await page.keyboard.press('5');
  await expect(faces).toHaveText(['Top']);
  await expect.poll(app.drawsInTwoSeconds).toBe(0);
  await page.getByRole('application').press('ArrowUp');
  await expect(faces).toHaveText(['Front', 'Top']);
  await page.locator('[data-face=Front]').click();
  await expect(faces).toHaveText(['Front']);

  // Each stub's label stands 6.2 mm from the hub, so in the front view they are that far apart along X.
  const label = async (index) => {
    const { x, y, width, height } = await page.locator('.stub-label').nth(index).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const scale = async () => {
    const bar = page.getByRole('img', { name: 'Scale' });
    return (await bar.boundingBox()).width / parseFloat(await bar.innerText());
  };
  const whole = await scale();
  const under = await label(0);
  expect((under.x - (await label(1)).x) / whole).toBeCloseTo(6.2, 1);
  await page.mouse.move(under.x, under.y);
  await page.mouse.wheel(0, -100);
  await expect.poll(scale).toBeGreaterThan(1.05 * whole);
  expect(Math.abs((await label(0)).x - under.x)).toBeLessThan(1);

  await page.keyboard.press('i');
  await expect.poll(scale).toBeGreaterThan(1.5 * whole);
  await expect(page.getByText('Only hub o is shown')).toBeVisible();
  await page.keyboard.press('f');
  const { width } = await page.locator('canvas').boundingBox();
  const beyond = { x: (await label(1)).x + 15 * (await scale()), y: (await label(0)).y };
  expect(beyond.x).toBeLessThan(width);
  await page.mouse.click(beyond.x, beyond.y);
  await expect(app.inspector).toContainText('Click a hub');
  await app.button('Show all').click();
  await expect.poll(scale).toBeCloseTo(whole, 1);
  expect((await app.save()).lattice.hubs).toEqual(hubs);
});
