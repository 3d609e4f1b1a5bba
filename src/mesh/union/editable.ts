/** A closed mesh in float32 that takes local edits, and can tell exactly what an edit would break. */
import { boundTriangle, boxesMeet, BoxTree, growBox, triangleBoxes } from '../../math/box-tree.ts';
import { doubled } from '../../math/storage.ts';
import { addScaled, cross, distance, length, subtract, type Vec3 } from '../../math/vector.ts';
import type { Labelled } from './boolean.ts';
import { hasNoArea, trianglesCross } from '../boolean/predicates.ts';

type Corners = readonly [number, number, number];

/** No edit changes the topology of the surface. */
export interface Edit {
  readonly move?: { readonly vertex: number; readonly to: Vec3 };
  /** The triangles whose shape changes, and if they are rewired, their new corners. New ones come last. */
  readonly changed: readonly number[];
  readonly corners?: readonly Corners[];
  readonly removed: readonly number[];
}

export class EditableMesh implements Labelled {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  readonly labels: Uint32Array;
  readonly isRemoved: Uint8Array;
  /** The triangles round each vertex, in no order. */
  readonly fans: number[][];
  /** The vertices of lids, and any that are being held, which must stay as they are. */
  private readonly isFixed: Uint8Array;
  private readonly tree: BoxTree;
  /** Scratch, by triangle. It is left at zero. */
  private readonly isMarked: Uint8Array;
  /** Scratch for `countFaults`. */
  private boxes = new Float32Array(96);
  /** Slots from this one on are still free. */
  private triangleCount: number;

  constructor({ positions, triangles, labels }: Labelled) {
    const splits = 4096 + (labels.length >> 3);
    this.triangleCount = labels.length;
    this.positions = new Float32Array(positions.length + 3 * splits);
    this.triangles = new Uint32Array(triangles.length + 6 * splits);
    this.labels = new Uint32Array(labels.length + 2 * splits);
    this.positions.set(positions);
    this.triangles.set(triangles);
    this.labels.set(labels);
    this.isRemoved = new Uint8Array(this.labels.length).fill(1, labels.length);
    this.isMarked = new Uint8Array(this.labels.length);
    this.isFixed = new Uint8Array(this.positions.length / 3);
    const degrees = new Uint32Array(positions.length / 3);
    for (let corner = 0; corner < triangles.length; corner++) degrees[triangles[corner]]++;
    this.fans = Array.from(degrees, (degree) => new Array<number>(degree));
    for (let corner = triangles.length - 1; corner >= 0; corner--) {
      const [vertex, t] = [triangles[corner], (corner / 3) | 0];
      this.fans[vertex][--degrees[vertex]] = t;
      if (this.isLid(t)) this.isFixed[vertex] = 1;
    }
    this.tree = new BoxTree(triangleBoxes(this.positions, this.triangles), labels.length);
  }

  isLid(t: number): boolean {
    return this.labels[t] % 2 === 1;
  }

  isHeld(vertex: number): boolean {
    return this.isFixed[vertex] > 0;
  }

  point(vertex: number): Vec3 {
    const p = this.positions;
    return [p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]];
  }

  gap(one: number, two: number): number {
    const p = this.positions;
    const [i, j] = [3 * one, 3 * two];
    return Math.sqrt((p[i] - p[j]) ** 2 + (p[i + 1] - p[j + 1]) ** 2 + (p[i + 2] - p[j + 2]) ** 2);
  }

  corners(t: number): Corners {
    return [this.triangles[3 * t], this.triangles[3 * t + 1], this.triangles[3 * t + 2]];
  }

  middle(t: number): Vec3 {
    const { positions: p, triangles } = this;
    const [a, b, c] = [3 * triangles[3 * t], 3 * triangles[3 * t + 1], 3 * triangles[3 * t + 2]];
    return [
      (p[a] + p[b] + p[c]) / 3,
      (p[a + 1] + p[b + 1] + p[c + 1]) / 3,
      (p[a + 2] + p[b + 2] + p[c + 2]) / 3,
    ];
  }

  /** Does some work during which these vertices stay as they are. */
  holding<Result>(vertices: readonly number[], work: () => Result): Result {
    for (const vertex of vertices) this.isFixed[vertex]++;
    const result = work();
    for (const vertex of vertices) this.isFixed[vertex]--;
    return result;
  }

  /** Which corner of a triangle the vertex is. */
  cornerAt(t: number, vertex: number): number {
    return this.triangles[3 * t] === vertex ? 0 : this.triangles[3 * t + 1] === vertex ? 1 : 2;
  }

  /** The corner of a triangle that follows `vertex`. */
  after(t: number, vertex: number): number {
    return this.triangles[3 * t + ((this.cornerAt(t, vertex) + 1) % 3)];
  }

  neighbors(vertex: number): number[] {
    return this.fans[vertex].map((t) => this.after(t, vertex));
  }

  /** Moves vertices with no questions asked. `places` has three numbers for every vertex. Gives the triangles that change. */
  place(vertices: readonly number[], places: Float32Array): number[] {
    const { positions, triangles, tree, isMarked } = this;
    for (const vertex of vertices)
      for (let at = 3 * vertex; at < 3 * vertex + 3; at++) positions[at] = places[at];
    const changed: number[] = [];
    for (const vertex of vertices)
      for (const t of this.fans[vertex]) if (isMarked[t]++ === 0) changed.push(t);
    for (const t of changed) {
      isMarked[t] = 0;
      boundTriangle(positions, triangles, t, tree.boxes, 6 * t);
      tree.update(t);
    }
    return changed;
  }

  moving(vertex: number, to: Vec3): Edit | undefined {
    return this.isFixed[vertex]
      ? undefined
      : { move: { vertex, to }, changed: this.fans[vertex], removed: [] };
  }

  /** Merges a vertex into its neighbour, unless that would pinch the surface. */
  collapsing(vertex: number, into: number): Edit | undefined {
    const [mine, theirs] = [this.neighbors(vertex), this.neighbors(into)];
    if (this.isFixed[vertex] || !mine.includes(into) || mine.length + theirs.length < 7) return undefined;
    if (mine.filter((other) => theirs.includes(other)).length !== 2) return undefined;
    const removed = this.fans[vertex].filter((t) => this.fans[into].includes(t));
    const changed = this.fans[vertex].filter((t) => !removed.includes(t));
    const corners = changed.map((t): Corners => {
      const next = this.after(t, vertex);
      return [into, next, this.after(t, next)];
    });
    return { changed, corners, removed };
  }

  /** The triangle that runs from a to b, and the one that runs back; nothing if there is no such edge off the lids. */
  beside(a: number, b: number): [left: number, right: number] | undefined {
    const left = this.fans[a].find((t) => this.after(t, a) === b);
    const right = this.fans[b].find((t) => this.after(t, b) === a);
    return left === undefined || right === undefined || this.isLid(left) || this.isLid(right)
      ? undefined
      : [left, right];
  }

  /** Swaps the edge ab for the other diagonal of its two triangles. */
  flipping(a: number, b: number): Edit | undefined {
    const pair = this.beside(a, b);
    if (!pair) return undefined;
    const [c, d] = [this.after(pair[0], b), this.after(pair[1], a)];
    if (c === d || this.neighbors(c).includes(d)) return undefined;
    return {
      changed: pair,
      corners: [
        [c, a, d],
        [d, b, c],
      ],
      removed: [],
    };
  }

  /** Puts a new vertex, at `to`, into the edge ab. */
  splitting(a: number, b: number, to: Vec3): Edit | undefined {
    const pair = this.beside(a, b);
    if (!pair || this.triangleCount === this.labels.length) return undefined;
    const [vertex, c, d] = [this.fans.length, this.after(pair[0], b), this.after(pair[1], a)];
    const changed = [...pair, this.triangleCount, this.triangleCount + 1];
    return {
      move: { vertex, to },
      changed,
      corners: [
        [a, vertex, c],
        [b, vertex, d],
        [vertex, b, c],
        [vertex, a, d],
      ],
      removed: [],
    };
  }

  /** Makes the edit, and keeps it if `isGood` says so of the result. `isGood` must not read the fans. */
  attempt({ move, changed, corners, removed }: Edit, isGood: () => boolean): boolean {
    const { positions, triangles, labels, isRemoved, fans, tree } = this;
    const from = move && this.point(move.vertex);
    const added = changed.filter((t) => t >= this.triangleCount);
    const former = corners && changed.slice(0, changed.length - added.length).map((t) => this.corners(t));
    if (move) positions.set(move.to, 3 * move.vertex);
    corners?.forEach((three, i) => triangles.set(three, 3 * changed[i]));
    added.forEach((t, i) => (labels[t] = labels[changed[i]]));
    for (const t of removed) isRemoved[t] = 1;
    if (!isGood()) {
      if (move && from) positions.set(from, 3 * move.vertex);
      former?.forEach((three, i) => triangles.set(three, 3 * changed[i]));
      for (const t of removed) isRemoved[t] = 0;
      return false;
    }
    if (added.length > 0) fans.push([]);
    this.triangleCount += added.length;
    added.forEach((t, i) => {
      isRemoved[t] = 0;
      tree.adopt(t, changed[i]);
    });
    const leave = (t: number, vertices: Corners): void => {
      for (const vertex of vertices) fans[vertex].splice(fans[vertex].indexOf(t), 1);
    };
    for (const t of removed) leave(t, this.corners(t));
    former?.forEach((three, i) => leave(changed[i], three));
    corners?.forEach((three, i) => three.forEach((vertex) => fans[vertex].push(changed[i])));
    for (const t of changed) {
      boundTriangle(positions, triangles, t, tree.boxes, 6 * t);
      tree.update(t);
    }
    return true;
  }

  /** How many of these triangles have no area, plus how many crossings they take part in; counted to `enough`. */
  countFaults(group: readonly number[], enough = Infinity): number {
    const { positions, triangles, isRemoved, tree } = this;
    const whole = 6 * group.length;
    while (this.boxes.length < whole + 6) this.boxes = doubled(this.boxes);
    const { boxes } = this;
    group.forEach((t, i) => boundTriangle(positions, triangles, t, boxes, 6 * i));
    boxes.copyWithin(whole, 0, 6);
    for (let i = 1; i < group.length; i++) growBox(boxes, whole, boxes, 6 * i);
    const others = tree.search(boxes, whole).filter((s) => !isRemoved[s] && !group.includes(s));
    let faults = 0;
    for (let i = 0; i < group.length && faults < enough; i++) {
      const t = group[i];
      if (hasNoArea(positions, ...this.corners(t))) faults++;
      for (let j = 0; j < i; j++) if (trianglesCross(positions, triangles, group[j], t)) faults++;
      for (const s of others) {
        if (boxesMeet(tree.boxes, 6 * s, boxes, 6 * i) && trianglesCross(positions, triangles, s, t))
          faults++;
      }
    }
    return faults;
  }

  /**
   * Every triangle that has no area or crosses another, as far as the suspects take part in it.
   * Two vertices in one place count as a crossing.
   */
  findFaults(suspects: Iterable<number> = this.isRemoved.keys()): number[] {
    const { positions, triangles, isRemoved, tree } = this;
    const faulty = new Set<number>();
    const { isMarked: isDone } = this;
    const all = Uint32Array.from(suspects);
    for (const t of all) {
      if (isDone[t] || isRemoved[t]) continue;
      isDone[t] = 1;
      if (hasNoArea(positions, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2])) faulty.add(t);
      for (const s of tree.search(tree.boxes, 6 * t)) {
        if (!isDone[s] && !isRemoved[s] && trianglesCross(positions, triangles, s, t)) faulty.add(s).add(t);
      }
    }
    for (const t of all) isDone[t] = 0;
    return [...faulty];
  }
}

// Undoes what rounding to float32 did to a boolean's mesh: triangles without area, and triangles that cross.

const ROUNDS = 24;

/** Directions spread over the sphere, a new one for each number. */
function directionOf(serial: number): Vec3 {
  const z = 2 * ((serial * 0.7548776662466927) % 1) - 1;
  const angle = 2 * Math.PI * serial * 0.5698402909980532;
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

/** Edits at a triangle that move the surface by no more than `reach`. */
function* remedies(mesh: EditableMesh, t: number, reach: number, round: number): Generator<Edit | undefined> {
  const corners = mesh.corners(t);
  for (const vertex of corners) {
    for (const other of mesh.neighbors(vertex)) {
      if (distance(mesh.point(vertex), mesh.point(other)) > reach) continue;
      yield mesh.collapsing(vertex, other);
      yield mesh.collapsing(other, vertex);
    }
  }
  const points = corners.map((vertex) => mesh.point(vertex));
  const twiceArea = length(cross(subtract(points[1], points[0]), subtract(points[2], points[0])));
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    if (twiceArea <= reach * distance(points[i], points[j])) yield mesh.flipping(corners[i], corners[j]);
  }
  for (let i = 0; i < 24; i++) {
    yield mesh.moving(corners[i % 3], addScaled(points[i % 3], directionOf(24 * round + i), reach / 2));
  }
}

/**
 * Keeps each edit that lessens the faults round it, starting with the gentlest. Gives the faulty triangles
 * that are left.
 */
export function removeFaults(
  mesh: EditableMesh,
  tolerance: number,
  faults: readonly number[],
): readonly number[] {
  const isFaulty = (t: number): boolean => !mesh.isRemoved[t] && mesh.countFaults([t], 1) > 0;
  let faulty = faults;
  for (let round = 0; round < ROUNDS && faulty.length > 0; round++) {
    // An edit can only make faults at the triangles that it changes, so no others need another look.
    const suspects = new Set(faulty);
    for (const t of faulty) {
      if (!isFaulty(t)) continue;
      const rounding = 2 ** -23 * Math.max(...mesh.point(mesh.corners(t)[0]).map(Math.abs), tolerance);
      const reach = Math.min(4 * rounding * 2 ** round, Math.max(tolerance / 2, 2 * rounding));
      for (const edit of remedies(mesh, t, reach, round)) {
        if (!edit) continue;
        const before = mesh.countFaults([...edit.changed, ...edit.removed]);
        // A collapse that only breaks even is progress too: it leaves fewer triangles to go wrong.
        const limit = before + (edit.removed.length > 0 ? 1 : 0);
        if (!mesh.attempt(edit, () => mesh.countFaults(edit.changed, limit) < limit)) continue;
        for (const s of edit.changed) suspects.add(s);
        break;
      }
    }
    faulty = [...suspects].filter(isFaulty);
  }
  return faulty;
}

/** Gives the place of a fault that is left, if any. */
export function repair(
  mesh: EditableMesh,
  tolerance: number,
  faults: readonly number[] = mesh.findFaults(),
): Vec3 | undefined {
  const left = removeFaults(mesh, tolerance, faults);
  return left.length > 0 ? mesh.point(mesh.corners(left[0])[0]) : undefined;
}
