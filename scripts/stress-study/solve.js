/** Pulls a meshed octant along Z with a traction of 1, through CalculiX. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runIn } from './programs.js';

/** The ratios depend on Poisson's ratio alone. */
const STEEL = { youngsModulus: 210000, poissonsRatio: 0.3 };
/** The corners of a tetrahedron's faces P1 to P4. */
const FACES = [
  [0, 1, 2],
  [0, 3, 1],
  [1, 3, 2],
  [2, 3, 0],
];
const ON_PLANE = 1e-5;

function deck({ nodes, elements }, cut) {
  const lies = (axis, at) => (id) => Math.abs(nodes.get(id)[axis] - at) < ON_PLANE;
  const loads = [...elements].flatMap(([id, corners]) =>
    FACES.flatMap((face, index) =>
      face.map((corner) => corners[corner]).every(lies(2, cut)) ? [`${id}, P${index + 1}, -1`] : [],
    ),
  );
  return [
    '*NODE',
    // CalculiX reads only 20 characters of a number.
    [...nodes].map(([id, point]) => [id, ...point.map((value) => value.toFixed(12))].join(', ')),
    '*ELEMENT, TYPE=C3D10, ELSET=SOLID',
    [...elements].map(([id, corners]) => [id, ...corners].join(', ')),
    [0, 1, 2].flatMap((axis) => [
      `*NSET, NSET=MIRROR${axis + 1}`,
      ...[...nodes.keys()].filter(lies(axis, 0)),
    ]),
    '*MATERIAL, NAME=STEEL',
    '*ELASTIC',
    `${STEEL.youngsModulus}, ${STEEL.poissonsRatio}`,
    '*SOLID SECTION, ELSET=SOLID, MATERIAL=STEEL',
    '*BOUNDARY',
    [1, 2, 3].map((axis) => `MIRROR${axis}, ${axis}, ${axis}`),
    '*STEP',
    '*STATIC',
    '*DLOAD',
    loads,
    '*EL FILE',
    'S',
    '*NODE PRINT, NSET=MIRROR3, TOTALS=ONLY',
    'RF',
    '*END STEP\n',
  ]
    .flat()
    .join('\n');
}

/** A result file has fixed columns: a key of 3 characters, a node's id of 10, then values of 12. */
function readStresses(text) {
  const lines = text.slice(text.indexOf(' -4  STRESS')).split('\n');
  const end = lines.findIndex((line) => line.startsWith(' -3'));
  return lines
    .slice(0, end)
    .filter((line) => line.startsWith(' -1'))
    .map((line) => ({ id: Number(line.slice(3, 13)), stress: line.slice(13).match(/.{12}/g).map(Number) }));
}

/** Gives the stress [xx, yy, zz, xy, yz, zx] at every node, and the force that crosses the plane z = 0. */
export function pull(folder, mesh, cut) {
  writeFileSync(join(folder, 'pull.inp'), deck(mesh, cut));
  runIn(folder, 'ccx', ['pull']);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return {
    samples: readStresses(read('pull.frd')).map(({ id, stress }) => ({ point: mesh.nodes.get(id), stress })),
    force: -Number(read('pull.dat').trim().split(/\s+/).at(-1)),
  };
}

export const vonMises = ([xx, yy, zz, xy, yz, zx]) =>
  Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy ** 2 + yz ** 2 + zx ** 2));

/** The largest eigenvalue, from the Lode angle. */
export function largestPrincipal(stress) {
  const [xx, yy, zz, xy, yz, zx] = stress;
  const mean = (xx + yy + zz) / 3;
  const q = vonMises(stress);
  if (q === 0) return mean;
  const [a, b, c] = [xx - mean, yy - mean, zz - mean];
  const J3 = a * b * c + 2 * xy * yz * zx - a * yz ** 2 - b * zx ** 2 - c * xy ** 2;
  const cosine = Math.max(-1, Math.min(1, (13.5 * J3) / q ** 3));
  return mean + (2 / 3) * q * Math.cos(Math.acos(cosine) / 3);
}
