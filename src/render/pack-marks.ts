/**
 * The marks of problems in a grid of voxels, as `problemColor` in glsl/overlays.glsl reads them.
 *
 *     voxel  1 texel, from address 1   where its list starts and ends, counted in words
 *     mark   2 texels                  centre and radius; further repeats along each axis, and colour
 *     list   a word to an entry        addresses of marks, in the order of their colours
 */
import { cellsIn, rangeSize, type CellRange } from '../lattice/tiling.ts';
import { boxAround, joinBoxes, type Box } from '../math/box.ts';
import { add, clamp, multiply, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import type { Mark } from '../solid/problem-places.ts';
import { colorIndexOf } from './look.ts';
import { TexelWriter, type Texels } from './texels.ts';

export interface PackedMarks {
  readonly texels: Texels;
  /** The grid's least corner, from which the marks are measured. */
  readonly corner: Vec3;
  /** How many there are along each axis. */
  readonly voxels: Vec3;
  /** Of one voxel. */
  readonly edge: number;
  /** Between the repeats of a mark. */
  readonly step: Vec3;
  /** The indices into `PROBLEM_COLORS` that are shown. As packed, those that occur. */
  readonly colors: readonly number[];
}

/** With a few voxels to a mark the lists are short, and a few marks make a small texture. */
const VOXELS_PER_MARK = 32;
/** Voxels take 4 MB at most, and so do their lists. */
const [MOST_VOXELS, MOST_ENTRIES] = [2 ** 18, 2 ** 20];
/** Bounds the work of a pixel. A longer list loses its last marks. */
const LONGEST_LIST = 256;

/** Marks of one colour and size that lie within a fraction of their radius look like one. */
function distinct(marks: readonly Mark[]): Mark[] {
  const nameOf = ({ kind, center, radius, more }: Mark): string => {
    const size = Math.floor(Math.log2(radius));
    return [colorIndexOf(kind), size, center.map((x) => Math.round(x / 2 ** (size - 1))), more].join();
  };
  return [...new Map(marks.map((mark) => [nameOf(mark), mark])).values()];
}

/** The voxels start as wide as the usual mark, and grow until they and their lists are few enough. */
function gridOver(boxes: readonly Box[], usualWidth: number) {
  const { min: corner, max } = boxes.reduce(joinBoxes);
  for (let edge = usualWidth; ; edge *= Math.SQRT2) {
    const voxels = perAxis((axis) => Math.ceil((max[axis] - corner[axis]) / edge));
    const count = voxels[0] * voxels[1] * voxels[2];
    if (count > Math.min(VOXELS_PER_MARK * boxes.length, MOST_VOXELS)) continue;
    const voxelOf = (point: Vec3): Vec3 =>
      perAxis((axis) => clamp(Math.floor((point[axis] - corner[axis]) / edge), 0, voxels[axis] - 1));
    const ranges = boxes.map((box): CellRange => ({ first: voxelOf(box.min), last: voxelOf(box.max) }));
    const entries = ranges.reduce((sum, range) => sum + rangeSize(range), 0);
    if (entries <= Math.max(MOST_ENTRIES, 8 * boxes.length)) return { corner, voxels, edge, count, ranges };
  }
}

/** Undefined if there is nothing to colour. */
export function packMarks(all: readonly Mark[], step: Vec3): PackedMarks | undefined {
  const marks = distinct(all.filter(({ kind }) => colorIndexOf(kind) >= 0));
  if (marks.length === 0) return undefined;
  marks.sort((one, two) => colorIndexOf(one.kind) - colorIndexOf(two.kind));
  const boxes = marks.map(({ center, radius, more }) =>
    joinBoxes(boxAround(center, radius), boxAround(add(center, multiply(more, step)), radius)),
  );
  const usualRadius = marks.reduce((sum, { radius }) => sum + radius, 0) / marks.length;
  const { count, ranges, ...grid } = gridOver(boxes, 2 * usualRadius);

  const writer = new TexelWriter();
  const firstVoxel = writer.reserve(count);
  const lists = new Map<number, number[]>();
  marks.forEach(({ kind, center, radius, more }, index) => {
    const address = writer.reserve(2);
    writer.setFloats(address, ...subtract(center, grid.corner), radius);
    writer.setIntegers(address + 1, ...more, colorIndexOf(kind));
    for (const [x, y, z] of cellsIn(ranges[index])) {
      const voxel = x + grid.voxels[0] * (y + grid.voxels[1] * z);
      if (!lists.get(voxel)?.push(address)) lists.set(voxel, [address]);
    }
  });
  for (const [voxel, whole] of lists) {
    const list = whole.slice(0, LONGEST_LIST);
    const address = writer.reserve(Math.ceil(list.length / 4));
    list.forEach((mark, at) => writer.setInteger(address, at, mark));
    writer.setIntegers(firstVoxel + voxel, 4 * address, 4 * address + list.length, 0);
  }
  const colors = [...new Set(marks.map(({ kind }) => colorIndexOf(kind)))];
  return { ...grid, texels: writer.finish(), step, colors };
}
