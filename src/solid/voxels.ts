/** Sorts the items of a layer into voxels. */
import type { Box } from '../math/box.ts';
import { axialPosition, radiusRange } from '../hub/stub.ts';
import { doubled } from '../math/storage.ts';
import { addScaled, clamp, perAxis, type Vec3 } from '../math/vector.ts';
import type { BeamItem, HubItem, VoxelLists } from './layer.ts';

/** The points within `radius` of a segment. */
export interface Capsule {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly radius: number;
}

export const hubCapsule = ({ center, reach }: HubItem): Capsule => ({
  from: center,
  to: center,
  radius: reach,
});

export const beamCapsule = ({ center, stub }: Pick<BeamItem, 'center' | 'stub'>): Capsule => ({
  from: addScaled(center, stub.direction, axialPosition(stub, 0)),
  to: addScaled(center, stub.direction, axialPosition(stub, stub.k)),
  radius: radiusRange(stub)[1],
});

export const capsuleBox = ({ from: a, to: b, radius }: Capsule): Box => ({
  min: [Math.min(a[0], b[0]) - radius, Math.min(a[1], b[1]) - radius, Math.min(a[2], b[2]) - radius],
  max: [Math.max(a[0], b[0]) + radius, Math.max(a[1], b[1]) + radius, Math.max(a[2], b[2]) + radius],
});

/** About `target` voxels, near to cubes, and not so small that each capsule fills a great many. */
export function chooseResolution(size: Vec3, target: number, capsules: readonly Capsule[]): Vec3 {
  const meanRadius = capsules.reduce((sum, { radius }) => sum + radius, 0) / Math.max(1, capsules.length);
  const edge = Math.max(Math.cbrt((size[0] * size[1] * size[2]) / target), 1.25 * meanRadius);
  return perAxis((axis) => clamp(Math.round(size[axis] / edge), 1, 512));
}

/** Which voxels each capsule may touch. */
export function listByVoxel(capsules: readonly Capsule[], cellSize: Vec3, resolution: Vec3): VoxelLists {
  const edge = Float64Array.from(cellSize, (size, axis) => size / resolution[axis]);
  const starts = new Uint32Array(resolution[0] * resolution[1] * resolution[2] + 1);
  /** The voxels of the first capsule, then those of the next, and so on. */
  let touched = new Uint32Array(16 * capsules.length + 1);
  let count = 0;
  // The capsule in hand: its segment, its radius, and the part of the segment that comes near the slab of each axis.
  const [from, run, low, high] = [0, 1, 2, 3].map(() => new Float64Array(3));
  const size = { radius: 0.5, inverseSquared: 0.5 };
  const index = new Int32Array(3);

  /** Takes the voxel unless a plane, at right angles to the way from the segment to its centre, parts the two. */
  const tryVoxel = (): void => {
    let x = (index[0] + 0.5) * edge[0] - from[0];
    let y = (index[1] + 0.5) * edge[1] - from[1];
    let z = (index[2] + 0.5) * edge[2] - from[2];
    const t = clamp((x * run[0] + y * run[1] + z * run[2]) * size.inverseSquared, 0, 1);
    x -= t * run[0];
    y -= t * run[1];
    z -= t * run[2];
    const gap = Math.sqrt(x * x + y * y + z * z);
    if (
      (gap - size.radius) * gap >
      (Math.abs(x) * edge[0] + Math.abs(y) * edge[1] + Math.abs(z) * edge[2]) / 2
    )
      return;
    if (count === touched.length) touched = doubled(touched);
    starts[(touched[count++] = index[0] + resolution[0] * (index[1] + resolution[1] * index[2]))]++;
  };

  /** Takes the slabs along one axis. */
  const sweep = (axis: number): void => {
    const { radius } = size;
    const a = from[axis] + low[axis] * run[axis];
    const b = from[axis] + high[axis] * run[axis];
    const last = Math.min(resolution[axis] - 1, Math.floor((Math.max(a, b) + radius) / edge[axis]));
    for (let i = Math.max(0, Math.floor((Math.min(a, b) - radius) / edge[axis])); i <= last; i++) {
      index[axis] = i;
      if (axis === 0) {
        tryVoxel();
        continue;
      }
      const enter = (i * edge[axis] - radius - from[axis]) / run[axis];
      const leave = ((i + 1) * edge[axis] + radius - from[axis]) / run[axis];
      low[axis - 1] = run[axis] === 0 ? low[axis] : Math.max(low[axis], Math.min(enter, leave));
      high[axis - 1] = run[axis] === 0 ? high[axis] : Math.min(high[axis], Math.max(enter, leave));
      sweep(axis - 1);
    }
  };

  // The margin is for the shader, which finds its voxels in float32.
  const margin = 1e-3 * Math.max(...edge);
  high[2] = 1;
  const ends = capsules.map((capsule) => {
    for (let axis = 0; axis < 3; axis++) run[axis] = capsule.to[axis] - (from[axis] = capsule.from[axis]);
    size.inverseSquared = 1 / (run[0] * run[0] + run[1] * run[1] + run[2] * run[2] || Infinity);
    size.radius = capsule.radius + margin;
    sweep(2);
    return count;
  });
  for (let voxel = 1; voxel < starts.length; voxel++) starts[voxel] += starts[voxel - 1];
  // Each list is filled from its end, which leaves `starts` at its beginning.
  const entries = new Uint32Array(count);
  for (let item = 0, at = 0; item < ends.length; item++)
    while (at < ends[item]) entries[--starts[touched[at++]]] = item;
  return { starts, entries };
}
