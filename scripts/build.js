/** Builds the site into dist/site, and the library and the command line into dist/lib. */
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attemptTool, fail, readJson, ROOT } from './run.js';

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
if (!attemptTool('typescript', 'tsc', ['-p', 'tsconfig.lib.json'])) fail('The library did not build.');
chmodSync(join(ROOT, readJson('package.json').bin.quador), 0o755);
if (!attemptTool('vite', 'vite', ['build'])) fail('The site did not build.');
