/**
 * The edges of one face. A graded lattice has a million faces, so there is one `Outline`, which is used again and again.
 *
 * Each plane may hold an edge, but most hold none. `traceAll` cuts the quadric with them all. `traceFrom` starts with a
 * few, and goes on only to those that can matter:
 *
 * - Where an edge ends, the planes through that point continue it. That closes each loop.
 * - A ruled face has no holes. If it runs round the quadric's waist it has a second loop, and as the planes keep a
 *   convex region, every straight line of the surface leads from the one loop to the other.
 * - A dome or a bowl can have holes, but only in planes that cut its box.
 *
 * What it cannot find is a separate region of the same face. The walk comes to that from the faces around it.
 */
import { Extent } from '../math/box.ts';
import { blankPlane, planeAtPoint, planeSlope, scaleInto, type Plane } from '../math/plane.ts';
import { bendingAt, isSaddle, visitAxialExtremes } from '../math/quadric.ts';
import { fillSection, isShorterThan, pointOn, samePlane, visitCurves, type ArcSlot } from '../math/section.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import type { Point } from '../math/vector.ts';
import { activateInScratch, bit, everyStub, holds, lowestOf, type ActiveSet, type Joint } from './active-set.ts';

/** A plane for each stub, and one for the far end of each member. */
const MOST_TRIMS = 64;

export class Outline {
  active = {} as ActiveSet;
  /** Normalized. */
  trims: Plane[] = [];
  /** For each trim, the stubs whose plane it is: one, more in a symmetric hub, or none at the far end of a beam. */
  readonly owners = new Int32Array(MOST_TRIMS);
  /** Whether two trims coincide and face each other. */
  flat = false;
  /** For each edge, the index of its trim. The edges are that many of the first arcs. */
  edgeTrims: number[] = [];
  readonly arcs: ArcSlot[] = [];
  /** Holds the face, after `bound`. */
  readonly extent = new Extent();
  /** The stubs whose planes the quadric has been cut with. */
  cutStubs = 0;
  private radius = 0.5;
  private readonly planes = Array.from({ length: MOST_TRIMS }, blankPlane);
  private readonly isWanted = new Uint8Array(MOST_TRIMS);
  private wanted: number[] = [];
  private boundEdges = 0;

  /** Sets up the face of an active set, unless it can have none. The slacks of `ignored` stubs do not trim it. */
  begin(joint: Joint, set: number, ignored: number): boolean {
    this.cutStubs = this.boundEdges = 0;
    const active = activateInScratch(joint, set);
    if (!active) return false;
    const { radius, stubs } = joint;
    const { owners } = this;
    const trims: Plane[] = (this.trims = []);
    this.active = active;
    this.radius = radius;
    this.flat = false;
    this.edgeTrims = [];
    // Weights come first, as they trim the most.
    for (let pass = 0; pass < 2; pass++) {
      for (let rest = pass === 0 ? set : everyStub(joint) & ~set & ~ignored; rest !== 0; rest &= rest - 1) {
        const j = lowestOf(rest);
        const slope = planeSlope(active.planes[j]);
        if (slope < COINCIDENT) {
          if (active.planes[j][3] < (holds(set, j) ? 1 : -1) * COINCIDENT * radius) return false;
          continue;
        }
        const trim = scaleInto(this.planes[trims.length], active.planes[j], 1 / slope);
        let twin = trims.length - 1;
        while (twin >= 0 && !samePlane(trims[twin], trim, radius)) twin--;
        if (twin < 0) {
          owners[trims.push(trim) - 1] = bit(j);
        } else {
          owners[twin] |= bit(j);
          this.flat ||= trims[twin][0] * trim[0] + trims[twin][1] * trim[1] + trims[twin][2] * trim[2] < 0;
        }
      }
    }
    for (const i of active.members) {
      const { G, k, length } = stubs[i];
      const end = this.planes[trims.length];
      scaleInto(end, G, -k / length);
      end[3] += (k * k) / length;
      owners[trims.push(end) - 1] = 0;
    }
    for (let trim = 0; trim < trims.length; trim++) this.isWanted[trim] = 0;
    return true;
  }

  traceAll(): void {
    for (let trim = 0; trim < this.trims.length; trim++) this.want(trim);
    for (const trim of this.wanted.splice(0)) this.cut(trim, false);
  }

  /** Starts with the planes of these stubs. */
  traceFrom(stubs: number): void {
    const { trims, owners } = this;
    for (let trim = 0; trim < trims.length; trim++) if (owners[trim] & stubs) this.want(trim);
    this.follow();
    if (this.edgeTrims.length === 0) return;
    const start = pointOn(this.arcs[0], 0.5);
    const ruling = bendingAt(this.active.Q, start);
    if (ruling.isRuled) {
      this.wantExit(start, ruling, 1);
      this.wantExit(start, ruling, -1);
      this.follow();
    }
    if (isSaddle(this.active.Q)) return;
    this.bound();
    for (let trim = 0; trim < trims.length; trim++) if (this.extent.lowest(trims[trim]) < 0) this.want(trim);
    this.follow();
  }

  /** Puts a box around the face into `extent`. A saddle lies within the hull of its edges; a dome or a bowl bulges out. */
  bound(): void {
    const { extent, arcs, edgeTrims } = this;
    if (this.boundEdges === edgeTrims.length) return;
    extent.clear();
    for (this.boundEdges = 0; this.boundEdges < edgeTrims.length; this.boundEdges++) visitCurves(arcs[this.boundEdges], this.takeCurve);
    if (!isSaddle(this.active.Q)) visitAxialExtremes(this.active.Q, this.takeExtreme);
  }

  private readonly takeCurve = (start: Point, control: Point, end: Point): void => {
    this.extent.take(start);
    this.extent.take(control);
    this.extent.take(end);
  };

  /** A plane that has not been tried may make a hole just here, and the box must hold the rim of that. */
  private readonly takeExtreme = (point: Point): void => {
    for (let trim = 0; trim < this.trims.length; trim++)
      if (this.isWanted[trim] && planeAtPoint(this.trims[trim], point) < 0) return;
    this.extent.take(point);
  };

  private want(trim: number): void {
    if (this.isWanted[trim]) return;
    this.isWanted[trim] = 1;
    this.wanted.push(trim);
  }

  private follow(): void {
    for (let trim = this.wanted.pop(); trim !== undefined; trim = this.wanted.pop()) this.cut(trim, true);
  }

  private cut(trim: number, follows: boolean): void {
    const { arcs, edgeTrims, trims, radius } = this;
    this.cutStubs |= this.owners[trim];
    const end = fillSection(arcs, edgeTrims.length, this.active.Q, trims[trim], trims, radius);
    for (let at = edgeTrims.length; at < end; at++) {
      const arc = arcs[at];
      for (let t = 0; follows && t <= 1; t++) this.wantThrough(pointOn(arc, t));
      if (isShorterThan(arc, SHORTEST_EDGE * radius)) continue;
      arcs[at] = arcs[edgeTrims.length];
      arcs[edgeTrims.push(trim) - 1] = arc;
    }
  }

  private wantThrough(point: Point): void {
    const { trims, isWanted } = this;
    // Ten times the shortest edge, so that the loop goes on past edges that are too short to count.
    const near = 10 * SHORTEST_EDGE * this.radius;
    for (let trim = 0; trim < trims.length; trim++)
      if (!isWanted[trim] && planeAtPoint(trims[trim], point) < near) this.want(trim);
  }

  /** The plane at which a straight line from a point of the face leaves it. */
  private wantExit(from: Point, { x, y, z }: Point, sign: number): void {
    let exit = -1;
    for (let trim = 0, nearest = Infinity; trim < this.trims.length; trim++) {
      const plane = this.trims[trim];
      const fall = -sign * (plane[0] * x + plane[1] * y + plane[2] * z);
      if (fall <= 0 || planeAtPoint(plane, from) >= nearest * fall) continue;
      nearest = planeAtPoint(plane, from) / fall;
      exit = trim;
    }
    if (exit >= 0) this.want(exit);
  }
}
