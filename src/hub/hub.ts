/** A solved hub: which fillets and corners it has, and where. */
import type { Box } from '../math/box.ts';
import { normalizePlane, planeAt, planeSlope, type Plane } from '../math/plane.ts';
import { copyQuadric } from '../math/quadric.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { doubled } from '../math/storage.ts';
import { length, perAxis } from '../math/vector.ts';
import { activateInScratch, type ActiveSet, type Joint } from './active-set.ts';
import { batchesOf, runBatches, type Progress } from './batches.ts';
import { highestLevel } from './fit.ts';
import { boundFaces, FARTHEST_SQUARED } from './face-bounds.ts';
import type { Blend } from './piece.ts';
import { farPlane, profileOf, type Stub } from './stub.ts';
import { cannotCrease } from './survey.ts';

/** A hub's joint with its blends. Most questions need few hubs' blends, so those are found when they are asked for. */
export class HubShape implements Joint {
  readonly radius: number;
  readonly stubs: readonly Stub[];
  readonly M: Float64Array;
  readonly spokes: number;
  /** A ball of this radius holds the sphere and the faces of the blends. */
  readonly reach: number;
  private blends?: Blends;

  constructor({ radius, stubs, M, spokes = 0 }: Joint, reach: number, blends?: Blends) {
    this.radius = radius;
    this.stubs = stubs;
    this.M = M;
    this.spokes = spokes;
    this.reach = reach;
    this.blends = blends;
  }

  get sets(): Int32Array {
    return (this.blends ??= solveHubs([this])).sets;
  }

  get boxes(): Float32Array {
    return (this.blends ??= solveHubs([this])).boxes;
  }
}

/** Kept small, as a graded lattice has one for every hub: `blendsOf` works out the rest. */
interface Blends {
  /** The active set of each blend that may show. */
  readonly sets: Int32Array;
  /** Six numbers for each: the least and the greatest corner of a box around its face. */
  readonly boxes: Float32Array;
}

/** What solving adds to a batch of joints, end to end. The blends of joint i run from `starts[i]` to the next. */
interface Solutions extends Blends {
  readonly starts: Int32Array;
  readonly reaches: Float64Array;
}

/** Relative. Covers the edges that were too short to count, and the rounding to float32. */
const MARGIN = 4 * SHORTEST_EDGE;

/** Scratch space. */
let boxes = new Float32Array(6 * 1024);

export function solveHubs(joints: readonly Joint[]): Solutions {
  const starts = new Int32Array(joints.length + 1);
  const reaches = new Float64Array(joints.length);
  const sets: number[] = [];
  joints.forEach((joint, i) => {
    const { faces, records } = joint.M.some((m) => m !== 1) ? boundFaces(joint) : { faces: [], records: [] };
    reaches[i] = joint.radius;
    for (const { set, bounds, isDome } of faces) {
      if ((set & (set - 1)) === 0) continue;
      const farthest = isDome
        ? length(perAxis((axis) => Math.max(-records[bounds + axis], records[bounds + 3 + axis])))
        : Math.sqrt(records[bounds + FARTHEST_SQUARED]);
      const margin = MARGIN * Math.max(farthest, joint.radius);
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

/**
 * A hub's reach without its blends, where that can be known. Each blend's quadric is a beam's less some squares, so
 * unless a beam bulges none is a dome. The farthest point of a smooth hub's blends is then on their rim, where they
 * touch a stub, and there |x|² = r² + G².
 */
export function plainReach(joint: Joint): number | undefined {
  const { radius, stubs, M } = joint;
  if (M.every((m) => m === 1)) return radius;
  if (joint.spokes || stubs.some((stub) => profileOf(stub) === 'bulged') || !cannotCrease(joint))
    return undefined;
  let level = 0;
  for (let i = 0; i < stubs.length; i++) {
    for (let j = 0; j < stubs.length; j++)
      if (i !== j) level = Math.max(level, highestLevel(stubs[i], stubs[j], M[i * stubs.length + j]));
  }
  return Math.sqrt(radius * radius + level * level) * (1 + MARGIN);
}

/** A batch of about 15 ms. */
export const PAIRS_TO_SOLVE = 2500;

/** Joints with what `solveHubs` gave for them. */
export const solvedShapes = (
  joints: readonly Joint[],
  { starts, sets, boxes, reaches }: Solutions,
): HubShape[] =>
  joints.map(
    (joint, i) =>
      new HubShape(joint, plainReach(joint) ?? reaches[i], {
        sets: sets.subarray(starts[i], starts[i + 1]),
        boxes: boxes.subarray(6 * starts[i], 6 * starts[i + 1]),
      }),
  );

/** Solves now only the hubs whose reach cannot be known otherwise. */
export function shapesOf(joints: readonly Joint[], onProgress?: Progress): HubShape[] {
  const reaches = joints.map(plainReach);
  const batches = batchesOf(
    joints.filter((_, i) => reaches[i] === undefined),
    PAIRS_TO_SOLVE,
  );
  const solved = runBatches({ job: solveHubs, batches, onProgress }).flatMap((solutions, i) =>
    solvedShapes(batches[i], solutions),
  );
  let next = 0;
  return reaches.map((reach, i) => (reach === undefined ? solved[next++] : new HubShape(joints[i], reach)));
}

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
