/** `npm run study [hub] [foot]`: takes a cubic hub and a foot from STEP through Gmsh to CalculiX. docs/stress.md has the method. */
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

/** The size of the elements at the joint. All lengths are in beam radii. */
const MESHES = { coarse: 0.1, fine: 0.05 };
const LENGTH = 10;
/** Beams are cut short of their round ends, to give the load a flat face. */
const CUT = 8;
/** Here the pulled beam feels neither the hub nor the load's face. */
const FAR_FIELD = { from: 5.5, to: 7 };
/** Gmsh integrates a volume with a fixed rule, which is coarse on a large fillet. */
const MOST_ERROR = { volume: 1e-4, symmetry: 1e-9, force: 1e-3, farField: 0.01 };

const WORK = join(ROOT, 'node_modules', '.cache', 'quador-study');

async function loadLibrary() {
  const outDir = join(WORK, 'library');
  const ssr = join(ROOT, 'src', 'index.ts');
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { ssr, outDir, emptyOutDir: true },
  });
  return import(pathToFileURL(join(outDir, 'index.js')).href);
}

const designOf = (lattice, size) =>
  JSON.stringify({ version: 1, units: 'mm', lattice, fillets: { default: size === 0 ? 'sharp' : { size } } });

function cubicHub() {
  const ends = [...'xyz'].flatMap((name, axis) =>
    Object.entries({ '+': LENGTH, '-': -LENGTH }).map(([sign, at]) => ({
      id: sign + name,
      center: [0, 0, 0].with(axis, at),
      radius: 1,
    })),
  );
  const hubs = [{ id: 'o', center: [0, 0, 0], radius: 1 }, ...ends];
  return { kind: 'graph', hubs, beams: ends.map(({ id }) => ({ from: 'o', to: id })) };
}

/** The plate lies from z = −1 to 1, so the plane of symmetry halves it, as it does the hub's side beams. */
const POST_ON_PLATE = {
  kind: 'tiled',
  cell: {
    hubs: [0, 1].map((z) => ({ id: `z${z}`, center: [0.5, 0.5, z] })),
    beams: [{ from: 'z0', to: 'z1' }],
  },
  cellSize: [2 * LENGTH, 2 * LENGTH, LENGTH],
  counts: [1, 1, 1],
  radius: 1,
  trim: 'flush',
  plates: [{ side: '-z', thickness: 2 }],
};

/** The pulled beam stands at x = y = `axis`. */
const JOINTS = {
  hub: {
    title: 'Peak stress in a cubic hub pulled along one beam',
    image: 'stress.svg',
    lattice: cubicHub(),
    axis: 0,
    sizes: [0, 0.25, 0.5, 0.9],
  },
  foot: {
    title: 'Peak stress at the foot of a beam pulled from a plate',
    image: 'stress-foot.svg',
    lattice: POST_ON_PLATE,
    axis: LENGTH,
    sizes: [0, 0.5, 0.9],
  },
};

/** An octant stands for the whole only if the joint is its own mirror image in x and in y. Level rays tell. */
function asymmetry(solid, axis) {
  const gaps = [10, 25, 40, 55, 70].map((degrees) => {
    const [x, y] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    const distanceAlong = (direction) => solid.raycast([axis, axis, 1.05], direction).distance;
    const [own, ...mirrored] = [
      [x, y, 0],
      [-x, y, 0],
      [x, -y, 0],
    ].map(distanceAlong);
    return Math.max(...mirrored.map((other) => Math.abs(other / own - 1)));
  });
  return Math.max(...gaps);
}

const peakOf = (samples, valueOf) =>
  samples
    .map(({ point, stress }) => ({ point, value: valueOf(stress) }))
    .reduce((best, next) => (next.value > best.value ? next : best));

/** The traction is 1, so every stress is already a ratio to the nominal one. */
function analyse(folder, solid, { size, h, axis, volume }) {
  // At a right angle a fillet reaches 1 / m along each beam, and m = exp(−size).
  const mesh = meshOctant(folder, { h, reach: Math.exp(size), cut: CUT, axis });
  const { samples, force } = pull(folder, mesh, CUT);
  const far = samples.filter(({ point: [, , z] }) => z > FAR_FIELD.from && z < FAR_FIELD.to);
  const errors = {
    volume: Math.abs(mesh.volume / volume - 1),
    symmetry: asymmetry(solid, axis),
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

async function study(joint, { buildSolid, measure, parseDesign, writerFor }) {
  const { title, image, lattice, axis, sizes } = JOINTS[joint];
  const groups = [];
  for (const size of sizes) {
    const label = size === 0 ? 'sharp' : `size ${size}`;
    const solid = buildSolid(parseDesign(designOf(lattice, size)));
    const reduced = solid.problems().find(({ kind }) => kind === 'reduced-fillet');
    if (reduced) fail(`The ${joint} does not have size ${size}. ${reduced.message}`);
    const { volume, smallestBlendRadius } = measure(solid);
    const values = [];
    for (const [name, h] of Object.entries(MESHES)) {
      const folder = join(WORK, `${joint}-size-${size}-${name}`);
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      await writeFile(join(folder, 'hub.step'), writerFor('hub.step').write(solid));
      const { elements, principal, mises, errors } = analyse(folder, solid, { size, h, axis, volume });
      values.push(principal.value);
      printRow([
        `${joint}, ${label}`,
        (smallestBlendRadius ?? 0).toFixed(2),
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
  const path = join('docs', 'images', image);
  writeFileSync(join(ROOT, path), plot(title, groups, legend));
  return path;
}

const asked = process.argv.slice(2);
const unknown = asked.find((joint) => !Object.hasOwn(JOINTS, joint));
if (unknown) fail(`There is no study "${unknown}". Choose from: ${Object.keys(JOINTS).join(', ')}.`);
requirePrograms();
const library = await loadLibrary();

const columns = ['Joint', 'Smallest radius', 'Mesh', 'Elements', 'Principal', 'At x, y, z', 'Von Mises'];
columns.push('Volume error', 'Symmetry error', 'Force error', 'Far-field error');
printRow(columns);
printRow(columns.map(() => '---'));

const plots = [];
for (const joint of asked.length > 0 ? asked : Object.keys(JOINTS)) plots.push(await study(joint, library));
console.log(`\nWrote ${plots.join(' and ')}. The meshes and results are in ${WORK}`);
