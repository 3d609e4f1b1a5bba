/** One model part of a 3MF file: its objects and its build, before anything is placed. */
import { quote } from '../../design/errors.ts';
import { UNITS } from '../../lattice/import/types.ts';
import { BALLS, BEAM_LATTICE, CORE, MATERIALS, PRODUCTION } from '../3mf-names.ts';
import { clipLattices } from './3mf-clipping.ts';
import { Mesh } from './3mf-mesh.ts';
import { transformOf, type Transform } from './3mf-transform.ts';
import { MAX_COUNTS, overLimit, type Counted } from './xml-limits.ts';
import { walkXml, type XmlElement } from './xml.ts';

/** A build item or a component. */
export interface Reference {
  readonly id: number;
  /** Of another model part. */
  readonly path?: string;
  readonly transform: Transform;
  readonly place: string;
}

export interface ModelObject {
  readonly id: number;
  readonly name?: string;
  readonly place: string;
  readonly mesh: Mesh;
  readonly components: Reference[];
  hasMaterials: boolean;
}

export interface Model {
  /** Millimetres to its unit. */
  unit: number;
  title: string;
  readonly objects: Map<number, ModelObject>;
  readonly items: Reference[];
  /** Ids of the objects that only serve another: to clip it, stand in for it, or be cut from it. */
  readonly auxiliary: Set<number>;
  /** Namespaces that the part requires and we do not know. */
  readonly unknownExtensions: string[];
}

const MODEL_UNITS = {
  micron: UNITS.micron,
  millimeter: UNITS.mm,
  centimeter: UNITS.cm,
  inch: UNITS.inch,
  foot: UNITS.foot,
  meter: UNITS.m,
};
const UNIT_NAMES = Object.keys(MODEL_UNITS) as (keyof typeof MODEL_UNITS)[];

const KNOWN = new Set([CORE, BEAM_LATTICE, BALLS, PRODUCTION, MATERIALS]);
/** Extensions whose shapes are read without their effect. Their URIs changed from draft to draft. */
const PARTLY_KNOWN =
  /^http:\/\/schemas\.(microsoft\.com|3mf\.io)\/3dmanufacturing\/(displacement|booleanoperations)\//;

/** Elements that only hold others. */
const CONTAINERS = new Set(
  'resources build mesh vertices triangles components beams balls beamsets'.split(' '),
);

const referenceOf = (element: XmlElement): Reference => ({
  id: element.number('objectid'),
  path: element.text('path', PRODUCTION),
  transform: transformOf(element),
  place: element.place,
});

/** `counts` runs on through all the parts of a file. */
export function readModel(bytes: Uint8Array, part: string, counts: Record<Counted, number>): Model {
  const model: Model = {
    unit: 1,
    title: '',
    objects: new Map(),
    items: [],
    auxiliary: new Set(),
    unknownExtensions: [],
  };
  let core = CORE;
  let object: ModelObject | undefined;

  function count(element: XmlElement, what: Counted): void {
    if (++counts[what] > MAX_COUNTS[what]) element.fail(`the file has ${overLimit(what)}`);
  }

  function readRoot(element: XmlElement): void {
    if (element.name !== 'model') element.fail('this is not a 3MF model, which starts with <model>');
    // Files from before version 1.0 have another namespace, or none, for the same elements.
    core = element.namespace;
    model.unit = MODEL_UNITS[element.choice('unit', UNIT_NAMES) ?? 'millimeter'];
    for (const prefix of element.text('requiredextensions')?.split(/\s+/) ?? []) {
      const uri = element.declared(prefix) ?? prefix;
      if (!KNOWN.has(uri) && !PARTLY_KNOWN.test(uri)) model.unknownExtensions.push(uri);
    }
  }

  function startObject(element: XmlElement): ModelObject {
    count(element, 'objects');
    const id = element.number('id');
    if (model.objects.has(id)) element.fail(`another object has the id ${id}`);
    const [name, hasMaterials] = [element.text('name'), element.text('pid') !== undefined];
    const started = { id, name, place: element.place, mesh: new Mesh(), components: [], hasMaterials };
    model.objects.set(id, started);
    return started;
  }

  function noteAuxiliary(element: XmlElement, name: string): void {
    const id = element.size(name);
    if (id !== undefined) model.auxiliary.add(id);
  }

  function readInObject(element: XmlElement, owner: ModelObject): boolean {
    const { mesh } = owner;
    switch (element.name) {
      case 'vertex':
        count(element, 'vertices');
        mesh.addVertex(element);
        return false;
      case 'triangle':
      case 'beam':
        count(element, `${element.name}s`);
        if (element.name === 'beam') mesh.addBeam(element);
        else mesh.addTriangle(element);
        owner.hasMaterials ||= element.text('pid') !== undefined;
        return false;
      case 'ball':
        mesh.addBall(element);
        return false;
      case 'beamset':
        mesh.tally.add('beam-sets');
        return false;
      case 'beamlattice':
        mesh.startLattice(element);
        owner.hasMaterials ||= element.text('pid') !== undefined;
        noteAuxiliary(element, 'clippingmesh');
        noteAuxiliary(element, 'representationmesh');
        return true;
      case 'displacementmesh':
        mesh.tally.add('displacement');
        return true;
      case 'component':
      case 'booleanshape':
        count(element, 'objects');
        owner.components.push(referenceOf(element));
        return true;
      case 'boolean':
        mesh.tally.add('booleans');
        noteAuxiliary(element, 'objectid');
        return false;
      default:
        return CONTAINERS.has(element.name);
    }
  }

  walkXml(bytes, part, (element) => {
    const { name, namespace, parent } = element;
    if (!parent) readRoot(element);
    else if (namespace !== core && !KNOWN.has(namespace) && !PARTLY_KNOWN.test(namespace)) {
      // To pass over this one would turn a lattice into an empty or solid part without a word.
      if (name === 'beamlattice')
        element.fail(`its namespace must be ${BEAM_LATTICE}, but is ${quote(namespace)}`);
      return false;
    } else if (!parent.parent) {
      if (name === 'metadata' && element.text('name') === 'Title')
        element.onText = (text) => (model.title += text);
      return name === 'resources' || name === 'build';
    } else if (parent.name === 'build') {
      count(element, 'objects');
      if (name === 'item') model.items.push(referenceOf(element));
      return false;
    } else if (parent.name === 'resources') {
      object = name === 'object' ? startObject(element) : undefined;
      return object !== undefined;
    } else return object !== undefined && readInObject(element, object);
    return true;
  });
  clipLattices(model.objects, counts);
  return model;
}
