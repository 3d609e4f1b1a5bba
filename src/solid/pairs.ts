/** Finds the pairs that an edit of one β concerns, and tries values on them without building a solid. */
import { sameAngle, type PairName } from '../design/design.ts';
import type { Joint } from '../hub/active-set.ts';
import { fitCouplings } from '../hub/fit.ts';
import { cannotCrease, surveyHub } from '../hub/survey.ts';
import type { FittedJoint, Joints } from './joints.ts';

/** This pair, the like pairs of its hub, or the like pairs of the whole lattice. */
export type Scope = 'pair' | 'hub' | 'lattice';

/** A hub's key, and two places among its links. */
export interface PairPlace {
  readonly key: number;
  readonly i: number;
  readonly j: number;
}

export type PairTest = (i: number, j: number) => boolean;

export function placeOf({ network }: Joints, { hub, toward }: PairName): PairPlace | undefined {
  const key = network.keyOf(hub);
  if (key === undefined) return undefined;
  const links = network.links(key);
  const [i, j] = toward.map((id) => network.keyOf(id)).map((far) => links.findIndex(({ to }) => to === far));
  return i < 0 || j < 0 ? undefined : { key, i, j };
}

export function nominalAngleAt(joints: Joints, { key, i, j }: PairPlace): number {
  const links = joints.network.links(key);
  return joints.nominalAngle(key, links[i], links[j]);
}

export const onlyPair =
  (place: PairPlace): PairTest =>
  (i, j) =>
    (i === place.i && j === place.j) || (i === place.j && j === place.i);

/** Those of these pairs that stand at a nominal angle. */
export const pairsAtAngle = (joints: Joints, pairs: readonly PairName[], angle: number): PairName[] =>
  pairs.filter((pair) => {
    const place = placeOf(joints, pair);
    return place && sameAngle(nominalAngleAt(joints, place), angle);
  });

/** The hub as it would be built if the chosen pairs asked for the coupling m. */
export function withCoupling({ radius, stubs, request }: FittedJoint, chosen: PairTest, m: number): Joint {
  const coupling = (i: number, j: number) => (chosen(i, j) ? m : request.coupling?.(i, j));
  return { radius, stubs, M: fitCouplings(stubs, { size: request.size, coupling }).M };
}

/** The first test is far quicker than the survey, and settles most cases. */
export const isCreaseFree = (joint: Joint): boolean =>
  cannotCrease(joint) || surveyHub(joint).creases.size === 0;
