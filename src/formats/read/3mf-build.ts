/** Follows a 3MF file's relationships, build items and components to the objects that it places. */
import { DesignError, quote } from '../../design/errors.ts';
import { MODEL_RELATIONSHIP } from '../3mf-names.ts';
import { readModel, type Model, type ModelObject, type Reference } from './3mf-model.ts';
import { compose, IDENTITY, scaling, type Transform } from './3mf-transform.ts';
import { MAX_COUNTS, MAX_DEPTH, overLimit, type Counted } from './xml-limits.ts';
import { Tally } from './xml-notes.ts';
import { walkXml } from './xml.ts';
import { Archive, partKey } from './zip.ts';

export interface Placement {
  readonly object: ModelObject;
  readonly transform: Transform;
}

export interface Build {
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

export function readBuild(bytes: Uint8Array): Build {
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
  if (root.items.length === 0) tally.add('empty-build', items.length);
  for (const { objects, auxiliary } of models.values())
    for (const object of objects.values())
      if (assemblies.has(object)) tally.add('materials', Number(object.hasMaterials));
      else if (!auxiliary.has(object.id)) tally.add('unbuilt-objects');
  tally.add('extensions', new Set([...models.values()].flatMap((model) => model.unknownExtensions)).size);
  return { title: root.title.trim(), unit: root.unit, placements, tally };
}
