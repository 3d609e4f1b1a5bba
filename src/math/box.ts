import { add, AXES, perAxis, subtract, type Vec3 } from './vector.ts';

export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

export const EMPTY_BOX: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };

export const isEmptyBox = (box: Box): boolean => box.min[0] > box.max[0];

export const boxAround = (center: Vec3, radius: number): Box => ({
  min: perAxis((axis) => center[axis] - radius),
  max: perAxis((axis) => center[axis] + radius),
});

export const joinBoxes = (a: Box, b: Box): Box => ({
  min: perAxis((axis) => Math.min(a.min[axis], b.min[axis])),
  max: perAxis((axis) => Math.max(a.max[axis], b.max[axis])),
});

export const EVERYWHERE: Box = { min: EMPTY_BOX.max, max: EMPTY_BOX.min };

/** What both hold. */
export function overlapBoxes(a: Box, b: Box): Box {
  const min = perAxis((axis) => Math.max(a.min[axis], b.min[axis]));
  const max = perAxis((axis) => Math.min(a.max[axis], b.max[axis]));
  return AXES.every((axis) => min[axis] <= max[axis]) ? { min, max } : EMPTY_BOX;
}

export const growBoxBy = ({ min, max }: Box, margin: number): Box => ({
  min: perAxis((axis) => min[axis] - margin),
  max: perAxis((axis) => max[axis] + margin),
});

export const shiftBox = ({ min, max }: Box, by: Vec3): Box => ({ min: add(min, by), max: add(max, by) });

export const cornersOf = ({ min, max }: Box): Vec3[] =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => perAxis((axis) => (bits & (1 << axis) ? max : min)[axis]));

export const boxContains = ({ min, max }: Box, point: Vec3): boolean =>
  AXES.every((axis) => point[axis] >= min[axis] && point[axis] <= max[axis]);

/** The parameters between which a line is inside the box. The first is the larger if it misses. */
export function clipLine({ min, max }: Box, origin: Vec3, direction: Vec3): [number, number] {
  let [enter, leave] = [-Infinity, Infinity];
  for (const axis of AXES) {
    if (direction[axis] === 0) {
      if (origin[axis] < min[axis] || origin[axis] > max[axis]) return [Infinity, -Infinity];
      continue;
    }
    const a = (min[axis] - origin[axis]) / direction[axis];
    const b = (max[axis] - origin[axis]) / direction[axis];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return [enter, leave];
}

export function boxOfPoints(points: Iterable<Vec3>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (const axis of AXES) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}

export function boxVolume({ min, max }: Box): number {
  const [x, y, z] = subtract(max, min);
  return x * y * z;
}
