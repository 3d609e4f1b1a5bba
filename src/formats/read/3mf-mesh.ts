/** The vertices, triangles, beams and balls of one 3MF object, in its own coordinates. */
import { formatCount } from '../../design/errors.ts';
import type { Kept } from '../../lattice/import/axis-cut.ts';
import type { RawBeam } from '../../lattice/import/raw.ts';
import type { PartMesh } from '../../lattice/part/shape.ts';
import { memoize } from '../../math/storage.ts';
import { distance, type Vec3 } from '../../math/vector.ts';
import { BALLS } from '../3mf-names.ts';
import { Tally } from './xml-notes.ts';
import type { XmlElement } from './xml.ts';

const CAPS = ['sphere', 'hemisphere', 'butt'] as const;
const CLIPPING_MODES = ['none', 'inside', 'outside'] as const;
const BALL_MODES = ['none', 'mixed', 'all'] as const;

interface Clipping {
  readonly keep: Kept;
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

/** The triangles, without the vertices that only beams use. */
export const surfaceOf = memoize(({ vertices, triangles }: Mesh): PartMesh => {
  const isUsed = new Uint8Array(vertices.length);
  for (const vertex of triangles) isUsed[vertex] = 1;
  let count = 0;
  const indices = Array.from(isUsed, (used) => (used ? count++ : -1));
  return {
    vertices: vertices.filter((_, vertex) => isUsed[vertex]).flat(),
    triangles: triangles.map((vertex) => indices[vertex]),
  };
});
