import type { Design, FilletRule, PairName, PairOverride } from '../design.ts';
import { beamKey, putAll, withPairs } from './lists.ts';

const pairKey = ({ hub, toward }: PairName) => beamKey(...toward) + hub;

export const isSamePair = (a: PairName, b: PairName): boolean =>
  a.hub === b.hub && a.toward.every((id) => b.toward.includes(id));

export const pairOverride = (design: Design, name: PairName): PairOverride | undefined =>
  design.fillets.pairs.find((pair) => isSamePair(pair, name));

export function setPairBetas(design: Design, names: readonly PairName[], beta: number | null): Design {
  const overrides = names.map(({ hub, toward }) => ({ hub, toward, beta }));
  return withPairs(design, putAll(design.fillets.pairs, overrides, pairKey));
}

export const setPairBeta = (design: Design, name: PairName, beta: number | null): Design =>
  setPairBetas(design, [name], beta);

/** Hands pairs back to the lattice's rule. */
export function resetPairs(design: Design, names: readonly PairName[]): Design {
  const keys = new Set(names.map(pairKey));
  return withPairs(
    design,
    design.fillets.pairs.filter((pair) => !keys.has(pairKey(pair))),
  );
}

export const setFilletRule = (design: Design, rule: FilletRule): Design => ({
  ...design,
  fillets: { ...design.fillets, default: rule },
});
