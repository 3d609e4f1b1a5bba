/** The vertices, triangles, beams and balls of one 3MF object, in its own coordinates. */
import { checkClosed } from '../../design/check.ts';
import { DesignError, formatCount } from '../../design/errors.ts';
import { MAX_LENGTH, MAX_PART_TRIANGLES } from '../../design/limits.ts';
import type { RawBeam } from '../../lattice/import/raw.ts';
import { regionOf, type Region } from '../../lattice/part/region.ts';
import { partBox } from '../../lattice/part/shape.ts';
import { AXES, distance, lerp, type Vec3 } from '../../math/vector.ts';
import { BALLS } from '../3mf-names.ts';
import type { ModelObject } from './3mf-model.ts';
import { MAX_COUNTS, overLimit, Tally, type Counted } from './xml-notes.ts';
import type { XmlElement } from './xml.ts';

const CAPS = ['sphere', 'hemisphere', 'butt'] as const;
const CLIPPING_MODES = ['none', 'inside', 'outside'] as const;
const BALL_MODES = ['none', 'mixed', 'all'] as const;

interface Clipping {
  readonly keep: 'inside' | 'outside';
  /** Of the object that cuts. */
  readonly id: number;
  readonly place: string;
}

/** `precision` here, and `clipping` below, are names from drafts of the extension that live on in public files. */
const settingsOf = (lattice: XmlElement) => ({
  radius: lattice.size('radius') ?? 0,
  minLength: lattice.size('minlength') ?? lattice.size('precision') ?? 0,
  cap: lattice.choice('cap', CAPS) ?? 'sphere',
  ballMode: lattice.choice('ballmode', BALL_MODES, BALLS) ?? 'none',
  ballRadius: lattice.size('ballradius', BALLS),
});

export class Mesh {
  readonly vertices: Vec3[] = [];
  readonly triangles: number[] = [];
  readonly beams: RawBeam[] = [];
  /** Radii, by vertex. */
  readonly balls = new Map<number, number>();
  /** What is lost each time the mesh is placed. */
  readonly tally = new Tally();
  clipping: Clipping | undefined;
  #lattice: ReturnType<typeof settingsOf> | undefined;

  addVertex(element: XmlElement): void {
    this.vertices.push([element.number('x'), element.number('y'), element.number('z')]);
  }

  addTriangle(element: XmlElement): void {
    this.triangles.push(this.#index(element, 'v1'), this.#index(element, 'v2'), this.#index(element, 'v3'));
  }

  startLattice(element: XmlElement): void {
    this.#lattice = settingsOf(element);
    const keep =
      element.choice('clippingmode', CLIPPING_MODES) ?? element.choice('clipping', CLIPPING_MODES) ?? 'none';
    if (keep !== 'none') this.clipping = { keep, id: element.number('clippingmesh'), place: element.place };
  }

  addBeam(element: XmlElement): void {
    const { radius, minLength, cap, ballMode, ballRadius } = this.#settings(element);
    const [from, to] = [this.#index(element, 'v1'), this.#index(element, 'v2')];
    const r1 = element.size('r1') ?? radius;
    const r2 = element.size('r2') ?? r1;
    if (distance(this.vertices[from], this.vertices[to]) < minLength)
      return this.tally.add('below-minlength');

    // On a cylinder, a hemisphere is the same solid as a sphere.
    for (const end of ['cap1', 'cap2'])
      if ((element.choice(end, CAPS) ?? cap) === 'butt') this.tally.add('flat-caps');
    if (r1 !== r2) this.tally.add(r1 && r2 ? 'tapered' : 'pointed-ends');
    if (ballMode === 'all' && ballRadius)
      for (const end of [from, to]) if (!this.balls.has(end)) this.balls.set(end, ballRadius);
    this.beams.push(r1 || r2 ? { from, to, radii: [r1 || r2, r2 || r1] } : { from, to });
  }

  addBall(element: XmlElement): void {
    const { ballMode, ballRadius } = this.#settings(element);
    const vertex = this.#index(element, 'vindex');
    if (ballMode === 'none') return this.tally.add('unused-balls');
    const radius =
      element.size('r') ?? ballRadius ?? element.fail('r is missing, and there is no ballradius');
    if (radius > 0) this.balls.set(vertex, radius);
  }

  #settings(element: XmlElement) {
    return this.#lattice ?? element.fail('it must be inside a <beamlattice>');
  }

  #index(element: XmlElement, name: string): number {
    const [index, count] = [element.number(name), this.vertices.length];
    if (Number.isInteger(index) && index >= 0 && index < count) return index;
    const range = count ? `vertices are numbered 0 to ${formatCount(count - 1)}` : 'mesh has no vertices';
    return element.fail(`${name} is ${index}, but the ${range}`);
  }
}

// A clipping mesh cuts the solid. The nearest lattice has its beams end where their axes cross that mesh.

type Span = readonly [number, number];

/** A cut this near to an end, as a share of the beam, is rounding in the file. */
const AT_END = 1e-4;

/** Undefined for a mesh that has no inside, or is too large to search. */
function interiorOf({ vertices, triangles }: Mesh): Region | undefined {
  if (triangles.length === 0 || triangles.length / 3 > MAX_PART_TRIANGLES) return undefined;
  const part = { kind: 'mesh', vertices: vertices.flat(), triangles } as const;
  const { min, max } = partBox(part);
  if (!AXES.every((axis) => min[axis] < max[axis] && max[axis] - min[axis] <= MAX_LENGTH)) return undefined;
  try {
    checkClosed('', part.vertices, triangles);
  } catch {
    return undefined;
  }
  return regionOf(part);
}

function gapsBetween(spans: readonly Span[]): Span[] {
  const stops = [0, ...spans.flat(), 1];
  return Array.from({ length: spans.length + 1 }, (_, i) => [stops[2 * i], stops[2 * i + 1]]);
}

function clip(
  mesh: Mesh,
  { keep, place }: Clipping,
  interior: Region,
  counts: Record<Counted, number>,
): void {
  for (const beam of mesh.beams.splice(0)) {
    const { from, to, radii } = beam;
    const [a, b] = [mesh.vertices[from], mesh.vertices[to]];
    const inside = Number.isFinite(distance(a, b)) ? interior(a, b) : [];
    const spans = (keep === 'inside' ? inside : gapsBetween(inside))
      .filter(([s, t]) => t - s > AT_END)
      .map(([s, t]) => [s < AT_END ? 0 : s, t > 1 - AT_END ? 1 : t]);
    if (spans.length === 1 && spans[0][0] === 0 && spans[0][1] === 1) {
      mesh.beams.push(beam);
      mesh.tally.add('clipping');
      continue;
    }
    mesh.tally.add(spans.length > 0 ? 'clipped-short' : 'clipped-away');
    if ((counts.beams += spans.length - 1) > MAX_COUNTS.beams)
      throw new DesignError(place, `once clipped, the file has ${overLimit('beams')}`);
    const vertexAt = (t: number) => (t === 0 ? from : t === 1 ? to : mesh.vertices.push(lerp(a, b, t)) - 1);
    for (const [s, t] of spans) {
      const ends = { from: vertexAt(s), to: vertexAt(t) };
      const taper = radii ? radii[1] - radii[0] : 0;
      mesh.beams.push(radii ? { ...ends, radii: [radii[0] + s * taper, radii[0] + t * taper] } : ends);
    }
  }
}

/** A clipping mesh lies in the same part, and in the same coordinates, as the lattice that names it. */
export function clipLattices(
  objects: ReadonlyMap<number, ModelObject>,
  counts: Record<Counted, number>,
): void {
  const interiors = new Map<ModelObject, Region | undefined>();
  for (const { mesh } of objects.values()) {
    const { clipping } = mesh;
    if (!clipping) continue;
    const cutter = objects.get(clipping.id);
    if (!cutter)
      throw new DesignError(clipping.place, `clippingmesh is ${clipping.id}, but no object has that id`);
    if (!interiors.has(cutter)) interiors.set(cutter, interiorOf(cutter.mesh));
    const interior = interiors.get(cutter);
    if (interior) clip(mesh, clipping, interior, counts);
    else mesh.tally.add('unclipped', mesh.beams.length);
  }
}
