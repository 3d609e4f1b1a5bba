/** The area, volume and first moment of one hub's share, by the divergence theorem over its exact faces. */
import type { Joint } from '../hub/active-set.ts';
import { axialPosition, halfwayLevel, sectionRadius } from '../hub/stub.ts';
import { dot, type Vec3 } from '../math/vector.ts';
import { shareFacesOf } from '../brep/share-faces.ts';
import { gauss, towardEnds, type Node } from '../math/quadrature.ts';
import { ribIntervals, visitRibs, type SweptFace, type Visitor } from '../brep/ribs.ts';

export interface Share {
  readonly area: number;
  readonly volume: number;
  /** ∫ x dV, with x from the hub's centre. */
  readonly moment: Vec3;
}

/** Area, volume, and the three components of the moment. */
type Sums = Float64Array;

const [SPARSE, ROUGH, FINE] = [5, 7, 11].map((nodes) => towardEnds(gauss(nodes)));
/** Of the radius squared. Where the two rules agree this well, the finer is right to about its square. */
const AGREEMENT = 2e-5;
/** The ribs' ends bend where they go under another face, and across a bend no rule does better than the next. */
const AGREEMENT_AT_CREASES = 2e-6;

const adderTo =
  (sums: Sums): Visitor =>
  (point, normal, area) => {
    const flux = dot(point, normal) * area;
    sums[0] += area;
    sums[1] += flux / 3;
    for (let axis = 0; axis < 3; axis++) sums[2 + axis] += (point[axis] * flux) / 4;
  };

function integrate(face: SweptFace, interval: readonly number[], total: Sums, depth = 0): void {
  const sumsBy = (rule: readonly Node[]): Sums => {
    const sums = new Float64Array(5);
    visitRibs(face, interval, rule, adderTo(sums));
    return sums;
  };
  const [rough, fine] = [sumsBy(ROUGH), sumsBy(FINE)];
  const allowed = (face.isCovered ? AGREEMENT_AT_CREASES : AGREEMENT) * face.unit ** 2;
  if (depth < 12 && Math.abs(rough[0] - fine[0]) + Math.abs(rough[1] - fine[1]) / face.unit > allowed) {
    const middle = (interval[0] + interval[1]) / 2;
    integrate(face, [interval[0], middle], total, depth + 1);
    integrate(face, [middle, interval[1]], total, depth + 1);
  } else {
    fine.forEach((sum, index) => (total[index] += sum));
  }
}

/** The hub must have no contact. `roughly` takes a sparse rule on trust, where no crease bends the ribs' ends. */
function measureShare(joint: Joint, roughly = false): Share {
  const sums = new Float64Array(5);
  const add = adderTo(sums);
  for (const face of shareFacesOf(joint)) {
    for (const interval of ribIntervals(face)) {
      if (roughly && !face.isCovered) visitRibs(face, interval, SPARSE, add);
      else integrate(face, interval, sums);
    }
  }
  const area = sums[0];
  // The share is closed by a disc across the middle of each beam.
  for (const stub of joint.stubs) {
    const level = halfwayLevel(stub);
    const [x, y, z] = stub.direction.map((part) => part * axialPosition(stub, level));
    add([x, y, z], stub.direction, Math.PI * sectionRadius(stub, level) ** 2);
  }
  return { area, volume: sums[1], moment: [sums[2], sums[3], sums[4]] };
}

export type FilletedShare = Share & { readonly filletVolume: number };

export const measureShares = (joints: readonly Joint[], roughly: number): FilletedShare[] =>
  joints.map((joint) => {
    const share = measureShare(joint, roughly > 0);
    const isSharp = joint.M.every((m) => m === 1);
    const sharp = isSharp
      ? share
      : measureShare({ radius: joint.radius, stubs: joint.stubs, M: joint.M.map(() => 1) }, roughly > 0);
    return { ...share, filletVolume: share.volume - sharp.volume };
  });
