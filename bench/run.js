/** `npm run bench [NAME…]`: runs the suites bench/NAME.ts, or all of them, and prints a Markdown table for each. */
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

// Suites that build the site must build it as it is released.
process.env.NODE_ENV = 'production';

const load = async (path) => (await runnerImport(fileURLToPath(new URL(path, import.meta.url)))).module;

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
console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : suites) {
  const { default: run } = await load(`${name}.ts`);
  console.log(`\n## ${name}\n\n${tableOf(await run())}`);
}
