/** Every file is read back by a program that shares no code with its writer. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32, inflateRawSync } from 'node:zlib';
import { validateBytes } from 'gltf-validator';
import loadManifold from 'manifold-3d';
import { SaxesParser } from 'saxes';
import { Box3, Matrix3, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { afterAll, describe, expect, test } from 'vitest';
import { reasonToSkip } from '../../scripts/programs.js';
import { parseDesign } from '../../src/design/parse.ts';
import { writerFor, WRITERS } from '../../src/formats/writers.ts';
import { buildSolid } from '../../src/solid/solid.ts';
import { checkMesh } from '../support/mesh-validator.ts';
import { designOf, star, tiled } from '../support/random.ts';
import { references } from '../support/reference.ts';

const folder = mkdtempSync(join(tmpdir(), 'quador-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

const manifold = await loadManifold();
manifold.setup();

const NAME = 'solid <b>&"é\' ]]> $$LAYER/9 // \n\u0001 🙂';
const NAME_IN_XML = NAME.replace('\u0001', '\ufffd');
const build = (lattice, rule) =>
  buildSolid(parseDesign(JSON.stringify({ ...designOf(lattice, rule), name: NAME })));

/** A beam of radius 1 from the origin to (3, 4, 12), which is 13 long. */
const rod = build(star([[3, 4, 12]]));
const frame = build(tiled('cubic', [2, 1, 1], 1));

async function written(id, solid, options) {
  const chunks = [];
  for await (const chunk of writerFor(`.${id}`).write(solid, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

const bufferOf = (bytes) => new Uint8Array(bytes).buffer;

/** The elements in order, with their attributes and text. Throws unless the XML is well formed. */
function elementsOf(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ tag: name, text: '', ...attributes }));
  parser.on('text', (text) => elements.length > 0 && (elements.at(-1).text ||= text));
  parser.write(String(xml)).close();
  return elements;
}

/** Goes by the central directory, and checks each part's size and checksum. */
function unzip(zip) {
  const parts = {};
  for (let at = zip.readUInt32LE(zip.length - 6); zip.readUInt32LE(at) === 0x02014b50;) {
    const [name, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const local = zip.readUInt32LE(at + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const part = inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(at + 20)));
    expect([crc32(part), part.length]).toEqual([zip.readUInt32LE(at + 16), zip.readUInt32LE(at + 24)]);
    parts[zip.toString('utf8', at + 46, at + 46 + name)] = part;
    at += 46 + name + extra + comment;
  }
  return parts;
}

function read3mf(bytes) {
  const parts = unzip(bytes);
  expect(elementsOf(parts['[Content_Types].xml']).map((type) => type.Extension)).toContain('model');
  const elements = elementsOf(parts[elementsOf(parts['_rels/.rels'])[1].Target.slice(1)]);
  const numbers = (tag, names) =>
    elements.filter((element) => element.tag === tag).flatMap((element) => names.map((n) => +element[n]));
  return {
    elements,
    positions: Float32Array.from(numbers('vertex', ['x', 'y', 'z'])),
    triangles: Uint32Array.from(numbers('triangle', ['v1', 'v2', 'v3'])),
  };
}

function readStl(bytes) {
  const positions = new STLLoader().parse(bufferOf(bytes)).attributes.position.array;
  return { positions, triangles: Uint32Array.from({ length: positions.length / 3 }, (_, i) => i) };
}

/** manifold-3d throws unless the triangles close up. */
function volumeByManifold({ positions, triangles }, { weld }) {
  const mesh = new manifold.Mesh({ numProp: 3, vertProperties: positions, triVerts: triangles });
  if (weld) mesh.merge();
  const body = new manifold.Manifold(mesh);
  const volume = body.volume();
  body.delete();
  return volume;
}

const hub = (id, center) => ({ id, center, radius: 1 });
const crossing = {
  name: 'two beams that cross',
  design: parseDesign(
    JSON.stringify(
      designOf({
        kind: 'graph',
        hubs: [hub('a', [-5, 0, 0]), hub('b', [5, 0, 0]), hub('c', [0, -5, 0]), hub('d', [0, 5, 0])],
        beams: [
          { from: 'a', to: 'b' },
          { from: 'c', to: 'd' },
        ],
      }),
    ),
  ),
  // Two capsules, less Steinmetz's solid.
  expected: { volume: 2 * (10 + 4 / 3) * Math.PI - 16 / 3 },
};
const judged = [...references.filter(({ name }) => /waisted|crease|octet-hub/.test(name)), crossing];

describe.each(judged)('$name', ({ design, expected }) => {
  const solid = buildSolid(design);
  const tolerance = 0.01;
  const expectVolume = (volume, area) =>
    expect(Math.abs(volume - expected.volume)).toBeLessThan(tolerance * area);

  test.skipIf(reasonToSkip('ADMesh'))('as STL leaves admesh nothing to repair', async () => {
    const bytes = await written('stl', solid, { tolerance });
    const file = join(folder, 'part.stl');
    writeFileSync(file, bytes);
    const report = execFileSync('admesh', [file], { encoding: 'latin1' });
    const figure = (label) => Number(report.match(new RegExp(`${label} *: *([\\d.]+)`))[1]);
    const repairs = ['Total disconnected facets', 'Degenerate facets', 'Edges fixed', 'Facets removed'];
    for (const label of [...repairs, 'Facets added', 'Facets reversed', 'Backwards edges', 'Normals fixed'])
      expect(figure(label), label).toBe(0);
    expect(figure('Number of parts')).toBe(1);
    expect(bytes.length).toBe(84 + 50 * figure('Number of facets'));

    const { problems, area } = checkMesh(readStl(bytes));
    expect(problems).toEqual([]);
    expectVolume(figure('Volume'), area);
    expectVolume(volumeByManifold(readStl(bytes), { weld: true }), area);
  });

  test('as 3MF is closed by its indices alone, and has the triangles of the STL', async () => {
    const [mesh, stl] = [
      read3mf(await written('3mf', solid, { tolerance })),
      readStl(await written('stl', solid, { tolerance })),
    ];
    expect(mesh.triangles.length).toBe(stl.triangles.length);
    const corner = (i) => mesh.positions[3 * mesh.triangles[Math.floor(i / 3)] + (i % 3)];
    expect(stl.positions.every((value, i) => value === corner(i))).toBe(true);
    expect(volumeByManifold(mesh, { weld: false }) / volumeByManifold(stl, { weld: true })).toBeCloseTo(1, 6);
  });

  test("as GLB passes Khronos's validator", async () => {
    const { issues } = await validateBytes(new Uint8Array(await written('glb', solid, { tolerance })));
    expect(issues.messages).toEqual([]);
  });
});

test('GLB is in metres with Y up, and its normals are exact', async () => {
  const { scene, parser } = await new GLTFLoader().parseAsync(bufferOf(await written('glb', rod)), '');
  expect(parser.json.nodes[0].name).toBe(NAME);
  const { min, max } = new Box3().setFromObject(scene, true);
  [-1, -1, -5, 4, 13, 1].forEach((mm, i) => expect([...min, ...max][i]).toBeCloseTo(mm / 1000, 4));

  const [{ geometry, matrixWorld }] = scene.children;
  const { position, normal } = geometry.attributes;
  const axis = new Vector3(3, 12, -4).divideScalar(13);
  let worst = 0;
  for (let i = 0; i < position.count; i++) {
    const p = new Vector3().fromBufferAttribute(position, i).applyMatrix4(matrixWorld).multiplyScalar(1000);
    const n = new Vector3().fromBufferAttribute(normal, i);
    n.applyNormalMatrix(new Matrix3().getNormalMatrix(matrixWorld));
    const outward = p.addScaledVector(axis, -Math.max(0, Math.min(13, p.dot(axis))));
    worst = Math.max(worst, outward.distanceTo(n));
  }
  expect(worst).toBeLessThan(1e-5);
});

test('a name stays text in 3MF and STL', async () => {
  const { elements } = read3mf(await written('3mf', rod));
  expect(elements[0]).toMatchObject({ tag: 'model', unit: 'millimeter' });
  expect(elements.find(({ name }) => name === 'Title').text).toBe(NAME_IN_XML);
  expect(elements.find(({ tag }) => tag === 'object').name).toBe(NAME_IN_XML.replace('\n', ' '));
  expect((await written('stl', rod)).toString('latin1', 0, 80)).toMatch(/^Quador [ -~]+\0+$/);
});

const areaOf = (xy) =>
  xy.reduce((sum, _, i) => (i % 2 ? sum : sum + xy[i] * xy.at(i - 1) - xy.at(i - 2) * xy[i + 1]), 0) / -2;

test('SVG is at true size, seen from above, with its holes', async () => {
  const [svg, title, path] = elementsOf(await written('svg', frame, { height: 0, tolerance: 1e-4 }));
  expect(svg).toMatchObject({ width: '22mm', height: '12mm', viewBox: '-1 -11 22 12' });
  expect(title.text).toBe(`${NAME_IN_XML} at z = 0 mm`);
  expect(path.transform).toBe('scale(1 -1)');
  const areas = path.d.match(/M.*?Z/g).map((ring) => areaOf(ring.match(/[-\d.]+/g).map(Number)));
  expect(areas.map((area) => area.toFixed(2)).sort()).toEqual(['-64.00', '-64.00', '263.14']);
});

test('a CLI stack stands on the plate, is oriented, and adds up to the volume', async () => {
  const { design, expected } = references.find(({ name }) => name === 'tetrahedron');
  const solid = buildSolid({ ...design, name: NAME });
  const [low, high, layer] = [solid.bounds.min[2], solid.bounds.max[2], 0.05];
  const text = String(await written('cli', solid, { layer, tolerance: 1e-3 }));
  expect(text).toMatch(
    /^\$\$HEADERSTART\n\$\$ASCII\n\$\$UNITS\/1\n\$\$VERSION\/200\n\$\$LABEL\/1,"[^"$/\n]+"\n/,
  );
  expect(text).toMatch(
    /\$\$HEADEREND\n\$\$GEOMETRYSTART\n\$\$LAYER\/0\n\$\$LAYER\/0.05\n.*\$\$GEOMETRYEND\n$/s,
  );
  const commands = (name) =>
    [...text.matchAll(new RegExp(`\\$\\$${name}/(.*)`, 'g'))].map(([, list]) => list.split(',').map(Number));
  const heights = commands('LAYER').flat();
  expect(commands('LAYERS')).toEqual([[heights.length]]);
  expect(Math.abs(heights.at(-1) - (high - low))).toBeLessThan(layer);
  heights.forEach((height, i) => expect(height).toBeCloseTo(i * layer, 9));

  const areas = [];
  for (const [id, direction, count, ...xy] of commands('POLYLINE')) {
    areas.push(areaOf(xy));
    expect([id, direction, 2 * count, ...xy.slice(-2)]).toEqual([
      1,
      +(areaOf(xy) > 0),
      xy.length,
      xy[0],
      xy[1],
    ]);
  }
  const volume = layer * areas.reduce((sum, area) => sum + area);
  expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(2e-3);
  expect(String(await written('cli', frame, { layer: 1 })).match(/^\$\$POLYLINE\/1,0,/gm)).toHaveLength(8);
});

test('a CLI stack has no empty layer under a beam that bulges', async () => {
  const solid = build(star([{ center: [10, 0, 3], midRadius: 2.5 }]));
  const layers = String(await written('cli', solid, { layer: 0.1 })).split('$$LAYER/');
  expect(layers[1]).toBe('0\n');
  expect(layers.slice(2).filter((layer) => !layer.includes('POLYLINE'))).toEqual([]);
});

test('the design file reads back', async () => {
  expect(parseDesign(await written('json', frame))).toEqual(frame.design);
});

test.each(WRITERS)('$label foretells its size and reports its progress', async (format) => {
  const solid = build(tiled('octet', [1, 1, 1], 0.7), { size: 0.45 });
  const fractions = [];
  const bytes = await written(format.id, solid, { layer: 0.2, onProgress: (done) => fractions.push(done) });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  const estimate = await format.estimate(solid, { layer: 0.2 });
  expect(Math.abs(estimate.bytes / bytes.length - 1)).toBeLessThanOrEqual(estimate.exactBytes ? 0 : 0.3);
});

test.each([
  ['stl', { tolerance: 0 }, 'tolerance must be greater than 0'],
  ['svg', { height: NaN }, 'height must be a finite number'],
  ['svg', { height: 40 }, 'the height 40 mm misses the lattice, which reaches from -1 to 11 mm'],
  ['cli', { layer: 1e-9 }, 'more than the limit of 1,000,000'],
  ['cli', { layer: 50 }, 'a layer of 50 mm is thicker than the lattice, which is 12 mm high'],
])('%s refuses %j', (id, options, message) => expect(written(id, frame, options)).rejects.toThrow(message));

test('3MF and GLB refuse a mesh past 4 GB before their first byte', async () => {
  const block = (layers) => build(tiled('octet', [20, 20, layers], 0.7), { size: 0.45 });
  const { bytes } = await writerFor('.glb').estimate(block(20));
  const solid = block(Math.ceil((20 * 4.4e9) / bytes));
  for (const name of ['.3mf', '.glb']) {
    const chunks = writerFor(name).write(solid)[Symbol.asyncIterator]();
    await expect(chunks.next()).rejects.toThrow('the limit is 4.3 GB; raise the tolerance');
  }
});
