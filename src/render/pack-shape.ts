/** A hub's blends, under a tree of boxes. glsl/hub.glsl reads what is written here. */
import type { Box } from '../math/box.ts';
import { blendsOf, type HubShape } from '../hub/hub.ts';
import type { Blend } from '../hub/piece.ts';
import type { Plane } from '../math/plane.ts';
import { clamp } from '../math/vector.ts';
import type { TexelWriter } from './texels.ts';

/** How far, in reaches, a blend runs on past its planes and its box, so that rounding opens no seam. */
const OVERLAP = 3e-5;

/**
 * A blend is about as wide, in hub radii, as the inverse of its quadric's trace. One steeper than this is
 * narrower than the overlap of its neighbours, and float32 could not place it.
 */
const STEEPEST = 1e5;

const EVERYWHERE: Plane = [0, 0, 0, 1];

const BOX_STEPS = 0x7fff;
const LARGEST_GROUP = 4;

interface Leaf {
  /** In steps across the cube from −reach to reach: the low corner, then the high one. */
  readonly box: readonly number[];
  readonly address: number;
}

/** The addresses of a tree's nodes, from `first` up to `end`. There are none for a shape without blends. */
export interface Tree {
  readonly first: number;
  readonly end: number;
}

export function packShape(writer: TexelWriter, shape: HubShape): Tree {
  const blends = blendsOf(shape).filter(({ quadric }) => 3 - quadric.xx - quadric.yy - quadric.zz < STEEPEST);
  if (blends.length === 0) return { first: 0, end: 0 };

  const directions = writer.end;
  for (const { direction } of shape.stubs) writer.setFloats(writer.reserve(1), ...direction);
  const overlap = OVERLAP * shape.reach;
  const leaves = blends.map((blend) => ({
    box: inSteps(blend.box, shape.reach),
    address: packBlend(writer, blend, overlap, directions),
  }));
  const root = writer.end;
  packTree(writer, leaves);
  // The hub's ball stands in for the root's box.
  return { first: root + 1, end: writer.end };
}

function packBlend(writer: TexelWriter, blend: Blend, overlap: number, directions: number): number {
  const { quadric: q, stubs } = blend;
  const cutting = blend.planes.filter((plane) => lowestIn(blend.box, plane) < 0);
  // The shader tests one plane at least.
  const planes = cutting.length > 0 ? cutting : [EVERYWHERE];
  const address = writer.reserve(3 + planes.length);
  writer.setFloats(address, q.xx, q.yy, q.zz, q.c);
  writer.setFloats(address + 1, q.xy, q.xz, q.yz);
  writer.setFloats(address + 2, q.x, q.y, q.z);
  const [firstStub, lastStub] = [31 - Math.clz32(stubs & -stubs), 31 - Math.clz32(stubs)];
  writer.setInteger(
    address + 1,
    3,
    planes.length | (countBits(stubs) << 8) | (firstStub << 16) | (lastStub << 24),
  );
  writer.setInteger(address + 2, 3, directions);
  planes.forEach((p, index) => writer.setFloats(address + 3 + index, p[0], p[1], p[2], p[3] + overlap));
  return address;
}

/**
 * Depth first, so that a ray needs no stack: it goes on to the next texel, or jumps past a group that it misses.
 * Returns the box around the leaves.
 */
function packTree(writer: TexelWriter, leaves: Leaf[]): number[] {
  const group = writer.reserve(1);
  const around = [BOX_STEPS, BOX_STEPS, BOX_STEPS, 0, 0, 0];
  if (leaves.length <= LARGEST_GROUP) {
    for (const { box, address } of leaves) {
      setNode(writer, writer.reserve(1), box, -address);
      widen(around, box);
    }
  } else {
    const halves = halve(leaves);
    const parts = leaves.length > 2 * LARGEST_GROUP ? [...halve(halves[0]), ...halve(halves[1])] : halves;
    for (const part of parts) widen(around, packTree(writer, part));
  }
  setNode(writer, group, around, writer.end);
  return around;
}

function widen(around: number[], box: readonly number[]): void {
  for (let axis = 0; axis < 3; axis++) {
    around[axis] = Math.min(around[axis], box[axis]);
    around[3 + axis] = Math.max(around[3 + axis], box[3 + axis]);
  }
}

/** Splits across the axis along which the boxes' middles spread the most. */
function halve(leaves: Leaf[]): Leaf[][] {
  let [axis, widest] = [0, 0];
  for (let along = 0; along < 3; along++) {
    let low = 2 * BOX_STEPS;
    let high = 0;
    for (const { box } of leaves) {
      low = Math.min(low, box[along] + box[3 + along]);
      high = Math.max(high, box[along] + box[3 + along]);
    }
    if (high - low > widest) [axis, widest] = [along, high - low];
  }
  // A typed array sorts without calling back, so each key carries its leaf's index in its low half.
  const keys = new Uint32Array(leaves.length);
  leaves.forEach(({ box }, index) => (keys[index] = ((box[axis] + box[3 + axis]) << 16) | index));
  keys.sort();
  const halves: Leaf[][] = [[], []];
  for (let rank = 0; rank < keys.length; rank++) {
    halves[rank < keys.length >> 1 ? 0 : 1].push(leaves[keys[rank] & 0xffff]);
  }
  return halves;
}

/** Rounds outward. */
function inSteps({ min, max }: Box, reach: number): number[] {
  const steps = (value: number): number => clamp((value + 1) / 2, 0, 1) * BOX_STEPS;
  const low = (value: number): number => Math.floor(steps(value / reach - OVERLAP)) | 0;
  const high = (value: number): number => Math.ceil(steps(value / reach + OVERLAP)) | 0;
  return [low(min[0]), low(min[1]), low(min[2]), high(max[0]), high(max[1]), high(max[2])];
}

function setNode(writer: TexelWriter, address: number, box: readonly number[], link: number): void {
  writer.setIntegers(
    address,
    box[0] | (box[3] << 16),
    box[1] | (box[4] << 16),
    box[2] | (box[5] << 16),
    link,
  );
}

function lowestIn({ min, max }: Box, plane: Plane): number {
  let lowest = plane[3];
  for (let axis = 0; axis < 3; axis++) lowest += plane[axis] * (plane[axis] > 0 ? min[axis] : max[axis]);
  return lowest;
}

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
