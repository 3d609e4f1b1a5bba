/** A solved hub: which fillets and corners it has, and where. */
import { activate, type ActiveSet, type Joint } from './active-set.ts';
import { boxOfPoints, type Box } from './box.ts';
import { arcPoint, controlPolygon, project } from './conic.ts';
import { findFaces, type Face } from './faces.ts';
import type { Blend } from './piece.ts';
import { normalizePlane, planeAt, planeSlope, type Plane } from './plane.ts';
import { axialExtremes, principalCurvatures } from './quadric.ts';
import { farPlane } from './stub.ts';
import { COINCIDENT, SHORTEST_EDGE } from './tolerance.ts';
import { length, perAxis } from './vector.ts';

/** Kept small, as a graded lattice has one for every hub: `blendsOf` works out the rest. */
export interface HubShape extends Joint {
  /** The active set of each blend that may show. */
  readonly sets: Int32Array;
  /** Six numbers for each: the least and the greatest corner of a box around its face. */
  readonly boxes: Float32Array;
  /** A ball of this radius holds the sphere and those faces. */
  readonly reach: number;
}

/** A box around the face, and its greatest distance from the hub's centre. */
function boundFace(face: Face): { box: Box; reach: number } {
  const points = face.edges.flatMap(controlPolygon).map(project);
  const [least, greatest] = principalCurvatures(face.Q, arcPoint(face.edges[0], 0.5));
  // A saddle lies within the hull of its edges. A dome or a bowl bulges out of it.
  if (least * greatest > 0) {
    points.push(...axialExtremes(face.Q).filter((x) => face.trims.every((trim) => planeAt(trim, x) >= 0)));
  }
  const box = boxOfPoints(points);
  const farCorner = perAxis((axis) => Math.max(-box.min[axis], box.max[axis]));
  return { box, reach: least > 0 ? length(farCorner) : Math.max(...points.map(length)) };
}

export function solveHub(joint: Joint): HubShape {
  const { radius, stubs, M } = joint;
  const faces = M.every((m) => m === 1) ? [] : findFaces(joint).filter(({ members }) => members.length > 1);
  const bounds = faces.map(boundFace);
  const reach = Math.max(radius, ...bounds.map((bound) => bound.reach));
  // Covers the edges that were too short to count, and the rounding to float32.
  const margin = 4 * SHORTEST_EDGE * reach;
  const boxes = new Float32Array(6 * faces.length);
  bounds.forEach(({ box }, i) => {
    boxes.set([...box.min.map((x) => x - margin), ...box.max.map((x) => x + margin)], 6 * i);
  });
  const sets = Int32Array.from(faces, (face) => face.set);
  return { radius, stubs, M, sets, boxes, reach: faces.length > 0 ? reach + margin : radius };
}

const cutsBox = (plane: Plane, { min, max }: Box): boolean =>
  planeAt(
    plane,
    perAxis((axis) => (plane[axis] > 0 ? min[axis] : max[axis])),
  ) < 0;

/** The fillets and corners, in the shape's own coordinates. */
export function blendsOf(shape: HubShape): Blend[] {
  return Array.from(shape.sets, (set, index) => {
    const { members, Q, planes } = activate(shape, set) as ActiveSet;
    const box: Box = {
      min: perAxis((axis) => shape.boxes[6 * index + axis]),
      max: perAxis((axis) => shape.boxes[6 * index + 3 + axis]),
    };
    const weights = members.map((i) => planes[i]).filter((plane) => planeSlope(plane) >= COINCIDENT);
    const ends = members.map((i) => farPlane(shape.stubs[i])).filter((plane) => cutsBox(plane, box));
    const kind = members.length === 2 ? 'fillet' : 'corner';
    return { kind, quadric: Q, planes: [...weights, ...ends].map(normalizePlane), stubs: set, box };
  });
}
