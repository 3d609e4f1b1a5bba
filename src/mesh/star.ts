/**
 * A closed triangulation that is star-shaped about the origin: det(a, b, c) > 0 for every triangle. No operation
 * breaks that, and so the surface can never cross itself.
 *
 * Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, each known by the vertex that it leaves.
 */
import { dot, type Vec3 } from '../math/vector.ts';

/** A soft edge follows a curve of tangency and may give way. A hard one is a crease or a ring, and stays. */
export const [FREE, SOFT, HARD] = [0, 1, 2];

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;

export const det = (a: Vec3, b: Vec3, c: Vec3): number =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) +
  a[1] * (b[2] * c[0] - b[0] * c[2]) +
  a[2] * (b[0] * c[1] - b[1] * c[0]);

/** |a × b| */
export function span(a: Vec3, b: Vec3): number {
  const x = a[1] * b[2] - a[2] * b[1];
  const y = a[2] * b[0] - a[0] * b[2];
  const z = a[0] * b[1] - a[1] * b[0];
  return Math.sqrt(x * x + y * y + z * z);
}

/** How far all three corners can move before the triangle is seen edge-on from the origin. */
export const clearance = (a: Vec3, b: Vec3, c: Vec3): number =>
  det(a, b, c) / (span(a, b) + span(b, c) + span(c, a));

// prettier-ignore
const OCTAHEDRON = [0, 1, 2, 1, 3, 2, 3, 4, 2, 4, 0, 2, 1, 0, 5, 3, 1, 5, 4, 3, 5, 0, 4, 5];

export class Star {
  readonly points: Vec3[];
  readonly origins: number[] = [...OCTAHEDRON];
  readonly twins: number[];
  readonly locks: number[] = OCTAHEDRON.map(() => FREE);
  /** By triangle: whether it is no part of the surface, as it only closes a ring or has collapsed. */
  readonly absent: boolean[] = new Array<boolean>(8).fill(false);
  /** By triangle: a number that is new whenever the triangle is. */
  readonly stamps: number[] = [0, 1, 2, 3, 4, 5, 6, 7];
  /** What a new triangle must pass besides. */
  allows?: (a: Vec3, b: Vec3, c: Vec3) => boolean;
  /** A clearance that is safe from the rounding of doubles. */
  private readonly least: number;
  /** A half-edge out of each vertex. */
  private readonly exits: number[];
  private clock = 8;

  /** Starts from six points, roughly toward +x, +y, +z, −x, −y and −z. */
  constructor(corners: readonly Vec3[], least: number) {
    const { origins } = this;
    this.points = [...corners];
    this.least = least;
    this.exits = corners.map((_, vertex) => origins.indexOf(vertex));
    this.twins = origins.map((from, edge) =>
      origins.findIndex((to, other) => to === origins[next(edge)] && origins[next(other)] === from),
    );
  }

  get triangleCount(): number {
    return this.absent.length;
  }

  /** The point that a half-edge leaves. */
  at(edge: number): Vec3 {
    return this.points[this.origins[edge]];
  }

  cornersOf(triangle: number): [Vec3, Vec3, Vec3] {
    return [this.at(3 * triangle), this.at(3 * triangle + 1), this.at(3 * triangle + 2)];
  }

  edgesFrom(vertex: number): number[] {
    const edges = [this.exits[vertex]];
    for (let edge = this.twins[previous(edges[0])]; edge !== edges[0]; edge = this.twins[previous(edge)]) {
      edges.push(edge);
    }
    return edges;
  }

  edgeBetween(from: number, to: number): number | undefined {
    return this.edgesFrom(from).find((edge) => this.origins[next(edge)] === to);
  }

  lock(edge: number, lock: number): void {
    this.locks[edge] = this.locks[this.twins[edge]] = Math.max(lock, this.locks[edge]);
  }

  /** The triangle that the ray through a point meets. The walk starts at the newest vertex. */
  locate(point: Vec3): number {
    const margin = (edge: number): number => det(this.at(edge), this.at(next(edge)), point);
    let triangle = triangleOf(this.exits[this.exits.length - 1]);
    for (let step = 0; step < this.triangleCount; step++) {
      let side = 0;
      while (side < 3 && margin(3 * triangle + ((side + step) % 3)) >= 0) side++;
      if (side === 3) return triangle;
      triangle = triangleOf(this.twins[3 * triangle + ((side + step) % 3)]);
    }
    // A walk can go round in circles where the triangulation is not Delaunay's.
    const depths = this.absent.map((_, t) => Math.min(margin(3 * t), margin(3 * t + 1), margin(3 * t + 2)));
    return depths.reduce((best, depth, t) => (depth > depths[best] ? t : best), 0);
  }

  canFlip(edge: number): boolean {
    const c = this.at(previous(edge));
    const d = this.at(previous(this.twins[edge]));
    return this.isSound(this.at(edge), d, c) && this.isSound(this.at(next(edge)), c, d);
  }

  /** Swaps an edge for the other diagonal. Half-edge 2 of either triangle is then the new edge. */
  flip(edge: number): void {
    const twin = this.twins[edge];
    const one = triangleOf(edge);
    const two = triangleOf(twin);
    const ca = this.side(previous(edge));
    const ad = this.side(next(twin));
    const db = this.side(previous(twin));
    const bc = this.side(next(edge));
    this.attach(3 * one, ca);
    this.attach(3 * one + 1, ad);
    this.attach(3 * two, db);
    this.attach(3 * two + 1, bc);
    this.attach(3 * one + 2, { origin: db.origin, twin: 3 * two + 2, lock: FREE });
    this.attach(3 * two + 2, { origin: ca.origin, twin: 3 * one + 2, lock: FREE });
    this.stamps[one] = this.clock++;
    this.stamps[two] = this.clock++;
  }

  /** Adds a vertex within a triangle, if that keeps the star, and gives the half-edges that face it. */
  splitTriangle(triangle: number, point: Vec3): number[] | undefined {
    return this.fan([3 * triangle, 3 * triangle + 1, 3 * triangle + 2], [triangle], point, FREE);
  }

  /** Likewise on an edge, or near it. */
  splitEdge(edge: number, point: Vec3): number[] | undefined {
    const twin = this.twins[edge];
    const rim = [next(edge), previous(edge), next(twin), previous(twin)];
    return this.fan(rim, [triangleOf(edge), triangleOf(twin)], point, this.locks[edge]);
  }

  /** Merges an edge's start into its end, and moves that to a point. The caller has seen that this keeps the star. */
  collapse(edge: number, point: Vec3): void {
    const { origins, twins, locks } = this;
    const end = origins[next(edge)];
    for (const spoke of this.edgesFrom(origins[edge])) origins[spoke] = end;
    this.points[end] = point;
    for (const side of [edge, twins[edge]]) {
      const [one, two] = [twins[next(side)], twins[previous(side)]];
      const lock = Math.max(locks[one], locks[two]);
      this.attach(one, { origin: origins[one], twin: two, lock });
      this.attach(two, { origin: origins[two], twin: one, lock });
      this.absent[triangleOf(side)] = true;
    }
  }

  /** Marks what lies to the left of a half-edge, as far as the hard edges around it. */
  cap(edge: number): void {
    const waiting = [triangleOf(edge)];
    for (let triangle = waiting.pop(); triangle !== undefined; triangle = waiting.pop()) {
      if (this.absent[triangle]) continue;
      this.absent[triangle] = true;
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        if (this.locks[side] !== HARD) waiting.push(triangleOf(this.twins[side]));
      }
    }
  }

  leastClearance(): number {
    let least = Infinity;
    for (let edge = 0; edge < this.origins.length; edge += 3) {
      if (!this.absent[edge / 3])
        least = Math.min(least, clearance(this.at(edge), this.at(edge + 1), this.at(edge + 2)));
    }
    return least;
  }

  private isSound(a: Vec3, b: Vec3, c: Vec3): boolean {
    return (
      det(a, b, c) > this.least * (dot(a, a) + dot(b, b) + dot(c, c)) && this.allows?.(a, b, c) !== false
    );
  }

  private readonly side = (edge: number): HalfEdge => ({
    origin: this.origins[edge],
    twin: this.twins[edge],
    lock: this.locks[edge],
  });

  private attach(edge: number, { origin, twin, lock }: HalfEdge): void {
    this.origins[edge] = origin;
    this.twins[edge] = twin;
    this.twins[twin] = edge;
    this.locks[edge] = lock;
    this.exits[origin] = edge;
  }

  /** Fills the `rim` of some triangles with a fan about a new vertex. Every other spoke gets the lock. */
  private fan(rim: number[], triangles: number[], point: Vec3, lock: number): number[] | undefined {
    if (!rim.every((edge) => this.isSound(this.at(edge), this.at(next(edge)), point))) return undefined;
    const sides = rim.map(this.side);
    const vertex = this.points.push(point) - 1;
    while (triangles.length < rim.length) {
      triangles.push(this.absent.push(false) - 1);
      this.origins.push(0, 0, 0);
      this.twins.push(0, 0, 0);
      this.locks.push(0, 0, 0);
    }
    triangles.forEach((triangle, i) => {
      const before = (i + rim.length - 1) % rim.length;
      const spoke = i % 2 === 0 ? lock : FREE;
      const [inward, outward] = [3 * triangles[before] + 1, 3 * triangle + 2];
      this.attach(3 * triangle, sides[i]);
      this.attach(inward, { origin: sides[i].origin, twin: outward, lock: spoke });
      this.attach(outward, { origin: vertex, twin: inward, lock: spoke });
      this.stamps[triangle] = this.clock++;
    });
    return triangles.map((triangle) => 3 * triangle);
  }
}

/** What a half-edge takes along when it moves to another triangle. */
interface HalfEdge {
  readonly origin: number;
  readonly twin: number;
  readonly lock: number;
}
