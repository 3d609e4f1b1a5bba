/**
 * Where the triangles of all bodies cross, as a graph. Its nodes are the vertices, the points at which an edge pierces
 * a triangle, and those at which three triangles meet. Its lines are the edges, and the segments in which two triangles
 * cross. Exact predicates find the piercings and the segments, so those always fit together. The order of nodes along
 * a line, and which three triangles meet, are left to float64, which the shake keeps far from its limits.
 */
import { boundTriangle, BoxTree } from '../../math/box-tree.ts';
import { doubled, Triples } from '../../math/storage.ts';
import type { Vec3 } from '../../math/vector.ts';
import { pointOf } from '../triangles.ts';
import { side } from './predicates.ts';
import { bodyOfEach, Contradiction, marginOf, UNKNOWN, type Operands } from './operands.ts';

export const NONE = -1;

/** For each line, the nodes that it passes, in order. A stop is one such passing. */
class Stops {
  /** The node, the next stop, and 1 if the line goes into a body there or 0 if it comes out. */
  private readonly table = new Triples(Int32Array);
  private alongs = new Float64Array(1024);

  node(stop: number): number {
    return this.table.array[3 * stop];
  }

  next(stop: number): number {
    return this.table.array[3 * stop + 1];
  }

  enters(stop: number): boolean {
    return this.table.array[3 * stop + 2] === 1;
  }

  /** Adds a stop to the line that has the stop `first`, and gives the line's first stop then. */
  insert(first: number, node: number, along: number, enters: boolean): number {
    let before = NONE;
    let after = first;
    for (; after !== NONE && this.alongs[after] < along; after = this.next(after)) before = after;
    const stop = this.table.add(node, after, enters ? 1 : 0);
    if (stop === this.alongs.length) this.alongs = doubled(this.alongs);
    this.alongs[stop] = along;
    if (before === NONE) return stop;
    this.table.array[3 * before + 1] = stop;
    return first;
  }
}

export class Arrangement {
  readonly operands: Operands;
  /** By triangle. */
  readonly bodies: Uint32Array;
  /** The shaken vertices, which are the first nodes. */
  readonly vertices: Float64Array;
  readonly vertexCount: number;
  /** By triangle: 1 if it comes so near to another that rounding could make them cross. */
  readonly isClose: Uint8Array;
  readonly stops = new Stops();
  /** For each segment: its two triangles, and its first stop. */
  readonly segments = new Triples(Int32Array);
  /** At the same places: its start and its end. What shows of its first triangle is on the left. */
  readonly ends = new Triples(Int32Array);
  /** The segments of triangle t are `cuts[cutStarts[t]]` and on. */
  readonly cutStarts: Uint32Array;
  readonly cuts: Uint32Array;
  /** For each piercing, in the order of the nodes: the triangle, and how many segments end there. */
  readonly piercings = new Triples(Int32Array);

  private readonly margin: number;
  private readonly newPoints = new Triples(Float64Array);
  /** The edges that have stops, in a list for each lesser vertex: the greater one, the first stop, and the next edge. */
  private readonly edges = new Triples(Int32Array);
  private readonly firstEdges: Int32Array;
  /** Scratch: the heights of one triangle's corners over the other's plane, and the ends of their segment. */
  private readonly heights = new Float64Array(6);
  private start = NONE;
  private end = NONE;

  constructor(operands: Operands) {
    const { positions, states } = operands;
    this.operands = operands;
    this.bodies = bodyOfEach(operands);
    this.vertices = operands.points;
    this.margin = marginOf(positions);
    this.vertexCount = positions.length / 3;
    this.firstEdges = new Int32Array(this.vertexCount).fill(NONE);
    this.isClose = new Uint8Array(states.length);
    this.findSegments();

    const { array, count } = this.segments;
    const starts = (this.cutStarts = new Uint32Array(states.length + 1));
    for (let i = 0; i < 2 * count; i++) starts[array[3 * (i >> 1) + (i & 1)]]++;
    for (let t = 0; t < states.length; t++) starts[t + 1] += starts[t];
    this.cuts = new Uint32Array(2 * count);
    for (let i = 0; i < 2 * count; i++) this.cuts[--starts[array[3 * (i >> 1) + (i & 1)]]] = i >> 1;
    for (let t = 0; t < states.length; t++) if (starts[t + 1] - starts[t] > 1) this.findMeetings(t);
  }

  get nodeCount(): number {
    return this.vertexCount + this.newPoints.count;
  }

  coordinate(node: number, axis: number): number {
    return node < this.vertexCount
      ? this.vertices[3 * node + axis]
      : this.newPoints.array[3 * (node - this.vertexCount) + axis];
  }

  point(node: number): Vec3 {
    return [this.coordinate(node, 0), this.coordinate(node, 1), this.coordinate(node, 2)];
  }

  /** Of the edge from the lesser vertex to the greater. */
  firstStop(lesser: number, greater: number): number {
    const edge = this.edgeBetween(lesser, greater);
    return edge === NONE ? NONE : this.edges.array[3 * edge + 1];
  }

  private edgeBetween(lesser: number, greater: number): number {
    const { array } = this.edges;
    let edge = this.firstEdges[lesser];
    while (edge !== NONE && array[3 * edge] !== greater) edge = array[3 * edge + 2];
    return edge;
  }

  private findSegments(): void {
    const { positions, triangles, states } = this.operands;
    const live = new Uint32Array(states.length);
    let count = 0;
    for (let t = 0; t < states.length; t++) if (states[t] === UNKNOWN) live[count++] = t;
    const boxes = new Float32Array(6 * count);
    for (let i = 0; i < count; i++) boundTriangle(positions, triangles, live[i], boxes, 6 * i);
    for (let at = 0; at < boxes.length; at++) boxes[at] += at % 6 < 3 ? -this.margin : this.margin;
    new BoxTree(boxes).visitPairs(
      (i) => this.bodies[live[i]],
      (i, j) => this.cross(live[i], live[j]),
    );
  }

  /** Whether t lies well to one side of the plane of s. Its heights over that, times some factor, go to the scratch. */
  private liesBeside(s: number, t: number, into: number): boolean {
    const { vertices: p, heights } = this;
    const { triangles } = this.operands;
    const a = 3 * triangles[3 * s];
    const b = 3 * triangles[3 * s + 1];
    const c = 3 * triangles[3 * s + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx; // prettier-ignore
    const margin = this.margin * (Math.abs(nx) + Math.abs(ny) + Math.abs(nz));
    let sides = 0;
    for (let i = 0; i < 3; i++) {
      const d = 3 * triangles[3 * t + i];
      const height = nx * (p[d] - p[a]) + ny * (p[d + 1] - p[a + 1]) + nz * (p[d + 2] - p[a + 2]);
      heights[into + i] = height;
      if (height > margin) sides++;
      else if (height < -margin) sides--;
      else heights[into + i] = -side(p, a / 3, b / 3, c / 3, d / 3) * (Math.abs(height) || Number.MIN_VALUE);
    }
    return sides === 3 || sides === -3;
  }

  private cross(s: number, t: number): void {
    if (this.liesBeside(t, s, 0) || this.liesBeside(s, t, 3)) return;
    const { triangles } = this.operands;
    for (let i = 0; i < 3; i++) {
      const vertex = triangles[3 * s + i];
      if (vertex === triangles[3 * t] || vertex === triangles[3 * t + 1] || vertex === triangles[3 * t + 2])
        return;
    }
    this.isClose[s] = this.isClose[t] = 1;
    this.start = this.end = NONE;
    const found = this.pierce(s, t, 0) + this.pierce(t, s, 3);
    if (found === 0) return;
    if (found !== 2 || this.start === NONE || this.end === NONE)
      throw new Contradiction(pointOf(this.vertices, triangles[3 * s]));
    this.segments.add(s, t, NONE);
    this.ends.add(this.start, this.end);
  }

  /** How many edges of s pierce t. The outline of s turns into the segment where an edge goes under t. */
  private pierce(s: number, t: number, from: number): number {
    const { vertices: p, heights } = this;
    const { triangles } = this.operands;
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    let found = 0;
    for (let i = 2, j = 0; j < 3; i = j++) {
      const goesUnder = heights[from + i] > 0;
      if (heights[from + j] > 0 === goesUnder) continue;
      const u = triangles[3 * s + i];
      const v = triangles[3 * s + j];
      const way = goesUnder ? 1 : -1;
      if (side(p, u, v, a, b) !== way || side(p, u, v, b, c) !== way || side(p, u, v, c, a) !== way) continue;
      const node =
        u < v
          ? this.piercing(u, v, t, heights[from + i], heights[from + j])
          : this.piercing(v, u, t, heights[from + j], heights[from + i]);
      if (goesUnder === (from === 0)) this.start = node;
      else this.end = node;
      found++;
    }
    return found;
  }

  /** The node at which the edge uv pierces t, over which its ends have these heights. */
  private piercing(u: number, v: number, t: number, ofU: number, ofV: number): number {
    const { edges, stops, piercings } = this;
    let edge = this.edgeBetween(u, v);
    if (edge === NONE) edge = this.firstEdges[u] = edges.add(v, NONE, this.firstEdges[u]);
    const first = edges.array[3 * edge + 1];
    for (let stop = first; stop !== NONE; stop = stops.next(stop)) {
      const at = 3 * (stops.node(stop) - this.vertexCount);
      if (piercings.array[at] !== t) continue;
      piercings.array[at + 1]++;
      return stops.node(stop);
    }
    const along = ofU / (ofU - ofV);
    const node = this.addNode(u, v, along);
    piercings.add(t, 1);
    edges.array[3 * edge + 1] = stops.insert(first, node, along, ofU > 0);
    return node;
  }

  private addNode(from: number, to: number, along: number): number {
    const at = (axis: number): number =>
      this.coordinate(from, axis) + along * (this.coordinate(to, axis) - this.coordinate(from, axis));
    return this.vertexCount + this.newPoints.add(at(0), at(1), at(2));
  }

  /** The height of a node over the plane of a triangle, times a factor of that triangle's. */
  private heightOver(t: number, node: number): number {
    const { vertices: p } = this;
    const { triangles } = this.operands;
    const a = 3 * triangles[3 * t];
    const b = 3 * triangles[3 * t + 1];
    const c = 3 * triangles[3 * t + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    return (
      (uy * vz - uz * vy) * (this.coordinate(node, 0) - p[a]) +
      (uz * vx - ux * vz) * (this.coordinate(node, 1) - p[a + 1]) +
      (ux * vy - uy * vx) * (this.coordinate(node, 2) - p[a + 2])
    );
  }

  private otherOf(segment: number, t: number): number {
    return this.segments.array[3 * segment] + this.segments.array[3 * segment + 1] - t;
  }

  /** How far along a segment it passes the plane of t: negative if it goes in there, and 0 if it does not pass. */
  private passing(segment: number, t: number): number {
    const ofStart = this.heightOver(t, this.ends.array[3 * segment]);
    const ofEnd = this.heightOver(t, this.ends.array[3 * segment + 1]);
    return ofStart > 0 === ofEnd > 0 ? 0 : -ofStart / Math.abs(ofStart - ofEnd);
  }

  /** Finds where two segments of t cross. Of the three triangles there, the one with the least number does so. */
  private findMeetings(t: number): void {
    const { cuts, cutStarts, bodies, stops } = this;
    const segments = this.segments.array;
    for (let i = cutStarts[t]; i < cutStarts[t + 1]; i++) {
      const r = this.otherOf(cuts[i], t);
      if (r < t) continue;
      for (let k = cutStarts[r]; k < cutStarts[r + 1]; k++) {
        const s = this.otherOf(cuts[k], r);
        if (s < r || bodies[s] === bodies[t]) continue;
        let j = cutStarts[t];
        while (j < cutStarts[t + 1] && this.otherOf(cuts[j], t) !== s) j++;
        if (j === cutStarts[t + 1]) continue;
        const lines = [cuts[i], cuts[j], cuts[k]];
        const passings = [this.passing(cuts[i], s), this.passing(cuts[j], r), this.passing(cuts[k], t)];
        if (passings.includes(0)) continue;
        const node = this.addNode(
          this.ends.array[3 * cuts[i]],
          this.ends.array[3 * cuts[i] + 1],
          Math.abs(passings[0]),
        );
        lines.forEach((line, n) => {
          segments[3 * line + 2] = stops.insert(
            segments[3 * line + 2],
            node,
            Math.abs(passings[n]),
            passings[n] < 0,
          );
        });
      }
    }
  }
}
