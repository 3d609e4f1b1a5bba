/** A solved hub: which fillets and corners it has, and where. */
import { activate, type ActiveSet, type Joint } from './active-set.ts';
import type { Box } from '../math/box.ts';
import { arcPoint, controlPolygon, project } from '../math/conic.ts';
import { findFaces, type Face, type Traced } from './faces.ts';
import type { Blend } from './piece.ts';
import { normalizePlane, planeAt, planeSlope, type Plane } from '../math/plane.ts';
import { axialExtremes, isSaddle, principalCurvatures } from '../math/quadric.ts';
import { farPlane } from './stub.ts';
import { COINCIDENT, SHORTEST_EDGE } from '../math/tolerance.ts';
import { dot, length, perAxis, type Vec3 } from '../math/vector.ts';

/** Kept small, as a graded lattice has one for every hub: `blendsOf` works out the rest. */
export interface HubShape extends Joint {
  /** The active set of each blend that may show. */
  readonly sets: Int32Array;
  /** Six numbers for each: the least and the greatest corner of a box around its face. */
  readonly boxes: Float32Array;
  /** A ball of this radius holds the sphere and those faces. */
  readonly reach: number;
}

/** Writes a box around the face into six numbers, and gives the face's greatest distance from the centre. */
function boundFace(face: Face, box: Float64Array): number {
  let farthest = 0;
  box.fill(Infinity, 0, 3).fill(-Infinity, 3);
  const take = (x: Vec3): void => {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], x[axis]);
      box[3 + axis] = Math.max(box[3 + axis], x[axis]);
    }
    farthest = Math.max(farthest, dot(x, x));
  };
  for (const edge of face.edges) for (const point of controlPolygon(edge)) take(project(point));
  // A saddle lies within the hull of its edges. A dome or a bowl bulges out of it.
  if (isSaddle(face.Q)) return Math.sqrt(farthest);
  for (const x of axialExtremes(face.Q)) if (face.trims.every((trim) => planeAt(trim, x) >= 0)) take(x);
  const isDome = principalCurvatures(face.Q, arcPoint(face.edges[0], 0.5))[0] > 0;
  return isDome ? length(perAxis((axis) => Math.max(-box[axis], box[3 + axis]))) : Math.sqrt(farthest);
}

const scratchBox = new Float64Array(6);

/** `traced` must be of the same stubs. It is used if it is also of the same couplings. */
export function solveHub(joint: Joint, traced?: Traced): HubShape {
  const { radius, stubs, M } = joint;
  const known = traced?.M.every((m, at) => m === M[at]) ? traced.faces : undefined;
  const faces = M.every((m) => m === 1)
    ? []
    : (known ?? findFaces(joint)).filter(({ members }) => members.length > 1);
  const sets = new Int32Array(faces.length);
  const boxes = new Float32Array(6 * faces.length);
  let reach = radius;
  faces.forEach((face, index) => {
    const farthest = boundFace(face, scratchBox);
    // Covers the edges that were too short to count, and the rounding to float32.
    const margin = 4 * SHORTEST_EDGE * Math.max(farthest, radius);
    for (let i = 0; i < 6; i++) boxes[6 * index + i] = scratchBox[i] + (i < 3 ? -margin : margin);
    sets[index] = face.set;
    reach = Math.max(reach, farthest + margin);
  });
  return { radius, stubs, M, sets, boxes, reach };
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

/** The fillets and corners, in the shape's own coordinates. */
export function blendsOf(shape: HubShape): Blend[] {
  return Array.from(shape.sets, (set, index) => {
    const { members, Q, planes } = activate(shape, set) as ActiveSet;
    const box = boxOfBlend(shape, index);
    const weights = members.map((i) => planes[i]).filter((plane) => planeSlope(plane) >= COINCIDENT);
    const ends = members.map((i) => farPlane(shape.stubs[i])).filter((plane) => cutsBox(plane, box));
    const kind = members.length === 2 ? 'fillet' : 'corner';
    return { kind, quadric: Q, planes: [...weights, ...ends].map(normalizePlane), stubs: set, box };
  });
}
