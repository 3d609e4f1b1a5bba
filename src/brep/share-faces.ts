/** The faces of a hub's share: its sphere, its blends, and its stubs as far as the middle of their beams. */
import { isOwnWall, type Joint } from '../hub/active-set.ts';
import { findFaces, type Face } from '../hub/faces.ts';
import { coveringFace } from '../hub/hub-field.ts';
import { halfwayPlane } from '../hub/share.ts';
import { cannotCrease } from '../hub/survey.ts';
import { arcPoint } from '../math/conic.ts';
import type { Plane } from '../math/plane.ts';
import { sphere } from '../math/quadric.ts';
import { facesAway, samePlane, sectionArcs } from '../math/section.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { distance, type Vec3 } from '../math/vector.ts';
import { samplesOf, type SweptFace } from './ribs.ts';
import type { Border } from './wire.ts';

interface ShareFace extends SweptFace {
  readonly face: Face;
  /** If the hub has cuts, these include the ring that ends its share. */
  readonly edges: readonly Border[];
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

/** What the cuts leave of a face, if anything. */
function cutFace(shareFace: ShareFace, cuts: readonly Plane[]): ShareFace[] {
  const { Q, unit } = shareFace;
  if (cuts.some((cut) => shareFace.trims.some((trim) => facesAway(trim, cut, unit)))) return [];
  const trims = [
    ...shareFace.trims,
    ...cuts.filter((cut) => !shareFace.trims.some((trim) => samePlane(trim, cut, unit))),
  ];
  const edges = trims
    .flatMap((plane) => sectionArcs(Q, plane, trims, unit).map((arc) => ({ ...arc, plane })))
    .filter((edge) => {
      const [start, middle, end] = [0, 0.5, 1].map((t) => arcPoint(edge, t));
      return distance(start, middle) + distance(middle, end) >= SHORTEST_EDGE * unit;
    });
  const isWhole = shareFace.trims.length === 0 && cuts.every((cut) => cut[3] > 0);
  return edges.length > 0 || isWhole ? [{ ...shareFace, trims, edges }] : [];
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
  const whole = faces.map((face) => shareFaceOf(joint, face));
  // A foot is tangent to its own wall, and ends there already.
  const cuts = joint.cuts?.filter((cut) => !isOwnWall(joint, cut));
  const shareFaces = cuts ? whole.flatMap((face) => cutFace(face, cuts)) : whole;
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
