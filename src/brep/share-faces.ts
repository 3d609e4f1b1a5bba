/** The faces of a hub's share: its sphere, its blends, and its stubs as far as the middle of their beams. */
import type { Joint } from '../hub/active-set.ts';
import { findFaces, type Face } from '../hub/faces.ts';
import { coveringFace } from '../hub/hub-field.ts';
import { sphere } from '../math/quadric.ts';
import { halfwayPlane } from '../hub/share.ts';
import { cannotCrease } from '../hub/survey.ts';
import type { Vec3 } from '../math/vector.ts';
import { samplesOf, type SweptFace } from './ribs.ts';

interface ShareFace extends SweptFace {
  readonly face: Face;
  /** One of its points that another face covers, if it has any. */
  readonly coveredPoint?: Vec3;
}

function shareFaceOf({ radius, stubs }: Joint, face: Face): ShareFace {
  const { Q, trims, edges, members } = face;
  const common = { face, Q, edges, unit: radius };
  if (members.length > 1) return { ...common, trims, pencil: [trims[0], trims[1]] };
  if (members.length === 0) {
    return {
      ...common,
      trims,
      pencil: [
        [0, 0, 1, radius],
        [0, 0, -1, radius],
      ],
    };
  }
  const end = halfwayPlane(stubs[members[0]]);
  return { ...common, trims: [...trims, end], pencil: [trims[0], end] };
}

const wholeSphere = (radius: number): Face => ({
  set: 0,
  members: [],
  Q: sphere(radius),
  planes: [],
  pivots: [],
  trims: [],
  edges: [],
  flat: false,
});

/** Faces that are wholly covered are left out. One that is partly covered, past a crease that is not planar, says where. */
export function shareFacesOf(joint: Joint): ShareFace[] {
  const faces = joint.stubs.length === 0 ? [wholeSphere(joint.radius)] : findFaces(joint);
  const shareFaces = faces.map((face) => shareFaceOf(joint, face));
  if (cannotCrease(joint) || joint.M.every((m) => m === 1)) return shareFaces;

  return shareFaces.flatMap((shareFace) => {
    const { set } = shareFace.face;
    const samples = samplesOf(shareFace);
    // Of two sets that hold one another, each gives way to the other at its own planes.
    const rivals = faces.filter(
      (face) =>
        (face.set & ~set) !== 0 &&
        (set & ~face.set) !== 0 &&
        samples.some((point) => coveringFace(joint, [face], point)),
    );
    if (rivals.length === 0) return shareFace;
    const isCovered = (point: Vec3): boolean => coveringFace(joint, rivals, point) !== undefined;
    return samples.every(isCovered) ? [] : { ...shareFace, isCovered, coveredPoint: samples.find(isCovered) };
  });
}
