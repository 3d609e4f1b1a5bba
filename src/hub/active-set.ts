/**
 * The blend of any number of stubs. With G the vector of the stubs' functions and M their couplings, a hub is
 *
 *     f(x) = S(x) − max over w ≥ 0 of (2 w·G(x) − wᵀ M w).
 *
 * Where A is the set of stubs with a positive weight, f is the quadric Q = S − G_Aᵀ M_AA⁻¹ G_A: the sphere for no
 * stub, the beam for one, the paper's fillet for two, a corner for more. A set is a number with a bit per stub.
 */
import type { Plane } from '../math/plane.ts';
import { minusSquare, sphere, type Quadric } from '../math/quadric.ts';
import type { Stub } from './stub.ts';
import { SINGULAR } from '../math/tolerance.ts';

/** All that decides the shape of a hub. */
export interface Joint {
  readonly radius: number;
  readonly stubs: readonly Stub[];
  /** The couplings, row by row. */
  readonly M: Float64Array;
}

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
export const everyStub = ({ stubs }: Joint): number => (2 ** stubs.length - 1) | 0;

export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

type MutablePlane = [number, number, number, number];

function rescale(p: MutablePlane, s: number): Plane {
  for (let i = 0; i < 4; i++) p[i] *= s;
  return p;
}

function addTo(p: MutablePlane, s: number, q: Plane): void {
  for (let i = 0; i < 4; i++) p[i] += s * q[i];
}

/** Scratch space for the Cholesky factor: a row for each member, and a column for each stub. */
const L = new Float64Array(32 * 32);

/**
 * The quadric and planes of a set, or undefined unless M_AA is positive definite.
 *
 * This is a Cholesky factorization carried out on planes. Each stub that joins subtracts the square of its
 * slack from Q, just as the paper subtracts G₁² from S and then E₁² from H₁.
 */
export function activate({ radius, stubs, M }: Joint, set: number): ActiveSet | undefined {
  const n = stubs.length;
  const members = membersOf(set);
  const planes: MutablePlane[] = [];
  const pivots: number[] = [];
  for (const { G } of stubs) {
    planes.push([-G[0], -G[1], -G[2], -G[3]]);
    pivots.push(1);
  }
  let Q = sphere(radius);
  let joined = 0;
  for (let row = 0; row < members.length; row++) {
    const i = members[row];
    if (pivots[i] < SINGULAR) return undefined;
    L[row * n + i] = Math.sqrt(pivots[i]);
    const E = rescale(planes[i], -1 / L[row * n + i]);
    Q = minusSquare(Q, E);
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
    rescale(weight, 1 / L[row * n + members[row]]);
  }
  return { set, members, Q, planes, pivots };
}

/** Whether all of M is positive definite, which makes the whole hub tangent-continuous. */
export const isSmooth = (joint: Joint): boolean => activate(joint, everyStub(joint)) !== undefined;
