/**
 * Real lattice files, from the folder named by QUADOR_SAMPLES: the processor time from bytes to GPU data, and the share of
 * the sharp lattice's creases that get a fillet, also when it is mended.
 * A file without radii gets a tenth of its shortest beam.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Design } from '../src/design/design.ts';
import { readFiles } from '../src/formats/readers.ts';
import { distance } from '../src/math/vector.ts';
import { importLattice } from '../src/lattice/import/import.ts';
import { packLayers } from '../src/render/pack.ts';
import { mend } from '../src/measure/mend.ts';
import { creasesOf } from '../src/solid/filleted.ts';
import { Solid } from '../src/solid/solid.ts';
import { cpuSeconds, type Row } from './support/rows.ts';

const filletedShare = (solid: Solid): number => 100 * creasesOf(solid).filleted;

function mendRows(design: Design): Row[] {
  const started = cpuSeconds();
  const { before, after } = mend(design);
  const [had, has] = [before, after].map(({ contacts }) => contacts.toLocaleString('en'));
  return [
    { work: `  mended, from ${had} contacts to ${has}`, unit: 's', figure: cpuSeconds() - started },
    { work: '  creases filleted when mended', unit: '%', figure: 100 * after.filleted },
    { work: '  volume when mended', unit: '%', figure: (100 * after.volume) / before.volume },
  ];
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
    if (solid.contactGraph().contacts.length > 0) rows.push(...mendRows(solid.design));
  }
  return rows;
}
