/** Public files, against counts that another program took. They are not ours to ship, so may be absent. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read3mf } from '../../src/formats/read/3mf.ts';
import { readLtcx } from '../../src/formats/read/ltcx.ts';
import { countsOf } from './xml-fixtures.ts';

const SAMPLES = new URL('../../../shared/samples/', import.meta.url);

test.skipIf(!existsSync(SAMPLES)).each([
  ['SampleCube.ltcx', 8, 12, [1, 1], {}],
  ['SampleCube_out.ltcx', 8, 12, [], {}],
  ['lib3mf_BeamSet_Unique.3mf', 3, 3, [1.2, 1.5], { 'empty-build': 1, tapered: 3, 'beam-sets': 2 }],
  ['lib3mf_Box_Simple.3mf', 8, 12, [1, 15], { tapered: 3, 'cut-inside': 12 }],
  ['mcp_octet_lattice.3mf', 14 * 1852, 14 * 9460, [0.3, 1.4], {}],
  ['samples_pyramid.3mf', 123, 391, [1.51837, 4.91231], { tapered: 156 }],
  ['samples_spinal_implant.3mf', 7272, 11821, [0.25, 0.25], {}],
  ['samples_variable_voronoi.3mf', 692, 1291, [0.5, 2.21826], { tapered: 478, 'cut-inside': 1291 }],
  [
    'threemf2_mesh-composedpart-beamlattice-separate-model-files.3mf',
    1018 + 222,
    2080 + 256,
    [0.125, 0.125],
    {},
  ],
])(
  '%s has %i nodes in %i beams',
  (name, nodes, beams, range, counts) => {
    const bytes = readFileSync(new URL(name, SAMPLES));
    const raw = name.endsWith('.ltcx') ? readLtcx(bytes) : read3mf(bytes).raw;
    expect(new Set(raw.beams.flatMap(({ from, to }) => [from, to])).size).toBe(nodes);
    expect(raw.beams.length).toBe(beams);
    const radii = [...new Set(raw.beams.flatMap((beam) => beam.radii ?? raw.nodes[beam.from].radius ?? []))];
    expect(radii.length > 0 ? [Math.min(...radii), Math.max(...radii)] : []).toEqual(range);
    expect(countsOf(raw)).toMatchObject(counts);
  },
  60_000,
);
