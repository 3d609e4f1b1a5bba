/** Renders examples/thumbnails/ with the app's own renderer: all of them, or those named as arguments. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { CHROMIUM_FLAGS, findChromium } from './chromium.js';
import { ROOT } from './run.js';
import { TEST_SITE } from './test-site.js';

const SIZE = { width: 400, height: 250 };
const POSE = { projection: 'perspective', from: [-0.47, -1, 0.4], zoom: 0.98 };
/** Flat designs leave room to come closer. */
const POSES = {
  'two-stub-hub': { from: [-0.2, -1, 0.2], zoom: 1.05 },
  'five-stub-hub': { from: [0.25, -1, 0.55], zoom: 1.3 },
  're-entrant-panel': { zoom: 1.15 },
  'own-cell': { zoom: 1.15 },
  'wrapped-sleeve': { from: [-0.47, -1, 0.7], zoom: 1.2 },
  'million-beams': { from: [-0.8, -1, 0.6], target: [4, 2, 131], away: 0.3, zoom: 0.8 },
  'graded-pad': { from: [-0.25, -1, 0.45], zoom: 1.3 },
  'graded-shell': { from: [-1, -0.25, 0.45], zoom: 1.25 },
};

const folder = join(ROOT, 'examples');
const given = process.argv.slice(2);
const names = (given.length ? given : readdirSync(folder).filter((file) => file.endsWith('.json'))).map(
  (file) => basename(file, '.json'),
);

/** Runs in the page of the shader tests. */
async function render({ text, pose, width, height }) {
  const { harness, createImageBitmap, OffscreenCanvas } = globalThis;
  harness.load(text);
  harness.show(pose, { colorByKind: false, theme: 'light', selected: [] }, width, height);
  const picture = await createImageBitmap(new Blob([new Uint8Array(await harness.screenshot())]));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d').drawImage(picture, 0, 0, width, height);
  const webp = await canvas.convertToBlob({ type: 'image/webp', quality: 0.85 });
  return [...new Uint8Array(await webp.arrayBuffer())];
}

const server = await createServer({ root: ROOT, server: { port: TEST_SITE.port, hmr: false, watch: null } });
await server.listen();
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  const page = await browser.newPage();
  await page.goto(`${server.resolvedUrls.local[0]}tests/browser/harness/shader.html`);
  await page.waitForFunction('window.harness');
  for (const name of names) {
    const text = readFileSync(join(folder, `${name}.json`), 'utf8');
    const bytes = await page.evaluate(render, { text, pose: { ...POSE, ...POSES[name] }, ...SIZE });
    writeFileSync(join(folder, 'thumbnails', `${name}.webp`), Buffer.from(bytes));
    console.log(`${name}: ${bytes.length} bytes`);
  }
} finally {
  await browser.close();
  await server.close();
}
