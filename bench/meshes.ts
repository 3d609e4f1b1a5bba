/** From a design to triangles. */
import type { Outcome } from './meshes/job.ts';
import { bundleJob } from './support/job.ts';
import { repeat, type Row } from './support/rows.ts';

export default async function run(): Promise<Row[]> {
  const job = await bundleJob<Outcome>('meshes');
  const rounds = repeat(3, () => ({
    ours: job('mesh', 4),
    peer: job('union', 4),
    small: job('stl', 5),
    large: job('stl', 11),
  }));
  const microsecondsEach = ({ seconds, triangles }: Outcome): number => (1e6 * seconds) / triangles;
  return [
    {
      work: 'Mesh octet 4³',
      unit: 's',
      figure: rounds.map(({ ours }) => ours.seconds),
      peer: { name: 'manifold-3d, sharp', figure: rounds.map(({ peer }) => peer.seconds) },
      target: { timesFaster: 20 },
    },
    { work: 'Mesh octet 2³', unit: 'triangles', figure: job('mesh', 2).triangles, target: { under: 120000 } },
    {
      work: 'STL of octet 11³, per triangle',
      unit: 'µs',
      figure: rounds.map(({ large }) => microsecondsEach(large)),
      peer: { name: 'octet 5³', figure: rounds.map(({ small }) => microsecondsEach(small)) },
      target: { timesAtMost: 1.2 },
    },
    {
      work: 'STL of octet 11³, peak memory',
      unit: 'MB',
      figure: rounds.map(({ large }) => large.megabytes),
      target: { under: 500 },
    },
  ];
}
