/** Sorts the items of a layer into voxels. */
import { boxAround, joinBoxes, type Box } from '../math/box.ts';
import { axialPosition, radiusRange } from '../hub/stub.ts';
import { addScaled, clamp, perAxis, subtract, type Vec3 } from '../math/vector.ts';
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

export const capsuleBox = ({ from, to, radius }: Capsule): Box =>
  joinBoxes(boxAround(from, radius), boxAround(to, radius));

/** About `target` voxels, near to cubes, and not so small that each capsule fills a great many. */
export function chooseResolution(size: Vec3, target: number, capsules: readonly Capsule[]): Vec3 {
  const meanRadius = capsules.reduce((sum, { radius }) => sum + radius, 0) / Math.max(1, capsules.length);
  const edge = Math.max(Math.cbrt((size[0] * size[1] * size[2]) / target), 1.25 * meanRadius);
  return perAxis((axis) => clamp(Math.round(size[axis] / edge), 1, 512));
}

/** Calls `visit` with the number of every voxel that the capsule may touch. */
function visitVoxels(capsule: Capsule, edge: Vec3, resolution: Vec3, visit: (voxel: number) => void): void {
  const { from } = capsule;
  const run = subtract(capsule.to, from);
  const runSquared = run[0] ** 2 + run[1] ** 2 + run[2] ** 2;
  // The margin is for the shader, which finds its voxels in float32.
  const radius = capsule.radius + 1e-3 * Math.max(...edge);
  const index = [0, 0, 0];

  /** Whether no plane at right angles to the way from the segment to the voxel's centre parts the two. */
  const touches = (): boolean => {
    let x = (index[0] + 0.5) * edge[0] - from[0];
    let y = (index[1] + 0.5) * edge[1] - from[1];
    let z = (index[2] + 0.5) * edge[2] - from[2];
    const t = runSquared === 0 ? 0 : clamp((x * run[0] + y * run[1] + z * run[2]) / runSquared, 0, 1);
    x -= t * run[0];
    y -= t * run[1];
    z -= t * run[2];
    const gap = Math.sqrt(x * x + y * y + z * z);
    return (
      (gap - radius) * gap <= (Math.abs(x) * edge[0] + Math.abs(y) * edge[1] + Math.abs(z) * edge[2]) / 2
    );
  };

  /** Takes the slabs along one axis, and in each the part of the segment from t0 to t1 that comes near it. */
  const sweep = (axis: number, t0: number, t1: number): void => {
    const [a, b] = [from[axis] + t0 * run[axis], from[axis] + t1 * run[axis]];
    const first = Math.max(0, Math.floor((Math.min(a, b) - radius) / edge[axis]));
    const last = Math.min(resolution[axis] - 1, Math.floor((Math.max(a, b) + radius) / edge[axis]));
    for (let i = first; i <= last; i++) {
      index[axis] = i;
      if (axis === 0) {
        if (touches()) visit(i + resolution[0] * (index[1] + resolution[1] * index[2]));
      } else if (run[axis] === 0) {
        sweep(axis - 1, t0, t1);
      } else {
        const low = (i * edge[axis] - radius - from[axis]) / run[axis];
        const high = ((i + 1) * edge[axis] + radius - from[axis]) / run[axis];
        sweep(axis - 1, Math.max(t0, Math.min(low, high)), Math.min(t1, Math.max(low, high)));
      }
    }
  };
  sweep(2, 0, 1);
}

export function listByVoxel(capsules: readonly Capsule[], cellSize: Vec3, resolution: Vec3): VoxelLists {
  const edge = perAxis((axis) => cellSize[axis] / resolution[axis]);
  const starts = new Uint32Array(resolution[0] * resolution[1] * resolution[2] + 1);
  for (const capsule of capsules) visitVoxels(capsule, edge, resolution, (voxel) => starts[voxel]++);
  for (let voxel = 1; voxel < starts.length; voxel++) starts[voxel] += starts[voxel - 1];
  // Each list is filled from its end, which leaves `starts` at its beginning.
  const entries = new Uint32Array(starts[starts.length - 1]);
  capsules.forEach((capsule, item) => {
    visitVoxels(capsule, edge, resolution, (voxel) => (entries[--starts[voxel]] = item));
  });
  return { starts, entries };
}
