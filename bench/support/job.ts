/** Work that runs in a new process each time, as the command line's does. A warm process would flatter it. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../scripts/run.js';

/** Bundles bench/NAME/job.ts. The result runs it with these arguments, and reads the JSON that it prints. */
export async function bundleJob<Outcome>(name: string): Promise<(...words: (string | number)[]) => Outcome> {
  // Within node_modules, from where the bundle finds its dependencies.
  const outDir = join(ROOT, 'node_modules/.cache/quador-bench', `${name}-job`);
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: {
      ssr: join(ROOT, 'bench', name, 'job.ts'),
      outDir,
      rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  return (...words) => {
    const job = [join(outDir, 'job.mjs'), ...words.map(String)];
    const printed = execFileSync(process.execPath, job, { encoding: 'utf8' });
    console.error(`${words.join(' ')}: ${printed.trim()}`);
    return JSON.parse(printed) as Outcome;
  };
}
