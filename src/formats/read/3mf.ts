/** 3MF: the beams that a file's build places, with their cuts and the solids beside them; or, if it places none, its triangles. */
import { DesignError, quote } from '../../design/errors.ts';
import type { RawBeam, RawLattice, RawMesh, RawNode, RawPart } from '../../lattice/import/raw.ts';
import { vertexOf, type PartMesh } from '../../lattice/part/shape.ts';
import type { Vec3 } from '../../math/vector.ts';
import { MODEL_RELATIONSHIP } from '../3mf-names.ts';
import { clipLattices, cutterNotes } from './3mf-clipping.ts';
import { surfaceOf } from './3mf-mesh.ts';
import {
  apply,
  compose,
  determinant,
  IDENTITY,
  isSimilarity,
  meanScale,
  readModel,
  scaling,
  type Model,
  type ModelObject,
  type Placement,
  type Reference,
  type Transform,
} from './3mf-model.ts';
import { dropSlicerVolumes } from './3mf-slicers.ts';
import { MAX_COUNTS, MAX_DEPTH, overLimit, Tally, type Counted } from './xml-notes.ts';
import { walkXml } from './xml.ts';
import { Archive, partKey } from './zip.ts';

// Follows a 3MF file's relationships, build items and components to the objects that it places.

interface Build {
  readonly title: string;
  /** Millimetres to the unit that the transforms lead to. */
  readonly unit: number;
  readonly placements: readonly Placement[];
  readonly tally: Tally;
}

type Counts = Record<Counted, number>;

/** An object with its components looked up. One that is used many times has one assembly. */
interface Assembly {
  readonly object: ModelObject;
  readonly children: readonly Child[];
  /** With every repetition. */
  readonly counts: Counts;
  readonly height: number;
}

interface Child {
  readonly assembly: Assembly;
  readonly transform: Transform;
}

const RELATIONSHIPS = '_rels/.rels';
const USUAL_ROOT = '3D/3dmodel.model';
const COUNTED = Object.keys(MAX_COUNTS) as Counted[];
const noCounts = (): Counts => ({ beams: 0, vertices: 0, triangles: 0, objects: 0 });

function rootPath(archive: Archive): string {
  let path = undefined as string | undefined;
  if (archive.has(RELATIONSHIPS))
    walkXml(archive.read(RELATIONSHIPS), RELATIONSHIPS, (element) => {
      if (element.name === 'Relationship' && element.text('type') === MODEL_RELATIONSHIP)
        path ??= element.required('target');
      return true;
    });
  if (path !== undefined || archive.has(USUAL_ROOT)) return path ?? USUAL_ROOT;
  throw new DesignError(RELATIONSHIPS, 'this ZIP archive is not a 3MF file, as it names no 3D model');
}

/** The objects that no other one uses, for a file whose build is empty. */
function looseItems({ objects, auxiliary }: Model): Reference[] {
  const all = [...objects.values()];
  const used = new Set(
    all.flatMap(({ components }) => components.filter(({ path }) => !path).map(({ id }) => id)),
  );
  const loose = all.filter(({ id }) => !used.has(id) && !auxiliary.has(id));
  // If each is used by another there is a cycle, and following it gives the right error.
  return (loose.length > 0 ? loose : all).map(({ id, place }) => ({ id, place, transform: IDENTITY }));
}

function readBuild(bytes: Uint8Array): Build {
  const archive = new Archive(bytes);
  const models = new Map<string, Model>();
  const listed = noCounts();
  const assemblies = new Map<ModelObject, Assembly>();
  const enclosing = new Set<ModelObject>();

  function load(path: string, place: string): Model {
    if (!archive.has(path)) throw new DesignError(place, `the archive has no part ${quote(path)}`);
    const name = path.replace(/^\//, '');
    const model = models.get(partKey(path)) ?? readModel(archive.read(name), name, listed);
    models.set(partKey(path), model);
    return model;
  }

  /** Counts come before any copying, so a few lines that ask for billions of beams cost nothing. */
  function follow({ id, path, transform, place }: Reference, from: Model, counts: Counts): Child {
    const model = path === undefined ? from : load(path, place);
    const object = model.objects.get(id);
    if (!object) throw new DesignError(place, `${path ?? 'this part'} has no object with the id ${id}`);
    if (enclosing.has(object)) throw new DesignError(place, `object ${id} contains itself`);
    const known = assemblies.get(object);
    if (enclosing.size + (known?.height ?? 1) > MAX_DEPTH)
      throw new DesignError(place, `components are nested deeper than the limit of ${MAX_DEPTH}`);
    const assembly = known ?? assemble(object, model);
    for (const what of COUNTED)
      if ((counts[what] += assembly.counts[what]) > MAX_COUNTS[what])
        throw new DesignError(place, `with every copy, the build has ${overLimit(what)}`);
    return { assembly, transform: compose(scaling(model.unit / from.unit), transform) };
  }

  function assemble(object: ModelObject, model: Model): Assembly {
    const { beams, vertices, triangles } = object.mesh;
    const counts = {
      beams: beams.length,
      vertices: vertices.length,
      triangles: triangles.length / 3,
      objects: 1,
    };
    enclosing.add(object);
    const children = object.components.map((component) => follow(component, model, counts));
    enclosing.delete(object);
    const height = 1 + children.reduce((most, { assembly }) => Math.max(most, assembly.height), 0);
    const assembly = { object, children, counts, height };
    assemblies.set(object, assembly);
    return assembly;
  }

  const root = load(rootPath(archive), RELATIONSHIPS);
  const items = root.items.length > 0 ? root.items : looseItems(root);
  const helpers = dropSlicerVolumes(archive, root);
  const total = noCounts();
  const built = items.map((item) => follow(item, root, total));

  const placements: Placement[] = [];
  function place({ assembly, transform: own }: Child, outer: Transform): void {
    const transform = compose(own, outer);
    placements.push({ object: assembly.object, transform });
    for (const child of assembly.children) place(child, transform);
  }
  for (const child of built) place(child, IDENTITY);

  const tally = new Tally();
  tally.add('slicer-volumes', helpers);
  if (root.items.length === 0) tally.add('empty-build', items.length);
  for (const { objects, auxiliary } of models.values())
    for (const object of objects.values())
      if (assemblies.has(object)) tally.add('materials', Number(object.hasMaterials));
      else if (!auxiliary.has(object.id)) tally.add('unbuilt-objects');
  tally.add('extensions', new Set([...models.values()].flatMap((model) => model.unknownExtensions)).size);
  return { title: root.title.trim(), unit: root.unit, placements, tally };
}

type Contents3mf = { kind: 'lattice'; raw: RawLattice } | { kind: 'part'; raw: RawPart };

/** Finite numbers can still overflow when multiplied. */
function checked(value: number, { object }: Placement): number {
  if (Number.isFinite(value)) return value;
  throw new DesignError(object.place, 'its transforms make the object too large to hold');
}

function placePoint(point: Vec3, placement: Placement): Vec3 {
  const placed = apply(placement.transform, point);
  checked(placed[0] + placed[1] + placed[2], placement);
  return placed;
}

function gatherBeams(placements: readonly Placement[], tally: Tally) {
  const nodes: RawNode[] = [];
  const beams: RawBeam[] = [];
  for (const placement of placements) {
    const { mesh } = placement.object;
    const scale = meanScale(placement.transform);
    const scaled = (radius: number) => checked(radius * scale, placement);
    if (!isSimilarity(placement.transform)) tally.add('non-uniform-scale', mesh.beams.length);

    // A vertex of triangles alone is no node, not even an unused one.
    const solidOnly = new Uint8Array(mesh.vertices.length);
    for (const vertex of mesh.triangles) solidOnly[vertex] = 1;
    for (const { from, to } of mesh.beams) solidOnly[from] = solidOnly[to] = 0;
    const indices = mesh.vertices.map((vertex, index) => {
      if (solidOnly[index]) return -1;
      const [position, ball] = [placePoint(vertex, placement), mesh.balls.get(index)];
      return nodes.push(ball === undefined ? { position } : { position, radius: scaled(ball) }) - 1;
    });
    for (const { from, to, radii } of mesh.beams) {
      const ends = { from: indices[from], to: indices[to] };
      beams.push(radii ? { ...ends, radii: [scaled(radii[0]), scaled(radii[1])] } : ends);
    }
  }
  return { nodes, beams };
}

/** As one mesh, with only the vertices that its triangles use. */
function gatherTriangles(pieces: readonly (Placement & { readonly mesh?: PartMesh })[]): RawMesh {
  const vertices: number[] = [];
  const triangles: number[] = [];
  for (const piece of pieces) {
    const mesh = piece.mesh ?? surfaceOf(piece.object.mesh);
    const first = vertices.length / 3;
    for (let i = 0; 3 * i < mesh.vertices.length; i++) vertices.push(...placePoint(vertexOf(mesh, i), piece));
    // A mirror would turn the surface inside out.
    const corners = determinant(piece.transform) < 0 ? [0, 2, 1] : [0, 1, 2];
    for (let i = 0; i < mesh.triangles.length; i += 3)
      for (const corner of corners) triangles.push(first + mesh.triangles[i + corner]);
  }
  return { vertices, triangles };
}

const hasBeams = ({ object }: Placement): boolean => object.mesh.beams.length > 0;

export function read3mf(bytes: Uint8Array): Contents3mf {
  const { title, unit, placements, tally } = readBuild(bytes);
  const cuts = clipLattices(placements.filter(hasBeams));
  const mendings = cutterNotes(placements.filter(hasBeams));
  for (const { object } of placements) tally.addAll(object.mesh.tally);
  const lattices = placements.filter(hasBeams);
  const surfaces = placements.filter(({ object }) => object.mesh.triangles.length > 0);
  const models = surfaces.filter(({ object }) => object.isSolid);
  // A file of nothing but supports may still be filled.
  const solids = lattices.length + models.length > 0 ? models : surfaces;
  tally.add('supports', surfaces.length - solids.length);
  const nameOf = ([{ object }, ...others]: readonly Placement[]) =>
    title || (others.every((other) => other.object === object) ? object.name : undefined);

  if (lattices.length > 0) {
    const bodies = solids.map((solid) => ({
      name: solid.object.name,
      place: solid.object.place,
      ...gatherTriangles([solid]),
    }));
    const [part, cutout] = [cuts.inside, cuts.outside].map((cutters) =>
      cutters.length > 0 ? { name: cutters[0].object.name, ...gatherTriangles(cutters) } : undefined,
    );
    const graph = gatherBeams(lattices, tally);
    return {
      kind: 'lattice',
      raw: {
        name: nameOf(lattices),
        unit,
        ...graph,
        bodies,
        part,
        cutout,
        notes: [...tally.notes(), ...mendings],
      },
    };
  }
  if (solids.length > 0)
    return {
      kind: 'part',
      raw: { name: nameOf(solids), unit, ...gatherTriangles(solids), notes: tally.notes() },
    };
  const codes = tally.notes().map(({ code }) => code);
  if (codes.includes('clipped-away'))
    throw new DesignError('', "the file's clipping mesh cuts away every beam");
  if (codes.includes('below-minlength'))
    throw new DesignError('', "every beam is shorter than the file's own minlength");
  throw new DesignError('', "the file's build has no beams and no triangles");
}
