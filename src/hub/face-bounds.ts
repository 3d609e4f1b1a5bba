/**
 * Boxes round the faces of a hub, which is all that a solved hub keeps of their edges.
 *
 * Each plane of a face may hold an edge, but most hold none. In a smooth hub the search starts with the plane across
 * which the walk came, and goes on only to those that can matter:
 *
 * - Where an edge ends, the planes through that point continue it. That closes each loop.
 * - A ruled face has no holes. If it runs round the quadric's waist it has a second loop, and as the planes keep a
 *   convex region, every straight line of the surface leads from the one loop to the other.
 * - A dome or a bowl can have holes, but only in planes that cut its box.
 *
 * That cannot find a separate region of the same face. The walk comes to one from the faces around it.
 */
import { planeAtPoint } from '../math/plane.ts';
import { bendingAt, isSaddle, visitAxialExtremes } from '../math/quadric.ts';
import { fillSection, visitCurves, type ArcSlot } from '../math/section.ts';
import { doubled } from '../math/storage.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import type { Point } from '../math/vector.ts';
import { lowestOf, type Joint } from './active-set.ts';
import { ANY, walkFaces, type Trace } from './faces.ts';
import { MOST_TRIMS, type Trimming } from './trimming.ts';

/**
 * What is kept of a face, or of the edges in one plane, as a record of numbers: the least and the greatest corner of a
 * box, and then the following. The edges' record goes on with the points at which they end.
 */
export const FARTHEST_SQUARED = 6;
/** Or a little more. */
const LENGTH = 7;
/** Where the record ends. */
const END = 8;
const POINTS = 9;

/** The records of one hub, end to end. */
let records = new Float64Array(2 ** 14);
/** The record that is being written. */
let last = 0;

function startRecord(): number {
  last = records[last + END] | 0;
  // A section has at most an arc for each plane on each of two branches.
  if (last + POINTS + 12 * MOST_TRIMS > records.length) records = doubled(records);
  for (let axis = 0; axis < 3; axis++) records[last + 3 + axis] = -(records[last + axis] = Infinity);
  records[last + FARTHEST_SQUARED] = records[last + LENGTH] = 0;
  records[last + END] = last + POINTS;
  return last;
}

/** A point nearer to a plane than this is in it. A loop then goes on past edges that are too short to count. */
const NEAR = 10 * SHORTEST_EDGE;

const arcs: ArcSlot[] = [];
const isWanted = new Uint8Array(MOST_TRIMS);
const wanted = new Uint8Array(MOST_TRIMS);
let wantedCount = 0;
const point = { x: 0.5, y: 0.5, z: 0.5 };

function take(record: number, { x, y, z }: Point): void {
  const r = records;
  if (x < r[record]) r[record] = x;
  if (y < r[record + 1]) r[record + 1] = y;
  if (z < r[record + 2]) r[record + 2] = z;
  if (x > r[record + 3]) r[record + 3] = x;
  if (y > r[record + 4]) r[record + 4] = y;
  if (z > r[record + 5]) r[record + 5] = z;
  r[record + FARTHEST_SQUARED] = Math.max(r[record + FARTHEST_SQUARED], x * x + y * y + z * z);
}

function addEnd({ x, y, z }: Point): void {
  const at = records[last + END] | 0;
  records[at] = x;
  records[at + 1] = y;
  records[at + 2] = z;
  records[last + END] = at + 3;
}

const gap = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);

function takeCurve(
  start: Point,
  control: Point,
  end: Point,
  _: number,
  isFirst: boolean,
  isLast: boolean,
): void {
  if (isFirst) take(last, start);
  take(last, control);
  take(last, end);
  records[last + LENGTH] += gap(start, control) + gap(control, end);
  if (isFirst) addEnd(start);
  if (isLast) addEnd(end);
}

function edgesIn({ active, trims }: Trimming, trim: number, radius: number): number {
  const count = fillSection(arcs, 0, active.Q, trims[trim], trims, radius);
  startRecord();
  for (let i = 0; i < count; i++) visitCurves(arcs[i], takeCurve);
  return last;
}

function want(trim: number): void {
  if (isWanted[trim]) return;
  isWanted[trim] = 1;
  wanted[wantedCount++] = trim;
}

/** The planes through the point that the records hold there. It becomes `point`. */
function wantThrough({ trims }: Trimming, at: number, radius: number): void {
  const x = (point.x = records[at]);
  const y = (point.y = records[at + 1]);
  const z = (point.z = records[at + 2]);
  for (let trim = 0; trim < trims.length; trim++) {
    const p = trims[trim];
    if (isWanted[trim] === 0 && p[0] * x + p[1] * y + p[2] * z + p[3] < NEAR * radius) want(trim);
  }
}

/** The planes at which a straight line through `point` leaves the face, apart from those through that point. */
function wantExits({ trims }: Trimming, { x, y, z }: Point, near: number): void {
  let ahead = -1;
  let behind = -1;
  for (let trim = 0, most = 0, least = 0; trim < trims.length; trim++) {
    const plane = trims[trim];
    const height = planeAtPoint(plane, point);
    const fall = height < near ? 0 : -(plane[0] * x + plane[1] * y + plane[2] * z) / height;
    if (fall > most) ahead = trim;
    if (fall < least) behind = trim;
    most = Math.max(most, fall);
    least = Math.min(least, fall);
  }
  if (ahead >= 0) want(ahead);
  if (behind >= 0) want(behind);
}

/** Adds the bulge of a dome or a bowl to its box, and wants the planes that cut the box. */
function takeBulge({ active, trims }: Trimming, bounds: number): void {
  visitAxialExtremes(active.Q, (extreme) => {
    // A plane that has not been tried may make a hole just there, and the box must hold the rim of that.
    for (let trim = 0; trim < trims.length; trim++)
      if (isWanted[trim] && planeAtPoint(trims[trim], extreme) < 0) return;
    take(bounds, extreme);
  });
  for (let trim = 0; trim < trims.length; trim++) {
    const plane = trims[trim];
    let lowest = plane[3];
    for (let axis = 0; axis < 3; axis++)
      lowest += plane[axis] * records[bounds + axis + (plane[axis] > 0 ? 0 : 3)];
    if (lowest < 0) want(trim);
  }
}

export interface BoundedFace extends Trace {
  /** Where its record starts. */
  readonly bounds: number;
  /** Whether it bulges outward, so that its farthest point may lie anywhere in its box. */
  readonly isDome: boolean;
}

/** The faces of a hub. Their records hold until the next call. */
export function boundFaces(joint: Joint): { faces: BoundedFace[]; records: Float64Array } {
  const { radius } = joint;
  /** Two faces of a smooth hub share an edge. It is kept by the larger set, and the stub that the other lacks. */
  const shared = new Map<number, number>();
  last = 0;
  records[END] = POINTS;

  function follow(face: Trimming, shares: boolean, bounds: number, crossings: number[]): void {
    const { active, owners } = face;
    while (wantedCount > 0) {
      const trim = wanted[--wantedCount];
      const across = owners[trim];
      const isShared = shares && across !== 0 && (across & (across - 1)) === 0;
      const key = 32 * (active.set | across) + lowestOf(across);
      let edges = isShared ? shared.get(key) : undefined;
      if (edges === undefined) {
        edges = edgesIn(face, trim, radius);
        if (isShared) shared.set(key, edges);
      }
      const r = records;
      for (let at = edges + POINTS; at < r[edges + END]; at += 3) wantThrough(face, at, radius);
      if (r[edges + LENGTH] < SHORTEST_EDGE * radius) continue;
      crossings.push(across);
      for (let i = 0; i < 3; i++) if (r[edges + i] < r[bounds + i]) r[bounds + i] = r[edges + i];
      for (let i = 3; i <= FARTHEST_SQUARED; i++)
        if (r[edges + i] > r[bounds + i]) r[bounds + i] = r[edges + i];
    }
  }

  function trace(face: Trimming, from: number): BoundedFace {
    const { active, trims, owners } = face;
    const isQuick = from !== ANY;
    const isStub = active.members.length === 1;
    const bounds = startRecord();
    const crossings: number[] = [];
    for (let trim = 0; trim < trims.length; trim++) {
      isWanted[trim] = 0;
      if (!isQuick || owners[trim] & from) want(trim);
    }
    follow(face, isQuick, bounds, crossings);
    // So few edges may be all there is of a face without width, which only its neighbour's rounding gave them.
    if (isQuick && !isStub && crossings.length < 3) return trace(face, ANY);
    const bending = bendingAt(active.Q, point);
    // A saddle lies within the hull of its edges. The second loop of a stub is its far end, which leads nowhere.
    const bulges = crossings.length > 0 && (isStub ? !bending.isRuled : !isSaddle(active.Q));
    if (isQuick && !isStub && bending.isRuled) wantExits(face, bending, NEAR * radius);
    if (bulges) takeBulge(face, bounds);
    follow(face, isQuick, bounds, crossings);
    let cutStubs = isQuick ? 0 : ANY;
    for (let trim = 0; trim < trims.length; trim++) if (isWanted[trim]) cutStubs |= owners[trim];
    return { set: active.set, crossings, cutStubs, bounds, isDome: bulges && bending.isConvex };
  }

  return { faces: walkFaces(joint, trace, true), records };
}
