/** `npm run study`: takes a cubic hub from STEP through Gmsh to CalculiX. docs/stress.md has the method. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { fail, ROOT } from './run.js';
import { meshOctant } from './stress-study/mesh.js';
import { plot } from './stress-study/plot.js';
import { requirePrograms } from './stress-study/programs.js';
import { largestPrincipal, pull, vonMises } from './stress-study/solve.js';

const SIZES = [0, 0.25, 0.5, 0.9];
/** The size of the elements at the joint. All lengths are in beam radii. */
const MESHES = { coarse: 0.1, fine: 0.05 };
const LENGTH = 10;
/** Beams are cut short of their round ends, to give the load a flat face. */
const CUT = 8;
/** Here the pulled beam feels neither the hub nor the load's face. */
const FAR_FIELD = { from: 5.5, to: 7 };
/** Gmsh integrates a volume with a fixed rule, which is coarse on a large fillet. */
const MOST_ERROR = { volume: 1e-4, force: 1e-3, farField: 0.01 };

const WORK = join(ROOT, 'node_modules', '.cache', 'quador-study');
const PLOT = join('docs', 'images', 'stress.svg');

async function loadLibrary() {
  const outDir = join(WORK, 'library');
  const ssr = join(ROOT, 'src', 'index.ts');
  await build({ configFile: false, publicDir: false, logLevel: 'error', build: { ssr, outDir } });
  return import(pathToFileURL(join(outDir, 'index.js')).href);
}

function cubicHub(size) {
  const ends = [...'xyz'].flatMap((name, axis) =>
    Object.entries({ '+': LENGTH, '-': -LENGTH }).map(([sign, at]) => ({
      id: sign + name,
      center: [0, 0, 0].with(axis, at),
      radius: 1,
    })),
  );
  const hubs = [{ id: 'o', center: [0, 0, 0], radius: 1 }, ...ends];
  return JSON.stringify({
    version: 1,
    units: 'mm',
    lattice: { kind: 'graph', hubs, beams: ends.map(({ id }) => ({ from: 'o', to: id })) },
    fillets: { default: size === 0 ? 'sharp' : { size } },
  });
}

const peakOf = (samples, valueOf) =>
  samples
    .map(({ point, stress }) => ({ point, value: valueOf(stress) }))
    .reduce((best, next) => (next.value > best.value ? next : best));

/** The traction is 1, so every stress is already a ratio to the nominal one. */
function analyse(folder, size, h, volume) {
  // At a right angle a fillet reaches 1 / m along each beam, and m = exp(−size).
  const mesh = meshOctant(folder, { h, reach: Math.exp(size), cut: CUT });
  const { samples, force } = pull(folder, mesh, CUT);
  const far = samples.filter(({ point: [, , z] }) => z > FAR_FIELD.from && z < FAR_FIELD.to);
  const errors = {
    volume: Math.abs(mesh.volume / volume - 1),
    force: Math.abs(force / (Math.PI / 4) - 1),
    farField: peakOf(far, ([, , zz]) => Math.abs(zz - 1)).value,
  };
  for (const [name, error] of Object.entries(errors)) {
    if (!(error <= MOST_ERROR[name]))
      fail(`The ${name} check is off by ${error}, and the limit is ${MOST_ERROR[name]}.\nSee ${folder}`);
  }
  const [principal, mises] = [peakOf(samples, largestPrincipal), peakOf(samples, vonMises)];
  return { elements: mesh.elements.size, principal, mises, errors };
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

requirePrograms();
rmSync(WORK, { recursive: true, force: true });
const { buildSolid, measure, parseDesign, writerFor } = await loadLibrary();

const columns = ['Hub', 'Mesh', 'Elements', 'Principal', 'At x, y, z', 'Von Mises'];
columns.push('Volume error', 'Force error', 'Far-field error');
printRow(columns);
printRow(columns.map(() => '---'));

const groups = [];
for (const size of SIZES) {
  const label = size === 0 ? 'sharp' : `size ${size}`;
  const solid = buildSolid(parseDesign(cubicHub(size)));
  const { volume } = await measure(solid);
  const values = [];
  for (const [name, h] of Object.entries(MESHES)) {
    const folder = join(WORK, `size-${size}-${name}`);
    mkdirSync(folder, { recursive: true });
    await writeFile(join(folder, 'hub.step'), writerFor('hub.step').write(solid));
    const { elements, principal, mises, errors } = analyse(folder, size, h, volume);
    values.push(principal.value);
    printRow([
      label,
      name,
      elements.toLocaleString('en'),
      principal.value.toFixed(3),
      principal.point.map((value) => Math.abs(value).toFixed(2)).join(', '),
      mises.value.toFixed(3),
      ...Object.values(errors).map((error) => error.toExponential(1)),
    ]);
  }
  groups.push({ label, values });
}

const legend = Object.entries(MESHES).map(([name, h]) => `${name} mesh, elements of ${h} r`);
writeFileSync(join(ROOT, PLOT), plot(groups, legend));
console.log(`\nWrote ${PLOT}. The meshes and results are in ${WORK}`);
