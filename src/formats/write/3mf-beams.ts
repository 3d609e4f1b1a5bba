/** 3MF with the beam lattice extension. Sphere caps put each hub's own sphere at the ends of its beams. */
import { distance } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { BEAM_LATTICE } from '../3mf-names.ts';
import { MODEL_END, modelStart, pack3mf } from './3mf-package.ts';
import type { Estimate, WriteOptions } from './writer.ts';
import { estimateGraph, lineWriter, numberGraph, xyz } from './graph.ts';

const USUAL_MIN_LENGTH = 1e-4;

function* modelXml(solid: Solid, options: WriteOptions): Iterable<string> {
  const graph = numberGraph(solid);
  const { hubs, beams } = graph;
  const lines = lineWriter(graph, options);
  const { radius } = hubs[0];
  // A reader drops every beam that is shorter than this.
  const minLength = beams.reduce(
    (least, [a, b]) => Math.min(least, distance(hubs[a].center, hubs[b].center) / 2),
    USUAL_MIN_LENGTH,
  );

  yield modelStart(solid.design.name, ` xmlns:b="${BEAM_LATTICE}" requiredextensions="b"`);
  yield* lines(hubs, (hub) => `<vertex ${xyz(hub)}/>`);
  yield `</vertices>\n<triangles/>\n<b:beamlattice radius="${radius}" minlength="${minLength}" cap="sphere">\n<b:beams>\n`;
  yield* lines(beams, ([v1, v2]) => {
    const [r1, r2] = [hubs[v1].radius, hubs[v2].radius];
    // The extension allows r2 only beside r1.
    const radii = r1 !== r2 ? ` r1="${r1}" r2="${r2}"` : r1 !== radius ? ` r1="${r1}"` : '';
    return `<b:beam v1="${v1}" v2="${v2}"${radii}/>`;
  });
  yield `</b:beams>\n</b:beamlattice>\n${MODEL_END}`;
}

export const write = (solid: Solid, options: WriteOptions): Iterable<Uint8Array> =>
  pack3mf(modelXml(solid, options));

/** What compression leaves of a lattice's XML. */
const COMPRESSED = 0.15;

export const estimate = (solid: Solid): Estimate =>
  estimateGraph(
    solid,
    write,
    ({ position, index }) =>
      COMPRESSED * (solid.hubCount * (11 + position) + solid.network.beamCount * (22 + 2 * index)),
  );
