/** A hub's blends, under a tree of boxes. glsl/hub.glsl reads what is written here. */
import { activateInScratch, type ActiveSet } from '../hub/active-set.ts';
import type { HubShape } from '../hub/hub.ts';
import { farPlane } from '../hub/stub.ts';
import { planeSlope, type Plane } from '../math/plane.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { clamp } from '../math/vector.ts';
import { TexelWriter } from './texels.ts';

/** How far, in reaches, a blend runs on past its planes and its box, so that rounding opens no seam. */
const OVERLAP = 3e-5;

/**
 * A blend is about as wide, in hub radii, as the inverse of its quadric's trace. One steeper than this is
 * narrower than the overlap of its neighbours, and float32 could not place it.
 */
const STEEPEST = 1e5;

const BOX_STEPS = 0x7fff;
const LARGEST_GROUP = 4;

/** Some shapes, written apart from their layer, so that another thread can do it. */
export interface PackedShapes {
  readonly words: Uint32Array<ArrayBuffer>;
  /** Two addresses for each shape: its tree's nodes run from the first up to the second. Zeros if it has no blends. */
  readonly trees: Int32Array;
}

/** With its share of the tree. */
const TEXELS_PER_BLEND = 8;

/** Enough as a rule. Like the edges and faces of a polyhedron, the blends of n stubs number about 5 n − 10. */
export const roomForShapes = (shapes: readonly HubShape[]): number =>
  shapes.reduce(
    (sum, { stubs: { length: n }, radius, reach }) =>
      sum + (reach > radius ? n + TEXELS_PER_BLEND * (6 * n - 10) : 0),
    1,
  );

/** Gives their `trees`. */
export const writeShapes = (writer: TexelWriter, shapes: readonly HubShape[]): number[] =>
  shapes.flatMap((shape) => packShape(writer, shape));

export function packShapes(shapes: readonly HubShape[]): PackedShapes {
  const writer = new TexelWriter(roomForShapes(shapes));
  return { trees: new Int32Array(writeShapes(writer, shapes)), words: writer.written };
}

/** As `writeShapes`, for shapes that are packed already. */
export function appendShapes(writer: TexelWriter, { words, trees }: PackedShapes): number[] {
  const by = writer.append(words);
  for (let i = 0; i < trees.length; i += 2) {
    for (let node = trees[i] + by; node < trees[i + 1] + by; node++) {
      const link = writer.shift(node, 3, by);
      if (link < 0) writer.shift(2 - link, 3, by);
    }
  }
  return Array.from(trees, (address) => address && address + by);
}

/** For each leaf: its box, in steps across the cube from −reach to reach, and then its blend's address. */
let leaves = new Int32Array(0);
const LEAF_WORDS = 7;
/** The leaves' indices in the low halves, and what they were last sorted by in the high halves. */
let order = new Uint32Array(0);

function packShape(writer: TexelWriter, shape: HubShape): [first: number, end: number] {
  const { sets, boxes, stubs, reach } = shape;
  if (sets.length === 0) return [0, 0];
  if (order.length < sets.length)
    [leaves, order] = [new Int32Array(LEAF_WORDS * sets.length), new Uint32Array(sets.length)];

  const directions = writer.end;
  for (const { direction: d } of stubs) writer.setFloats(writer.reserve(1), d[0], d[1], d[2]);
  const ends = stubs.map(farPlane);
  let count = 0;
  for (let index = 0; index < sets.length; index++) {
    const active = activateInScratch(shape, sets[index]) as ActiveSet;
    if (3 - active.Q.xx - active.Q.yy - active.Q.zz >= STEEPEST) continue;
    for (let i = 0; i < 6; i++) {
      const steps =
        clamp((boxes[6 * index + i] / reach + (i < 3 ? -OVERLAP : OVERLAP) + 1) / 2, 0, 1) * BOX_STEPS;
      leaves[LEAF_WORDS * count + i] = i < 3 ? Math.floor(steps) : Math.ceil(steps);
    }
    leaves[LEAF_WORDS * count + 6] = packBlend(writer, shape, index, active, ends, directions);
    order[count] = count++;
  }
  const root = writer.end;
  packTree(writer, 0, count);
  // The hub's ball stands in for the root's box.
  return [root + 1, writer.end];
}

function packBlend(
  writer: TexelWriter,
  shape: HubShape,
  index: number,
  { Q, members, planes }: ActiveSet,
  ends: readonly Plane[],
  directions: number,
): number {
  const address = writer.reserve(3);
  for (const i of members) packPlane(writer, shape, index, planes[i]);
  for (const i of members) packPlane(writer, shape, index, ends[i]);
  // The shader tests one plane at least.
  if (writer.end === address + 3) writer.setFloats(writer.reserve(1), 0, 0, 0, 1);
  writer.setFloats(address, Q.xx, Q.yy, Q.zz, Q.c);
  writer.setFloats(address + 1, Q.xy, Q.xz, Q.yz);
  writer.setFloats(address + 2, Q.x, Q.y, Q.z);
  const counts = (writer.end - address - 3) | (members.length << 8);
  writer.setInteger(address + 1, 3, counts | (members[0] << 16) | (members[members.length - 1] << 24));
  writer.setInteger(address + 2, 3, directions);
  return address;
}

/** Leaves out a plane that does not cut the blend's box. */
function packPlane(writer: TexelWriter, { boxes, reach }: HubShape, index: number, p: Plane): void {
  let lowest = p[3];
  for (let axis = 0; axis < 3; axis++) lowest += p[axis] * boxes[6 * index + axis + (p[axis] > 0 ? 0 : 3)];
  const slope = planeSlope(p);
  if (lowest >= 0 || slope < COINCIDENT) return;
  writer.setFloats(
    writer.reserve(1),
    p[0] / slope,
    p[1] / slope,
    p[2] / slope,
    p[3] / slope + OVERLAP * reach,
  );
}

const leafAt = (rank: number): number => LEAF_WORDS * (order[rank] & 0xffff);

/**
 * The leaves of the ranks from `low` up to `high`, depth first, so that a ray needs no stack: it goes on to the next
 * texel, or jumps past a group that it misses.
 */
function packTree(writer: TexelWriter, low: number, high: number): void {
  const group = writer.reserve(1);
  if (high - low <= LARGEST_GROUP) {
    for (let rank = low; rank < high; rank++)
      setNode(writer, writer.reserve(1), rank, rank + 1, -leaves[leafAt(rank) + 6]);
  } else {
    const middle = halve(low, high);
    const cuts =
      high - low > 2 * LARGEST_GROUP
        ? [low, halve(low, middle), middle, halve(middle, high), high]
        : [low, middle, high];
    for (let i = 1; i < cuts.length; i++) packTree(writer, cuts[i - 1], cuts[i]);
  }
  setNode(writer, group, low, high, writer.end);
}

/** Sorts the leaves along the axis on which their middles spread the most, and gives the rank between the halves. */
function halve(low: number, high: number): number {
  let axis = 0;
  for (let along = 0, widest = 0; along < 3; along++) {
    let least = 2 * BOX_STEPS;
    let most = 0;
    for (let rank = low; rank < high; rank++) {
      const middle = leaves[leafAt(rank) + along] + leaves[leafAt(rank) + 3 + along];
      least = Math.min(least, middle);
      most = Math.max(most, middle);
    }
    if (most - least > widest) [axis, widest] = [along, most - least];
  }
  for (let rank = low; rank < high; rank++)
    order[rank] =
      ((leaves[leafAt(rank) + axis] + leaves[leafAt(rank) + 3 + axis]) << 16) | (order[rank] & 0xffff);
  order.subarray(low, high).sort();
  return (low + high) >> 1;
}

/** With the box around the leaves of those ranks. */
function setNode(writer: TexelWriter, address: number, low: number, high: number, link: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let least = BOX_STEPS;
    let most = 0;
    for (let rank = low; rank < high; rank++) {
      least = Math.min(least, leaves[leafAt(rank) + axis]);
      most = Math.max(most, leaves[leafAt(rank) + 3 + axis]);
    }
    writer.setInteger(address, axis, least | (most << 16));
  }
  writer.setInteger(address, 3, link);
}
