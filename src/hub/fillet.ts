/**
 * The fillet between two stubs, in the letters of Cirak and Sabin, "Adding quadric fillets to quador lattice
 * structures". By their equations the fillet grows with α and shrinks with β. A β of null stands for ∞, the
 * sharp crease.
 */
import { arcPoint, type Arc } from '../math/conic.ts';
import { mixPlanes, normalizePlane, planeSlope, type Plane } from '../math/plane.ts';
import { minusSquare, principalCurvatures, quadraticRoots, type Quadric } from '../math/quadric.ts';
import { maximize } from '../math/search.ts';
import { sectionArcs } from '../math/section.ts';
import { farPlane, stubQuadric, type Stub } from './stub.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { dot } from '../math/vector.ts';

/** αβ = ¼ */
export const alphaOf = (beta: number | null): number => (beta === null ? 0 : 1 / (4 * beta));
export const betaOf = (alpha: number): number | null => (alpha === 0 ? null : 1 / (4 * alpha));

/** The coupling m = (β − α) / (β + α): 1 is sharp. */
export const couplingOf = (beta: number | null): number => (beta === null ? 1 : 1 - 2 / (4 * beta ** 2 + 1));
export const betaOfCoupling = (m: number): number | null =>
  m >= 1 ? null : Math.sqrt((1 + m) / (1 - m)) / 2;

export interface Fillet {
  readonly stubs: readonly [Stub, Stub];
  readonly Fplus: Plane;
  readonly Fminus: Plane;
  /** The fillet lies in the wedge E₁ ≥ 0, E₂ ≥ 0, and touches stub i in the plane Eᵢ = 0. */
  readonly E1: Plane;
  readonly E2: Plane;
  /** H₁ − E₁², which is also H₂ − E₂². */
  readonly Q: Quadric;
}

export function makeFillet(one: Stub, two: Stub, beta: number): Fillet {
  const alpha = alphaOf(beta);
  const Fplus = mixPlanes(1, two.G, 1, one.G);
  const Fminus = mixPlanes(1, two.G, -1, one.G);
  const E1 = mixPlanes(alpha, Fplus, beta, Fminus);
  const E2 = mixPlanes(alpha, Fplus, -beta, Fminus);
  return { stubs: [one, two], Fplus, Fminus, E1, E2, Q: minusSquare(stubQuadric(one), E1) };
}

/** The fillet's section by a plane that turns through the wedge, from E₁ = 0 at s = 0 to E₂ = 0 at s = 1. */
function rib({ stubs, E1, E2, Q }: Fillet, s: number): readonly Arc[] {
  const plane = mixPlanes(1 - s, E1, -s, E2);
  if (planeSlope(plane) < COINCIDENT) return [];
  const trims = [E1, E2, ...stubs.map(farPlane)].filter((trim) => planeSlope(trim) > COINCIDENT);
  return sectionArcs(Q, normalizePlane(plane), trims.map(normalizePlane), stubs[0].radius);
}

/** The curves along which the fillet touches its first and its second stub. */
export const conicsOfTangency = (fillet: Fillet): [readonly Arc[], readonly Arc[]] => [
  rib(fillet, 0),
  rib(fillet, 1),
];

/** The smallest concave radius of curvature anywhere on the fillet; Infinity if it is nowhere concave. */
export function smallestRadius(fillet: Fillet): number {
  const concavity = (arc: Arc): number =>
    maximize((t) => -principalCurvatures(fillet.Q, arcPoint(arc, t))[0]);
  return 1 / maximize((s) => Math.max(0, ...rib(fillet, s).map(concavity)));
}

/**
 * The concave radius in the middle of the fillet of coupling m. It is quick, and for two like stubs it is the smallest.
 * That point lies in the plane of the stubs' axes, here x along the first and y toward the second, where G₁ = G₂.
 */
// prettier-ignore
export function middleRadius(one: Stub, two: Stub, m: number): number {
  const cos = dot(one.direction, two.direction), sin = Math.sqrt(Math.max(0, 1 - cos * cos));
  // The gradients of G₁ and G₂ are (a, 0) and (b, c), and the two are equal on the line p + t u.
  const a = one.length / one.k, b = (cos * two.length) / two.k, c = (sin * two.length) / two.k;
  const size = Math.sqrt((a - b) ** 2 + c * c), offset = (two.G[3] - one.G[3]) / size;
  const ux = c / size, uy = (a - b) / size, px = offset * uy, py = -offset * ux;
  // There both weights are G₁ / (1 + m), and Q = S − 2 G₁² / (1 + m).
  const G = a * px + one.G[3], slope = a * ux, twice = 2 / (1 + m);
  const roots = quadraticRoots(1 - twice * slope * slope, -twice * G * slope, offset ** 2 - one.radius ** 2 - twice * G * G);
  let concavity = 0;
  for (const t of roots) {
    const level = G + slope * t;
    if (level < 0 || level > Math.min(one.k, two.k)) continue;
    const gx = px + t * ux - (level * (a + b)) / (1 + m), gy = py + t * uy - (level * c) / (1 + m);
    // How G₁ and G₂ change along the tangent (−gy, gx).
    const d1 = -a * gy, d2 = c * gx - b * gy, squared = gx * gx + gy * gy;
    const form = (d1 * d1 + d2 * d2 - 2 * m * d1 * d2) / (1 - m * m) - squared;
    concavity = Math.max(concavity, form / (squared * Math.sqrt(squared)));
  }
  return 1 / concavity;
}
