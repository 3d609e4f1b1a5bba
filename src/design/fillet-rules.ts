/** The two rules that keep every hub smooth, size and radius, as the fixes treat them alike. */
import type { FilletRule } from './design.ts';

export type SmoothRule = Exclude<FilletRule, 'sharp' | { readonly beta: number }>;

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
export const describeSmoothRule = (rule: SmoothRule): string =>
  'radius' in rule ? `radius ${rule.radius} mm` : `size ${rule.size}${rule.grade ? `–${rule.grade.to}` : ''}`;

/** The labels of the two fixes that put this rule in place. */
export const shrinkLabel = (rule: SmoothRule): string => `Shrink all fillets to ${describeSmoothRule(rule)}`;
export const replaceLabel = (rule: SmoothRule): string => `Replace every β by ${describeSmoothRule(rule)}`;
