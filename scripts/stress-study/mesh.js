/** From hub.step to second-order tetrahedra, through Gmsh. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runIn } from './programs.js';

/** The rows of numbers under every keyword line that matches, in a file of Abaqus's format. */
const rowsUnder = (text, keyword) =>
  text
    .split(/^\*/m)
    .filter((block) => keyword.test(block))
    .flatMap((block) => block.trim().split(/\r?\n/).slice(1))
    .map((line) => line.split(',').map(Number));

const byId = (rows) => new Map(rows.map(([id, ...rest]) => [id, rest]));

/** Gives the octant's nodes and elements by id, and the volume of the whole solid as Gmsh read it. */
export function meshOctant(folder, parameters) {
  copyFileSync(new URL('octant.geo', import.meta.url), join(folder, 'octant.geo'));
  const numbers = Object.entries(parameters).flatMap(([name, value]) => ['-setnumber', name, `${value}`]);
  runIn(folder, 'gmsh', ['octant.geo', ...numbers, '-3', '-o', 'mesh.inp']);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const text = read('mesh.inp');
  return {
    nodes: byId(rowsUnder(text, /^NODE\b/)),
    elements: byId(rowsUnder(text, /^ELEMENT, type=C3D10/)),
    volume: Number(read('volume.txt').split(' ')[1]),
  };
}
