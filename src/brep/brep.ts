/** The boundary of a hub as faces, edges and vertices. Its stubs end in rings halfway along their beams. */
import { beamStubs, isOwnWall, wallPlane, type Joint } from '../hub/active-set.ts';
import type { Face } from '../hub/faces.ts';
import { halfwayPlane } from '../hub/share.ts';
import { arcPoint } from '../math/conic.ts';
import { planeAt } from '../math/plane.ts';
import { samePlane, sectionArcs } from '../math/section.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { add, cross, dot, normalize, scale, type Vec3 } from '../math/vector.ts';
import { shareFacesOf } from './share-faces.ts';
import { joinOutlines, type OrientedEdge, type Outline, type Wire, type WireEdge } from './wire.ts';

export type Loop = readonly OrientedEdge[];

/** One connected region of one quadric. */
export interface BrepFace {
  readonly face: Face;
  readonly loops: readonly Loop[];
}

/** An edge with one face: a ring or an arc of one, at the end of a stub; or else it lies in a cut, or in a foot's wall. */
export interface Opening extends OrientedEdge {
  readonly stub?: number;
  /** Among the joint's cuts. */
  readonly cut?: number;
}

export interface Brep extends Pick<Wire, 'vertices' | 'edges'> {
  readonly faces: readonly BrepFace[];
  /** By their edges. */
  readonly openings: ReadonlyMap<number, Opening>;
}

/** Why a hub has no boundary of conics, and where, from the hub's centre. */
export interface BrepFault {
  readonly fault: 'crease' | 'sliver';
  readonly point: Vec3;
}

export const FAULT_CAUSES: Record<BrepFault['fault'], string> = {
  crease: 'fillets of very different β meet in a crease that is not planar',
  sliver: 'one of its faces is too narrow to be told from an edge',
};

/** A place along an edge that no symmetry singles out, as it may the middle. */
export const OFF_MIDDLE = 0.43;

/** Multiples of the tolerance for joining. A feature that is just that size is clear of the next one tried. */
const LOOSENESSES = [1, 0.3, 3];

export const loopPoints = (edges: readonly WireEdge[], loop: Loop, perEdge: number): Vec3[] =>
  loop.flatMap(({ edge, forward }) =>
    Array.from({ length: perEdge }, (_, i) => arcPoint(edges[edge], forward ? i / perEdge : 1 - i / perEdge)),
  );

/**
 * Whether a point is on a loop's left, as seen from the hub's centre, about which the hub is star-shaped. A fan
 * from the opposite direction sums to the area on the left, less the whole sphere if the point lies in that.
 */
export function isLeftOf(loop: readonly Vec3[], point: Vec3): boolean {
  const apex = scale(normalize(point), -1);
  let area = 0;
  loop.forEach((corner, i) => {
    const [a, b] = [normalize(corner), normalize(loop[(i + 1) % loop.length])];
    area += Math.atan2(dot(apex, cross(a, b)), 1 + dot(a, b) + dot(apex, add(a, b)));
  });
  return area < 0;
}

/** Loops bound one region if each is on the other's left, and no third loop runs between them. */
function regionsOf(loops: readonly Loop[], edges: readonly WireEdge[]): Loop[][] {
  if (loops.length < 2) return loops.map((loop) => [loop]);
  const polygons = loops.map((loop) => loopPoints(edges, loop, 48));
  const left = polygons.map((polygon, i) =>
    loops.map((other, j) => i === j || isLeftOf(polygon, arcPoint(edges[other[0].edge], OFF_MIDDLE))),
  );
  const together = (i: number, j: number): boolean => left.every((sees) => sees[i] === sees[j]);
  return [...loops.keys()]
    .filter((i) => !loops.some((_, j) => j < i && together(i, j)))
    .map((i) => loops.filter((_, j) => together(i, j)));
}

/** The hub must have no contact. */
export function brepOf(joint: Joint): Brep | BrepFault {
  const { radius, stubs } = joint;
  const shareFaces = shareFacesOf(joint);
  for (const { coveredPoint } of shareFaces)
    if (coveredPoint) return { fault: 'crease', point: coveredPoint };
  const ends = beamStubs(joint).map(halfwayPlane);
  const outlines = shareFaces.map(({ face: { Q, edges, members }, edges: cutEdges }): Outline => {
    if (joint.cuts) return { Q, borders: cutEdges };
    const plane = members.length === 1 ? ends[members[0]] : undefined;
    const ring = plane ? sectionArcs(Q, plane, [], radius).map((arc) => ({ ...arc, plane })) : [];
    return { Q, borders: [...edges.filter(({ across }) => across !== 0), ...ring] };
  });
  const openingAt = ({ plane }: WireEdge, isRim: boolean): Pick<Opening, 'stub' | 'cut'> | undefined => {
    const cut =
      joint.cuts?.findIndex((each) => (isRim ? isOwnWall(joint, each) : samePlane(each, plane, radius))) ??
      -1;
    const stub = ends.findIndex((end) => samePlane(end, plane, radius));
    return cut >= 0 ? { cut } : stub >= 0 ? { stub } : isRim ? {} : undefined;
  };
  const openingOf = (edge: WireEdge) => {
    const heights = joint.spokes
      ? [0, OFF_MIDDLE, 1].map((t) => planeAt(wallPlane(joint), arcPoint(edge, t)))
      : [Infinity];
    return openingAt(edge, Math.max(...heights) < COINCIDENT * radius);
  };

  for (const looseness of LOOSENESSES) {
    const wire = joinOutlines(outlines, radius, looseness, (edge) => openingOf(edge) !== undefined);
    if (!wire) continue;
    const { vertices, edges, loops, open } = wire;
    const faces = shareFaces.flatMap(({ face, edges: own }, i) =>
      (stubs.length + own.length === 0 ? [[]] : regionsOf(loops[i], edges)).map((region) => ({
        face,
        loops: region,
      })),
    );
    const openings = new Map(open.map((side) => [side.edge, { ...side, ...openingOf(edges[side.edge]) }]));
    return { vertices, edges, faces, openings };
  }
  return { fault: 'sliver', point: [0, 0, 0] };
}
