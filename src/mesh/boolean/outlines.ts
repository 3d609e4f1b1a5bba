/** What shows of a triangle that others cross: the loops round it, and triangles that fill them. */
import earcut from 'earcut';
import type { Triples } from '../../math/storage.ts';
import { randomNumbers } from '../../math/random.ts';
import { NONE, type Arrangement } from './arrangement.ts';
import { Contradiction } from './operands.ts';

/** Nodes, with two coordinates for each in a view in which the triangle runs anticlockwise. */
interface Loop {
  readonly nodes: number[];
  readonly flat: number[];
}

/** Twice the area, which is negative round a hole. */
function areaOf({ flat }: Loop): number {
  let area = 0;
  for (let at = 2; at + 2 < flat.length; at += 2)
    area +=
      (flat[at] - flat[0]) * (flat[at + 3] - flat[1]) - (flat[at + 1] - flat[1]) * (flat[at + 2] - flat[0]);
  return area;
}

function surrounds({ flat }: Loop, { flat: [x, y] }: Loop): boolean {
  let isInside = false;
  for (let i = flat.length - 2, j = 0; j < flat.length; i = j, j += 2) {
    if (flat[i + 1] > y === flat[j + 1] > y) continue;
    if (flat[i] + ((y - flat[i + 1]) * (flat[j] - flat[i])) / (flat[j + 1] - flat[i + 1]) > x)
      isInside = !isInside;
  }
  return isInside;
}

/** Each loop that runs anticlockwise, followed by its holes. A hole that none surrounds is left by itself. */
function polygonsOf(loops: readonly Loop[]): Loop[][] {
  const outers = loops.filter((loop) => areaOf(loop) > 0).sort((a, b) => areaOf(a) - areaOf(b));
  const polygons = outers.map((loop) => [loop]);
  for (const hole of loops.filter((loop) => !outers.includes(loop)))
    if (!polygons.find(([outer]) => surrounds(outer, hole))?.push(hole)) polygons.push([hole]);
  return polygons;
}

/** Earcut passes over points that rounding has put exactly in a line. Further tries move them by this share. */
const NUDGES = [0, 2 ** -46, 2 ** -43, 2 ** -40];

function cornersOf([outer, ...holes]: readonly Loop[]): number[] | undefined {
  if (outer.nodes.length === 3 && holes.length === 0) return outer.nodes;
  if (!(areaOf(outer) > 0)) return undefined;
  const { nodes, flat } = outer;
  const holeStarts = holes.map((hole) => {
    for (const x of hole.flat) flat.push(x);
    for (const node of hole.nodes) nodes.push(node);
    return nodes.length - hole.nodes.length;
  });
  for (let seed = 0; seed < NUDGES.length; seed++) {
    const random = seed > 0 && randomNumbers(seed);
    const ears = earcut(random ? flat.map((x) => x * (1 + NUDGES[seed] * random())) : flat, holeStarts);
    if (ears.length === 3 * (nodes.length - 2 + 2 * holes.length)) return ears.map((ear) => nodes[ear]);
  }
  return undefined;
}

export class Outlines {
  private readonly arrangement: Arrangement;
  private readonly shows: (node: number) => boolean;
  /** Of the triangle in hand: the node that follows each on its outline, and those that have one. */
  private readonly nexts: Int32Array;
  private linked: number[] = [];

  constructor(arrangement: Arrangement, shows: (node: number) => boolean) {
    this.arrangement = arrangement;
    this.shows = shows;
    this.nexts = new Int32Array(arrangement.nodeCount).fill(NONE);
  }

  triangulate(t: number, into: Triples<Uint32Array>): void {
    const loops = this.loopsOf(t);
    for (const polygon of loops.length === 1 ? [loops] : polygonsOf(loops)) {
      const corners = cornersOf(polygon);
      if (!corners) throw new Contradiction(this.arrangement.point(polygon[0].nodes[0]));
      for (let at = 0; at < corners.length; at += 3) into.add(corners[at], corners[at + 1], corners[at + 2]);
    }
  }

  /** Links the stretches of a line that show. Each lies between a stop that comes out and one that goes in. */
  private link(start: number, first: number, end: number, isBackward: boolean): void {
    const { stops } = this.arrangement;
    let from = start;
    for (let stop = first; ; stop = stops.next(stop)) {
      const to = stop === NONE ? end : stops.node(stop);
      const isEntry = stop === NONE || stops.enters(stop);
      if (isEntry && from !== NONE && this.shows(from)) {
        const tail = isBackward ? to : from;
        if (this.nexts[tail] !== NONE) throw new Contradiction(this.arrangement.point(tail));
        this.nexts[tail] = isBackward ? from : to;
        this.linked.push(tail);
      }
      if (stop === NONE) return;
      from = isEntry ? NONE : to;
    }
  }

  private loopsOf(t: number): Loop[] {
    const { arrangement, nexts } = this;
    const { operands, cuts, cutStarts, segments, ends } = arrangement;
    this.linked = [];
    for (let i = 2, j = 0; j < 3; i = j++) {
      const u = operands.triangles[3 * t + i];
      const v = operands.triangles[3 * t + j];
      if (u < v) this.link(u, arrangement.firstStop(u, v), v, false);
      else this.link(v, arrangement.firstStop(v, u), u, true);
    }
    for (let i = cutStarts[t]; i < cutStarts[t + 1]; i++) {
      const at = 3 * cuts[i];
      this.link(ends.array[at], segments.array[at + 2], ends.array[at + 1], segments.array[at] !== t);
    }
    const loops: Loop[] = [];
    const view = this.linked.length > 0 ? this.viewOf(t) : [];
    for (const first of this.linked) {
      if (nexts[first] === NONE) continue;
      const loop: Loop = { nodes: [], flat: [] };
      let node = first;
      while (nexts[node] !== NONE) {
        loop.nodes.push(node);
        loop.flat.push(arrangement.coordinate(node, view[0]), arrangement.coordinate(node, view[1]));
        const next = nexts[node];
        nexts[node] = NONE;
        node = next;
      }
      if (node !== first) throw new Contradiction(arrangement.point(node));
      loops.push(loop);
    }
    return loops;
  }

  /** The two axes that show the most of a triangle, in the order in which it runs anticlockwise. */
  private viewOf(t: number): number[] {
    const { vertices: p, operands } = this.arrangement;
    const a = 3 * operands.triangles[3 * t];
    const b = 3 * operands.triangles[3 * t + 1];
    const c = 3 * operands.triangles[3 * t + 2];
    let view = [0, 1];
    let most = 0;
    for (let u = 2, v = 0; v < 3; u = v++) {
      const area =
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      if (Math.abs(area) > most) view = area > 0 ? [u, v] : [v, u];
      most = Math.max(most, Math.abs(area));
    }
    return view;
  }
}
