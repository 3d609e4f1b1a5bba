/**
 * Brings a boolean's mesh to the exact surface. Every edit is made in float32, and stays only if it makes
 * nothing cross, turns no triangle over and takes none beyond the tolerance.
 */
import type { Progress } from '../../hub/batches.ts';
import { cross, distance, length, lerp, subtract, type Vec3 } from '../../math/vector.ts';
import { removeFaults, type Edit, type EditableMesh } from './editable.ts';
import { lowest, sense, sensed, settle, type ExactSurface } from './surface.ts';

/** In tolerances: edges that are not worth keeping, and the farthest that a vertex is moved to a crease. */
const SHORT_EDGE = 2;
const LONGEST_MOVE = 40;

/** The least cosine between the normal of a triangle and that of its surface. */
const UPRIGHT = 0.5;

/** A few points do not find a triangle's farthest, so they are held to this share of the tolerance. */
const ROOM = 0.9;

/** In roundings: how far a triangle of a wall may leave its plane. */
const IN_FACET = 4;

const PASSES = 8;
const DEEPEST_SPLIT = 5;

/** Of a triangle: the cosine of its tilt against its surface, and its distance from that. */
interface Verdict {
  readonly upright: number;
  readonly deviation: number;
}

const PERFECT: Verdict = { upright: 1, deviation: 0 };

/** Scratch. */
const probe = new Float64Array(3);

export class SurfaceSnapper {
  private readonly mesh: EditableMesh;
  private readonly surfaceOf: (t: number) => ExactSurface;
  private readonly tolerance: number;

  /** `surfaceOf` goes by the triangle. Vertices that the mesh holds fixed are left alone. */
  constructor(mesh: EditableMesh, surfaceOf: (t: number) => ExactSurface, tolerance: number) {
    this.mesh = mesh;
    this.surfaceOf = surfaceOf;
    this.tolerance = tolerance;
  }

  /**
   * Does it all, and gives the faulty triangles that are left. Any that are faulty now must be marked as suspect.
   * The vertices of `settled` are moved only to mend a fault.
   */
  run(isSuspect: Uint8Array, settled: readonly number[], onProgress: Progress): readonly number[] {
    const { mesh } = this;
    const { pending, faults } = mesh.holding(settled, () => {
      this.collapseShortEdges((done) => onProgress(done / 3));
      return this.settleTogether(isSuspect);
    });
    // A fault blocks every edit round it. No edit of those that follow leaves one among the triangles that it changes.
    const left = removeFaults(mesh, this.tolerance, faults);
    mesh.holding(settled, () => {
      this.settleInTurn(pending, (done) => onProgress((2 + done) / 3));
      this.followCreases();
    });
    return left;
  }

  private collapseShortEdges(onProgress: Progress): void {
    const { mesh } = this;
    for (let vertex = 0; vertex < mesh.fans.length; vertex++) {
      if (vertex % 4096 === 0) onProgress(vertex / mesh.fans.length);
      if (mesh.isHeld(vertex)) continue;
      for (const other of this.neighborsWithin(vertex, SHORT_EDGE * this.tolerance)) {
        // The vertex on more surfaces stays, which keeps creases and their junctions.
        if (this.surfacesAt([vertex]).length > this.surfacesAt([other]).length) continue;
        if (this.tryEdit(mesh.collapsing(vertex, other))) break;
      }
    }
  }

  /**
   * Moves all vertices to the surface at once, and takes back each move that spoils a triangle. That is far quicker than
   * to try them one by one. Gives the vertices that are still to be settled, and the faults that were there before.
   */
  private settleTogether(isSuspect: Uint8Array): { pending: number[]; faults: number[] } {
    const { mesh } = this;
    const [starts, targets] = [mesh.positions.slice(), mesh.positions.slice()];
    const isMoved = new Uint8Array(mesh.fans.length);
    const pending: number[] = [];
    const moved: number[] = [];
    for (let vertex = 0; vertex < mesh.fans.length; vertex++) {
      if (mesh.isHeld(vertex) || mesh.fans[vertex].length === 0) continue;
      const start = mesh.point(vertex);
      const target = this.targetOf(start, this.surfacesAt([vertex]), this.surfacesAround(vertex));
      if (!target) pending.push(vertex);
      if (!target || target === start) continue;
      for (let axis = 0; axis < 3; axis++) targets[3 * vertex + axis] = target[axis];
      isMoved[vertex] = 1;
      moved.push(vertex);
    }

    const isPoor = (t: number): boolean => !this.isFine(this.judge([t]));
    /** Takes back the moves at these triangles, and at those that this spoils in turn. Gives all that it changes. */
    const takeBack = (triangles: readonly number[]): number[] => {
      const changed: number[] = [];
      for (let spoilt = triangles; spoilt.length > 0;) {
        const vertices = [...new Set(spoilt.flatMap((t) => mesh.corners(t)))].filter(
          (vertex) => isMoved[vertex],
        );
        for (const vertex of vertices) {
          isMoved[vertex] = 0;
          pending.push(vertex);
        }
        const around = mesh.place(vertices, starts);
        for (const t of around) changed.push(t);
        spoilt = around.filter(isPoor);
      }
      return changed;
    };
    const changed = mesh.place(moved, targets);
    takeBack(changed.filter(isPoor));
    for (const t of changed) isSuspect[t] = 1;
    const faults = new Set<number>();
    const suspects = new Uint32Array(isSuspect.length).map((_, t) => t).filter((t) => isSuspect[t]);
    for (let found = mesh.findFaults(suspects); found.length > 0; found = mesh.findFaults(takeBack(found)))
      for (const t of found) faults.add(t);
    const left = mesh.findFaults(faults);
    return { pending: [...new Set([...pending, ...left.flatMap((t) => mesh.corners(t))])], faults: left };
  }

  /** Moves each vertex to the surface, or merges it into a neighbour. A few can do neither, and stay. */
  private settleInTurn(vertices: readonly number[], onProgress: Progress): void {
    let pending = vertices.filter((vertex) => !this.mesh.isHeld(vertex));
    for (let pass = 0; pass < PASSES; pass++) {
      pending = pending.filter((vertex, i) => {
        if (pass === 0 && i % 4096 === 0) onProgress(i / pending.length);
        return this.mesh.fans[vertex].length > 0 && !this.settleVertex(vertex, pass > 0);
      });
    }
  }

  /** In a narrow cleft a chord can be near both walls and yet far from their crease. Such chords are split. */
  private followCreases(): void {
    const { mesh, tolerance } = this;
    const follow = (a: number, b: number, depth: number): void => {
      const sides = mesh.beside(a, b)?.map((t) => this.surfaceOf(t));
      if (!sides || sides[0] === sides[1] || depth === DEEPEST_SPLIT) return;
      const middle = lerp(mesh.point(a), mesh.point(b), 0.5);
      const target = settle(sides, this.surfacesAt([a, b]), middle, this.roundingAt(middle) / 4);
      const gap = target ? distance(target, middle) : 0;
      if (!target || gap <= ROOM * tolerance || gap > distance(mesh.point(a), mesh.point(b)) + 4 * tolerance)
        return;
      if (!this.tryEdit(mesh.splitting(a, b, target))) return;
      const vertex = mesh.fans.length - 1;
      follow(a, vertex, depth + 1);
      follow(vertex, b, depth + 1);
    };
    for (let a = mesh.fans.length - 1; a >= 0; a--)
      for (const b of mesh.isHeld(a) ? [] : mesh.neighbors(a)) if (b < a && !mesh.isHeld(b)) follow(a, b, 0);
  }

  private roundingAt([x, y, z]: Vec3): number {
    return 2 ** -23 * Math.max(Math.abs(x), Math.abs(y), Math.abs(z), this.tolerance);
  }

  /** Where a point meets the wanted surfaces, if that is near. It is the point itself if no move is needed. */
  private targetOf(start: Vec3, wanted: ExactSurface[], around: ExactSurface[]): Vec3 | undefined {
    const rounding = this.roundingAt(start);
    if (wanted.length === 1 && Math.abs(lowest(around, start)[1]) <= rounding) return start;
    const target = settle(wanted, around, start, rounding / 4);
    if (!target || distance(target, start) > LONGEST_MOVE * this.tolerance) return undefined;
    return distance(target, start) <= rounding ? start : target;
  }

  /** The surfaces that might cover a vertex. A wall's facet says nothing of what lies beside it. */
  private surfacesAround(vertex: number): ExactSurface[] {
    const around = this.surfacesAt(this.mesh.neighbors(vertex));
    if (!around.some((each) => each.isFacet)) return around;
    const own = this.surfacesAt([vertex]);
    return around.filter((each) => !each.isFacet || own.includes(each));
  }

  /** Whether the vertex is done with. Unless `insist`, nothing short of its own crease is tried. */
  private settleVertex(vertex: number, insist: boolean): boolean {
    const { mesh, tolerance } = this;
    const start = mesh.point(vertex);
    const rounding = this.roundingAt(start);
    const own = this.surfacesAt([vertex]);
    const around = this.surfacesAround(vertex);
    const [cover, height] = lowest(around, start);
    const isOnSurface = Math.abs(height) <= rounding;
    if (isOnSurface && own.length === 1) return true;
    const moveTo = (wanted: ExactSurface[], share = 1): boolean => {
      const target = this.targetOf(start, wanted, around);
      return target === start || (!!target && this.tryEdit(mesh.moving(vertex, lerp(start, target, share))));
    };
    if (moveTo(own)) return true;
    const merges = (reach: number): boolean =>
      this.neighborsWithin(vertex, reach).some((other) => this.tryEdit(mesh.collapsing(vertex, other)));
    if (!insist) return merges(4 * tolerance);
    if (isOnSurface || merges(Infinity) || moveTo([cover])) return true;
    // Neighbours that block each other can often go together, a part of the way at a time.
    if (!moveTo(own, 0.5) && !moveTo([cover], 0.5)) moveTo([cover], 0.2);
    for (const t of [...mesh.fans[vertex]]) this.flipIfSliver(t);
    return false;
  }

  /** A triangle with a corner close to its longest edge turns over at the least move, so that edge goes. */
  private flipIfSliver(t: number): void {
    const { mesh } = this;
    const corners = mesh.corners(t);
    const sides = corners.map((v, i) => distance(mesh.point(v), mesh.point(corners[(i + 1) % 3])));
    const longest = sides.indexOf(Math.max(...sides));
    const [a, b] = [corners[longest], corners[(longest + 1) % 3]];
    const edit = mesh.flipping(a, b);
    if (!edit?.corners || (mesh.isHeld(a) && mesh.isHeld(b))) return;
    const leastArea = (pair: readonly (readonly number[])[]): number =>
      Math.min(...pair.map((three) => length(normalOf(three.map((v) => mesh.point(v))))));
    if (leastArea(edit.corners) > leastArea(edit.changed.map((s) => mesh.corners(s)))) this.tryEdit(edit);
  }

  private neighborsWithin(vertex: number, reach: number): number[] {
    const gap = (other: number): number => this.mesh.gap(vertex, other);
    const near = this.mesh.neighbors(vertex).filter((other) => gap(other) < reach);
    return near.length > 1 ? near.sort((a, b) => gap(a) - gap(b)) : near;
  }

  private surfacesAt(vertices: readonly number[]): ExactSurface[] {
    const found: ExactSurface[] = [];
    for (const vertex of vertices) {
      for (const t of this.mesh.fans[vertex]) {
        const surface = this.surfaceOf(t);
        if (!found.includes(surface)) found.push(surface);
      }
    }
    return found;
  }

  /** The worst among the triangles. */
  private judge(group: readonly number[]): Verdict {
    const { positions: p, triangles } = this.mesh;
    let upright = 1;
    let deviation = 0;
    for (const t of group) {
      const surface = this.surfaceOf(t);
      const a = 3 * triangles[3 * t];
      const b = 3 * triangles[3 * t + 1];
      const c = 3 * triangles[3 * t + 2];
      for (let axis = 0; axis < 3; axis++) probe[axis] = (p[a + axis] + p[b + axis] + p[c + axis]) / 3;
      sense(surface, probe);
      let along = 0;
      let squared = 0;
      for (let u = 1, v = 2, w = 0; w < 3; u = v, v = w++) {
        const across =
          (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
        along += across * sensed[w];
        squared += across * across;
      }
      upright = Math.min(upright, along / Math.sqrt(squared) || -1);
      let gap = Math.abs(sensed[3]);
      for (let i = 0; i < 3; i++) {
        const facing = 3 * triangles[3 * t + i];
        for (let axis = 0; axis < 3; axis++)
          probe[axis] = (p[a + axis] + p[b + axis] + p[c + axis] - p[facing + axis]) / 2;
        sense(surface, probe);
        gap = Math.max(gap, Math.abs(sensed[3]));
      }
      // A wall must keep its shape, so there the whole tolerance is no more than rounding.
      const weight = surface.isFacet
        ? this.tolerance / (IN_FACET * this.roundingAt(this.mesh.point(a / 3)))
        : 1;
      deviation = Math.max(deviation, weight * gap);
    }
    return { upright, deviation };
  }

  /** An edit that falls short is still kept if it is no worse than what was there `before`. */
  private isFine({ upright, deviation }: Verdict, before = PERFECT): boolean {
    return (
      upright >= Math.min(UPRIGHT, before.upright) &&
      deviation <= Math.max(ROOM * this.tolerance, before.deviation)
    );
  }

  private tryEdit(edit: Edit | undefined): boolean {
    if (!edit) return false;
    const { mesh } = this;
    let verdict = PERFECT;
    const isSound = (): boolean => mesh.countFaults(edit.changed, 1) === 0;
    if (mesh.attempt(edit, () => this.isFine((verdict = this.judge(edit.changed))) && isSound())) return true;
    if (this.isFine(verdict)) return false;
    const before = this.judge([...edit.changed, ...edit.removed].filter((t) => !mesh.isRemoved[t]));
    return this.isFine(verdict, before) && mesh.attempt(edit, isSound);
  }
}

const normalOf = ([a, b, c]: readonly Vec3[]): Vec3 => cross(subtract(b, a), subtract(c, a));
