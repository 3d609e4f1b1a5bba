/**
 * Brings a boolean's mesh to the exact surface. Every edit is tried in float32, and kept only if it makes
 * nothing cross, turns no triangle over and takes none beyond the tolerance.
 */
import { cross, distance, dot, length, lerp, subtract, type Vec3 } from '../../math/vector.ts';
import type { Edit, EditableMesh } from './editable.ts';
import { lowest, read, settle, type ExactSurface } from './surface.ts';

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

  collapseShortEdges(onProgress: (done: number) => void): void {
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

  /** Moves each vertex to the surface, or merges it into a neighbour. A few can do neither, and stay. */
  settleVertices(onProgress: (done: number) => void): void {
    let pending = [...this.mesh.fans.keys()].filter((vertex) => !this.mesh.isHeld(vertex));
    for (let pass = 0; pass < PASSES; pass++) {
      pending = pending.filter((vertex, i) => {
        if (pass === 0 && i % 4096 === 0) onProgress(i / pending.length);
        return this.mesh.fans[vertex].length > 0 && !this.settleVertex(vertex, pass > 0);
      });
    }
  }

  /** In a narrow cleft a chord can be near both walls and yet far from their crease. Such chords are split. */
  followCreases(): void {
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

  /** Whether the vertex is done with. Unless `insist`, nothing short of its own crease is tried. */
  private settleVertex(vertex: number, insist: boolean): boolean {
    const { mesh, tolerance } = this;
    const start = mesh.point(vertex);
    const rounding = this.roundingAt(start);
    const own = this.surfacesAt([vertex]);
    const around = this.surfacesAt(mesh.neighbors(vertex)).filter(
      (each) => !each.isFacet || own.includes(each),
    );
    const [cover, height] = lowest(around, start);
    const isOnSurface = Math.abs(height) <= rounding;
    if (isOnSurface && own.length === 1) return true;
    const moveTo = (wanted: ExactSurface[], share = 1): boolean => {
      const target = settle(wanted, around, start, rounding / 4);
      if (!target || distance(target, start) > LONGEST_MOVE * tolerance) return false;
      return (
        distance(target, start) <= rounding || this.tryEdit(mesh.moving(vertex, lerp(start, target, share)))
      );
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
    const point = this.mesh.point(vertex);
    const gap = (other: number): number => distance(this.mesh.point(other), point);
    return this.mesh
      .neighbors(vertex)
      .filter((other) => gap(other) < reach)
      .sort((a, b) => gap(a) - gap(b));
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

  /** The worst among the triangles: the cosine of its tilt, and its distance from its surface. */
  private judge(group: readonly number[]): [upright: number, deviation: number] {
    const { mesh } = this;
    let [upright, deviation] = [1, 0];
    for (const t of group) {
      const surface = this.surfaceOf(t);
      const points = mesh.corners(t).map((vertex) => mesh.point(vertex));
      const across = normalOf(points);
      const middles = points.map((point, i) => lerp(point, points[(i + 1) % 3], 0.5));
      const { height, normal } = read(surface, lerp(middles[0], points[2], 1 / 3));
      upright = Math.min(upright, dot(across, normal) / length(across) || -1);
      let gap = Math.abs(height);
      for (const middle of middles) gap = Math.max(gap, Math.abs(read(surface, middle).height));
      // A wall must keep its shape, so there the whole tolerance is no more than rounding.
      const weight = surface.isFacet ? this.tolerance / (IN_FACET * this.roundingAt(points[0])) : 1;
      deviation = Math.max(deviation, weight * gap);
    }
    return [upright, deviation];
  }

  private tryEdit(edit: Edit | undefined): boolean {
    if (!edit) return false;
    const { mesh } = this;
    const [leastUpright, mostDeviation] = [UPRIGHT, ROOM * this.tolerance];
    let [upright, deviation] = [1, 0];
    const isSound = (): boolean => mesh.countFaults(edit.changed, 1) === 0;
    const isFine = (): boolean => {
      [upright, deviation] = this.judge(edit.changed);
      return upright >= leastUpright && deviation <= mostDeviation;
    };
    let wasFine = false;
    if (mesh.attempt(edit, () => (wasFine = isFine()) && isSound())) return true;
    if (wasFine) return false;
    // An edit that falls short is still kept if it is no worse than what was there.
    const before = this.judge([...edit.changed, ...edit.removed].filter((t) => !mesh.isRemoved[t]));
    if (upright < Math.min(leastUpright, before[0]) || deviation > Math.max(mostDeviation, before[1]))
      return false;
    return mesh.attempt(edit, isSound);
  }
}

const normalOf = ([a, b, c]: readonly Vec3[]): Vec3 => cross(subtract(b, a), subtract(c, a));
