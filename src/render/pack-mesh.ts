/** A mesh's triangles under a tree of boxes, as glsl/triangles.glsl reads them. Addresses count from the first node. */
import type { PartMesh } from '../lattice/part/shape.ts';
import { boxOfPoints } from '../math/box.ts';
import { cross, length, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { TexelWriter } from './texels.ts';

export interface PackedMesh {
  /** Positions are measured from here. */
  readonly corner: Vec3;
  /** The unit of the boxes' sides. */
  readonly step: number;
  readonly nodeCount: number;
  readonly words: Uint32Array;
}

/** A side has 15 bits. Every box gets a step of room for rounding, which leaves this many across the mesh. */
const STEPS = 32767 - 4;

/** A group is parted at the best of this many places along each axis. */
const BINS = 8;

/** Six numbers to a box: the least corner, then the greatest. */
function grow(box: Int32Array, at: number, boxes: Int32Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    box[at + axis] = Math.min(box[at + axis], boxes[from + axis]);
    box[at + axis + 3] = Math.max(box[at + axis + 3], boxes[from + axis + 3]);
  }
}

function empty(boxes: Int32Array): Int32Array {
  for (let at = 0; at < boxes.length; at++) boxes[at] = at % 6 < 3 ? 2 ** 16 : 0;
  return boxes;
}

function halfArea(box: Int32Array): number {
  const [x, y, z] = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  return x * y + y * z + z * x;
}

/**
 * Parts groups where rays will cross the fewest boxes, which goes by their areas. The long thin triangles of CAD
 * parts make the middle a poor place.
 */
class Splitter {
  private readonly boxes: Int32Array;
  private readonly bins = new Int32Array(6 * BINS);
  private readonly counts = new Int32Array(BINS);
  private readonly costs = new Float64Array(BINS);
  private readonly swept = new Int32Array(6);

  constructor(boxes: Int32Array) {
    this.boxes = boxes;
  }

  /** Reorders the triangles, and gives the size of the first part. */
  split(group: Uint32Array): number {
    let best = { cost: Infinity, isFirst: (_: number) => false };
    for (let axis = 0; axis < 3 && group.length > 2; axis++) {
      const binOf = this.binning(group, axis);
      const costs = this.costsOf(group, binOf);
      const cost = Math.min(...costs);
      const last = costs.indexOf(cost);
      if (cost < best.cost) best = { cost, isFirst: (t) => binOf(t) <= last };
    }
    let size = 0;
    group.forEach((t, at) => {
      if (!best.isFirst(t)) return;
      group[at] = group[size];
      group[size++] = t;
    });
    return size || group.length >> 1;
  }

  private binning(group: Uint32Array, axis: number): (t: number) => number {
    const centerOf = (t: number) => this.boxes[6 * t + axis] + this.boxes[6 * t + axis + 3];
    let [low, high] = [Infinity, -Infinity];
    for (const t of group) {
      low = Math.min(low, centerOf(t));
      high = Math.max(high, centerOf(t));
    }
    return (t) => Math.floor((BINS * (centerOf(t) - low)) / (high - low + 1));
  }

  /** Of parting the group after each bin. */
  private costsOf(group: Uint32Array, binOf: (t: number) => number): Float64Array {
    const { bins, counts, costs, swept } = this;
    empty(bins);
    counts.fill(0);
    costs.fill(0);
    for (const t of group) {
      const bin = binOf(t);
      counts[bin]++;
      grow(bins, 6 * bin, this.boxes, 6 * t);
    }
    costs[BINS - 1] = Infinity;
    for (const isUpward of [true, false]) {
      empty(swept);
      for (let turn = 0, count = 0; turn < BINS - 1; turn++) {
        const bin = isUpward ? turn : BINS - 1 - turn;
        grow(swept, 0, bins, 6 * bin);
        count += counts[bin];
        costs[isUpward ? bin : bin - 1] += count > 0 ? count * halfArea(swept) : Infinity;
      }
    }
    return costs;
  }
}

/** `skinned` has those triangles of the mesh that bear a skin, in their order. */
export function packMesh({ vertices, triangles }: PartMesh, skinned: readonly number[] = []): PackedMesh {
  const pointAt = (at: number): Vec3 => perAxis((axis) => vertices[3 * triangles[at] + axis]);
  const { min, max } = boxOfPoints(triangles.map((_, at) => pointAt(at)));
  const step = Math.max(...subtract(max, min)) / STEPS;
  const corner = perAxis((axis) => min[axis] - 2 * step);
  const count = triangles.length / 3;
  const nodeCount = 2 * count - 1;
  const writer = new TexelWriter(nodeCount + 4 * count + 1);
  const first = writer.reserve(nodeCount);

  const boxes = new Int32Array(6 * count);
  for (let t = 0, next = 0; t < count; t++) {
    const [a, b, c] = [0, 1, 2].map((i) => subtract(pointAt(3 * t + i), corner));
    for (let axis = 0; axis < 3; axis++) {
      boxes[6 * t + axis] = Math.floor(Math.min(a[axis], b[axis], c[axis]) / step - 0.5);
      boxes[6 * t + axis + 3] = Math.ceil(Math.max(a[axis], b[axis], c[axis]) / step + 0.5);
    }
    const isSkinned = [0, 1, 2].every((i) => triangles[3 * t + i] === skinned[next + i]);
    if (isSkinned) next += 3;
    // The corners of a sliver, once rounded, would give a poor normal.
    const normal = cross(subtract(b, a), subtract(c, a));
    const area = length(normal);
    const address = writer.reserve(4);
    [a, b, c].forEach((point, i) => writer.setFloats(address + i, ...point));
    if (area > 0) writer.setFloats(address + 3, ...scale(normal, 1 / area), Number(isSkinned));
    else writer.setFloats(address + 3, 0, 0, 1);
  }

  const splitter = new Splitter(boxes);
  const box = new Int32Array(6);
  const groups = [new Uint32Array(count).map((_, t) => t)];
  for (let node = 0, group = groups.pop(); group; node++, group = groups.pop()) {
    empty(box);
    for (const t of group) grow(box, 0, boxes, 6 * t);
    const link = group.length > 1 ? node + 2 * group.length - 1 : -(nodeCount + 4 * group[0]);
    writer.setIntegers(first + node, ...perAxis((axis) => box[axis] | (box[axis + 3] << 16)), link);
    if (group.length === 1) continue;
    const size = splitter.split(group);
    groups.push(group.subarray(size), group.subarray(0, size));
  }
  return { corner, step, nodeCount, words: writer.written.subarray(4 * first) };
}
