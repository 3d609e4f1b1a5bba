/** Gmsh, as a user of our STEP files. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cross, dot, subtract } from '../../src/math/vector.ts';

/** Fills the solid with tetrahedra of about this size. Gives what Gmsh complained of, and their count and volume. */
export async function meshWithGmsh(step, size) {
  const folder = mkdtempSync(join(tmpdir(), 'quador-gmsh-'));
  try {
    writeFileSync(join(folder, 'solid.step'), step);
    const options = ['-3', '-clmax', size, '-format', 'msh22', '-o', 'solid.msh'];
    const { stdout, stderr } = await promisify(execFile)('gmsh', ['solid.step', ...options], {
      cwd: folder,
      maxBuffer: 1e8,
    }).catch((failure) => failure);
    const text = readFileSync(join(folder, 'solid.msh'), 'utf8');
    const rowsOf = (name) =>
      (text.split(`$${name}\n`)[1] ?? '')
        .split('\n$End')[0]
        .split('\n')
        .slice(1)
        .map((line) => line.trim().split(' ').map(Number));
    const nodes = new Map(rowsOf('Nodes').map(([id, ...point]) => [id, point]));
    const tetrahedra = rowsOf('Elements').filter(([, type]) => type === 4);
    const volume = tetrahedra.reduce((sum, row) => {
      const [a, ...others] = row.slice(-4).map((id) => nodes.get(id));
      const [b, c, d] = others.map((point) => subtract(point, a));
      return sum + dot(b, cross(c, d)) / 6;
    }, 0);
    return { errors: `${stdout}${stderr}`.match(/^Error.*/gm) ?? [], count: tetrahedra.length, volume };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
