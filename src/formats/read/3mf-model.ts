/** One model part of a 3MF file: its objects and its build, before anything is placed. */
import { DesignError, quote } from '../../design/errors.ts';
import { UNITS } from '../../lattice/import/raw.ts';
import { add, AXES, cross, dot, perAxis, type Vec3 } from '../../math/vector.ts';
import { BALLS, BEAM_LATTICE, CORE, MATERIALS, PRODUCTION } from '../3mf-names.ts';
import { Mesh } from './3mf-mesh.ts';
import { MAX_COUNTS, overLimit, type Counted } from './xml-notes.ts';
import { parseNumber, walkXml, type XmlElement } from './xml.ts';

// 3MF's transforms, which act on row vectors.

/** Where the three axes go, and then the origin. */
export type Transform = readonly [x: Vec3, y: Vec3, z: Vec3, origin: Vec3];

export const scaling = (s: number): Transform => [
  [s, 0, 0],
  [0, s, 0],
  [0, 0, s],
  [0, 0, 0],
];

export const IDENTITY = scaling(1);

const turn = ([x, y, z]: Transform, v: Vec3): Vec3 => perAxis((i) => v[0] * x[i] + v[1] * y[i] + v[2] * z[i]);

export const apply = (m: Transform, point: Vec3): Vec3 => add(turn(m, point), m[3]);

export const compose = ([x, y, z, origin]: Transform, then: Transform): Transform => [
  turn(then, x),
  turn(then, y),
  turn(then, z),
  apply(then, origin),
];

export const determinant = ([x, y, z]: Transform): number => dot(x, cross(y, z));

/** The scale that keeps volumes. A rotation written with few digits leaves radii as they are. */
export function meanScale(m: Transform): number {
  const scale = Math.cbrt(Math.abs(determinant(m)));
  return Math.abs(scale - 1) < 1e-5 ? 1 : scale;
}

/** Whether circles stay circles, to about 0.1%. */
export function isSimilarity(m: Transform): boolean {
  const square = meanScale(m) ** 2;
  return AXES.every((i) => AXES.every((j) => Math.abs(dot(m[i], m[j]) / square - (i === j ? 1 : 0)) < 2e-3));
}

function transformOf(element: XmlElement): Transform {
  const text = element.text('transform');
  if (text === undefined) return IDENTITY;
  const numbers = text.split(/\s+/, 13).map(parseNumber);
  if (numbers.length !== 12 || numbers.some(Number.isNaN))
    element.fail(`transform must be 12 finite numbers, but is ${quote(text)}`);
  const row = (index: number) => perAxis((axis) => numbers[3 * index + axis]);
  const transform = [row(0), row(1), row(2), row(3)] as const;
  return determinant(transform) === 0 ? element.fail('the transform flattens the object') : transform;
}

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
  /** Its triangles are solid only if it is of the type `model`, and no support or the like. */
  readonly isSolid: boolean;
  hasMaterials: boolean;
  /** The clipping mesh of its beams. */
  cutter?: ModelObject;
}

/** An object where the build puts it. */
export interface Placement {
  readonly object: ModelObject;
  readonly transform: Transform;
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

/** A clipping mesh lies in the same part, and in the same coordinates, as the lattice that names it. */
function findCutters({ objects }: Model): void {
  for (const object of objects.values()) {
    const { clipping } = object.mesh;
    if (!clipping) continue;
    object.cutter = objects.get(clipping.id);
    if (!object.cutter)
      throw new DesignError(clipping.place, `clippingmesh is ${clipping.id}, but no object has that id`);
  }
}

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
    const isSolid = (element.text('type')?.toLowerCase() || 'model') === 'model';
    const started = {
      id,
      name,
      place: element.place,
      mesh: new Mesh(),
      components: [],
      isSolid,
      hasMaterials,
    };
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
  findCutters(model);
  return model;
}
