/** From a design to the last byte of its STEP file, in processor time. */
import { parseDesign } from '../src/design/parse.ts';
import { generateNetwork } from '../src/lattice/generate.ts';
import { octet } from './frames/designs.ts';
import { fuse } from './step/fuse.ts';
import type { Outcome } from './step/job.ts';
import { bundleJob } from './support/job.ts';
import { repeat, type Row } from './support/rows.ts';

export default async function run(): Promise<Row[]> {
  const job = await bundleJob<Outcome>('step');
  const network = generateNetwork(parseDesign(octet(2)));
  const rounds = repeat(3, () => ({ small: job(2), large: job(10), peer: fuse(network) }));
  console.error(`OpenCascade: ${rounds[0].peer.outcome}`);
  const stopped = rounds.some(({ peer }) => peer.stopped) ? ', stopped' : '';
  const growth = (work: string, unit: string, total: (outcome: Outcome) => number): Row => ({
    work: `${work}, octet 10³`,
    unit,
    figure: rounds.map(({ large }) => total(large) / large.hubs),
    peer: { name: 'octet 2³', figure: rounds.map(({ small }) => total(small) / small.hubs) },
    target: { timesAtMost: 2 },
  });
  return [
    {
      work: 'Write filleted octet 2³',
      unit: 's',
      figure: rounds.map(({ small }) => small.seconds),
      peer: { name: `OpenCascade's sharp fuse${stopped}`, figure: rounds.map(({ peer }) => peer.seconds) },
      target: { timesFaster: 100 },
    },
    growth('Time per hub', 'ms', ({ seconds }) => 1000 * seconds),
    growth('Size per hub', 'kB', ({ bytes }) => bytes / 1000),
  ];
}
