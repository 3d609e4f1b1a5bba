/** From a design to triangles. Each piece of work is bundled and runs in a new process, as the command line does. */
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import type { Outcome } from './meshes/job.ts';
import { median, type Row } from './support/rows.ts';

/** Within node_modules, from where the bundle finds its dependencies. */
const outDir = resolve('node_modules/.cache/quador-bench/mesh-job');

function measure(work: 'mesh' | 'stl' | 'union', cells: number, rounds = 1): Outcome {
  const job = [join(outDir, 'job.mjs'), work, String(cells), String(rounds)];
  const printed = execFileSync(process.execPath, job, { encoding: 'utf8' });
  console.error(`${work} ${cells}³: ${printed.trim()}`);
  return JSON.parse(printed) as Outcome;
}

const microsecondsEach = ({ seconds, triangles }: Outcome): number => (1e6 * seconds[0]) / triangles;

export default async function run(): Promise<Row[]> {
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: {
      ssr: resolve('bench/meshes/job.ts'),
      outDir,
      rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  const ours = [0, 1, 2].map(() => measure('mesh', 4, 3).seconds);
  const peer = { name: 'manifold-3d, sharp', figure: measure('union', 4).seconds[0] };
  const [small, large] = [measure('stl', 5), measure('stl', 11)];
  const [first, again] = [0, 2].map((round) => median(ours.map((seconds) => seconds[round])));
  return [
    { work: 'Mesh octet 4³', unit: 's', figure: first, peer, target: { timesFaster: 20 } },
    { work: 'Mesh it anew in the same process', unit: 's', figure: again, peer, target: { timesFaster: 20 } },
    {
      work: 'Mesh octet 2³',
      unit: 'triangles',
      figure: measure('mesh', 2).triangles,
      target: { under: 120000 },
    },
    {
      work: 'STL of octet 11³, per triangle',
      unit: 'µs',
      figure: microsecondsEach(large),
      peer: { name: 'octet 5³', figure: microsecondsEach(small) },
      target: { timesAtMost: 1.2 },
    },
    { work: 'STL of octet 11³, peak memory', unit: 'MB', figure: large.megabytes, target: { under: 500 } },
  ];
}
