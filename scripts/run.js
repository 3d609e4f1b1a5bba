/** Starting other programs. This runs before anything is installed, so it uses Node's own modules only. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');

export const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Whether the program ran and succeeded. */
export const attempt = (program, args, options = {}) =>
  spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;

/** Runs a package's command. Going through Node avoids the shell that Windows needs for node_modules/.bin. */
export function attemptTool(packageName, command, args) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  return attempt(process.execPath, [join(ROOT, 'node_modules', packageName, bin[command]), ...args]);
}

export function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(isProgram);
}
