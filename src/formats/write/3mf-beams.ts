/** 3MF with the beam lattice extension. Sphere caps put each hub's own sphere at the ends of its beams. */
import { distance } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { BEAM_LATTICE } from '../3mf-names.ts';
import { MESH_END, meshStart, modelEnd, modelStart, objectStart, pack3mf } from './3mf-package.ts';
import { surfacesOf, type Surface } from './3mf-walls.ts';
import { beamCountOf, estimateGraph, lineWriter, numberGraph, xyz } from './graph.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const USUAL_MIN_LENGTH = 1e-4;

/** Numbers in a batch of lines: a whole number of vertices or triangles. */
const BATCH = 3 * 4096;

function* linesOfThrees(numbers: readonly number[], line: (a: number, b: number, c: number) => string) {
  for (let start = 0; start < numbers.length; start += BATCH) {
    let text = '';
    for (let i = start; i < Math.min(start + BATCH, numbers.length); i += 3)
      text += line(numbers[i], numbers[i + 1], numbers[i + 2]);
    yield text;
  }
}

function* surfaceXml(id: number, { name, vertices, triangles }: Surface): Iterable<string> {
  yield meshStart(id, name);
  yield* linesOfThrees(vertices, (x, y, z) => `<vertex x="${x}" y="${y}" z="${z}"/>\n`);
  yield '</vertices>\n<triangles>\n';
  yield* linesOfThrees(triangles, (a, b, c) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>\n`);
  yield `</triangles>\n${MESH_END}`;
}

/** The ids of objects. The solids follow, and last comes the object that holds them together with the lattice. */
const [LATTICE, CLIP, FIRST_SOLID] = [1, 2, 3];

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

  const { name } = solid.design;
  const { clip, solids } = surfacesOf(solid);
  const clipping = clip ? ` clippingmode="${clip.keep}" clippingmesh="${CLIP}"` : '';

  yield modelStart(name, ` xmlns:b="${BEAM_LATTICE}" requiredextensions="b"`);
  // An object must come before any that names it.
  if (clip) yield* surfaceXml(CLIP, clip);
  yield meshStart(LATTICE, name);
  yield* lines(hubs, (hub) => `<vertex ${xyz(hub)}/>`);
  yield `</vertices>\n<triangles/>\n<b:beamlattice radius="${radius}" minlength="${minLength}" cap="sphere"${clipping}>\n<b:beams>\n`;
  yield* lines(beams, ([v1, v2]) => {
    const [r1, r2] = [hubs[v1].radius, hubs[v2].radius];
    // The extension allows r2 only beside r1.
    const radii = r1 !== r2 ? ` r1="${r1}" r2="${r2}"` : r1 !== radius ? ` r1="${r1}"` : '';
    return `<b:beam v1="${v1}" v2="${v2}"${radii}/>`;
  });
  yield `</b:beams>\n</b:beamlattice>\n${MESH_END}`;
  if (solids.length === 0) return yield modelEnd(LATTICE);

  for (const [index, surface] of solids.entries()) yield* surfaceXml(FIRST_SOLID + index, surface);
  // As one item, they stay together when a slicer arranges the build.
  const ids = [LATTICE, ...solids.map((_, index) => FIRST_SOLID + index)];
  const components = ids.map((id) => `<component objectid="${id}"/>\n`).join('');
  const whole = FIRST_SOLID + solids.length;
  yield `${objectStart(whole, name)}<components>\n${components}</components>\n</object>\n${modelEnd(whole)}`;
}

export const write = (solid: Solid, options: WriteOptions): Iterable<Uint8Array> =>
  pack3mf(modelXml(solid, options));

/** What compression leaves of a lattice's XML. */
const COMPRESSED = 0.15;

/** Of a triangle and its half of a vertex, compressed. Their numbers are less regular than a lattice's. */
const TRIANGLE_BYTES = 15;

export const estimate = (solid: Solid): Estimate =>
  estimateGraph(solid, write, ({ position, index }) => {
    const { clip, solids } = surfacesOf(solid);
    const triangles = [...solids, ...(clip ? [clip] : [])].reduce(
      (sum, each) => sum + each.triangles.length / 3,
      0,
    );
    const lattice = solid.hubCount * (11 + position) + beamCountOf(solid) * (22 + 2 * index);
    return COMPRESSED * lattice + TRIANGLE_BYTES * triangles;
  });
