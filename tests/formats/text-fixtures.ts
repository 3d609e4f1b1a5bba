/** One small frame and one small part, in every form that the text readers take. */
import { readFiles, readLattice } from '../../src/formats/readers.ts';

export const POINTS = [
  [0, 0, 0],
  [10.5, 0, 0],
  [10.5, -12.25, 0],
  [0, 0, 7.125],
];
export const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [3, 1],
];

export const table = (...rows) => rows.map((row) => `${[row].flat().join()}\n`).join('');
export const SEGMENT_ROWS = EDGES.map(([from, to]) => [...POINTS[from], ...POINTS[to]]);
export const SEGMENTS = table('x1,y1,z1,x2,y2,z2,radius', ...SEGMENT_ROWS.map((row) => [...row, 0.5]));
export const NODES = table('id,x,y,z', ...POINTS.map((point, k) => [10 * k + 10, ...point]));
export const STRUTS = table('from,to,r', ...EDGES.map((edge) => [...edge.map((k) => 10 * k + 10), 0.5]));

const vertexLines = POINTS.map((point) => `v ${point.join(' ')}\n`).join('');
export const OBJ_LINES = vertexLines + EDGES.map(([from, to]) => `l ${from + 1} ${to + 1}\n`).join('');

export const FACES = [
  [0, 1, 2],
  [0, 3, 1],
  [1, 3, 2],
  [2, 3, 0],
];
export const OBJ_FACES =
  vertexLines + FACES.map((face) => `f ${face.map((k) => k + 1).join(' ')}\n`).join('');

const facet = (face) =>
  `facet normal 0 0 0\n outer loop\n${face.map((k) => `  vertex ${POINTS[k].join(' ')}\n`).join('')} endloop\nendfacet\n`;
export const ASCII_STL = `solid wedge\n${FACES.map(facet).join('')}endsolid wedge\n`;

export function binaryStl(header = 'solid wedge') {
  const bytes = Buffer.alloc(84 + 50 * FACES.length);
  bytes.write(header);
  bytes.writeUInt32LE(FACES.length, 80);
  FACES.forEach((face, t) =>
    face.flatMap((k) => POINTS[k]).forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * k)),
  );
  return bytes;
}

const listed = (items, line) => items.map((item, k) => `${line(item, k + 1)}\n`).join('');
const FROM_ONE = EDGES.map((edge) => edge.map((k) => k + 1));
export const ABAQUS = `*Heading\nA frame\n*Node\n${listed(POINTS, (point, id) => [id, ...point].join(', '))}*Element, type=B31, elset=All
${listed(FROM_ONE, (edge, id) => [id, ...edge].join(', '))}*Beam Section, elset=All, material=M, section=CIRC\n0.5\n0, 0, -1\n`;
/** The cards, as lists of fields. A continuation has an empty name. */
export const CARDS = [
  ...POINTS.map((point, k) => ['GRID', k + 1, '', ...point]),
  ...FROM_ONE.map((edge, k) => ['CBAR', k + 1, 7, ...edge, '0.', '0.', '1.']),
  ['PBARL', 7, 1, '', 'ROD'],
  ['', '0.5'],
];
export const NASTRAN = `SOL 101\nCEND\nBEGIN BULK\n${table(...CARDS)}ENDDATA\n`;
export const CATALOGUE = `Name: frame\n\nNodal positions:\n${listed(POINTS, (point) => point.join(' '))}
Bar connectivities:\n${listed(FROM_ONE, (edge) => edge.join(' '))}`;

export const file = (name, content) => ({ name, bytes: Buffer.from(content) });
export const readOne = (name, content) => readFiles([file(name, content)]);

/** Each beam as the centres and radii of its ends, whatever their ids and order. */
export function beamsOf({ hubs, beams }) {
  const ends = new Map(hubs.map(({ id, center, radius }) => [id, `${center.join()} r${radius}`]));
  return beams.map(({ from, to }) => [ends.get(from), ends.get(to)].sort().join(' to ')).sort();
}

export const frame = (radius = 0.5) =>
  beamsOf({
    hubs: POINTS.map((center, id) => ({ id, center, radius })),
    beams: EDGES.map(([from, to]) => ({ from, to })),
  });

/** What has no radius in the files gets 0.25. */
export async function open(...files) {
  const { design, notes } = await readLattice(files, '', { radius: 0.25 });
  return {
    beams: beamsOf(design.lattice),
    notes: Object.fromEntries(notes.map(({ code, count }) => [code, count])),
  };
}
