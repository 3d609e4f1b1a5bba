/** Pure edits of the β that like pairs share. */
import { sameAngle, type AngleRule, type Design, type PairName } from './design.ts';
import { resetPairs } from './edits/pairs.ts';

export const angleRuleOf = ({ fillets }: Design, angle: number): AngleRule | undefined =>
  fillets.angles?.find((rule) => sameAngle(rule.angle, angle));

/** An empty list is left out, so that a rule which is taken back leaves no trace in the file. */
function withAngleRules(design: Design, angles: readonly AngleRule[]): Design {
  const { default: rule, pairs } = design.fillets;
  return { ...design, fillets: { default: rule, ...(angles.length > 0 && { angles }), pairs } };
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
