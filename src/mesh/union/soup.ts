/** The bodies of a union, as they are made: closed meshes in world coordinates, in one list of vertices and triangles. */
import { randomNumbers } from '../../math/random.ts';
import { Triples } from '../../math/storage.ts';
import { perAxis, type Vec3 } from '../../math/vector.ts';
import { BURIED, CAP, CLEAR, shaken, type Operands } from '../boolean/operands.ts';
import { pointOf } from '../triangles.ts';
import { stripBetween } from '../tube.ts';
import type { Cores } from './cores.ts';
import type { ExactSurface } from './surface.ts';

/** The last triangles of a body, which close it toward a clean hub and are taken off after the union. */
export interface Lid {
  readonly key: number;
  readonly farKey: number;
  /** There is one triangle for each point. */
  readonly ring: readonly Vec3[];
}

export interface Body {
  readonly surface: ExactSurface;
  readonly lid?: Lid;
  /** Its vertices may be a little off the surface, or rounding to float32 may have turned some triangles over. */
  readonly isSuspect?: boolean;
  /** The contact graph says that it meets no other. */
  readonly isClear?: boolean;
}

export class Soup {
  readonly bodies: Body[] = [];
  private readonly positions = new Triples(Float32Array);
  private readonly triangles = new Triples(Uint32Array);
  /** The first triangle of each body, and the first vertex that it added. */
  private readonly starts = [0];
  private readonly firstVertices = [0];
  /** The first triangle of each cap, and the one after its last. */
  private readonly caps: [number, number][] = [];

  get vertexCount(): number {
    return this.positions.count;
  }

  point(vertex: number): Vec3 {
    return pointOf(this.positions.array, vertex);
  }

  addVertex(point: Vec3): number {
    return this.positions.add(point[0], point[1], point[2]);
  }

  /** `first` is added to each corner. */
  addTriangles(corners: ArrayLike<number>, first = 0): void {
    for (let at = 0; at < corners.length; at += 3)
      this.triangles.add(first + corners[at], first + corners[at + 1], first + corners[at + 2]);
  }

  /** Closes a ring that runs anticlockwise as seen from outside. At a cap, another body goes on from the ring. */
  addFan(ring: ArrayLike<number>, tip: Vec3, isCap = false): void {
    const apex = this.addVertex(tip);
    if (isCap) this.caps.push([this.triangles.count, this.triangles.count + ring.length]);
    for (let i = 0; i < ring.length; i++) this.triangles.add(ring[i], ring[(i + 1) % ring.length], apex);
  }

  addStrip(near: readonly number[], far: readonly number[], origin: Vec3, axis: Vec3): void {
    this.addTriangles(stripBetween(this.positions.array, near, far, origin, axis));
  }

  /** The triangles since the last body are this one's. */
  endBody(body: Body): void {
    this.bodies.push(body);
    this.starts.push(this.triangles.count);
    this.firstVertices.push(this.positions.count);
  }

  /** Moves each body in a way of its own, by up to `reach` along each axis. One with a lid must stay. */
  stir(reach: number): void {
    const { bodies, positions, firstVertices } = this;
    const random = randomNumbers(1);
    bodies.forEach((body, i) => {
      const shift = perAxis(() => (body.lid ? 0 : reach * (2 * random() - 1)));
      for (let at = 3 * firstVertices[i]; at < 3 * firstVertices[i + 1]; at++)
        positions.array[at] += shift[at % 3];
      bodies[i] = { ...body, isSuspect: true };
    });
  }

  /** Twice the number of the triangle's body, plus one on that body's lid. */
  labels(): Uint32Array {
    const labels = new Uint32Array(this.triangles.count);
    this.bodies.forEach(({ lid }, i) => {
      const end = this.starts[i + 1];
      labels.fill(2 * i, this.starts[i], end).fill(2 * i + 1, end - (lid?.ring.length ?? 0), end);
    });
    return labels;
  }

  /** Without cores, nothing is taken for buried or for clear. */
  operands(seed: number, cores?: Cores): Operands {
    const { starts } = this;
    const [positions, triangles] = [this.positions.all(), this.triangles.all()];
    const states = new Uint8Array(this.triangles.count);
    this.bodies.forEach(({ lid, isClear }, i) => {
      if (cores && isClear) return void states.fill(CLEAR, starts[i], starts[i + 1]);
      const corners = triangles.subarray(3 * starts[i], 3 * (starts[i + 1] - (lid?.ring.length ?? 0)));
      cores?.visitBuried(positions, corners, (t) => (states[starts[i] + t] = BURIED));
    });
    for (const [first, end] of this.caps) states.fill(CAP, first, end);
    return { positions, points: shaken(positions, seed), triangles, starts, states };
  }
}
