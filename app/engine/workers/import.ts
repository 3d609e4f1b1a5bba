/** From other programs' files, and the user's choices, to what would be opened. */
import type { Design, GraphLattice, Part } from '../../../src/design/design.ts';
import { isFlush } from '../../../src/design/sides.ts';
import { checkFileSize } from '../../../src/design/text.ts';
import { readFiles, type FileContents } from '../../../src/formats/readers.ts';
import { OpenMeshError } from '../../../src/lattice/import/close-mesh.ts';
import { importPart } from '../../../src/lattice/import/part.ts';
import type {
  ImportOptions,
  Note,
  RawLattice,
  RawPart,
  ReadOptions,
} from '../../../src/lattice/import/raw.ts';
import { asUnitCell } from '../../../src/lattice/import/unit-cell.ts';
import { partBox, partMesh } from '../../../src/lattice/part/shape.ts';
import { length, subtract, type Vec3 } from '../../../src/math/vector.ts';
import { listLattice } from '../../../src/solid/inspect.ts';
import { countProblems } from '../../../src/solid/problem-counts.ts';
import { Solid } from '../../../src/solid/solid.ts';
import { sketchOf, type Sketch } from './sketch.ts';

export interface Choices extends ImportOptions {
  readonly asCell?: boolean;
}

/** What the dialog has to ask. */
export interface Questions {
  readonly kind: FileContents['kind'];
  readonly needsUnit: boolean;
  /** Only if the file lacks radii. In the file's unit if it needs one, and otherwise in millimetres. */
  readonly usualLength?: number;
  /** Of a catalogue. */
  readonly cells?: readonly string[];
}

export type Outcome = ({ readonly design: Design } | { readonly part: Part }) & {
  readonly notes: readonly Note[];
};

export interface Preview {
  readonly sketch: Sketch;
  readonly size: Vec3;
  readonly counts: Readonly<Record<string, number>>;
  readonly notes: readonly Note[];
  /** Whether the solid will be cut where the sketch shows whole beams. */
  readonly isCut?: boolean;
  /** Why a mesh cannot be used. The sketch's beams are then the edges of its openings. */
  readonly fault?: string;
}

function medianLength({ nodes, beams, unit = 1 }: RawLattice): number {
  const lengths = Float64Array.from(beams, ({ from, to }) =>
    length(subtract(nodes[to].position, nodes[from].position)),
  )
    .filter((each) => each > 0)
    .sort();
  return unit * (lengths.at(lengths.length >> 1) ?? 1);
}

/** On demand, as the table of readers loads it. */
const importer = () => import('../../../src/lattice/import/import.ts');

export async function questions(files: Source, options: ReadOptions): Promise<Questions> {
  const source = await read(files, options);
  const { kind } = source;
  if (kind === 'design') return { kind, needsUnit: false };
  if (kind === 'part') return { kind, needsUnit: source.raw.unit === undefined };
  const needs = (await importer()).needsOf(source.raw);
  return {
    kind,
    needsUnit: needs.unit,
    usualLength: needs.radius ? medianLength(source.raw) : undefined,
    cells: source.raw.cells,
  };
}

async function convert(source: FileContents, { asCell, ...options }: Choices): Promise<Outcome> {
  if (source.kind === 'design') return { design: source.design, notes: [] };
  if (source.kind === 'part') return importPart(source.raw, options.unit);
  const graph = (await importer()).importLattice(source.raw, options, { asCell });
  if (!asCell) return graph;
  const { design, notes } = asUnitCell(graph.design);
  return { design, notes: [...graph.notes, ...notes] };
}

const graphOf = (design: Design): GraphLattice =>
  design.lattice.kind === 'graph'
    ? design.lattice
    : listLattice(new Solid({ ...design, fillets: { default: 'sharp', pairs: [] } }));

function previewOf(outcome: Outcome): Preview {
  const { notes } = outcome;
  if ('part' in outcome) {
    const counts = { Triangles: partMesh(outcome.part).triangles.length / 3 };
    return { ...sketchOf({ hubs: [], beams: [] }, [outcome.part]), counts, notes };
  }
  const [graph, { bodies = [] }] = [graphOf(outcome.design), outcome.design];
  const isCut = isFlush(outcome.design.lattice) || graph.cutout !== undefined;
  const counts = {
    Hubs: graph.hubs.length,
    Beams: graph.beams.length,
    ...(bodies.length > 0 && { Bodies: bodies.length }),
  };
  return { ...sketchOf(graph, bodies), counts, notes, isCut };
}

/** Every call brings the files, since it may come to another worker than the one before. */
export interface Source {
  /** Tells one choice of files from the next. */
  readonly id: string;
  readonly files: readonly File[];
}

let held: { key: string; contents: FileContents } | undefined;
let last: { key: string; outcome: Outcome } | undefined;

async function read({ id, files }: Source, { cell, edges }: ReadOptions): Promise<FileContents> {
  const key = JSON.stringify([id, cell, edges]);
  if (held?.key === key) return held.contents;
  for (const { size } of files) checkFileSize(size);
  const named = files.map(async (file) => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  }));
  held = { key, contents: await readFiles(await Promise.all(named), { cell, edges }) };
  return held.contents;
}

export async function outcome(source: Source, choices: Choices): Promise<Outcome> {
  const key = JSON.stringify([source.id, choices]);
  if (last?.key !== key) last = { key, outcome: await convert(await read(source, choices), choices) };
  return last.outcome;
}

/** Of a mesh's diagonal: the radius with which the edges of its openings are drawn. */
const OPENING_RADIUS = 0.005;

function openingsOf(raw: RawPart, unit: number, { edges, message }: OpenMeshError): Preview {
  const mesh: Part = {
    kind: 'mesh',
    vertices: Array.from(raw.vertices, (x) => x * (raw.unit ?? unit)),
    triangles: Array.from(raw.triangles),
  };
  const { min, max } = partBox(mesh);
  const radius = OPENING_RADIUS * length(subtract(max, min));
  const ends = new Map(edges.flat().map((center) => [center.join(), center]));
  const hubs = [...ends].map(([id, center]) => ({ id, center, radius }));
  const beams = edges.map(([from, to]) => ({ from: from.join(), to: to.join() }));
  const counts = { Triangles: raw.triangles.length / 3 };
  return { ...sketchOf({ hubs, beams }, [mesh]), counts, notes: [], fault: message };
}

export async function preview(source: Source, choices: Choices): Promise<Preview> {
  const contents = await read(source, choices);
  try {
    return previewOf(await outcome(source, choices));
  } catch (error) {
    if (contents.kind !== 'part' || !(error instanceof OpenMeshError)) throw error;
    return openingsOf(contents.raw, choices.unit ?? 1, error);
  }
}

/** In how many places the lattice's hubs and beams would collide, even without fillets. */
export async function collisions(source: Source, choices: Choices): Promise<number> {
  const result = await outcome(source, choices);
  if (!('design' in result)) return 0;
  const sharp = new Solid({ ...result.design, fillets: { default: 'sharp', pairs: [] } });
  return countProblems(sharp.contactGraph().contacts);
}
