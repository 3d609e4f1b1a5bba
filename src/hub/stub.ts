/**
 * A beam, seen from one of its hubs. With x measured from the hub's centre and S = |x|² − r², the beam is
 * H = S − G² ≤ 0 between the planes G = 0 and G = k, in which it touches its two spheres.
 */
import type { Plane } from '../math/plane.ts';
import { minusSquare, sphere, type Quadric } from '../math/quadric.ts';
import { clamp, length, type Vec3 } from '../math/vector.ts';

export interface Stub {
  /** Unit vector toward the far hub. */
  readonly direction: Vec3;
  /** L, from centre to centre. */
  readonly length: number;
  /** r, of this hub. */
  readonly radius: number;
  /** r′ */
  readonly farRadius: number;
  /** Picks the profile: a cone at √(L² − (r − r′)²), waisted below that, bulged above. */
  readonly k: number;
  /** G(x) = (L / k) n·x + b. The far hub's G is k − G. */
  readonly G: Plane;
  /** How much of L belongs to this hub: a half, unless the beam ends in a foot that needs more. */
  readonly share: number;
}

export type Profile = 'cylinder' | 'cone' | 'waisted' | 'bulged';

/** Why no beam joins two spheres. */
export type BeamFault = 'coincident' | 'nested' | 'pinched' | 'unreachable';

/** The stub toward a hub at `offset`, or the reason that there is none. `midRadius` bends the profile. */
export function makeStub(offset: Vec3, r: number, farRadius: number, midRadius?: number): Stub | BeamFault {
  const L = length(offset);
  if (L === 0) return 'coincident';
  if (L <= Math.abs(r - farRadius)) return 'nested';
  const growth = farRadius ** 2 - r ** 2;
  let k = Math.sqrt(L ** 2 - (r - farRadius) ** 2);
  if (midRadius !== undefined) {
    const q = Math.sqrt(midRadius ** 2 - r ** 2 + L ** 2 / 4);
    k = q + Math.sqrt(q ** 2 - growth);
  }
  if (!(k > 0)) return 'unreachable';
  const b = (k ** 2 - L ** 2 + growth) / (2 * k);
  const G: Plane = [offset[0] / k, offset[1] / k, offset[2] / k, b];
  const direction: Vec3 = [offset[0] * (1 / L), offset[1] * (1 / L), offset[2] * (1 / L)];
  const stub = { direction, length: L, radius: r, farRadius, k, G, share: 0.5 };
  // A strong bulge can close round a hub without touching it. That is no pinch: the beam holds the sphere.
  return k > L || radiusRange(stub)[0] > 0 ? stub : 'pinched';
}

/** H = S − G² */
export const stubQuadric = (stub: Stub): Quadric => minusSquare(sphere(stub.radius), stub.G);

/** k − G: zero where the beam touches the far hub. */
export const farPlane = ({ G, k }: Stub): Plane => [-G[0], -G[1], -G[2], k - G[3]];

/** How far along the axis the plane G = level lies. */
export const axialPosition = (stub: Stub, level: number): number =>
  ((level - stub.G[3]) * stub.k) / stub.length;

/** The radius of the circle in the plane G = level, or 0 if the beam has pinched off there. */
export const sectionRadius = (stub: Stub, level: number): number =>
  Math.sqrt(Math.max(0, stub.radius ** 2 + level ** 2 - axialPosition(stub, level) ** 2));

const levelAt = (stub: Stub, share: number): number =>
  clamp((share * stub.length ** 2) / stub.k + stub.G[3], 0, stub.k);

/** The value of G at which this hub's share of the beam ends. We call that halfway, as it is but beside a foot. */
export const halfwayLevel = (stub: Stub): number => levelAt(stub, stub.share);

/** The radius halfway between the two centres. */
export const midRadiusOf = (stub: Stub): number => sectionRadius(stub, levelAt(stub, 0.5));

/** The radii of the beam's thinnest and thickest sections. */
export function radiusRange(stub: Stub): [thinnest: number, thickest: number] {
  const turningPoint = stub.G[3] / (1 - (stub.length / stub.k) ** 2);
  const near = sectionRadius(stub, 0);
  const far = sectionRadius(stub, stub.k);
  const between = turningPoint > 0 && turningPoint < stub.k ? sectionRadius(stub, turningPoint) : near;
  return [Math.min(near, far, between), Math.max(near, far, between)];
}

export function profileOf({ length: L, radius, farRadius, k }: Stub): Profile {
  const bend = k ** 2 - L ** 2 + (radius - farRadius) ** 2;
  if (Math.abs(bend) > 1e-12 * L ** 2) return bend > 0 ? 'bulged' : 'waisted';
  return radius === farRadius ? 'cylinder' : 'cone';
}
