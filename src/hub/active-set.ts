/**
 * The blend of any number of stubs. With G the vector of the stubs' functions and M their couplings, a hub is
 *
 *     f(x) = S(x) − max over w ≥ 0 of (2 w·G(x) − wᵀ M w).
 *
 * Where A is the set of stubs with a positive weight, f is the quadric Q = S − G_Aᵀ M_AA⁻¹ G_A: the sphere for no
 * stub, the beam for one, the paper's fillet for two, a corner for more. A set is a number with a bit per stub.
 */
import {
  AT_INFINITY,
  blankPlane,
  scaleInto,
  scalePlane,
  type MutablePlane,
  type Plane,
} from '../math/plane.ts';
import { copyQuadric, sphere, subtractSquare, type Quadric } from '../math/quadric.ts';
import { samePlane } from '../math/section.ts';
import { SINGULAR } from '../math/tolerance.ts';
import { cross, normalize } from '../math/vector.ts';
import type { Stub } from './stub.ts';

/** All that decides the shape of a hub. */
export interface Joint {
  readonly radius: number;
  readonly stubs: readonly Stub[];
  /** The couplings, row by row. */
  readonly M: Float64Array;
  /** In a foot, this many of the stubs, the last, are its spokes. See foot.ts. */
  readonly spokes?: number;
  /** Normalized planes that cut the hub's share, at right angles or parallel to each other. Only exact faces heed them. */
  readonly cuts?: readonly Plane[];
}

/** The stubs that are ends of beams. */
export const beamStubs = ({ stubs, spokes }: Pick<Joint, 'stubs' | 'spokes'>): readonly Stub[] =>
  spokes ? stubs.slice(0, -spokes) : stubs;

export interface ActiveSet {
  readonly set: number;
  readonly members: readonly number[];
  readonly Q: Quadric;
  /**
   * A plane for every stub of the hub. For a member it is the weight; for another stub j it is the slack
   * M_jA w_A − G_j. The set is active where none is negative, and crossing plane j drops or adds stub j.
   */
  readonly planes: readonly Plane[];
  /** For a stub outside the set, the pivot that it would add to M_AA. Only a positive one gives a blend. */
  readonly pivots: readonly number[];
}

export const bit = (stub: number): number => 1 << stub;
export const holds = (set: number, stub: number): boolean => (set & bit(stub)) !== 0;
export const everyStub = ({ stubs }: Joint): number =>
  stubs.length === 32 ? -1 : ((1 << stubs.length) - 1) | 0;

export const lowestOf = (set: number): number => 31 - Math.clz32(set & -set);

export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(lowestOf(rest));
  return members;
}

/** The spokes, as a set. */
export const everySpoke = ({ stubs, spokes }: Joint): number =>
  spokes ? ((1 << spokes) - 1) << (stubs.length - spokes) : 0;

/** The spokes that a set may hold, given those that it has: one or two neighbours. */
function admissibleSpokes(joint: Joint, set: number): number {
  const { stubs, spokes = 0 } = joint;
  const held = set & everySpoke(joint);
  if (held === 0) return everySpoke(joint);
  const [first, own] = [stubs.length - spokes, lowestOf(held)];
  const beside = (step: number): number => bit(first + ((own - first + step) % spokes));
  const near = bit(own) | beside(1) | beside(spokes - 1);
  return held === bit(own) ? near : membersOf(held).length === 2 ? held & near : 0;
}

function addTo(p: MutablePlane, s: number, q: Plane): void {
  p[0] += s * q[0];
  p[1] += s * q[1];
  p[2] += s * q[2];
  p[3] += s * q[3];
}

/** Scratch space for the Cholesky factor: a row for each member, and a column for each stub. */
const L = new Float64Array(32 * 32);

/** What `activateInScratch` gives. */
const scratch = {
  set: 0,
  members: [0],
  Q: sphere(0.5),
  planes: Array.from({ length: 32 }, blankPlane),
  pivots: Array.from({ length: 32 }, () => 0.5),
};

/**
 * The quadric and planes of a set, or undefined unless M_AA is positive definite. The next call overwrites them, which
 * spares a large lattice millions of objects.
 *
 * This is a Cholesky factorization carried out on planes. Each stub that joins subtracts the square of its
 * slack from Q, just as the paper subtracts G₁² from S and then E₁² from H₁.
 */
export function activateInScratch(joint: Joint, set: number): ActiveSet | undefined {
  const { radius, stubs, M } = joint;
  const barred = joint.spokes ? everySpoke(joint) & ~admissibleSpokes(joint, set) : 0;
  if ((set & barred) !== 0) return undefined;
  const n = stubs.length;
  const members = membersOf(set);
  const { Q, planes, pivots } = scratch;
  for (let j = 0; j < n; j++) {
    scaleInto(planes[j], stubs[j].G, -1);
    pivots[j] = 1;
  }
  Q.xx = Q.yy = Q.zz = 1;
  Q.xy = Q.xz = Q.yz = Q.x = Q.y = Q.z = 0;
  Q.c = -radius * radius;
  let joined = 0;
  for (let row = 0; row < members.length; row++) {
    const i = members[row];
    if (pivots[i] < SINGULAR) return undefined;
    L[row * n + i] = Math.sqrt(pivots[i]);
    const E = scaleInto(planes[i], planes[i], -1 / L[row * n + i]);
    subtractSquare(Q, E);
    joined |= bit(i);
    for (let j = 0; j < n; j++) {
      if (holds(joined, j)) continue;
      let entry = M[i * n + j];
      for (let earlier = 0; earlier < row; earlier++) entry -= L[earlier * n + i] * L[earlier * n + j];
      entry /= L[row * n + i];
      L[row * n + j] = entry;
      pivots[j] -= entry * entry;
      addTo(planes[j], entry, E);
    }
  }
  // Back substitution turns the members' planes into their weights.
  for (let row = members.length - 1; row >= 0; row--) {
    const weight = planes[members[row]];
    for (let later = row + 1; later < members.length; later++) {
      addTo(weight, -L[row * n + members[later]], planes[members[later]]);
    }
    scaleInto(weight, weight, 1 / L[row * n + members[row]]);
  }
  // No point is beyond the plane of a spoke that may not join.
  for (let rest = barred; rest !== 0; rest &= rest - 1) {
    scaleInto(planes[lowestOf(rest)], AT_INFINITY, radius);
    pivots[lowestOf(rest)] = 1;
  }
  scratch.set = set;
  scratch.members = members;
  return scratch;
}

export const copyActiveSet = (
  { stubs }: Joint,
  { set, members, Q, planes, pivots }: ActiveSet,
): ActiveSet => ({
  set,
  members,
  Q: copyQuadric(Q),
  planes: stubs.map((_, j) => scalePlane(planes[j], 1)),
  pivots: pivots.slice(0, stubs.length),
});

/** As `activateInScratch`, but the result is the caller's to keep. */
export function activate(joint: Joint, set: number): ActiveSet | undefined {
  const active = activateInScratch(joint, set);
  return active && copyActiveSet(joint, active);
}

/** Whether M is positive definite for all stubs that can be active together, which makes the hub tangent-continuous. */
export function isSmooth(joint: Joint): boolean {
  if (!joint.spokes) return activateInScratch(joint, everyStub(joint)) !== undefined;
  const beams = everyStub(joint) & ~everySpoke(joint);
  return membersOf(everySpoke(joint)).every((spoke, i, all) =>
    activateInScratch(joint, beams | bit(spoke) | bit(all[(i + 1) % all.length])),
  );
}

/** Whether the set has no piece in a foot, because it is the wall or lies under it. */
export const isOfWall = (joint: Joint, set: number): boolean =>
  Boolean(joint.spokes) && (set & ~everySpoke(joint)) === 0;

/** The surface of a foot's wall: normalized, and positive out of the wall. The foot's blends end there. */
export function wallPlane({ radius, stubs }: Joint): Plane {
  const [one, two] = stubs.slice(-2);
  return [...normalize(cross(one.direction, two.direction)), -radius];
}

/** Whether a normalized plane is the wall that this hub has a foot on. */
export const isOwnWall = (joint: Joint, plane: Plane): boolean =>
  Boolean(joint.spokes) && samePlane(wallPlane(joint), plane, joint.radius);
