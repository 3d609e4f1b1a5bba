/** From a design to the last byte of its STEP file, in processor time. The bytes are counted, not stored. */
import { measure } from '../src/boundary/measure.ts';
import type { FilletRule } from '../src/design/design.ts';
import { write } from '../src/formats/step/step.ts';
import { LatticeSolid } from '../src/solid/solid.ts';
import { fuse } from './step/fuse.ts';
import { cpuSeconds, type Row } from './support/rows.ts';

const COUNTS = [2, 4, 6, 8, 10];

const octet = (count: number, rule: FilletRule) =>
  new LatticeSolid({
    version: 1,
    units: 'mm',
    lattice: {
      kind: 'tiled',
      cell: 'octet',
      cellSize: [10, 10, 10],
      counts: [count, count, count],
      radius: 0.7,
    },
    fillets: { default: rule, pairs: [] },
  });

function written(count: number) {
  const started = cpuSeconds();
  const solid = octet(count, { size: 0.45 });
  let bytes = 0;
  for (const chunk of write(solid, {})) bytes += chunk.length;
  const seconds = cpuSeconds() - started;
  console.error(`Octet ${count}³: ${solid.hubCount} hubs, ${bytes} bytes, ${seconds.toFixed(2)} s`);
  return { name: `octet ${count}³`, hubs: solid.hubCount, seconds, bytes };
}

export default function run(): Row[] {
  // The first run is as cold as a run of the command line, and is the one set against the peer.
  const cold = written(2);
  const [small, ...larger] = COUNTS.map(written);
  const growth = (work: string, unit: string, total: (run: typeof cold) => number): Row[] =>
    larger.map((large) => ({
      work: `${work}, ${large.name}`,
      unit,
      figure: total(large) / large.hubs,
      peer: { name: small.name, figure: total(small) / small.hubs },
      target: { timesAtMost: 2 },
    }));

  const sharp = octet(2, 'sharp');
  const peer = fuse(sharp.network);
  console.error(`OpenCascade: ${peer.outcome}. The sharp lattice has ${measure(sharp).volume} mm³.`);
  const against = {
    unit: 's',
    peer: { name: `OpenCascade's sharp fuse${peer.stopped ? ', stopped' : ''}`, figure: peer.seconds },
    target: { timesFaster: 100 },
  };
  return [
    { work: 'Write filleted octet 2³', figure: cold.seconds, ...against },
    { work: 'Write it anew in the same process', figure: small.seconds, ...against },
    ...growth('Time per hub', 'ms', ({ seconds }) => 1000 * seconds),
    ...growth('Size per hub', 'kB', ({ bytes }) => bytes / 1000),
  ];
}
