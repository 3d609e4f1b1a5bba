/** The boundary of a hub as faces, edges and vertices. Its stubs end in rings halfway along their beams. */
import type { Joint } from '../hub/active-set.ts';
import { arcPoint } from '../math/conic.ts';
import type { Face } from '../hub/faces.ts';
import { scalePlane } from '../math/plane.ts';
import { sectionArcs } from '../math/section.ts';
import { stubQuadric } from '../hub/stub.ts';
import { add, cross, dot, normalize, scale, type Vec3 } from '../math/vector.ts';
import { halfwayPlane } from '../hub/share.ts';
import { shareFacesOf } from './share-faces.ts';
import { joinOutlines, type Outline, type OrientedEdge, type Wire, type WireEdge } from './wire.ts';

export type Loop = readonly OrientedEdge[];

/** One connected region of one quadric. */
export interface BrepFace {
  readonly face: Face;
  readonly loops: readonly Loop[];
}

export interface Brep extends Omit<Wire, 'loops'> {
  readonly faces: readonly BrepFace[];
  /** For each stub, the edge of its ring. */
  readonly rings: readonly number[];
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
  const ringOf = (stub: number, side: number): Outline['borders'] => {
    const plane = halfwayPlane(stubs[stub]);
    return sectionArcs(stubQuadric(stubs[stub]), plane, [], radius).map((arc) => ({
      ...arc,
      plane: scalePlane(plane, side),
    }));
  };
  const outlines = shareFaces.map(({ face: { Q, edges, members } }): Outline => {
    const borders = edges.filter(({ across }) => across !== 0);
    return { Q, borders: members.length === 1 ? [...borders, ...ringOf(members[0], 1)] : borders };
  });
  // The far halves of the beams stand in as the rings' other faces.
  const beyond = stubs.map((stub, i): Outline => ({ Q: stubQuadric(stub), borders: ringOf(i, -1) }));

  for (const looseness of LOOSENESSES) {
    const wire = joinOutlines([...outlines, ...beyond], radius, looseness);
    if (!wire) continue;
    const { vertices, edges, loops } = wire;
    const faces = shareFaces.flatMap(({ face }, i) =>
      (stubs.length === 0 ? [[]] : regionsOf(loops[i], edges)).map((region) => ({ face, loops: region })),
    );
    return { vertices, edges, faces, rings: stubs.map((_, i) => loops[shareFaces.length + i][0][0].edge) };
  }
  return { fault: 'sliver', point: [0, 0, 0] };
}
