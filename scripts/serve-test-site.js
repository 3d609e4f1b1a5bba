/** Builds the site for production, with the pages of tests/browser/harness, and serves it under a sub-path. */
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import send from 'send';
import { build } from 'vite';
import { ROOT } from './run.js';
import { TEST_SITE } from './test-site.js';

const { port, base } = TEST_SITE;
const outDir = mkdtempSync(join(tmpdir(), `quador-site-${port}-`));
process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());

const pagesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.html'))
    .map((name) => join(folder, name));
const input = [ROOT, join(ROOT, 'tests/browser/harness')].flatMap(pagesIn);
await build({ root: ROOT, logLevel: 'warn', build: { outDir, rolldownOptions: { input } } });

createServer((request, response) => {
  if (!request.url.startsWith(base)) return response.writeHead(404).end();
  const [path] = request.url.slice(base.length - 1).split('?');
  send(request, path, { root: outDir }).pipe(response);
}).listen(port, '127.0.0.1');
