/** A hub's blends, under a tree of boxes. glsl/hub.glsl reads what is written here. */
import { joinBoxes, type Box } from '../geometry/box.ts';
import { blendsOf, type HubShape } from '../geometry/hub.ts';
import type { Blend } from '../geometry/piece.ts';
import type { Plane } from '../geometry/plane.ts';
import { AXES, clamp, type Axis } from '../geometry/vector.ts';
import type { TexelWriter } from './texels.ts';

/** How far, in reaches, a blend runs on past its planes and its box, so that rounding opens no seam. */
const OVERLAP = 3e-5;

/**
 * A blend is about as wide, in hub radii, as the inverse of its quadric's trace. One steeper than this is
 * narrower than the overlap of its neighbours, and float32 could not place it.
 */
const STEEPEST = 1e5;

const BOX_STEPS = 0xffff;
const LARGEST_GROUP = 4;

interface Leaf {
  readonly box: Box;
  readonly address: number;
}

/** Returns the address of the tree's root, or 0 for a shape without blends. */
export function packShape(writer: TexelWriter, shape: HubShape): number {
  const blends = blendsOf(shape).filter(({ quadric }) => 3 - quadric.xx - quadric.yy - quadric.zz < STEEPEST);
  if (blends.length === 0) return 0;

  const directions = writer.end;
  for (const { direction } of shape.stubs) writer.setFloats(writer.reserve(1), ...direction);
  const overlap = OVERLAP * shape.reach;
  const leaves = blends.map((blend) => ({
    box: blend.box,
    address: packBlend(writer, blend, overlap, directions),
  }));
  const root = writer.end;
  packTree(writer, leaves, shape.reach);
  return root;
}

function packBlend(writer: TexelWriter, blend: Blend, overlap: number, directions: number): number {
  const { quadric: q, stubs } = blend;
  const planes = blend.planes.filter((plane) => lowestIn(blend.box, plane) < 0);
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
  planes.forEach(([a, b, c, d], index) => writer.setFloats(address + 3 + index, a, b, c, d + overlap));
  return address;
}

/** Depth first, so that a ray needs no stack: it goes on to the next texel, or jumps past a group that it misses. */
function packTree(writer: TexelWriter, leaves: Leaf[], reach: number): void {
  const group = writer.reserve(1);
  if (leaves.length <= LARGEST_GROUP) {
    for (const { box, address } of leaves) setNode(writer, writer.reserve(1), box, reach, -address);
  } else {
    const parts = leaves.length > 2 * LARGEST_GROUP ? halve(leaves).flatMap(halve) : halve(leaves);
    for (const part of parts) packTree(writer, part, reach);
  }
  setNode(writer, group, leaves.map((leaf) => leaf.box).reduce(joinBoxes), reach, writer.end);
}

/** Splits across the axis along which the boxes' middles spread the most. */
function halve(leaves: Leaf[]): Leaf[][] {
  const middle = ({ box }: Leaf, axis: Axis): number => box.min[axis] + box.max[axis];
  const spreads = AXES.map((axis) => {
    const middles = leaves.map((leaf) => middle(leaf, axis));
    return Math.max(...middles) - Math.min(...middles);
  });
  const axis = AXES[spreads.indexOf(Math.max(...spreads))];
  const sorted = leaves.toSorted((a, b) => middle(a, axis) - middle(b, axis));
  return [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)];
}

/** The box is rounded outward to 16 bits a side, across the cube from −reach to reach. */
function setNode(writer: TexelWriter, address: number, box: Box, reach: number, link: number): void {
  const steps = (value: number): number => clamp((value + 1) / 2, 0, 1) * BOX_STEPS;
  for (const axis of AXES) {
    const low = Math.floor(steps(box.min[axis] / reach - OVERLAP));
    const high = Math.ceil(steps(box.max[axis] / reach + OVERLAP));
    writer.setInteger(address, axis, low | (high << 16));
  }
  writer.setInteger(address, 3, link);
}

const lowestIn = ({ min, max }: Box, plane: Plane): number =>
  AXES.reduce<number>((sum, axis) => sum + plane[axis] * (plane[axis] > 0 ? min[axis] : max[axis]), plane[3]);

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
