import { parseDecimal } from '../../src/design/text.ts';

/** What a number field accepts. */
export interface NumberRule {
  readonly min?: number;
  readonly max?: number;
  readonly positive?: boolean;
  readonly whole?: boolean;
  readonly unit?: string;
  /** The word that stands for Infinity. Without one, Infinity is refused. */
  readonly infinity?: string;
}

/** To `decimals` places without trailing zeros, but never so few that a small value reads as 0. */
export function formatNumber(value: number, decimals = 3): string {
  if (!Number.isFinite(value)) return '∞';
  if (Math.abs(value) < 1e-10) return '0';
  return String(Number(Math.abs(value) < 0.1 ? value.toPrecision(decimals) : value.toFixed(decimals)));
}

/** Made once: `toLocaleString` would make one at each call, in every move of a slider. */
const COUNT_FORMAT = new Intl.NumberFormat('en');

export const countOf = (count: number, noun: string): string =>
  `${COUNT_FORMAT.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A comma before exactly three digits is a decimal mark in some countries, and groups thousands in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([,.\s'’]\d{3})+([.,]\d*)?$/;

/** A limit that someone might type is written as it is typed. */
const formatLimit = (limit: number): string =>
  Math.abs(limit) < 1e6 ? String(limit) : limit.toLocaleString('en');

/** The number that was typed, or the end of a sentence that says what is wrong with it. */
export function readNumber(typed: string, rule: NumberRule): number | string {
  let text = typed.trim().toLowerCase();
  if (rule.infinity && [rule.infinity, '∞', 'inf', 'infinity'].includes(text)) return Infinity;
  if (rule.unit && text.endsWith(rule.unit)) text = text.slice(0, -rule.unit.length).trim();
  if (text === '') return 'needs a number';
  text = text.replace('−', '-');
  const value = parseDecimal(text.replace(',', '.'));
  if (AMBIGUOUS.test(text))
    return `is unclear: “${text}” could mean ${text.replace(',', '')} or ${value}. Type the one that you mean`;
  if (Number.isNaN(value)) {
    return GROUPED.test(text)
      ? 'must be typed without marks or spaces between the thousands'
      : `must be a number, not “${typed.trim().slice(0, 24)}”`;
  }
  if (!Number.isFinite(value)) return 'is too large';
  if (rule.whole && !Number.isInteger(value)) return 'must be a whole number';
  if (rule.positive && value <= 0) return 'must be greater than 0';
  if (rule.min !== undefined && value < rule.min) return `must be at least ${formatLimit(rule.min)}`;
  if (rule.max !== undefined && value > rule.max) return `must be at most ${formatLimit(rule.max)}`;
  return value;
}

/** Why a value that could be read was turned down. The field's name is said once. */
export function explainRefusal(name: string, value: number, cause: string, typed = String(value)): string {
  const [, range, refused] = /^[^.:]+ (must be .+), but is (\S+)\.$/.exec(cause) ?? [];
  if (Number(refused) === value) return `${name} ${range}.`;
  const rest = cause.startsWith(`${name} `) ? `It${cause.slice(name.length)}` : cause;
  return `${name} cannot be ${typed.trim()}. ${rest}`;
}
