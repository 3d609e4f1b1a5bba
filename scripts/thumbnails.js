/** Renders examples/thumbnails/ by opening each example in the app: all of them, or those named as arguments. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from '@playwright/test';
import { createServer } from 'vite';
import { CHROMIUM_FLAGS, findChromium } from './chromium.js';
import { ROOT } from './run.js';
import { TEST_SITE } from './test-site.js';

/** The picture options. The framing is the screen's, so a thumbnail is the view in which its example opens. */
const PICTURE = { size: { width: 400, height: 250 }, supersampling: 'x16', carriesDesign: false };
/** A laptop's window. */
const VIEWPORT = { width: 1280, height: 720 };
const QUALITY = 0.85;

const folder = join(ROOT, 'examples');
const given = process.argv.slice(2);
const files = (given.length ? given : readdirSync(folder).filter((file) => file.endsWith('.json'))).map(
  (file) => basename(file, '.json'),
);

/** Runs in the page. */
async function toWebP([png, quality]) {
  const { createImageBitmap, OffscreenCanvas } = globalThis;
  const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext('2d').drawImage(picture, 0, 0);
  const webp = await canvas.convertToBlob({ type: 'image/webp', quality });
  return [...new Uint8Array(await webp.arrayBuffer())];
}

async function pictureOf(page, name) {
  const button = (label) => page.getByRole('button', { name: label, exact: true });
  const heading = page.getByRole('region', { name: 'Inspector' }).getByRole('heading', { name: 'Hub' });
  // An example has been framed by the time that its hub is selected.
  await button('Deselect').click();
  await heading.waitFor({ state: 'detached' });
  await button('Examples').click();
  await page.getByRole('button', { name }).click();
  await heading.waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Screenshot').click()]);
  return readFileSync(await download.path());
}

const server = await createServer({ root: ROOT, server: { port: TEST_SITE.port, hmr: false, watch: null } });
await server.listen();
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  const page = await browser.newPage({ viewport: VIEWPORT, colorScheme: 'light' });
  page.setDefaultTimeout(0);
  await page.addInitScript((text) => localStorage.setItem('quador.picture', text), JSON.stringify(PICTURE));
  await page.goto(server.resolvedUrls.local[0]);
  for (const file of files) {
    const { name } = JSON.parse(readFileSync(join(folder, `${file}.json`), 'utf8'));
    const bytes = await page.evaluate(toWebP, [[...(await pictureOf(page, name))], QUALITY]);
    writeFileSync(join(folder, 'thumbnails', `${file}.webp`), Buffer.from(bytes));
    console.log(`${file}: ${bytes.length} bytes`);
  }
} finally {
  await browser.close();
  await server.close();
}
