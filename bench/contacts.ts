/**
 * `quador convert` to STL, where beams run into each other. Each run is a new process, timed from start to end.
 *
 * The public files come from the folder named by QUADOR_SAMPLES, and the peer is the first release. That left out a file's
 * clipping mesh and its solid parts, so we are timed twice: on the file, and on the design that the peer makes of it.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/run.js';
import { Solid } from '../src/solid/solid.ts';
import { FIRST_RELEASE, withFirstRelease } from './support/first-release.ts';
import { designOf, foam } from './support/lattices.ts';
import { repeat, type Row } from './support/rows.ts';

const ROUNDS = 3;
/** The peer takes minutes for the implant, and is run once. */
const SAMPLES = [
  { name: 'pyramid', peerRounds: ROUNDS },
  { name: 'voronoi', peerRounds: ROUNDS },
  { name: 'implant', peerRounds: 1 },
];

const TELL_MEMORY = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

function convert(root: string, input: string, output: string): { seconds: number; megabytes: number } {
  const words = ['--import', TELL_MEMORY, 'dist/lib/cli/main.js', 'convert', input, output];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: root, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const outcome = { seconds: (performance.now() - started) / 1000, megabytes: (1024 * Number(stdout)) / 1e6 };
  console.error(root, input, outcome);
  return outcome;
}

function sampleRows(peer: string, folder: string): Row[] {
  return SAMPLES.flatMap(({ name, peerRounds }) => {
    const file = readdirSync(folder).find((each) => each.includes(name));
    if (!file) return [];
    const [input, design, stl] = [join(folder, file), join(peer, 'design.json'), join(peer, 'out.stl')];
    convert(peer, input, design);
    const theirs = repeat(peerRounds, () => convert(peer, input, stl));
    return Object.entries({ 'the file': input, "the peer's design": design }).flatMap(
      ([what, from]): Row[] => {
        const ours = repeat(ROUNDS, () => convert(ROOT, from, stl));
        const row = (unit: string, figure: 'seconds' | 'megabytes') => ({
          work: `${name}, ${what}`,
          unit,
          figure: ours.map((run) => run[figure]),
          peer: { name: FIRST_RELEASE, figure: theirs.map((run) => run[figure]) },
        });
        return [
          { ...row('s', 'seconds'), target: { timesFaster: 5 } },
          { ...row('MB', 'megabytes'), target: { under: 1500 } },
        ];
      },
    );
  });
}

/** A foam that is too thick for its shorter beams, and one of ten times its volume. */
function growthRows(scratch: string): Row[] {
  const [small, large] = [36, 36 * Math.cbrt(10)].map((side) => {
    const design = designOf(foam(side, 1.2));
    const { length } = new Solid(design).contactGraph().contacts;
    const file = join(scratch, 'foam.json');
    writeFileSync(file, JSON.stringify(design));
    return { contacts: length, runs: repeat(ROUNDS, () => convert(ROOT, file, join(scratch, 'out.stl'))) };
  });
  return (['seconds', 'megabytes'] as const).map((figure) => ({
    work: `Foam with ${large.contacts} contacts`,
    unit: figure === 'seconds' ? 's' : 'MB',
    figure: large.runs.map((run) => run[figure]),
    peer: { name: `with ${small.contacts}`, figure: small.runs.map((run) => run[figure]) },
    target: { timesAtMost: Number((large.contacts / small.contacts).toFixed(1)) },
  }));
}

export default function run(): Promise<Row[]> {
  const folder = process.env.QUADOR_SAMPLES ?? '';
  if (!existsSync(folder)) console.error('The public files are skipped. Set QUADOR_SAMPLES to their folder.');
  return withFirstRelease((peer) => [
    ...growthRows(peer),
    ...(existsSync(folder) ? sampleRows(peer, folder) : []),
  ]);
}
