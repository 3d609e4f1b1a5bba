import { readdirSync, readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { decode } from 'fast-png';
import { foam, gradedOctet, octet } from '../../bench/frames/designs.ts';
import type { Highlight, Look } from '../../src/render/look.ts';
import { test } from '../support/browser-test.ts';
import { tiled } from '../support/random.ts';
import { ELL, plates, prism, WALLED, walledDesign } from '../support/walled.ts';
import type { Pose } from './harness/cameras.ts';

const REFERENCE = new URL('../reference/', import.meta.url);
const reference = (name: string) => readFileSync(new URL(name, REFERENCE), 'utf8');
/** feet.json holds points, and is no design. */
const REFERENCE_NAMES = readdirSync(REFERENCE).filter(
  (name) => /^[^.]+\.json$/.test(name) && name !== 'feet.json',
);

const PERSPECTIVE: Pose = { projection: 'perspective', from: [0.9, 0.62, 0.71] };
const ORTHOGRAPHIC: Pose = { projection: 'orthographic', from: [-0.53, 0.8, -0.37] };

const tiling = (lattice: object, pairs: object[] = []) =>
  JSON.stringify({
    version: 1,
    units: 'mm',
    lattice: {
      kind: 'tiled',
      cell: 'octet',
      cellSize: [10, 10, 10],
      counts: [2, 2, 2],
      radius: 0.7,
      ...lattice,
    },
    fillets: { default: { size: 0.6 }, pairs },
  });

const editedTiling = (beta: number) =>
  tiling(
    {
      cell: 'cubic',
      cellSize: [10, 12, 9],
      counts: [3, 2, 2],
      radius: 1,
      edits: {
        changedHubs: [{ id: 'a@2,2,2', shift: [1, 2, 2], radius: 1.5 }],
        hubs: [{ id: 'tip', center: [12, 10, 28], radius: 0.6 }],
        beams: [{ from: 'a@1,1,2', to: 'tip', midRadius: 0.6 }],
        removedHubs: ['a@3,0,2'],
        removedBeams: [['a@3,1,1', 'a@3,2,1']],
      },
    },
    [
      { hub: 'a@3,1,2', toward: ['a@2,1,2', 'a@3,1,1'], beta },
      { hub: 'a@3,2,2', toward: ['a@3,1,2', 'a@3,2,1'], beta: null },
    ],
  );

let page: Page;
const errors: string[] = [];

// One page for all, so that the shaders are compiled once.
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) => /THREE|GL_INVALID|WebGL:/.test(message.text()) && errors.push(message.text()),
  );
  await page.goto('./tests/browser/harness/shader.html');
});
test.afterEach(() => expect(errors.splice(0)).toEqual([]));
test.afterAll(() => page.close());

const load = (text: string) => page.evaluate((text) => window.harness.load(text), text);
const work = () => page.evaluate(() => window.harness.work());

async function expectExact(pose: Pose) {
  const result = await page.evaluate((pose) => window.harness.compare(pose), pose);
  const where = JSON.stringify(pose);
  expect(result.covered, where).toBeGreaterThan(500);
  expect(result.pinholes.slice(0, 3), where).toEqual([]);
  expect(result.agreeing / result.covered, where).toBeGreaterThanOrEqual(0.999);
  expect(result.sameKind / result.covered, where).toBeGreaterThan(0.97);
  return result;
}

/** The whole view, then each kind of seam in it at 100× zoom. */
async function expectExactWithSeams(pose: Pose) {
  const { seams } = await expectExact(pose);
  for (const [pair, target] of Object.entries(seams)) {
    const { kinds } = await expectExact({ ...pose, target, zoom: 100 });
    expect(kinds).toEqual(expect.arrayContaining(pair.split('|')));
  }
  return Object.keys(seams);
}

test.describe('the shader agrees with raycast', () => {
  for (const name of REFERENCE_NAMES) {
    test(`on ${name}`, async () => {
      await load(reference(name));
      const seams = [
        ...(await expectExactWithSeams(PERSPECTIVE)),
        ...(await expectExactWithSeams(ORTHOGRAPHIC)),
      ];
      expect(seams).toContain(name.includes('sharp') ? 'beam|sphere' : 'beam|fillet');
      if (/octet|cubic|tetrahedron/.test(name)) expect(seams).toContain('corner|fillet');
    });
  }

  test('on a tiling with hand edits and pair overrides', async () => {
    await load(editedTiling(0.8));
    await expectExactWithSeams(PERSPECTIVE);
    await expectExact(ORTHOGRAPHIC);
    await expectExact({ ...PERSPECTIVE, target: [30, 12, 18], zoom: 5 });
    await expectExact({ ...PERSPECTIVE, target: [21, 26, 20], zoom: 5 });
  });

  test('on fillets that are almost sharp', async () => {
    for (const beta of [8, 60, 1e4]) {
      const design = JSON.parse(reference('cubic-hub.json'));
      await load(JSON.stringify({ ...design, fillets: { default: { beta } } }));
      await expectExact({ ...PERSPECTIVE, zoom: 8 });
    }
  });

  test('along the axes', async () => {
    await load(tiling({}));
    await expectExact({ projection: 'orthographic', from: [1, 0, 0], target: [10, 10.03, 10.07] });
    await expectExact({ projection: 'orthographic', from: [0, -1, 0], target: [10.03, 10, 10.07] });
  });

  test('from inside a large tiling, and at its far corner', async () => {
    await load(tiling({ counts: [100, 100, 100] }));
    await expectExact({ ...PERSPECTIVE, target: [700, 800, 900], away: 0.015 });
    await expectExact({ ...PERSPECTIVE, target: [1000, 1000, 1000], away: 0.03 });
  });

  test('on a million beams, and down their open channels', async () => {
    await load(octet(35));
    await expectExact({ ...PERSPECTIVE, target: [350, 350, 170], away: 0.2 });
    await expectExact({ projection: 'orthographic', from: [0, 1, 0], target: [20.03, 350, 20.07], zoom: 12 });
  });

  test('past the channels that it skips: along them, drifting out of them, and through gaps left by hand', async () => {
    const counts = [40, 40, 40];
    const close = { projection: 'orthographic', target: [203.1, 400, 202.3], zoom: 25 } as const;
    for (const lattice of [
      {},
      { cell: 'cubic', radius: 1.5 },
      { cell: 'bcc', radius: 0.5, midRadius: 0.8 },
    ]) {
      await load(tiling({ counts, ...lattice }));
      for (const from of [
        [0.0004, 1, 0.0007],
        [-0.003, 1, 0.001],
        [1, 1, 0],
        [1, 1.001, 0.9995],
      ])
        // prettier-ignore
        await expectExact({ ...close, from });
    }
    // The rays that would meet a row of beams along X find its first and last ones gone.
    const removedBeams = [0, 1, 2, 3, 36, 37, 38, 39, 40].map((y) => [`a@20,${y},20`, `a@21,${y},20`]);
    await load(tiling({ counts, cell: 'cubic', radius: 1.5, edits: { removedBeams } }));
    await expectExact({ ...close, from: [0, -1, 0], target: [203.1, 0, 202.3] });
  });

  test('where every hub differs', async () => {
    for (const text of [gradedOctet(4), foam(6)]) {
      await load(text);
      await expectExact(PERSPECTIVE);
      await expectExact({ projection: 'orthographic', from: [1, 0, 0], zoom: 2.1 });
      await expectExact({ ...PERSPECTIVE, target: [21, 23, 22], away: 0.1 });
    }
  });

  test('on a grid too large to have a list for each face', async () => {
    await load(foam(9));
    expect((await page.evaluate(() => window.harness.grid())).faceStride).toBe(0);
    await expectExact({ ...PERSPECTIVE, zoom: 2 });
  });

  test('with one beam far longer than the rest', async () => {
    const edits = {
      hubs: [{ id: 'far', center: [400, 330, 30], radius: 0.3 }],
      beams: [{ from: 'a@2,2,2', to: 'far' }],
    };
    await load(tiling({ edits }));
    await expectExact({ ...ORTHOGRAPHIC, target: [20, 20, 20], zoom: 20 });
  });

  test('where a section cuts the solid, facing the camera or away', async () => {
    await load(editedTiling(0.8));
    const pose = { ...PERSPECTIVE, target: [20.2, 23.8, 17.9] as const, zoom: 2 };
    expect((await expectExact({ ...pose, section: [1, 0.2, 0.1] })).kinds).toContain('cap');
    expect((await expectExact({ ...pose, section: [-1, 0.2, 0.1] })).kinds).not.toContain('cap');
  });

  test('far from the origin', async () => {
    const design = JSON.parse(reference('tetrahedron.json'));
    for (const hub of design.lattice.hubs) hub.center = hub.center.map((x: number) => x + 1e5);
    await load(JSON.stringify(design));
    await expectExactWithSeams(PERSPECTIVE);
  });

  test('where the near plane cuts the solid', async () => {
    await load(reference('octet-hub.json'));
    expect(
      (await expectExact({ ...PERSPECTIVE, target: [0.2, 0.1, 0.3], zoom: 4, cut: true })).kinds,
    ).toContain('cap');
    await load(editedTiling(0.8));
    expect(
      (await expectExact({ ...ORTHOGRAPHIC, target: [21, 26, 20], zoom: 3, cut: true })).kinds,
    ).toContain('cap');
  });
});

test.describe('the shader agrees with raycast on walls', () => {
  const loadDesign = (design: object) => load(JSON.stringify(design));
  const PLATED = { trim: 'flush', plates: plates(2) };

  for (const [name, design] of Object.entries(WALLED)) {
    test(`of ${name}, whole and in section`, async () => {
      await loadDesign(design);
      const { kinds } = await expectExact(ORTHOGRAPHIC);
      expect(kinds).not.toContain('cap');
      expect(kinds.filter((kind) => kind === 'wall' || kind === 'cut')).not.toEqual([]);
      expect((await expectExact({ ...PERSPECTIVE, section: [1, 0.2, 0.3], zoom: 1.6 })).kinds).toContain(
        'cap',
      );
    });
  }

  test('at the rims of feet, and where the near plane cuts them', async () => {
    await loadDesign(WALLED.coupon);
    const pose = { ...PERSPECTIVE, from: [0.5, -1, 0.4], target: [10, 0.5, 1.2], zoom: 4 } as const;
    expect(await expectExactWithSeams(pose)).toEqual(expect.arrayContaining(['corner|wall', 'cut|wall']));
    expect((await expectExact({ ...pose, cut: true })).kinds).toContain('cap');
  });

  test('with hand edits that cross the cut', async () => {
    const edits = {
      hubs: [{ id: 'out', center: [24, 3, 6], radius: 1 }],
      beams: [{ from: 'a@1,1,1', to: 'out' }],
    };
    await loadDesign(walledDesign(tiled('bcc', [2, 2, 2], 0.8, { ...PLATED, edits })));
    await expectExact({ ...PERSPECTIVE, from: [1, -0.4, 0.2], zoom: 1.5 });
  });

  test('down the channels of a large block, and at its feet', async () => {
    await loadDesign(walledDesign(tiled('bcc', [40, 40, 40], 0.7, PLATED)));
    await expectExact({
      projection: 'orthographic',
      from: [0.0004, 1, 0.0007],
      target: [203.1, 400, 7],
      zoom: 25,
    });
    await expectExact({ ...PERSPECTIVE, from: [0.9, 0.62, -0.2], target: [400, 400, 397], away: 0.05 });
  });

  test('of a body far from the origin, whose two shells overlap', async () => {
    const square = [
      [5, 5],
      [20, 5],
      [20, 20],
      [5, 20],
    ];
    const other = prism(square, 8, 22);
    const shift = [1e4, -2e4, 3e4];
    const body = {
      kind: 'mesh',
      vertices: [...ELL.vertices, ...other.vertices],
      triangles: [...ELL.triangles, ...other.triangles.map((index) => index + ELL.vertices.length / 3)],
      shift,
    };
    const hubs = [{ id: 'ball', center: shift, radius: 2 }];
    await loadDesign(walledDesign({ kind: 'graph', hubs, beams: [] }, { bodies: [body] }));
    await expectExact({ ...PERSPECTIVE, from: [0.3, 0.2, -1], section: [0.4, 0.3, -1] });
  });
});

test.describe('the picture', () => {
  const PLAIN: Look = { colorByKind: false, theme: 'light', selected: [] };
  const CLOSE: Pose = { ...PERSPECTIVE, target: [0, 0, 0], zoom: 3 };

  /** Waits for the drawing to stop, and returns the number of draws that it took. */
  async function show(look: Look, pose = CLOSE) {
    const before = (await work()).draws;
    await page.evaluate(([pose, look]) => window.harness.show(pose, look, 160, 120), [pose, look] as const);
    await page.evaluate(() => window.harness.untilStopped());
    return (await work()).draws - before;
  }

  const onScreen = async () => decode(await page.locator('canvas').screenshot());
  function countPixels(
    { data, channels }: ReturnType<typeof decode>,
    matches: (red: number, blue: number) => boolean,
  ) {
    let count = 0;
    for (let at = 0; at < data.length; at += channels) if (matches(data[at], data[at + 2])) count++;
    return count;
  }
  const orange = (red: number, blue: number) => red > blue + 50;
  const blue = (red: number, blue: number) => blue > red + 35;

  test('follows an edit without compiling a shader or uploading the base', async () => {
    await load(editedTiling(0.8));
    await show(PLAIN, PERSPECTIVE);
    const before = await work();
    await load(editedTiling(1.5));
    await show(PLAIN, PERSPECTIVE);
    const after = await work();
    expect(after.compiles).toBe(before.compiles);
    expect(after.uploads).toBeGreaterThan(before.uploads);
    expect(after.baseUploads).toBe(before.baseUploads);

    await load(reference('octet-hub.json'));
    await show(PLAIN);
    expect(await work()).toMatchObject({ compiles: before.compiles, baseUploads: before.baseUploads + 1 });
  });

  test('follows a change of β at full resolution, and traces only round that fillet', async () => {
    const pose = { ...PERSPECTIVE, from: [-0.15, -1, -0.12], target: [30, 12, 18], zoom: 2.5 };
    const look = { ...PLAIN, shadows: false };
    await load(editedTiling(0.7));
    await show(look, pose);
    const before = await onScreen();
    await load(editedTiling(2));
    const { traced, png } = await page.evaluate((look) => window.harness.firstFrame(look), look);
    const retouched = decode(Buffer.from(png, 'base64'));
    await page.evaluate(() => window.harness.untilStopped());
    const after = await onScreen();

    const gaps = (one, two) =>
      Array.from({ length: 160 * 120 }, (_, at) =>
        Math.abs(one.data[at * one.channels] - two.data[at * two.channels]),
      );
    const [change, touch, error] = [gaps(before, after), gaps(before, retouched), gaps(retouched, after)];
    const countOver = (level, values) => values.filter((gap) => gap > level).length;
    expect(traced).toBeLessThan((160 * 120) / 4);
    expect(countOver(10, change)).toBeGreaterThan(50);
    // Elsewhere, not one pixel has lost its samples. What is left is the jagged edge of the new fillet.
    expect(countOver(0, touch)).toBeLessThan(1.2 * countOver(0, change));
    expect(countOver(30, error)).toBeLessThan(countOver(30, change) / 2);
  });

  test('follows walls that come, change and go, and compiles for their kind only once', async () => {
    const pose = { ...PERSPECTIVE, from: [0.2, -1, 0.1], target: [5, 5, 5] };
    const look = { ...PLAIN, shadows: false };
    const coveredBy = async (more: object) => {
      await load(JSON.stringify(walledDesign(tiled('bcc', [1, 1, 1], 0.7, more))));
      await show(look, pose);
      return countPixels(await onScreen(), (red) => red < 205);
    };
    const bare = await coveredBy({});
    const open = await coveredBy({ skin: { thickness: 1, open: ['-y', '+y'] } });
    const { compiles } = await work();
    const closed = await coveredBy({ skin: { thickness: 1, open: ['+y'] } });
    expect(closed).toBeGreaterThan(1.1 * open);
    expect((await coveredBy({})) / bare).toBeCloseTo(1, 1);
    expect((await work()).compiles).toBe(compiles);
  });

  test('lights the cut face of a beam, but not the plates that it runs into', async () => {
    const pose = { projection: 'orthographic', from: [0, -1, 0], target: [5, 0, 5] } as const;
    const look = { ...PLAIN, shadows: false };
    await load(
      JSON.stringify(walledDesign(tiled('cubic', [1, 1, 1], 1, { trim: 'flush', plates: plates(3) }))),
    );
    // From here only cut faces and the plates' sides show. The beam's is 1 × 8 mm, or 400 pixels.
    await show({ ...look, selected: [{ kind: 'beam', from: [0, 0, 0], to: [0, 0, 10] }] }, pose);
    const lit = countPixels(await onScreen(), blue);
    expect(lit).toBeGreaterThan(300);
    expect(lit).toBeLessThan(480);
  });

  test('keeps no trace of a part that an edit has taken away', async () => {
    const far = { hubs: [{ id: 'far', center: [45, 10, 10], radius: 3 }] };
    const pose = { ...PERSPECTIVE, from: [0, -1, 0] };
    await load(tiling({ edits: far }));
    await show(PLAIN, pose);
    await load(tiling({}));
    await page.evaluate((look) => window.harness.firstFrame(look), PLAIN);
    await page.evaluate(() => window.harness.untilStopped());
    const { data, channels } = await onScreen();
    const reds = Array.from({ length: 160 * 120 }, (_, at) => data[at * channels]);
    expect(Math.min(...reds.filter((_, at) => at % 160 < 80))).toBeLessThan(150);
    expect(Math.min(...reds.filter((_, at) => at % 160 > 105))).toBeGreaterThan(215);
  });

  test('lights a fillet, a crease, a beam and a hub without tracing again', async () => {
    await load(reference('pairs-with-crease.json'));
    await show(PLAIN);
    expect(countPixels(await onScreen(), (r, b) => orange(r, b) || blue(r, b))).toBe(0);

    const lit = async (highlight: Highlight, hue: typeof orange) => {
      // One draw to find the highlighted pixels, and one to present them.
      expect(await show({ ...PLAIN, selected: [highlight] })).toBe(2);
      return countPixels(await onScreen(), hue);
    };
    const fillet = await lit(
      {
        kind: 'fillet',
        center: [0, 0, 0],
        toward: [
          [8, 0, 0],
          [0, 8, 0],
        ],
      },
      orange,
    );
    const crease = await lit(
      {
        kind: 'fillet',
        center: [0, 0, 0],
        toward: [
          [0, 8, 0],
          [0, 0, 8],
        ],
      },
      orange,
    );
    expect(crease).toBeGreaterThan(20);
    expect(fillet).toBeGreaterThan(3 * crease);
    expect(await lit({ kind: 'beam', from: [0, 0, 8], to: [0, 0, 0] }, blue)).toBeGreaterThan(300);
    expect(await lit({ kind: 'hub', center: [0, 0, 0] }, blue)).toBeGreaterThan(300);
    expect(await lit({ kind: 'hub', center: [3, 3, 3] }, blue)).toBe(0);
  });

  test('is only the backdrop once the last hub is gone', async () => {
    const dark = (red: number) => red < 200;
    await load(reference('elbow-90.json'));
    await show(PLAIN);
    expect(countPixels(await onScreen(), dark)).toBeGreaterThan(1000);
    await load(
      JSON.stringify({
        ...JSON.parse(reference('elbow-90.json')),
        lattice: { kind: 'graph', hubs: [], beams: [] },
      }),
    );
    await show(PLAIN);
    expect(countPixels(await onScreen(), dark)).toBe(0);
  });

  test('is saved as it is on screen, but without highlights', async () => {
    await load(reference('pairs-with-crease.json'));
    await show(PLAIN);
    const plain = await onScreen();
    await show({ ...PLAIN, selected: [{ kind: 'hub', center: [0, 0, 0] }] });
    const saved = decode(new Uint8Array(await page.evaluate(() => window.harness.screenshot())));
    expect([saved.width, saved.height]).toEqual([160, 120]);
    let largest = 0;
    for (let pixel = 0; pixel < 160 * 120; pixel++) {
      largest = Math.max(
        largest,
        Math.abs(saved.data[pixel * saved.channels] - plain.data[pixel * plain.channels]),
      );
    }
    // The two may have different numbers of samples, which shows on edges.
    expect(largest).toBeLessThan(40);
    expect(countPixels(saved, blue)).toBe(0);
  });
});
