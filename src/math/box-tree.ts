const LEAF_SIZE = 6;

/** Writes a box around triangle `t` into six numbers: the least corner, then the greatest. */
export function boundTriangle(
  positions: Float32Array,
  triangles: Uint32Array,
  t: number,
  boxes: Float32Array,
  at: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const a = positions[3 * triangles[3 * t] + axis];
    const b = positions[3 * triangles[3 * t + 1] + axis];
    const c = positions[3 * triangles[3 * t + 2] + axis];
    boxes[at + axis] = Math.min(a, b, c);
    boxes[at + 3 + axis] = Math.max(a, b, c);
  }
}

/** A box around each triangle. */
export function triangleBoxes(positions: Float32Array, triangles: Uint32Array): Float32Array {
  const boxes = new Float32Array(2 * triangles.length);
  for (let t = 0; 6 * t < boxes.length; t++) boundTriangle(positions, triangles, t, boxes, 6 * t);
  return boxes;
}

export const boxesMeet = (a: Float32Array, i: number, b: Float32Array, j: number): boolean =>
  a[i] <= b[j + 3] &&
  b[j] <= a[i + 3] &&
  a[i + 1] <= b[j + 4] &&
  b[j + 1] <= a[i + 4] &&
  a[i + 2] <= b[j + 5] &&
  b[j + 2] <= a[i + 5];

/** Grows the box at `i` of `a` to hold the box at `j` of `b`. */
export function growBox(a: Float32Array, i: number, b: Float32Array, j: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (b[j + axis] < a[i + axis]) a[i + axis] = b[j + axis];
    if (b[j + 3 + axis] > a[i + 3 + axis]) a[i + 3 + axis] = b[j + 3 + axis];
  }
}

/**
 * A bounding volume hierarchy, which follows small edits. Rounding to float32 keeps the order of numbers, so boxes
 * that meet in float64 also meet here.
 */
export class BoxTree {
  /** Six numbers for each item: the least corner, then the greatest. */
  readonly boxes: Float32Array;
  private readonly order: Uint32Array;
  private readonly leafOf: Uint32Array;
  /** A node holds `order` from its start to its end. Its first child is the next node. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly parents: number[] = [];
  /** The first node that is not below this one. */
  private readonly skips: number[] = [];
  private readonly nodeBoxes: Float32Array;

  /** By leaf, the items that came later. */
  private readonly adopted = new Map<number, number[]>();

  /** Items from `count` on are room for `adopt`. */
  constructor(boxes: Float32Array, count = boxes.length / 6) {
    this.boxes = boxes;
    this.order = new Uint32Array(count).map((_, t) => t);
    this.leafOf = new Uint32Array(boxes.length / 6);
    this.split(0, count, -1);
    this.nodeBoxes = new Float32Array(6 * this.starts.length).map((_, i) =>
      i % 6 < 3 ? Infinity : -Infinity,
    );
    for (let t = 0; t < count; t++) growBox(this.nodeBoxes, 6 * this.leafOf[t], this.boxes, 6 * t);
    for (let node = this.starts.length - 1; node > 0; node--) {
      growBox(this.nodeBoxes, 6 * this.parents[node], this.nodeBoxes, 6 * node);
    }
  }

  /** Files a new item beside one that is near it. It must then be updated. */
  adopt(t: number, near: number): void {
    const leaf = (this.leafOf[t] = this.leafOf[near]);
    this.adopted.set(leaf, [...(this.adopted.get(leaf) ?? []), t]);
  }

  /** To be called when an item's box has changed. */
  update(t: number): void {
    for (let node = this.leafOf[t]; node >= 0; node = this.parents[node]) {
      growBox(this.nodeBoxes, 6 * node, this.boxes, 6 * t);
    }
  }

  /** The items whose boxes meet the box at `at`. */
  search(box: Float32Array, at = 0): number[] {
    const { skips, starts, ends, order, boxes, nodeBoxes } = this;
    const found: number[] = [];
    for (let node = 0; node < skips.length;) {
      if (!boxesMeet(nodeBoxes, 6 * node, box, at)) {
        node = skips[node];
        continue;
      }
      if (skips[node] === node + 1) {
        for (let i = starts[node]; i < ends[node]; i++) {
          if (boxesMeet(boxes, 6 * order[i], box, at)) found.push(order[i]);
        }
        const later = this.adopted.size > 0 && this.adopted.get(node);
        if (later) for (const t of later) if (boxesMeet(boxes, 6 * t, box, at)) found.push(t);
      }
      node++;
    }
    return found;
  }

  /** Takes the items whose boxes pass a test, which is also put to the boxes round them. It leaves out adopted ones. */
  visit(passes: (boxes: Float32Array, at: number) => boolean, take: (item: number) => void): void {
    const { skips, starts, ends, order, boxes, nodeBoxes } = this;
    for (let node = 0; node < skips.length;) {
      if (!passes(nodeBoxes, 6 * node)) {
        node = skips[node];
        continue;
      }
      if (skips[node] === node + 1)
        for (let i = starts[node]; i < ends[node]; i++) if (passes(boxes, 6 * order[i])) take(order[i]);
      node++;
    }
  }

  private split(start: number, end: number, parent: number): void {
    const node = this.starts.push(start) - 1;
    this.ends.push(end);
    this.parents.push(parent);
    this.skips.push(0);
    if (end - start > LEAF_SIZE) {
      const middle = this.partition(start, end);
      this.split(start, middle, node);
      this.split(middle, end, node);
    } else {
      for (let i = start; i < end; i++) this.leafOf[this.order[i]] = node;
    }
    this.skips[node] = this.starts.length;
  }

  /** Parts the items at the middle of the axis along which a sample of their centres spreads the most. */
  private partition(start: number, end: number): number {
    const { order, boxes } = this;
    const center = (i: number, axis: number): number =>
      boxes[6 * order[i] + axis] + boxes[6 * order[i] + 3 + axis];
    const stride = Math.ceil((end - start) / 64);
    let [widest, spread, cut] = [0, -1, 0];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let i = start; i < end; i += stride) {
        low = Math.min(low, center(i, axis));
        high = Math.max(high, center(i, axis));
      }
      if (high - low > spread) [widest, spread, cut] = [axis, high - low, (low + high) / 2];
    }
    let middle = start;
    for (let i = start; i < end; i++) {
      if (center(i, widest) >= cut) continue;
      const t = order[i];
      order[i] = order[middle];
      order[middle++] = t;
    }
    return middle === start || middle === end ? (start + end) >> 1 : middle;
  }
}
