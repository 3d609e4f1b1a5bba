/** The main job, written once for Chromium, Firefox and WebKit. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import { foam, octet } from '../../bench/frames/designs.ts';
import { SOFTWARE_COMPOSITOR } from '../../scripts/chromium.js';
import { test as base } from '../support/browser-test.ts';
import { inBrowser, type Tab } from '../support/browsers.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { checkPicture } from '../support/picture-check.ts';
import { countPixels, skipDrawing } from './app-page.ts';

const test = base.extend({
  tab: async ({ product, playwright, launchOptions }, use, testInfo) => {
    const useTab = async (tab: Tab) => {
      await use(tab);
      writeFileSync(testInfo.outputPath('page.png'), await tab.screenshot());
    };
    // A test of what reaches the screen goes through the compositor that users have.
    const args = launchOptions.args?.filter(
      (flag) => flag !== SOFTWARE_COMPOSITOR || !testInfo.tags.includes('@screen'),
    );
    const folders = {
      home: testInfo.outputPath('home'),
      shaders: join(testInfo.project.outputDir, 'shaders'),
    };
    await inBrowser(product, { ...folders, playwright, launchOptions: { ...launchOptions, args } }, useTab);
  },
});

const hub = (id, center) => ({ id, center, radius: 1 });

/** A tetrahedron with a square corner at `o`, whose first two beams face the front. */
const FRAME = {
  version: 1,
  units: 'mm',
  name: 'Frame',
  lattice: {
    kind: 'graph',
    hubs: [hub('o', [0, 0, 0]), hub('a', [13, 0, 0]), hub('b', [0, 0, 13]), hub('c', [0, 13, 0])],
    beams: ['oa', 'ob', 'oc', 'ab', 'ac', 'bc'].map(([from, to]) => ({ from, to })),
  },
  fillets: { default: { size: 0.4 } },
};

const SLIDER = '[aria-label=Inspector] [role=slider][aria-label*=β]';

const textOf = (tab: Tab) => tab.evaluate(() => document.body.innerText);
const nameOf = (tab: Tab) => tab.evaluate(() => document.querySelector('[aria-label="Design name"]')?.value);

/** The middle of the first element that matches, and has the name if one is given. */
async function middleOf(tab: Tab, selector: string, name = '') {
  const find = () =>
    tab.evaluate(
      ([selector, name]) => {
        const isNamed = (element) => !name || [element.ariaLabel, element.textContent.trim()].includes(name);
        const box = [...document.querySelectorAll(selector)].find(isNamed)?.getBoundingClientRect();
        return box ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : null;
      },
      [selector, name],
    );
  await expect.poll(find, `${selector} ${name}`).not.toBeNull();
  return find();
}

async function click(tab: Tab, name: string) {
  await tab.moveMouse(await middleOf(tab, 'button', name));
  await tab.pressMouse();
  await tab.releaseMouse();
}

async function openDesign(tab: Tab, design) {
  await middleOf(tab, SLIDER);
  const path = test.info().outputPath('design.json');
  writeFileSync(path, JSON.stringify(design));
  await tab.chooseFile('input[type=file]', path);
  await expect.poll(() => nameOf(tab)).toBe(design.name);
}

/** Notes every error, and takes each download as it leaves the page: WebKit would wait at a dialog of the desktop. */
function watchPage() {
  window.faults = [];
  window.addEventListener('error', ({ message }) => window.faults.push(message));
  window.addEventListener('unhandledrejection', ({ reason }) => window.faults.push(String(reason)));
  console.error = (...parts) => window.faults.push(parts.join(' '));
  HTMLAnchorElement.prototype.click = async function () {
    const reader = new FileReader();
    reader.onload = () => (window.downloaded = { name: this.download, address: reader.result });
    reader.readAsDataURL(await (await fetch(this.href)).blob());
  };
}

async function download(tab: Tab, button: string, name: string) {
  await tab.evaluate(() => (window.downloaded = null));
  await click(tab, button);
  await expect.poll(() => tab.evaluate(() => window.downloaded?.name), { timeout: 90_000 }).toBe(name);
  return Buffer.from((await tab.evaluate(() => window.downloaded.address)).split(',')[1], 'base64');
}

async function savePicture(tab: Tab, copy: string) {
  const png = await download(tab, 'Screenshot', 'Frame.png');
  writeFileSync(test.info().outputPath(copy), png);
  return checkPicture(png);
}

test(
  'a drag of β grows the fillet on the canvas, and the saved PNG agrees with raycast',
  { tag: '@screen' },
  async ({ tab, baseURL }) => {
    await tab.visit(baseURL);
    await tab.evaluate(() => localStorage.setItem('quador.picture', '{"background":"transparent"}'));
    await tab.reload();
    await tab.evaluate(watchPage);
    await openDesign(tab, FRAME);
    await expect.poll(() => textOf(tab)).toMatch(/Hub\s+o\b/);
    await click(tab, 'Colour by kind');
    const before = await savePicture(tab, 'before.png');

    // The fillet of the slider under the pointer is lit in orange.
    const isOrange = (red, green, blue) => red > blue + 40 && green > blue + 15;
    const lit = async () => countPixels(decode(await tab.screenshot()), isOrange);
    const isDrawn = () => tab.evaluate(() => document.querySelector('canvas').ariaBusy !== 'true');
    const unlit = await lit();
    const thumb = await middleOf(tab, SLIDER);
    await tab.moveMouse(thumb);
    await expect.poll(lit).toBeGreaterThan(unlit + 100);
    await expect.poll(isDrawn).toBe(true);
    const small = (await lit()) - unlit;
    await tab.pressMouse();
    for (let step = 1; step <= 6; step++) await tab.moveMouse({ ...thumb, x: thumb.x + 10 * step });
    await expect.poll(lit).toBeGreaterThan(unlit + 2 * small);
    writeFileSync(test.info().outputPath('dragging.png'), await tab.screenshot());
    await tab.releaseMouse();

    const after = await savePicture(tab, 'after.png');
    expect(after.design.fillets.pairs).toMatchObject([{ hub: 'o' }]);
    expect(after.judged.fillet).toBeGreaterThan(before.judged.fillet + small / 2);
    for (const { judged, faults } of [before, after]) {
      expect(faults.slice(0, 5), `${faults.length} wrong pixels`).toEqual([]);
      expect(judged.beam).toBeGreaterThan(10_000);
      expect(judged.fillet).toBeGreaterThan(500);
      expect(judged.sphere).toBeGreaterThan(200);
    }
    expect(await tab.evaluate(() => window.faults)).toEqual([]);
  },
);

test('the G-buffer agrees with raycast', async ({ tab, baseURL }) => {
  await tab.visit(`${baseURL}tests/browser/harness/shader.html`);
  await expect.poll(() => tab.evaluate(() => 'harness' in window)).toBe(true);
  const reference = (name) => readFileSync(new URL(`../reference/${name}.json`, import.meta.url), 'utf8');
  const designs = {
    hub: reference('octet-hub'),
    crease: reference('pairs-with-crease'),
    profiles: reference('elbow-waisted-bulged'),
    tiling: octet(3),
    foam: foam(4),
  };
  for (const [name, text] of Object.entries(designs)) {
    await tab.evaluate((text) => void window.harness.load(text), text);
    for (const pose of [
      { projection: 'perspective', from: [0.9, 0.62, 0.71] },
      { projection: 'orthographic', from: [-0.53, 0.8, -0.37], zoom: 2 },
    ]) {
      const result = await tab.evaluate((pose) => window.harness.compare(pose), pose);
      const where = `${name}, ${pose.projection}`;
      expect(result.covered, where).toBeGreaterThan(500);
      expect(result.pinholes.slice(0, 3), where).toEqual([]);
      expect(result.agreeing / result.covered, where).toBeGreaterThanOrEqual(0.999);
      expect(result.sameKind / result.covered, where).toBeGreaterThan(0.97);
    }
  }
});

test('a design of over 1 MB is autosaved, even in the private mode of WebKit', async ({ tab, baseURL }) => {
  // Long ids make the file large, and the lattice stays quick to build.
  const hubs = Array.from({ length: 2000 }, (_, at) => hub(String(at).padEnd(190, '.'), [10 * at, 0, 0]));
  const beams = hubs.slice(1).map(({ id }, at) => ({ from: hubs[at].id, to: id }));
  const design = { ...FRAME, name: 'Large', lattice: { kind: 'graph', hubs, beams } };
  expect(JSON.stringify(design.lattice).length).toBeGreaterThan(1.1e6);
  await tab.visit(baseURL);
  await tab.evaluate(skipDrawing);
  await openDesign(tab, design);
  await expect.poll(() => textOf(tab)).toMatch(/\bAutosaved/);
  await tab.reload();
  await tab.evaluate(skipDrawing);
  await expect.poll(() => nameOf(tab)).toBe('Large');
  await expect.poll(() => textOf(tab)).toContain('2,000 hubs');
  await tab.evaluate(watchPage);
  expect(JSON.parse(String(await download(tab, 'Save', 'Large.json')))).toMatchObject(design);
});

test('the fillets of a large lattice are filled in to the end', async ({ tab, baseURL }) => {
  await tab.visit(baseURL);
  await tab.evaluate(skipDrawing);
  await tab.evaluate(watchPage);
  const radiusGrade = { kind: 'point', center: [3.14, 7.71, 12.38], distance: 200, to: 0.8 };
  const lattice = JSON.parse(octet(8, { radius: 0.5, radiusGrade })).lattice;
  await openDesign(tab, { ...FRAME, name: 'Large', lattice, fillets: { default: { radius: 0.15 } } });
  // The check for problems waits for the last fillet.
  await expect.poll(() => textOf(tab), { timeout: 90_000 }).toMatch(/13,056 beams[^]*No problems found/);
});

test('a lattice with contacts is meshed on every core, to a sound STL', async ({ tab, baseURL }) => {
  await tab.visit(baseURL);
  await tab.evaluate(skipDrawing);
  await tab.evaluate(watchPage);
  // It has enough hubs, both with contacts and without, for workers to be started.
  const lattice = { kind: 'foam', extent: [40, 40, 40], spacing: 10, seed: 1, radius: 1.2 };
  const design = { ...FRAME, name: 'Thick', lattice, fillets: { default: { size: 0.45 } } };
  await openDesign(tab, design);
  await click(tab, 'Export');
  await expect.poll(() => textOf(tab)).toMatch(/Triangles\s+about/);
  const stl = await download(tab, 'Export .stl', 'Thick.stl');
  const positions = Array.from({ length: 9 * stl.readUInt32LE(80) }, (_, i) =>
    stl.readFloatLE(96 + 50 * Math.floor(i / 9) + 4 * (i % 9)),
  );
  expect(checkMesh({ positions }).problems).toEqual([]);
  expect(await tab.evaluate(() => window.faults)).toEqual([]);
});
