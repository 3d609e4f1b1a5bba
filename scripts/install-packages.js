/** Installs the npm packages, unless those of the lockfile are there already. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, fail, readJson, ROOT } from './run.js';

function isInstalled([path, { version, optional }]) {
  if (path === '' || optional) return true;
  return existsSync(join(ROOT, path, 'package.json')) && readJson(path, 'package.json').version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing the npm packages…');
  // `npm ci` empties node_modules first, which only a fresh clone can afford.
  const verb = existsSync(join(ROOT, 'node_modules')) ? 'install' : 'ci';
  if (!attempt(`npm ${verb} --include=dev --no-audit --no-fund`, [], { shell: true })) {
    fail(`\`npm ${verb}\` failed; its messages are above.`);
  }
}
