/**
 * Finds the faces of a hub by walking over its surface: across each edge lies the set with one stub more or
 * one fewer. The work follows the number of faces, not the number of subsets.
 */
import {
  activate,
  bit,
  everyStub,
  holds,
  isSmooth,
  membersOf,
  type ActiveSet,
  type Joint,
} from './active-set.ts';
import { isShorterThan, type Arc } from '../math/conic.ts';
import { isCrowded } from './fit.ts';
import { normalizePlane, planeSlope, type Plane } from '../math/plane.ts';
import { samePlane, sectionArcs } from '../math/section.ts';
import { farPlane, sectionRadius } from './stub.ts';
import { COINCIDENT, SHORTEST_EDGE, SINGULAR } from '../math/tolerance.ts';

export interface Edge extends Arc {
  /** Normalized, and positive toward the face. */
  readonly plane: Plane;
  /** The stubs whose plane this is: one, more in a symmetric hub, or none at the far end of a beam. */
  readonly across: number;
}

/** Where f is locally least. In a smooth hub all of it shows; in another, other faces may cover it. */
export interface Face extends ActiveSet {
  /** Normalized. */
  readonly trims: readonly Plane[];
  readonly edges: readonly Edge[];
  /** Whether it lies between two planes that coincide. The walk passes through such a face, but it has no area. */
  readonly flat: boolean;
}

/** A hub's faces, and the couplings for which they were found. */
export interface Traced {
  readonly M: Float64Array;
  readonly faces: readonly Face[];
}

/** The face of an active set, unless its planes leave nothing. The slacks of `ignored` stubs do not trim it. */
export function traceFace(joint: Joint, active: ActiveSet, ignored: number): Face | undefined {
  const { radius, stubs } = joint;
  const trims: Plane[] = [];
  const owners: number[] = [];
  let flat = false;
  // Weights come first, as they trim the most.
  for (const j of active.members.concat(membersOf(everyStub(joint) & ~active.set & ~ignored))) {
    const plane = active.planes[j];
    if (planeSlope(plane) < COINCIDENT) {
      if (plane[3] < (holds(active.set, j) ? 1 : -1) * COINCIDENT * radius) return undefined;
      continue;
    }
    const trim = normalizePlane(plane);
    let twin = trims.length - 1;
    while (twin >= 0 && !samePlane(trims[twin], trim, radius)) twin--;
    if (twin < 0) {
      trims.push(trim);
      owners.push(bit(j));
    } else {
      owners[twin] |= bit(j);
      flat ||= trims[twin][0] * trim[0] + trims[twin][1] * trim[1] + trims[twin][2] * trim[2] < 0;
    }
  }
  for (const i of active.members) trims.push(normalizePlane(farPlane(stubs[i])));

  const edges: Edge[] = [];
  trims.forEach((plane, index) => {
    for (const arc of sectionArcs(active.Q, plane, trims, radius)) {
      if (isShorterThan(arc, SHORTEST_EDGE * radius)) continue;
      edges.push({ conic: arc.conic, from: arc.from, to: arc.to, plane, across: owners[index] ?? 0 });
    }
  });
  const { set, members, Q, planes, pivots } = active;
  // A bulge that closes round both of its hubs has a face, but no edge.
  const isClosed = members.length === 1 && sectionRadius(stubs[members[0]], stubs[members[0]].k) === 0;
  return edges.length === 0 && !isClosed
    ? undefined
    : { set, members, Q, planes, pivots, trims, edges, flat };
}

/** The stubs that cannot join the face across this edge, so that the surface does not go on smoothly. */
export const foldsAt = (face: Face, edge: Edge): number[] =>
  membersOf(edge.across & ~face.set).filter((j) => face.pivots[j] < SINGULAR);

/** Every face of the hub that may show, the sphere's and the stubs' among them. */
export function findFaces(joint: Joint): Face[] {
  const { stubs } = joint;
  // The slack planes take a stub to go on for ever, so a stub that may end inside the hub must hide nothing.
  const ignored = stubs.reduce((set, stub, i) => (isCrowded(stub, stubs) ? set | bit(i) : set), 0);
  const faces: Face[] = [];
  const tried = new Set<number>();
  let creased = ignored !== 0;

  const explore = (seeds: number[]): void => {
    for (let set = seeds.pop(); set !== undefined; set = seeds.pop()) {
      if (tried.has(set)) continue;
      tried.add(set);
      const active = activate(joint, set);
      const face = active && traceFace(joint, active, ignored);
      if (!face) continue;
      if (!face.flat) faces.push(face);
      for (const edge of face.edges) {
        seeds.push(set ^ edge.across);
        for (const j of membersOf(edge.across)) seeds.push(set ^ bit(j));
        for (const j of foldsAt(face, edge)) {
          creased = true;
          for (const i of face.members) seeds.push(set ^ bit(i) ^ bit(j));
        }
      }
    }
  };

  explore([0, ...stubs.map((_, i) => bit(i))]);
  if (ignored === 0 && isSmooth(joint)) return faces;

  // Now cells can overlap, and a face may be reached only across creases. Try every pair, and then everything
  // within one stub of a face that was found.
  const reached = faces.length;
  explore(stubs.flatMap((_, i) => stubs.slice(0, i).map((_, j) => bit(i) | bit(j))));
  for (let next = 0; (creased || faces.length > reached) && next < faces.length; next++) {
    const { set } = faces[next];
    explore(stubs.map((_, j) => set ^ bit(j)));
  }
  return faces;
}
