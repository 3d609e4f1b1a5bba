const LEAF_SIZE = 6;

/** The group of a node whose items are of several. */
const MIXED = -1;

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

/** Grows the box at `i` of `a` to hold the box at `j` of `b`. Tells whether it had to. */
export function growBox(a: Float32Array, i: number, b: Float32Array, j: number): boolean {
  let hasGrown = false;
  for (let axis = 0; axis < 3; axis++) {
    if (b[j + axis] < a[i + axis]) {
      a[i + axis] = b[j + axis];
      hasGrown = true;
    }
    if (b[j + 3 + axis] > a[i + 3 + axis]) {
      a[i + 3 + axis] = b[j + 3 + axis];
      hasGrown = true;
    }
  }
  return hasGrown;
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
    let node = this.leafOf[t];
    while (node >= 0 && growBox(this.nodeBoxes, 6 * node, this.boxes, 6 * t)) node = this.parents[node];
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

  /** Takes each pair of items whose boxes meet, unless both are of one group. It leaves out adopted ones. */
  visitPairs(groupOf: (item: number) => number, take: (one: number, two: number) => void): void {
    const { skips, starts, ends, order, boxes, nodeBoxes } = this;
    const isLeaf = (node: number): boolean => skips[node] === node + 1;
    const itemGroups = Int32Array.from(order).map(groupOf);
    const groups = new Int32Array(skips.length);
    for (let node = skips.length - 1; node >= 0; node--) {
      let group = isLeaf(node) ? itemGroups[starts[node]] : groups[node + 1];
      if (isLeaf(node)) {
        for (let i = starts[node]; i < ends[node]; i++) if (itemGroups[i] !== group) group = MIXED;
      } else if (groups[skips[node + 1]] !== group) group = MIXED;
      groups[node] = group;
    }
    const betweenLeaves = (a: number, b: number): void => {
      for (let i = starts[a]; i < ends[a]; i++) {
        if (!boxesMeet(boxes, 6 * order[i], nodeBoxes, 6 * b)) continue;
        for (let j = a === b ? i + 1 : starts[b]; j < ends[b]; j++) {
          if (itemGroups[i] !== itemGroups[j] && boxesMeet(boxes, 6 * order[i], boxes, 6 * order[j]))
            take(order[i], order[j]);
        }
      }
    };
    const between = (a: number, b: number): void => {
      if ((groups[a] === groups[b] && groups[a] !== MIXED) || !boxesMeet(nodeBoxes, 6 * a, nodeBoxes, 6 * b))
        return;
      if (isLeaf(a) && isLeaf(b)) return betweenLeaves(a, b);
      const opensA = isLeaf(b) || (!isLeaf(a) && ends[a] - starts[a] > ends[b] - starts[b]);
      const parent = opensA ? a : b;
      between(parent + 1, opensA ? b : a);
      between(skips[parent + 1], opensA ? b : a);
    };
    for (let node = 0; node < skips.length; node = groups[node] === MIXED ? node + 1 : skips[node]) {
      if (groups[node] !== MIXED) continue;
      if (isLeaf(node)) betweenLeaves(node, node);
      else between(node + 1, skips[node + 1]);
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
    const stride = Math.ceil((end - start) / 64);
    let widest = 0;
    let spread = -1;
    let cut = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i += stride) {
        const center = boxes[6 * order[i] + axis] + boxes[6 * order[i] + 3 + axis];
        if (center < low) low = center;
        if (center > high) high = center;
      }
      if (!(high - low > spread)) continue;
      widest = axis;
      spread = high - low;
      cut = (low + high) / 2;
    }
    let middle = start;
    for (let i = start; i < end; i++) {
      const t = order[i];
      if (boxes[6 * t + widest] + boxes[6 * t + 3 + widest] >= cut) continue;
      order[i] = order[middle];
      order[middle++] = t;
    }
    return middle === start || middle === end ? (start + end) >> 1 : middle;
  }
}
