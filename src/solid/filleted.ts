/** How many of the creases that a lattice would have if it were sharp are filleted. */
import { membersOf } from '../hub/active-set.ts';
import type { HubShape } from '../hub/hub.ts';
import { surveyHub } from '../hub/survey.ts';
import { memoize } from '../math/storage.ts';
import { hubGroups, type Built } from './hub-groups.ts';

export interface Creases {
  readonly count: number;
  /** The share of them that have a fillet: 1 if there are none. */
  readonly filleted: number;
}

/** For each crease that the hub would have if it were sharp: whether that pair has a fillet. */
const filletedCreases = memoize((shape: HubShape): boolean[] =>
  [...surveyHub({ ...shape, M: shape.M.map(() => 1) }).creases.keys()]
    .map(membersOf)
    .map(([i, j]) => shape.M[i * shape.stubs.length + j] < 1),
);

export function creasesOf({ network, layers }: Built): Creases {
  let [count, filleted] = [0, 0];
  for (const group of hubGroups({ network, layers })) {
    if (network.isGhost(group.key)) continue;
    const creases = filletedCreases(group.placement.shape);
    count += group.count * creases.length;
    filleted += group.count * creases.filter(Boolean).length;
  }
  return { count, filleted: count > 0 ? filleted / count : 1 };
}
