/** LTCX, the lattice graph of nTop: a node with its radius for each hub, and the beams between them. */
import type { Solid } from '../../solid/solid.ts';
import { beamCountOf, estimateGraph, lineWriter, numberGraph, xyz } from './graph.ts';
import { encode, escapeXml, XML_DECLARATION } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

function* graphXml(solid: Solid, options: WriteOptions): Iterable<string> {
  const graph = numberGraph(solid);
  const lines = lineWriter(graph, options);
  const { name } = solid.design;
  yield `${XML_DECLARATION}\n<graph id="0"${name ? ` name="${escapeXml(name)}"` : ''} units="mm" type="rnd">\n<nodegroup>\n`;
  yield* lines(graph.hubs, (hub, id) => `<node id="${id}" ${xyz(hub)} r="${hub.radius}"/>`);
  yield '</nodegroup>\n<beamgroup>\n';
  yield* lines(graph.beams, ([n1, n2], id) => `<beam id="${id}" n1="${n1}" n2="${n2}"/>`);
  yield '</beamgroup>\n</graph>\n';
}

export function* write(solid: Solid, options: WriteOptions): Iterable<Uint8Array> {
  for (const text of graphXml(solid, options)) yield encode(text);
}

export const estimate = (solid: Solid): Estimate =>
  estimateGraph(
    solid,
    write,
    ({ position, radius, index }) =>
      solid.hubCount * (20 + index + position + radius) + beamCountOf(solid) * (27 + 3 * index),
  );
