/** Pure edits of the fillets: one pair's β, the β that like pairs share, and the lattice's rule. */
import {
  sameAngle,
  type AngleRule,
  type Design,
  type FilletRule,
  type FootRule,
  type PairName,
  type PairOverride,
} from './design.ts';
import { beamKey, putAll, withPairs } from './edits.ts';

export const pairKey = ({ hub, toward }: PairName) => beamKey(...toward) + hub;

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

/** Without a rule, feet follow the default. */
export function setFootRule(design: Design, rule: FootRule | undefined): Design {
  const { feet, ...rest } = design.fillets;
  return { ...design, fillets: rule ? { ...rest, feet: rule } : rest };
}

/** Without a size, the feet of these hubs are handed back to the rule. */
export function setFootSizes(design: Design, hubs: readonly string[], size: number | undefined): Design {
  const { footSizes: former = [], ...rest } = design.fillets;
  const changed = new Set(hubs);
  const footSizes = [
    ...former.filter(({ hub }) => !changed.has(hub)),
    ...(size === undefined ? [] : [...changed].map((hub) => ({ hub, size }))),
  ];
  return { ...design, fillets: footSizes.length > 0 ? { ...rest, footSizes } : rest };
}

export const angleRuleOf = ({ fillets }: Design, angle: number): AngleRule | undefined =>
  fillets.angles?.find((rule) => sameAngle(rule.angle, angle));

/** An empty list is left out, so that a rule which is taken back leaves no trace in the file. */
function withAngleRules(design: Design, angles: readonly AngleRule[]): Design {
  const { default: rule, angles: former, ...rest } = design.fillets;
  return { ...design, fillets: { default: rule, ...(angles.length > 0 && { angles }), ...rest } };
}

/** Gives every pair at this nominal angle one β. `overridden` are those of them whose own β would hide it. */
export function setAngleRule(
  design: Design,
  angle: number,
  beta: number | null,
  overridden: readonly PairName[] = [],
): Design {
  const rules = design.fillets.angles ?? [];
  const rounded = Number(angle.toFixed(4));
  const present = angleRuleOf(design, angle) ?? angleRuleOf(design, rounded);
  const angles = present
    ? rules.map((rule) => (rule === present ? { ...rule, beta } : rule))
    : [...rules, { angle: rounded, beta }];
  return withAngleRules(overridden.length > 0 ? resetPairs(design, overridden) : design, angles);
}

/** Hands the pairs at this angle back to the lattice's default. */
export function resetAngleRule(design: Design, angle: number): Design {
  const present = angleRuleOf(design, angle);
  return withAngleRules(design, design.fillets.angles?.filter((rule) => rule !== present) ?? []);
}

/** Rounded up, which makes the fillet smaller: one that just fits still does. */
export function roundBeta(beta: number | null, digits = 4): number | null {
  if (beta === null) return null;
  const unit = 10 ** (Math.floor(Math.log10(beta)) + 1 - digits);
  return Number((Math.ceil(beta / unit - 1e-9) * unit).toPrecision(digits));
}

// The two rules that keep every hub smooth, size and radius, as the fixes treat them alike.

type SmoothRule = Exclude<FilletRule, 'sharp' | { readonly beta: number }>;

/** The rule, if it gives fillets and keeps every hub smooth. */
export function asSmoothRule(rule: FilletRule): SmoothRule | undefined {
  if (rule === 'sharp' || 'beta' in rule) return undefined;
  return 'radius' in rule || rule.size > 0 || rule.grade?.to ? rule : undefined;
}

/** Changes the radius, or the size at both ends of its grade. */
export function changeSmoothRule(rule: SmoothRule, change: (value: number) => number): SmoothRule {
  if ('radius' in rule) return { radius: change(rule.radius) };
  const { size, grade } = rule;
  return { size: change(size), ...(grade && { grade: { ...grade, to: change(grade.to) } }) };
}

/** Such as "size 0.5", "size 0.2–0.6" or "radius 0.3 mm". */
const describeSmoothRule = (rule: SmoothRule): string =>
  'radius' in rule ? `radius ${rule.radius} mm` : `size ${rule.size}${rule.grade ? `–${rule.grade.to}` : ''}`;

/** The labels of the two fixes that put this rule in place. */
export const shrinkLabel = (rule: SmoothRule): string => `Shrink all fillets to ${describeSmoothRule(rule)}`;
export const replaceLabel = (rule: SmoothRule): string => `Replace every β by ${describeSmoothRule(rule)}`;
