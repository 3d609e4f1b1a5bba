/**
 * How tightly the blends of a hub curve inward.
 *
 * Along a line of curvature of a quadric, each principal curvature only rises or falls between the planes of
 * symmetry. So a face is most concave either at a vertex of its quadric, which is found exactly, or on one of its
 * edges, which are searched. A corner is more concave than the fillets beside it along the edges that they share.
 */
import { arcPoint } from '../math/conic.ts';
import type { Edge, Face } from './faces.ts';
import { planeAt } from '../math/plane.ts';
import { verticesOf, type Quadric } from '../math/quadric.ts';
import { maximize } from '../math/search.ts';
import type { Vec3 } from '../math/vector.ts';

export interface Tightest {
  /** The smallest concave radius of curvature; Infinity if nothing is concave. */
  readonly radius: number;
  /** The active set of the face that has it. */
  readonly set: number;
}

/** An edge is sampled at its ends and in this many steps between. */
const EDGE_STEPS = 4;
/** A step along an edge that shows which way the curvature goes, well clear of rounding. */
const NUDGE = 1e-5;

/** Minus the least principal curvature, from their sum and product. A hub takes thousands, so it is on scalars. */
// prettier-ignore
function concavityAt({ xx, yy, zz, xy, xz, yz, x, y, z }: Quadric, p: Vec3): number {
  const gx = xx * p[0] + xy * p[1] + xz * p[2] + x;
  const gy = xy * p[0] + yy * p[1] + yz * p[2] + y;
  const gz = xz * p[0] + yz * p[1] + zz * p[2] + z;
  const squared = gx * gx + gy * gy + gz * gz;
  // The forms of A and of its adjugate, on the gradient.
  const form = xx * gx * gx + yy * gy * gy + zz * gz * gz + 2 * (xy * gx * gy + xz * gx * gz + yz * gy * gz);
  const adjugate =
    (yy * zz - yz * yz) * gx * gx + (xx * zz - xz * xz) * gy * gy + (xx * yy - xy * xy) * gz * gz +
    2 * ((xz * yz - xy * zz) * gx * gy + (xy * yz - xz * yy) * gx * gz + (xy * xz - xx * yz) * gy * gz);
  const mean = (xx + yy + zz - form / squared) / 2;
  return (Math.sqrt(Math.max(0, mean * mean - adjugate / squared)) - mean) / Math.sqrt(squared);
}

/** The greatest concavity among an edge's samples, and a generous guess at the greatest between them. */
function sampleEdge(Q: Quadric, edge: Edge): { best: number; bound: number } {
  let [best, bestStep, bend, last, beforeLast] = [-Infinity, 0, 0, 0, 0];
  for (let step = 0; step <= EDGE_STEPS; step++) {
    const value = concavityAt(Q, arcPoint(edge, step / EDGE_STEPS));
    if (value > best) [best, bestStep] = [value, step];
    if (step >= 2) bend = Math.max(bend, Math.abs(value - 2 * last + beforeLast));
    beforeLast = last;
    last = value;
  }
  const peaksAtEnd =
    bestStep % EDGE_STEPS === 0 && concavityAt(Q, arcPoint(edge, bestStep === 0 ? NUDGE : 1 - NUDGE)) < best;
  // A parabola rises above its best sample by at most an eighth of its second difference.
  return { best, bound: peaksAtEnd ? best : best + bend };
}

/** The fillet or corner that curves inward most tightly. The faces of the sphere and the beams are passed over. */
export function tightestBlend(faces: readonly Face[]): Tightest {
  let [greatest, set] = [0, 0];
  const take = (face: Face, concavity: number): void => {
    if (concavity > greatest) [greatest, set] = [concavity, face.set];
  };
  const toSearch: { face: Face; edge: Edge; bound: number }[] = [];
  for (const face of faces) {
    if (face.members.length < 2) continue;
    for (const x of verticesOf(face.Q)) {
      if (face.trims.every((trim) => planeAt(trim, x) >= 0)) take(face, concavityAt(face.Q, x));
    }
    for (const edge of face.edges) {
      const { best, bound } = sampleEdge(face.Q, edge);
      take(face, best);
      if (bound > greatest) toSearch.push({ face, edge, bound });
    }
  }
  for (const { face, edge, bound } of toSearch) {
    const along = (t: number): number => concavityAt(face.Q, arcPoint(edge, t));
    if (bound > greatest) take(face, maximize(along));
  }
  return { radius: 1 / greatest, set };
}
