import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import {
  CAP_COLORS,
  CREASE_COLOR,
  OVERHANG_COLORS,
  PROBLEM_COLORS,
  RADIUS_COLORS,
} from '../../src/render/look.ts';
import { WALLED } from '../support/walled.ts';
import { countPixels, test } from './app-page.ts';

const ELBOW = JSON.parse(readFileSync('tests/reference/elbow-90.json', 'utf8'));
const elbow = (rule) => ({ ...ELBOW, fillets: { default: rule, pairs: [] } });
const graph = (hubs, beams = []) => ({
  ...elbow('sharp'),
  lattice: {
    kind: 'graph',
    hubs: hubs.map(([x, y, z, radius], id) => ({ id: `${id}`, center: [x, y, z], radius })),
    beams: beams.map(([from, to]) => ({ from: `${from}`, to: `${to}` })),
  },
});
const BALL = graph([[0, 0, 0, 1]]);

const rgbOf = (css) => [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16));
const unit = (rgb) => rgb.map((part) => part / Math.hypot(...rgb));
/** Lighting only dims a map, so colours are compared as directions. */
const hueGap = (one, two) => Math.hypot(...unit(one).map((part, index) => part - unit(two)[index]));
const placeOf = ({ x, y }) => [x, y];
const painted = (pixels, css) => pixels.filter(({ rgb }) => hueGap(rgb, rgbOf(css)) < 0.03);

test.describe('the shading', () => {
  let page;
  test.beforeAll(async ({ browser, baseURL }) => {
    page = await browser.newPage({ baseURL });
    await page.goto('tests/browser/harness/display.html');
  });
  test.afterAll(() => page.close());

  /** Each pixel with its place, in millimetres from the middle of the picture. */
  async function shade({ side = 101, ...shot }) {
    const data = await page.evaluate((shot) => window.shade(shot), { side, ...shot });
    const place = (index) => ((2 * index + 1) / side - 1) * shot.half;
    return Array.from({ length: side * side }, (_, at) => ({
      x: place(at % side),
      y: place(Math.floor(at / side)),
      rgb: [...data.slice(4 * at, 4 * at + 3)],
      alpha: data[4 * at + 3],
    }));
  }
  const covered = (pixels) => pixels.filter(({ alpha }) => alpha > 0);

  test('the radius map reads the closed form in the crook of an elbow', async () => {
    for (const beta of [0.8, 1, 1.5]) {
      // In the beams' plane the fillet is the hyperbola a u² − b v² = 1, whose vertex has the radius √a / b.
      const [a, b] = [0.5 - 2 / (4 * beta) ** 2, 2 * beta ** 2 - 0.5];
      const look = { overlay: 'radius', largestRadius: 2 };
      const pixels = await shade({
        design: elbow({ beta }),
        look,
        from: [1, 1, 0],
        up: [0, 0, 1],
        half: 1,
        side: 21,
      });
      const { rgb } = pixels[(pixels.length - 1) / 2];
      const scale = Array.from({ length: 400 }, (_, step) => {
        const [low, high] = RADIUS_COLORS.slice(Math.floor(step / 100)).map(rgbOf);
        const color = low.map((part, index) => part + ((high[index] - part) * (step % 100)) / 100);
        return { radius: 2 ** (step / 100 - 3), gap: hueGap(rgb, color) };
      });
      const [{ radius }] = scale.sort((one, two) => one.gap - two.gap);
      expect(Math.abs(radius / (Math.sqrt(a) / b) - 1)).toBeLessThan(0.02);
    }
  });

  test('a sharp foot is a crease, but the edges of its plate and of a cut are not', async () => {
    const shot = { look: { overlay: 'radius' }, from: [0, -1, 0.5], up: [0, 0, 1], at: [5, 0, 1], half: 6 };
    const creases = painted(await shade({ ...shot, design: WALLED['sharp feet'] }), CREASE_COLOR);
    expect(creases.length).toBeGreaterThan(20);
    // The front edge of the plate runs along y = 0, and the feet begin about 2 mm from its middle.
    expect(creases.filter(({ x, y }) => Math.abs(x) < 1.5 && y < 0.5).map(placeOf)).toEqual([]);
  });

  test('nothing shades a face that is open to the sky: not the face itself, nor what was cut away', async () => {
    const shot = { design: WALLED.coupon, look: { shadows: true }, up: [0, 0, 1], samples: 2 };
    const spreadOf = (pixels) => {
      const reds = pixels.map(({ rgb }) => rgb[0]);
      return Math.max(...reds) - Math.min(...reds);
    };
    // The plate's side lies below z = 1, and the cut through a foot rises to about z = 1.5 at its middle.
    const side = await shade({ ...shot, from: [0, -1, 0], at: [10, 0, 0], half: 4 });
    expect(spreadOf(side.filter(({ x, y }) => Math.abs(x) < 0.6 && Math.abs(y) < 1.15))).toBeLessThan(2);
    for (const half of [2, 1e-3]) {
      const top = await shade({ ...shot, from: [1, -1, 1], at: [10, 10, 11.5], half });
      const inner = top.filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 0.9 * half);
      expect(covered(inner)).toHaveLength(inner.length);
      expect(spreadOf(inner)).toBeLessThan(12);
      expect(Math.min(...inner.map(({ rgb }) => rgb[0]))).toBeGreaterThan(120);
    }
  });

  test("a section in a plate's own face is all cap or none", async () => {
    const capsAt = async (z) => {
      const look = { section: { point: [0, 0, z], normal: [0, 0, 1] } };
      const shot = { design: WALLED.coupon, look, from: [0.3, -0.2, 1], at: [5, 10, z], half: 0.5 };
      return painted(await shade(shot), CAP_COLORS.plain).length;
    };
    expect(await capsAt(11.5)).toBe(101 * 101);
    expect(await capsAt(9)).toBe(0);
    expect(await capsAt(1)).toBe(101 * 101);
  });

  test('creases are marked, but not silhouettes, nor fillets narrower than a pixel', async () => {
    const creasesOf = async (design, half = 3) =>
      painted(await shade({ design, look: { overlay: 'radius' }, from: [0, 0, 1], half }), CREASE_COLOR);

    // From above, the crease is the diagonal from (0, 0) to (1, 1).
    const crease = await creasesOf(elbow('sharp'));
    for (const { x, y } of crease) expect(Math.abs(x - y)).toBeLessThan(0.07);
    expect(Math.min(...crease.map(({ x }) => x))).toBeGreaterThan(-0.07);
    expect(Math.min(...crease.map(({ x }) => x))).toBeLessThan(0.15);
    expect(Math.max(...crease.map(({ x }) => x))).toBeGreaterThan(0.85);

    expect(await creasesOf(elbow({ beta: 1 }))).toEqual([]);
    expect(await creasesOf(elbow({ beta: 4 }), 12)).toEqual([]);
    // A pair's own β puts its hub in the patch, over the base's bare beams.
    const paired = (rule, beta) => ({
      ...ELBOW,
      fillets: { default: rule, pairs: [{ hub: 'o', toward: ['e0', 'e1'], beta }] },
    });
    expect(await creasesOf(paired('sharp', 1))).toEqual([]);
    expect(await creasesOf(paired('sharp', 4), 12)).toEqual([]);
    expect((await creasesOf(paired({ beta: 1 }, null))).map(placeOf)).toEqual(crease.map(placeOf));

    const crossed = (gap) =>
      graph([[-4, 0, 0, 1], [4, 0, 0, 1], [0, -4, gap, 1], [0, 4, gap, 1]], [[0, 1], [2, 3]]); // prettier-ignore
    expect(await creasesOf(crossed(2.05))).toEqual([]);
    expect((await creasesOf(crossed(0.2))).length).toBeGreaterThan(20);
  });

  test('a crease between a generated beam and one added by hand is marked', async () => {
    const hubs = [-3, 3].map((y) => ({ id: `end${y}`, center: [10, y, 20.2], radius: 1 }));
    const edits = { hubs, beams: [{ from: 'end-3', to: 'end3' }] };
    const lattice = {
      kind: 'tiled',
      cell: 'cubic',
      cellSize: [20, 20, 20],
      counts: [1, 1, 1],
      radius: 1,
      edits,
    };
    const creasesOf = async (design, at) =>
      painted(
        await shade({ design, look: { overlay: 'radius' }, from: [0, 0, 1], at, half: 2 }),
        CREASE_COLOR,
      );
    const edited = await creasesOf({ ...elbow('sharp'), lattice }, [10, 0, 20]);
    const alike = graph([[-4, 0, 0, 1], [4, 0, 0, 1], [0, -3, 0.2, 1], [0, 3, 0.2, 1]], [[0, 1], [2, 3]]); // prettier-ignore
    const listed = await creasesOf(alike);
    expect(edited.length).toBeGreaterThan(0.8 * listed.length);
    expect(edited.length).toBeLessThan(1.1 * listed.length);
  });

  test('the overhang of a ball is a cap of the critical angle', async () => {
    for (const [buildDirection, criticalAngle] of [
      [[0, 0, 1], 45],
      [[0.6, 0, -0.8], 30],
    ]) {
      const look = { overlay: 'overhang', buildDirection, criticalAngle };
      const pixels = await shade({
        design: BALL,
        look,
        from: buildDirection.map((part) => -part),
        half: 1.1,
      });
      const radius = Math.sin((criticalAngle * Math.PI) / 180);
      const critical = new Set(painted(pixels, OVERHANG_COLORS.critical));
      const clear = pixels.filter(({ x, y }) => Math.abs(Math.hypot(x, y) - radius) > 0.002);
      expect(clear.filter((pixel) => critical.has(pixel) !== Math.hypot(pixel.x, pixel.y) < radius)).toEqual(
        [],
      );
    }
  });

  test('the map of problems colours the balls of its marks, with their repeats, and the worse on top', async () => {
    const marks = [
      { kind: 'crease', center: [-0.5, -0.3, 0.85], radius: 0.22, more: [2, 1, 0] },
      { kind: 'colliding-beams', center: [0.1, 0.1, 1], radius: 0.3, more: [0, 0, 0] },
    ];
    const look = { overlay: 'problems' };
    const pixels = covered(
      await shade({ design: BALL, look, marks, step: [0.4, 0.6, 1], from: [0, 0, 1], half: 1.1 }),
    );
    const gapTo = ({ x, y }, [a, b, c]) => Math.hypot(x - a, y - b, Math.sqrt(1 - x * x - y * y) - c);
    const collides = (pixel) => gapTo(pixel, marks[1].center) < 0.3;
    const repeats = [-0.5, -0.1, 0.3].flatMap((x) => [-0.3, 0.3].map((y) => [x, y, 0.85]));
    const creases = pixels.filter(
      (pixel) => !collides(pixel) && repeats.some((at) => gapTo(pixel, at) < 0.22),
    );
    expect(creases.length).toBeGreaterThan(500);
    expect(painted(pixels, PROBLEM_COLORS[0].color).map(placeOf)).toEqual(
      pixels.filter(collides).map(placeOf),
    );
    expect(painted(pixels, PROBLEM_COLORS[2].color).map(placeOf)).toEqual(creases.map(placeOf));
  });

  test('a section of a ball is a solid disc', async () => {
    const look = { section: { point: [0, 0, 0.6], normal: [0, 0, 1] } };
    const pixels = await shade({ design: BALL, look, from: [0, 0, 1], half: 1.1 });
    expect(painted(pixels, CAP_COLORS.plain)).toEqual(pixels.filter(({ x, y }) => Math.hypot(x, y) < 0.8));
    expect(covered(pixels)).toEqual(pixels.filter(({ x, y }) => Math.hypot(x, y) < 1));
  });

  test('a ball mirrors as many zebra stripes as were asked for', async () => {
    const pixels = await shade({
      design: BALL,
      look: { overlay: 'zebra', stripes: 5 },
      from: [0, 0, 1],
      half: 1,
      side: 201,
    });
    // Along the stripes' axis, the reflected ray makes half a turn within 1/√2 of the middle.
    const line = pixels.filter(({ x, y }) => Math.abs(x - 0.3 * y) < 0.005 && Math.hypot(x, y) < 0.69);
    const dark = line.map(({ rgb }) => rgb[1] < 128);
    expect(dark.filter((isDark, index) => isDark && !dark[index - 1])).toHaveLength(5);
  });

  test('two samples give a smooth shadow, however the draws are split', async () => {
    const design = graph([[0, 0, -10, 10], [-1, 1.3, 1.2, 0.7]]); // prettier-ignore
    const shot = { design, from: [0, 0, 1], half: 2.5, samples: 2 };
    const open = await shade({ ...shot, look: { material: 'matte' } });
    const look = { material: 'matte', shadows: true };
    const shaded = await shade({ ...shot, look });
    const green = (at) => shaded[at].rgb[1];
    const floor = [...shaded.keys()].filter((at) => {
      const { x, y } = shaded[at];
      return Math.hypot(x + 1, y - 1.3) > 0.9 && Math.hypot(x, y) < 2.3;
    });
    expect(Math.max(...floor.map((at) => open[at].rgb[1] - green(at)))).toBeGreaterThan(50);
    const grain = floor.map(
      (at) => green(at) - (green(at - 1) + green(at + 1) + green(at - 101) + green(at + 101)) / 4,
    );
    const noise = Math.hypot(...grain) / Math.sqrt(grain.length);
    expect(noise).toBeLessThan(0.5);
    expect(await shade({ ...shot, look, drawLimit: 1500 })).toEqual(shaded);
  });
});

test.describe('the page', () => {
  test.use({ viewport: { width: 900, height: 520 } });

  const choose = (page, group, name) =>
    page
      .getByRole('radiogroup', { name: group, exact: true })
      .getByRole('radio', { name, exact: true })
      .check();
  async function countAround(page, app, passes) {
    const { x, y } = await app.middle();
    const clip = { x: x - 60, y: y - 60, width: 120, height: 120 };
    return countPixels(decode(await page.screenshot({ clip })), passes);
  }

  test('the sharp view leaves the design alone, and drawing stops', async ({ page, app }) => {
    await app.visit();
    await page.keyboard.press('Escape');
    const design = await app.save();
    await app.button('Display').click();
    await choose(page, 'Shadows', 'None');
    await choose(page, 'Surface', 'Radius');
    await choose(page, 'Compare', 'Sharp');
    await expect(page.getByRole('group', { name: 'Smallest concave radius, mm' })).toContainText('Crease');
    await choose(page, 'Section', 'Z');
    expect(await app.violations()).toEqual([]);
    await choose(page, 'Section', 'Off');
    await page.keyboard.press('Escape');

    const creases = () => countAround(page, app, (...rgb) => hueGap(rgb, rgbOf(CREASE_COLOR)) < 0.15);
    await expect.poll(creases).toBeGreaterThan(10);
    await expect(app.button('Undo')).toBeDisabled();
    expect(await app.save()).toEqual(design);
    await app.button('Show fillets').click();
    await expect.poll(creases).toBe(0);
    await expect(page.locator('canvas')).toHaveAttribute('aria-busy', 'false');
    await expect.poll(app.drawsInTwoSeconds).toBe(0);
  });

  test('a lost context comes back, with less detail if it recurs, also after a reload', async ({
    page,
    app,
  }) => {
    const lose = () =>
      page.locator('canvas').evaluate((canvas) => {
        canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
        return new Promise((resolve) => canvas.addEventListener('webglcontextlost', () => resolve()));
      });
    const isLost = () =>
      page.locator('canvas').evaluate((canvas) => canvas.getContext('webgl2').isContextLost());
    async function recovers() {
      await expect.poll(isLost).toBe(false);
      await expect.poll(() => countAround(page, app, (red) => red > 60 && red < 190)).toBeGreaterThan(2000);
    }
    await app.visit();
    await recovers();
    await lose();
    await recovers();
    await expect(app.button('Use full detail')).toBeHidden();
    await lose();
    await recovers();
    await page.reload();
    await expect(app.button('Use full detail')).toBeVisible();
    await recovers();
    await lose();
    await recovers();
    await lose();
    await app.button('Draw again').click();
    await recovers();
    await expect(app.button('Use full detail')).toBeHidden();
  });
});
