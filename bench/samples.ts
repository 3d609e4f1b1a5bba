/**
 * Real lattice files, from the folder named by QUADOR_SAMPLES: the processor time from bytes to GPU data, and the share of
 * the sharp lattice's creases that get a fillet. A file without radii gets a tenth of its shortest beam.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFiles } from '../src/formats/readers.ts';
import { membersOf } from '../src/hub/active-set.ts';
import type { HubShape } from '../src/hub/hub.ts';
import { surveyHub } from '../src/hub/survey.ts';
import { distance } from '../src/math/vector.ts';
import { importLattice } from '../src/lattice/import/import.ts';
import { packLayers } from '../src/render/pack.ts';
import { hubGroups } from '../src/solid/hub-groups.ts';
import { memoize } from '../src/math/storage.ts';
import { Solid } from '../src/solid/solid.ts';
import { cpuSeconds, type Row } from './support/rows.ts';

/** For each crease that the hub would have if it were sharp: whether that pair has a fillet. */
const filletedCreases = memoize((shape: HubShape): boolean[] =>
  [...surveyHub({ ...shape, M: shape.M.map(() => 1) }).creases.keys()]
    .map(membersOf)
    .map(([i, j]) => shape.M[i * shape.stubs.length + j] < 1),
);

function filletedShare({ network, layers }: Solid): number {
  const creases = hubGroups({ network, layers }).flatMap(({ placement }) => filletedCreases(placement.shape));
  return (100 * creases.filter(Boolean).length) / creases.length;
}

export default async function run(): Promise<Row[]> {
  const folder = process.env.QUADOR_SAMPLES ?? '';
  if (!existsSync(folder)) {
    console.error('Set QUADOR_SAMPLES to a folder of lattice files.');
    return [];
  }
  const rows: Row[] = [];
  for (const name of readdirSync(folder).filter((file) => /\.(3mf|ltcx|wire|obj|csv)$/i.test(file))) {
    const started = cpuSeconds();
    const contents = await readFiles([{ name, bytes: readFileSync(join(folder, name)) }]);
    if (contents.kind !== 'lattice') continue;
    const { nodes, beams } = contents.raw;
    const shortest = beams.reduce(
      (least, { from, to }) => Math.min(least, distance(nodes[from].position, nodes[to].position) || least),
      Infinity,
    );
    const options = { radius: shortest / 10 };
    const solid = new Solid(importLattice(contents.raw, options).design);
    packLayers(solid.layers);
    const seconds = cpuSeconds() - started;
    const collapsed = importLattice(contents.raw, { ...options, collapseShort: true });
    rows.push(
      { work: `${name}, ${solid.beamCount.toLocaleString('en')} beams`, unit: 's', figure: seconds },
      { work: '  creases filleted', unit: '%', figure: filletedShare(solid) },
    );
    if (collapsed.notes.some(({ code }) => code === 'short')) {
      rows.push({
        work: '  with short beams collapsed',
        unit: '%',
        figure: filletedShare(new Solid(collapsed.design)),
      });
    }
  }
  return rows;
}
