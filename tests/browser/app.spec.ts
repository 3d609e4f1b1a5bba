import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import { countPixels, test } from './app-page.ts';

const hub = (id, center) => ({ id, center, radius: 1 });

/** The paper's case: unit cylinders at a right angle, here in the plane that faces the first camera. */
const ELBOW = {
  version: 1,
  units: 'mm',
  name: '<b>Elbow</b> / 90°',
  lattice: {
    kind: 'graph',
    hubs: [hub('a', [10, 0, 0]), hub('o', [0, 0, 0]), hub('b', [0, 0, 10])],
    beams: [
      { from: 'o', to: 'a' },
      { from: 'o', to: 'b' },
    ],
  },
  fillets: { default: { beta: 1 } },
};
const PAIR = 'β of stubs 1 and 2';

/** With colour by kind on, only fillets are green. */
const filletPixels = (picture) =>
  countPixels(picture, (red, green, blue) => green > red + 30 && green > blue);

async function openElbow(app) {
  await app.visit();
  await app.open(ELBOW);
  await expect(app.inspector.getByRole('heading', { name: 'Hub o' })).toBeVisible();
}

test.describe('at 1280×720', () => {
  test.use({ viewport: { width: 1280, height: 720 }, draws: false });

  test('a newcomer sees sliders, edits one hub of the tiling, and resizes the whole', async ({
    app,
    page,
  }) => {
    await app.visit();
    await expect(app.field('Fillet size')).toHaveValue('0.7');
    expect(await app.sliders.count()).toBeGreaterThanOrEqual(12);
    await expect(app.sliders.last()).toBeInViewport({ ratio: 1 });
    await expect(page.getByText('No problems found')).toBeVisible();

    const beta = app.inspector.getByRole('textbox', { name: 'β' }).first();
    const before = Number(await beta.inputValue());
    await page.getByRole('slider', { name: 'Fillet size' }).press('PageDown');
    await expect.poll(async () => Number(await beta.inputValue())).toBeGreaterThan(before);

    await app.type('Position Y', '-1,5');
    await app.type('Hub radius', '0.7 ');
    await app.type('Cell count X', '3');
    const { lattice, fillets } = await app.save();
    expect(fillets.default).toEqual({ size: 0.6 });
    expect(lattice).toMatchObject({
      kind: 'tiled',
      counts: [3, 1, 1],
      edits: { changedHubs: [{ shift: [0, -1.5, 0], radius: 0.7 }] },
    });
  });
});

test.describe('on a small screen', () => {
  test.use({ viewport: { width: 720, height: 640 } });

  test('dragging β to the right grows the fillet in the picture and in the PNG', async ({ app, page }) => {
    await openElbow(app);
    await page.getByRole('switch', { name: 'Colour by kind' }).click();
    await expect(app.field(PAIR)).toHaveValue('1');
    // α = 1 / 4β, and the smallest radius is (1 − m) / √(m (1 + m)) with m = 3/5.
    await expect(app.inspector.getByTitle('α')).toHaveText('0.25');
    await expect(app.inspector.getByTitle('Smallest radius')).toHaveText('0.41');
    const small = filletPixels(await app.screenshot());
    expect(small).toBeGreaterThan(50);

    const { x, y, width, height } = await page.locator('canvas').boundingBox();
    const onScreen = async () => decode(await page.screenshot({ clip: { x, y, width, height } }));
    const lit = async () => countPixels(await onScreen(), (red, _, blue) => red > blue + 40);
    const unlit = await lit();
    await app.sliders.hover();
    await expect.poll(lit).toBeGreaterThan(unlit + small / 2);
    const hovered = await lit();

    const thumb = await app.sliders.boundingBox();
    await page.mouse.down();
    await page.mouse.move(thumb.x + 400, thumb.y, { steps: 8 });
    await expect.poll(lit).toBeGreaterThan(2 * hovered);
    await page.mouse.up();
    expect(filletPixels(await app.screenshot())).toBeGreaterThan(2 * small);
    const [{ beta }] = (await app.save()).fillets.pairs;
    expect(beta).toBeGreaterThan(0.5);
    expect(beta).toBeLessThan(0.75);
    await expect(page.getByText('Too large to fit')).toBeHidden();

    await app.type(PAIR, '0,3');
    await expect(page.getByText('Too large to fit')).toBeVisible();
    await expect(page.getByText('1 problem')).toBeVisible();
    await app.sliders.press('Home');
    await expect(app.field(PAIR)).toHaveValue('sharp');
    expect(filletPixels(await app.screenshot())).toBe(0);
    await app.button('Reset stubs 1 and 2').click();
    await expect(app.field(PAIR)).toHaveValue('1');
  });
});

test.describe('on a small screen, whatever the picture', () => {
  test.use({ viewport: { width: 720, height: 640 }, draws: false });

  test('clicks select a fillet or nothing in both projections, and a drag only orbits', async ({
    app,
    page,
  }) => {
    await openElbow(app);
    await app.type(PAIR, '0.62');
    await app.button('Zoom to hub').click();
    const { x, y } = await app.middle();
    const selectedRow = page.locator('.pair[data-selected=true]');
    for (let projection = 0; projection < 2; projection++) {
      await page.getByRole('tab', { name: 'Stubs' }).click();
      // Seen from the front, the inside of the elbow is up and to the right of the hub's centre.
      await page.mouse.click(x + 22, y - 24);
      await expect(selectedRow).toBeVisible();
      await page.mouse.click(x - 150, y + 110);
      await expect(app.inspector).toContainText('Click a hub');
      await page.mouse.click(x - 4, y + 4);
      await expect(app.inspector).toContainText('Hub o');
      await expect(selectedRow).toBeHidden();
      await page.getByRole('switch', { name: 'Orthographic' }).click();
    }

    const label = page.locator('.stub-label').first();
    const before = await label.boundingBox();
    await page.mouse.move(x - 150, y);
    await page.mouse.down();
    await page.mouse.move(x - 90, y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => label.boundingBox()).not.toEqual(before);
    // Rounding in the camera's pose must not pass for movement, or the picture is never finished.
    await expect.poll(app.drawsInTwoSeconds).toBe(0);
    await expect(app.inspector).toContainText('Hub o');
  });

  test('stubs are added, aimed, shaped and removed, and the saved file opens again', async ({
    app,
    page,
  }) => {
    await openElbow(app);
    await app.type(PAIR, '0.8');
    await page.getByRole('tab', { name: 'Stubs' }).click();
    await app.button('Add stub').click();
    await app.type('Elevation', '-90');
    await app.type('Azimuth', '90°');
    await app.type('Elevation', '0');
    await app.type('Length', '7,5 mm');
    await page.getByRole('radio', { name: 'Waisted' }).click();
    await expect(app.field('Middle radius')).toHaveValue('0.7');
    await app.button('Remove stub 1').click();

    const { name, bytes } = await app.download('Save');
    expect(name).toBe('b-Elbow-b-90.json');
    const { lattice, fillets } = JSON.parse(bytes.toString());
    expect(lattice.hubs).toEqual([hub('o', [0, 0, 0]), hub('b', [0, 0, 10]), hub('end1', [0, 7.5, 0])]);
    expect(lattice.beams).toEqual([
      { from: 'o', to: 'b' },
      { from: 'o', to: 'end1', midRadius: 0.7 },
    ]);
    expect(fillets.pairs ?? []).toEqual([]);

    await app.button('Remove stub 1').click();
    await expect(page.getByText('2 hubs · 1 beam')).toBeVisible();
    await app.open(bytes.toString());
    await expect(page.getByText('3 hubs · 2 beams')).toBeVisible();
    await expect(app.field('Design name')).toHaveValue(ELBOW.name);
  });

  test('a wrong value or a broken file is explained, and the last good design stays', async ({ app }) => {
    await openElbow(app);
    const good = await app.save();
    await app.type('Hub radius', 'wide');
    await expect(app.alert).toHaveText('Hub radius must be a number, not “wide”.');
    await app.type('Hub radius', '-1');
    await expect(app.alert).toHaveText('Hub radius must be greater than 0.');
    await app.type('Hub radius', '50');
    await expect(app.alert).toContainText(/^Hub radius cannot be 50\. .*(inside|contain)/);
    await expect(app.field('Hub radius')).toHaveValue('1');
    await app.field('Hub radius').press('Escape');

    await app.open('{ "version": 1,\n"lattice": ', 'cut.json');
    await expect(app.alert).toContainText(/cut\.json was not opened.*line 2/i);
    await app.open({ ...ELBOW, lattice: { ...ELBOW.lattice, beams: [{ from: 'o', to: 'lost' }] } });
    await expect(app.alert).toContainText(/beams\[0\].*lost/);
    expect(await app.save()).toEqual(good);
  });

  test('a browser without WebGL2 gets an explanation, and can still save', async ({ app, page }) => {
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await app.visit();
    await expect(app.alert).toContainText('WebGL2');
    expect((await app.save()).lattice.kind).toBe('tiled');
  });
});

test.describe('whatever the picture', () => {
  test.use({ draws: false });

  test('the starter and the examples open close to their fillets, and a file opens whole', async ({
    app,
    page,
  }) => {
    await app.visit();
    await expect.poll(app.scale).toBeGreaterThan(60);
    const opening = await app.scale();
    await app.button('Examples').click();
    await page.getByRole('button', { name: 'A million beams' }).click();
    await expect(app.inspector).toContainText('Hub d@0,0,34');
    await expect.poll(app.scale).toBeGreaterThan(1.3 * opening);
    await app.open(await app.save());
    await expect.poll(app.scale).toBeLessThan(5);
    await app.choose('Menu', 'New');
    await expect.poll(app.scale).toBeCloseTo(opening, 0);
  });

  for (const [width, height, rows, hasTouch] of [
    [853, 480, 7, false],
    [1280, 640, 16, false],
    [390, 844, 8, true],
    [844, 390, 3, true],
  ]) {
    test.describe(`at ${width}×${height}`, () => {
      test.use({ viewport: { width, height }, hasTouch });

      test(`no tool is clipped, ${rows} sliders show, and every panel can be reached`, async ({
        app,
        page,
      }) => {
        await app.visit();
        await app.sliders.first().focus();
        await expect(page.getByRole('region', { name: 'Selected pair' })).toBeInViewport({ ratio: 0.99 });
        for (let row = 0; row < rows; row++)
          await expect(app.sliders.nth(row)).toBeInViewport({ ratio: 0.99 });
        for (const tool of await page.locator(':is(.top-bar, .edit-tools, .view-tools) > .button').all()) {
          await expect(tool).toBeInViewport({ ratio: 0.99 });
          await tool.hover({ trial: true, force: await tool.isDisabled() });
        }
        expect((await app.field('Design name').boundingBox()).width).toBeGreaterThan(100);
        expect(await app.violations()).toEqual([]);

        if (width <= 1000) {
          await expect(app.field('Cell size X')).not.toBeInViewport();
          await page.getByRole('radio', { name: 'Lattice', exact: true }).check();
          await expect(app.field('Cell size X')).toBeInViewport({ ratio: 0.99 });
          // A click in the picture brings its controls back.
          const { x, y } = await app.middle();
          await page.mouse.click(x, y);
          await expect(page.getByRole('radio', { name: 'Selection' })).toBeChecked();
          await expect(app.sliders.first()).toBeInViewport();
        }
        const canvas = await page.locator('.viewport').boundingBox();
        await (width <= 520 ? app.choose('Menu', 'Examples') : app.button('Examples').click());
        await expect(page.getByRole('dialog', { name: 'Examples' })).toBeInViewport({ ratio: 0.99 });
        expect(await page.locator('.viewport').boundingBox()).toEqual(canvas);
      });
    });
  }
});
