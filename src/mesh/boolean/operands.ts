/** What a boolean is given: closed meshes, here called bodies, that share one list of vertices. */
import { BoxTree, growBox } from '../../math/box-tree.ts';
import { randomNumbers } from '../../math/random.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Triangles } from '../triangles.ts';

/** What is known of a triangle beforehand. */
export const UNKNOWN = 0;
/** It comes near no other body. */
export const CLEAR = 1;
/** All of it lies inside other bodies. */
export const BURIED = 2;
/** It closes its body at a ring of vertices from which another body goes on, and lies inside that one. */
export const CAP = 3;

export interface Shaken extends Triangles {
  /** The vertices as `shaken` gives them. The boolean goes by these, and only hands the positions on. */
  readonly points: Float64Array;
}

/** No body crosses itself, and two triangles with a vertex in common do not cross. */
export interface Operands extends Shaken {
  /** The first triangle of each body, and last the number of triangles. */
  readonly starts: readonly number[];
  /** By triangle. */
  readonly states: Uint8Array;
  /** Each body is what lies outside its triangles, which therefore face the other way. */
  readonly isInverted?: boolean;
}

/** Rounding has made two decisions contradict each other, or the operands are not as they should be. */
export class Contradiction extends Error {
  readonly place: Vec3;

  constructor(place: Vec3) {
    super('The bodies of a boolean could not be joined.');
    this.place = place;
  }
}

/** Of the farthest coordinate: an eighth of float32's step there, and 2²⁵ of float64's. */
const SHAKE = 2 ** -27;

function farthestOf(positions: Float32Array): number {
  let farthest = 0;
  for (let at = 0; at < positions.length; at++) farthest = Math.max(farthest, Math.abs(positions[at]));
  return farthest;
}

/** The vertices, each moved at random by less than float32 shows. Then no four lie in a plane, and every crossing is a plain one. */
export function shaken(positions: Float32Array, seed: number): Float64Array {
  const random = randomNumbers(seed);
  const reach = SHAKE * farthestOf(positions);
  const points = new Float64Array(positions.length);
  for (let at = 0; at < points.length; at++) points[at] = positions[at] + reach * (2 * random() - 1);
  return points;
}

/** Well over how far the shake, or rounding to float32, moves a point. */
export const marginOf = (positions: Float32Array): number => 64 * SHAKE * farthestOf(positions);

export function bodyOfEach({ starts, states }: Operands): Uint32Array {
  const bodies = new Uint32Array(states.length);
  for (let body = 1; body + 1 < starts.length; body++) bodies.fill(body, starts[body], starts[body + 1]);
  return bodies;
}

/** Whether a ray along +x from the point crosses an odd number of the triangles from `first` to `end`. */
function encloses(p: Float64Array, triangles: Uint32Array, first: number, end: number, point: Vec3): boolean {
  const { 0: x, 1: y, 2: z } = point;
  const turn = (i: number, j: number): number =>
    (p[i + 1] - y) * (p[j + 2] - z) - (p[i + 2] - z) * (p[j + 1] - y);
  let isInside = false;
  for (let at = 3 * first; at < 3 * end; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    const isOver = p[a + 1] > y;
    if (p[b + 1] > y === isOver && p[c + 1] > y === isOver) continue;
    const u = turn(b, c);
    const v = turn(c, a);
    const w = turn(a, b);
    if (u > 0 !== v > 0 || u > 0 !== w > 0) continue;
    if ((u * (p[a] - x) + v * (p[b] - x) + w * (p[c] - x)) / (u + v + w) > 0) isInside = !isInside;
  }
  return isInside;
}

/** Tells whether a point is inside any body but the given ones. */
export function bodyFinder(operands: Operands): (point: Vec3, but: ReadonlySet<number>) => boolean {
  const { positions, points, triangles, starts, isInverted } = operands;
  const isWithin = (body: number, point: Vec3): boolean =>
    encloses(points, triangles, starts[body], starts[body + 1], point);
  if (isInverted)
    return (point, but) => starts.slice(1).some((_, body) => !but.has(body) && !isWithin(body, point));
  const boxes = new Float32Array(6 * (starts.length - 1)).map((_, i) => (i % 6 < 3 ? Infinity : -Infinity));
  const box = new Float32Array(6);
  for (let body = 0; body + 1 < starts.length; body++) {
    for (let corner = 3 * starts[body]; corner < 3 * starts[body + 1]; corner++) {
      for (let axis = 0; axis < 3; axis++)
        box[axis] = box[3 + axis] = positions[3 * triangles[corner] + axis];
      growBox(boxes, 6 * body, box, 0);
    }
  }
  const tree = new BoxTree(boxes);
  return (point, but) =>
    tree.search(Float32Array.of(...point, ...point)).some((body) => !but.has(body) && isWithin(body, point));
}
