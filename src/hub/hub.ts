/** A solved hub: which fillets and corners it has, and where. */
import type { Box } from '../math/box.ts';
import { normalizePlane, planeAt, planeSlope, type Plane } from '../math/plane.ts';
import { copyQuadric } from '../math/quadric.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { doubled } from '../math/storage.ts';
import { length, perAxis } from '../math/vector.ts';
import { activateInScratch, type ActiveSet, type Joint } from './active-set.ts';
import { boundFaces, FARTHEST_SQUARED } from './face-bounds.ts';
import type { Blend } from './piece.ts';
import { farPlane } from './stub.ts';

/** Kept small, as a graded lattice has one for every hub: `blendsOf` works out the rest. */
export interface HubShape extends Joint {
  /** The active set of each blend that may show. */
  readonly sets: Int32Array;
  /** Six numbers for each: the least and the greatest corner of a box around its face. */
  readonly boxes: Float32Array;
  /** A ball of this radius holds the sphere and those faces. */
  readonly reach: number;
}

/** What solving adds to a batch of joints, end to end. The blends of joint i run from `starts[i]` to the next. */
export interface Solutions extends Pick<HubShape, 'sets' | 'boxes'> {
  readonly starts: Int32Array;
  readonly reaches: Float64Array;
}

const [NO_SETS, NO_BOXES] = [new Int32Array(0), new Float32Array(0)];

/** Scratch space. */
let boxes = new Float32Array(6 * 1024);

export function solveHubs(joints: readonly Joint[]): Solutions {
  const starts = new Int32Array(joints.length + 1);
  const reaches = new Float64Array(joints.length);
  const sets: number[] = [];
  joints.forEach((joint, i) => {
    const { faces, records } = joint.M.some((m) => m !== 1)
      ? boundFaces(joint)
      : { faces: [], records: NO_BOXES };
    reaches[i] = joint.radius;
    for (const { set, bounds, isDome } of faces) {
      if ((set & (set - 1)) === 0) continue;
      const farthest = isDome
        ? length(perAxis((axis) => Math.max(-records[bounds + axis], records[bounds + 3 + axis])))
        : Math.sqrt(records[bounds + FARTHEST_SQUARED]);
      // Covers the edges that were too short to count, and the rounding to float32.
      const margin = 4 * SHORTEST_EDGE * Math.max(farthest, joint.radius);
      if (6 * sets.length === boxes.length) boxes = doubled(boxes);
      for (let at = 0; at < 6; at++)
        boxes[6 * sets.length + at] = records[bounds + at] + (at < 3 ? -margin : margin);
      sets.push(set);
      reaches[i] = Math.max(reaches[i], farthest + margin);
    }
    starts[i + 1] = sets.length;
  });
  return { starts, sets: new Int32Array(sets), boxes: boxes.slice(0, 6 * sets.length), reaches };
}

/** Without solutions the hubs have no blends, for now. */
export const shapesOf = (joints: readonly Joint[], solved?: Solutions): HubShape[] =>
  joints.map(({ radius, stubs, M }, i) => ({
    radius,
    stubs,
    M,
    sets: solved?.sets.subarray(solved.starts[i], solved.starts[i + 1]) ?? NO_SETS,
    boxes: solved?.boxes.subarray(6 * solved.starts[i], 6 * solved.starts[i + 1]) ?? NO_BOXES,
    reach: solved?.reaches[i] ?? radius,
  }));

export const boxOfBlend = ({ boxes }: HubShape, index: number): Box => ({
  min: [boxes[6 * index], boxes[6 * index + 1], boxes[6 * index + 2]],
  max: [boxes[6 * index + 3], boxes[6 * index + 4], boxes[6 * index + 5]],
});

/** Whether some of the box is on the plane's negative side. */
export const cutsBox = (plane: Plane, { min, max }: Box): boolean =>
  planeAt(
    plane,
    perAxis((axis) => (plane[axis] > 0 ? min[axis] : max[axis])),
  ) < 0;

/** A fillet or corner, in the shape's own coordinates. */
export function blendOf(shape: HubShape, index: number): Blend {
  const { set, members, Q, planes } = activateInScratch(shape, shape.sets[index]) as ActiveSet;
  const box = boxOfBlend(shape, index);
  const weights = members.map((i) => planes[i]).filter((plane) => planeSlope(plane) >= COINCIDENT);
  const ends = members.map((i) => farPlane(shape.stubs[i])).filter((plane) => cutsBox(plane, box));
  const kind = members.length === 2 ? 'fillet' : 'corner';
  return {
    kind,
    quadric: copyQuadric(Q),
    planes: [...weights, ...ends].map(normalizePlane),
    stubs: set,
    box,
  };
}

export const blendsOf = (shape: HubShape): Blend[] =>
  Array.from(shape.sets, (_, index) => blendOf(shape, index));
