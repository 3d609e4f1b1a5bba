/** The area, volume and first moment of one hub's share, by the divergence theorem over its exact faces. */
import { ribIntervals, visitRibs, type SweptFace, type Visitor } from '../brep/ribs.ts';
import { shareFacesOf } from '../brep/share-faces.ts';
import { beamStubs, type Joint } from '../hub/active-set.ts';
import { sharpCouplings } from '../hub/fit.ts';
import { axialPosition, halfwayLevel, sectionRadius } from '../hub/stub.ts';
import { planeGradient, scalePlane, type Plane } from '../math/plane.ts';
import { gauss, towardEnds, type Node } from '../math/quadrature.ts';
import { CONGRUENT } from '../math/tolerance.ts';
import { addScaled, dot, ORIGIN, scale, subtract, type Vec3 } from '../math/vector.ts';
import { cutDisc } from './disc.ts';

export interface Share {
  readonly area: number;
  readonly volume: number;
  /** ∫ x dV, with x from the hub's centre. */
  readonly moment: Vec3;
  /** For each of its cuts, the area of the flat face there. It is no part of `area`. */
  readonly caps: readonly number[];
}

/** Area, volume, and three components each of the moment and of ∫ n dA. */
type Sums = Float64Array;

const [SPARSE, ROUGH, FINE] = [5, 7, 11].map((nodes) => towardEnds(gauss(nodes)));
/** Of the radius squared. Where the two rules agree this well, the finer is right to about its square. */
const AGREEMENT = 2e-5;
/** The ribs' ends bend where they go under another face, and across a bend no rule does better than the next. */
const AGREEMENT_AT_CREASES = 2e-6;

/** The volume and the moment are those of the cone from `apex`, and the moment is measured from there. */
const adderTo =
  (sums: Sums, apex: Vec3): Visitor =>
  (point, normal, area) => {
    const flux = (dot(point, normal) - dot(apex, normal)) * area;
    sums[0] += area;
    sums[1] += flux / 3;
    for (let axis = 0; axis < 3; axis++) {
      sums[2 + axis] += ((point[axis] - apex[axis]) * flux) / 4;
      sums[5 + axis] += normal[axis] * area;
    }
  };

function integrate(face: SweptFace, interval: readonly number[], apex: Vec3, total: Sums, depth = 0): void {
  const sumsBy = (rule: readonly Node[]): Sums => {
    const sums = new Float64Array(8);
    visitRibs(face, interval, rule, adderTo(sums, apex));
    return sums;
  };
  const [rough, fine] = [sumsBy(ROUGH), sumsBy(FINE)];
  const allowed = (face.isCovered ? AGREEMENT_AT_CREASES : AGREEMENT) * face.unit ** 2;
  if (depth < 12 && Math.abs(rough[0] - fine[0]) + Math.abs(rough[1] - fine[1]) / face.unit > allowed) {
    const middle = (interval[0] + interval[1]) / 2;
    integrate(face, [interval[0], middle], apex, total, depth + 1);
    integrate(face, [middle, interval[1]], apex, total, depth + 1);
  } else {
    fine.forEach((sum, index) => (total[index] += sum));
  }
}

/** The cuts, a hair farther in. A disc that lies in one is then cut away, and counts as its flat face. */
const discCutsOf = ({ cuts = [], radius }: Joint): readonly Plane[] =>
  cuts.map(([a, b, c, d]) => [a, b, c, d - CONGRUENT * radius]);

/** Between two parallel cuts lies what the first keeps, less what the second takes away. */
function measureBetween(joint: Joint, second: number, roughly: boolean, discCuts: readonly Plane[]): Share {
  const { cuts = [] } = joint;
  const first = cuts.findIndex((cut) => dot(planeGradient(cut), planeGradient(cuts[second])) < -0.5);
  const [kept, lost] = [false, true].map((isLost) => {
    const reduced = (planes: readonly Plane[]): Plane[] =>
      planes.toSpliced(second, 1).with(first, isLost ? scalePlane(planes[second], -1) : planes[first]);
    return measureShare({ ...joint, cuts: reduced(cuts) }, roughly, reduced(discCuts));
  });
  const caps = kept.caps.map((cap, i) => (i === first ? cap : cap - lost.caps[i]));
  return {
    area: kept.area - lost.area,
    volume: kept.volume - lost.volume,
    moment: subtract(kept.moment, lost.moment),
    caps: caps.toSpliced(second, 0, lost.caps[first]),
  };
}

/**
 * The hub must have no contact. `roughly` takes a sparse rule on trust, where no crease bends the ribs' ends.
 *
 * The flat faces of its cuts need no integral. Seen from a point in all of them they add no volume, and as ∫ n dA is
 * zero over a closed surface, the other faces tell their areas.
 */
function measureShare(joint: Joint, roughly = false, discCuts = discCutsOf(joint)): Share {
  const { cuts = [] } = joint;
  const second = cuts.findIndex((cut, i) =>
    cuts.slice(0, i).some((other) => dot(planeGradient(cut), planeGradient(other)) < -0.5),
  );
  if (second >= 0) return measureBetween(joint, second, roughly, discCuts);
  const apex = cuts.reduce((sum, cut) => addScaled(sum, planeGradient(cut), -cut[3]), ORIGIN);
  const sums = new Float64Array(8);
  const add = adderTo(sums, apex);
  for (const face of shareFacesOf(joint)) {
    for (const interval of ribIntervals(face)) {
      if (roughly && !face.isCovered) visitRibs(face, interval, SPARSE, add);
      else integrate(face, interval, apex, sums);
    }
  }
  const area = sums[0];
  // The share is closed by a disc across the middle of each beam.
  for (const stub of beamStubs(joint)) {
    const level = halfwayLevel(stub);
    const disc = cutDisc(
      scale(stub.direction, axialPosition(stub, level)),
      stub.direction,
      sectionRadius(stub, level),
      discCuts,
    );
    add(disc.center, stub.direction, disc.area);
  }
  return {
    area,
    volume: sums[1],
    moment: addScaled([sums[2], sums[3], sums[4]], apex, sums[1]),
    caps: cuts.map((cut) => dot(planeGradient(cut), [sums[5], sums[6], sums[7]])),
  };
}

/** The hub with no blends, and so without its spokes. */
function sharpened(joint: Joint): Joint {
  const stubs = beamStubs(joint);
  return { radius: joint.radius, stubs, M: sharpCouplings(stubs.length), cuts: joint.cuts };
}

export type FilletedShare = Share & { readonly filletVolume: number };

export const measureShares = (joints: readonly Joint[], roughly: number): FilletedShare[] =>
  joints.map((joint) => {
    const share = measureShare(joint, roughly > 0);
    const isSharp = joint.M.every((m) => m === 1);
    const sharp = isSharp ? share : measureShare(sharpened(joint), roughly > 0);
    return { ...share, filletVolume: share.volume - sharp.volume };
  });
