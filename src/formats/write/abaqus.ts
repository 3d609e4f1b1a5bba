/** The graph as an Abaqus input file: a B31 element for each beam, in sets that share a round section. */
import { AXES, subtract, type Axis } from '../../math/vector.ts';
import type { Solid } from '../../solid/solid.ts';
import { beamCountOf, estimateGraph, lineWriter, numberGraph, type NumberedGraph } from './graph.ts';
import { encode, plainName } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

/** Solvers read only 20 characters of a number. */
const short = (value: number): number => Number(value.toPrecision(13));

const LONGEST_HEADING = 80;

interface ElementSet {
  readonly radius: number;
  /** A section needs a direction that is not along its beams. */
  readonly across: Axis;
  readonly beams: number[];
}

function setsOf({ hubs, beams }: NumberedGraph): ElementSet[] {
  const sets = new Map<string, ElementSet>();
  beams.forEach((ends, index) => {
    const [from, to] = ends.map((end) => hubs[end]);
    const run = subtract(to.center, from.center).map(Math.abs);
    const across = AXES[run.indexOf(Math.min(...run))];
    const radius = short((from.radius + to.radius) / 2);
    const key = `${radius} ${across}`;
    if (sets.get(key)?.beams.push(index) === undefined) sets.set(key, { radius, across, beams: [index] });
  });
  return [...sets.values()];
}

function* deck(solid: Solid, options: WriteOptions): Iterable<string> {
  const graph = numberGraph(solid);
  const lines = lineWriter(graph, options);
  const sets = setsOf(graph);
  yield `*Heading\n${plainName(solid.design.name ?? '', LONGEST_HEADING) || 'Lattice'}\n** Lengths are in millimetres.\n*Node, nset=HUBS\n`;
  yield* lines(graph.hubs, ({ center }, index) => [index + 1, ...center.map(short)].join(', '));
  for (const [at, { radius, across, beams }] of sets.entries()) {
    const name = `BEAMS${at + 1}`;
    yield `*Element, type=B31, elset=${name}\n`;
    yield* lines(beams, (beam) => [beam, ...graph.beams[beam]].map((index) => index + 1).join(', '));
    const direction = AXES.map((axis) => Number(axis === across)).join(', ');
    yield `*Beam Section, elset=${name}, material=LATTICE, section=CIRC\n${radius}\n${direction}\n`;
  }
  yield '*Material, name=LATTICE\n** Add its *Elastic here, and then the steps.\n';
}

const CHUNK = 1 << 16;

export function* write(solid: Solid, options: WriteOptions): Iterable<Uint8Array> {
  let held = '';
  for (const text of deck(solid, options)) {
    if ((held += text).length < CHUNK) continue;
    yield encode(held);
    held = '';
  }
  if (held !== '') yield encode(held);
}

/** The bytes of a set's heading and section. Where the radii are graded, nearly every beam has its own. */
const SET_BYTES = 125;

export function estimate(solid: Solid): Estimate {
  const { lattice } = solid.design;
  const isGraded =
    lattice.kind === 'graph'
      ? lattice.hubs.some(({ radius }) => radius !== lattice.hubs[0].radius)
      : lattice.radiusGrade;
  return estimateGraph(
    solid,
    write,
    ({ position, index }) =>
      solid.hubCount * (index + position - 7) +
      beamCountOf(solid) * (6 + 3 * index) +
      (isGraded ? SET_BYTES * setsOf(numberGraph(solid)).length : 0),
  );
}
