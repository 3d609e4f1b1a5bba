/** LTCX, the lattice graph of nTop and Crystallon: nodes with radii, and beams between their ids. */
import { DesignError, quote } from '../../design/errors.ts';
import { unitCalled, type RawLattice, type RawNode } from '../../lattice/import/raw.ts';
import { MAX_COUNTS, overLimit, Tally } from './xml-notes.ts';
import { walkXml, type XmlElement } from './xml.ts';

function unitOf(graph: XmlElement): number | undefined {
  const name = graph.text('units') ?? graph.text('unit');
  if (name === undefined) return undefined;
  return unitCalled(name) ?? graph.fail(`units must be one of mm, cm, m, um, in, ft, but is ${quote(name)}`);
}

/** Ids are integers, so "07" and "7" are the same node. */
const idOf = (element: XmlElement, name: string): string => element.required(name).replace(/^0+(?=\d+$)/, '');

export function readLtcx(bytes: Uint8Array): RawLattice {
  const nodes: RawNode[] = [];
  const indices = new Map<string, number>();
  // Beams may come before their nodes.
  const links: { n1: string; n2: string; line: number }[] = [];
  const tally = new Tally();
  let graph = undefined as XmlElement | undefined;

  function addNode(element: XmlElement): void {
    if (nodes.length === MAX_COUNTS.vertices) element.fail(`the file has ${overLimit('vertices')}`);
    const id = idOf(element, 'id');
    if (indices.has(id)) element.fail(`another node has the id ${quote(id)}`);
    indices.set(id, nodes.length);
    const position = [element.number('x'), element.number('y'), element.number('z')] as const;
    // Programs write r="0" for a lattice that is yet to be thickened.
    const radius = element.size('r') ?? element.size('rad') ?? element.size('radius');
    nodes.push(radius ? { id, position, radius } : { id, position });
  }

  walkXml(bytes, '', (element) => {
    const name = element.name.toLowerCase();
    if (name === 'graph') graph = graph ? element.fail('a file can hold only one graph') : element;
    else if (!graph) element.fail('this is not an LTCX file, which starts with <graph>');
    else if (name === 'node') addNode(element);
    else if (name === 'beam') {
      if (links.length === MAX_COUNTS.beams) element.fail(`the file has ${overLimit('beams')}`);
      links.push({ n1: idOf(element, 'n1'), n2: idOf(element, 'n2'), line: element.line });
    } else if (name === 'face') tally.add('faces');
    else if (!/^(node|beam|face)(group|s)$/.test(name)) tally.add('unknown-elements');
    return true;
  });
  if (!graph || links.length === 0) throw new DesignError(graph?.place ?? '', 'the graph has no beams');

  const beams = links.map((link) => {
    const [from, to] = (['n1', 'n2'] as const).map((end) => {
      const index = indices.get(link[end]);
      if (index !== undefined) return index;
      throw new DesignError(
        `line ${link.line}, <beam>`,
        `${end} is ${quote(link[end])}, but no node has that id`,
      );
    });
    return { from, to };
  });
  if (!/^(rnd|round)$/i.test(graph.text('type') ?? 'rnd')) tally.add('beam-sections', beams.length);
  return { name: graph.text('name'), unit: unitOf(graph), nodes, beams, notes: tally.notes() };
}
