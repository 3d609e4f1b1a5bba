/** What the page has fetched by the time that it first draws the lattice, fonts and workers included. */
import { gzipSync } from 'node:zlib';
import { withPage } from './support/browser.ts';
import type { Row } from './support/rows.ts';

export default async function run(): Promise<Row[]> {
  const bytes = await withPage('index.html', async (opened) => {
    // A new context has nothing cached or stored.
    const page = await (opened.context().browser() ?? opened.context()).newPage();
    const address = opened.url();
    await opened.close();
    const fetched = new Set<string>();
    page.context().on('request', (request) => fetched.add(request.url()));
    await page.addInitScript(() => {
      const { drawArrays } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.drawArrays = function (...range) {
        console.debug('drawn');
        drawArrays.apply(this, range);
      };
    });
    const drawn = page.waitForEvent('console', {
      predicate: (message) => message.text() === 'drawn',
      timeout: 0,
    });
    await page.goto(address, { waitUntil: 'commit' });
    await drawn;
    const files = [...fetched].filter((url) => url.startsWith('http'));
    const sizes = await Promise.all(
      files.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
    );
    files.forEach((url, index) => console.error(`${sizes[index]}\t${new URL(url).pathname}`));
    return sizes.reduce((sum, size) => sum + size, 0);
  });
  return [{ work: 'First load, gzipped', unit: 'KB', figure: bytes / 1000, target: { under: 500 } }];
}
