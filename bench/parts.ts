/**
 * Whole parts, from a design to the bytes of a filleted STL: a coupon between two plates, and a bracket with a skin.
 * The bracket is featuretype.STL, from the folder named by QUADOR_SAMPLES.
 *
 * The peer is manifold-3d, at the same tolerance and with no fillet. Its clock runs while it makes a cylinder for each
 * beam that shows and a sphere for each hub that is not buried in a wall, unites them, adds the plates or the skin, and
 * cuts the whole to the part. It is given the beams, already ended on the walls. It writes no file and checks nothing.
 *
 * It has no offset with which to make a skin, so it is given ours. One row leaves the time for that off its clock, and
 * one adds it. Our own clock always covers everything.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from './parts/job.ts';
import { bundleJob } from './support/job.ts';
import { repeat, type Row } from './support/rows.ts';

export default async function run(): Promise<Row[]> {
  const job = await bundleJob<Outcome>('parts');
  const roundsOf = (...part: string[]) =>
    repeat(3, () => ({ ours: job('stl', ...part), peer: job('union', ...part) }));
  const coupon = roundsOf('coupon');
  const union = { name: 'manifold-3d, sharp', figure: coupon.map(({ peer }) => peer.seconds) };
  const rows: Row[] = [
    {
      work: 'STL of the coupon',
      unit: 's',
      figure: coupon.map(({ ours }) => ours.seconds),
      peer: union,
      target: { timesFaster: 10 },
    },
    {
      work: 'STL of the coupon, the second in one process',
      unit: 's',
      figure: repeat(3, () => job('stlAgain', 'coupon').seconds),
      peer: union,
    },
  ];
  const file = join(process.env.QUADOR_SAMPLES ?? '', 'featuretype.STL');
  if (!existsSync(file)) {
    console.error('The bracket is skipped. Set QUADOR_SAMPLES to a folder that holds featuretype.STL.');
    return rows;
  }
  const bracket = roundsOf('bracket', file);
  const time = {
    work: 'STL of the bracket',
    unit: 's',
    figure: bracket.map(({ ours }) => ours.seconds),
    target: { timesAtMost: 3 },
  };
  return [
    ...rows,
    {
      ...time,
      peer: { name: 'manifold-3d, sharp, given the skin', figure: bracket.map(({ peer }) => peer.seconds) },
    },
    {
      ...time,
      peer: {
        name: 'manifold-3d, sharp, with making the skin',
        figure: bracket.map(({ peer }) => peer.seconds + peer.secondsForWalls),
      },
    },
    {
      work: 'STL of the bracket, peak memory',
      unit: 'MB',
      figure: bracket.map(({ ours }) => ours.megabytes),
      target: { under: 1500 },
    },
  ];
}
