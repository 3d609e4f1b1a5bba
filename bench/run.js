/** `npm run bench [NAME…]`: runs the suites bench/NAME.ts, or all of them, and prints a Markdown table for each. */
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { fail, ROOT } from '../scripts/run.js';

// Suites that build the site must build it as it is released.
process.env.NODE_ENV = 'production';

const scriptUrl = (id) => new URL(`../scripts/${basename(id)}`, import.meta.url).href;

/** Bundles a module and imports it. A module runner would put a property look-up into every call between files. */
async function load(path) {
  const outDir = join(ROOT, 'node_modules', '.cache', 'quador-bench', basename(path, '.ts'));
  const rolldownOptions = {
    // The scripts find the project by their own address.
    external: (id) => id.includes('/scripts/'),
    makeAbsoluteExternalsRelative: false,
    output: { entryFileNames: 'suite.js', paths: (id) => (id.includes('/scripts/') ? scriptUrl(id) : id) },
  };
  const ssr = join(ROOT, 'bench', path);
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: { ssr, outDir, emptyOutDir: true, rolldownOptions },
  });
  return import(pathToFileURL(join(outDir, 'suite.js')).href);
}

const suites = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${suites.join(', ')}.`);
  process.exit(2);
}

const { tableOf } = await load('support/rows.ts');
const { requireIdle } = await load('support/idle.ts');
console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : suites) {
  const { default: run } = await load(`${name}.ts`);
  await requireIdle().catch(({ message }) => fail(message));
  const rows = await run();
  // Whatever started meanwhile has spoilt the figures too.
  await requireIdle().catch(({ message }) => fail(message));
  console.log(`\n## ${name}\n\n${tableOf(rows)}`);
}
