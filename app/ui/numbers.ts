/** Numbers as they are typed and shown. */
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

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${COUNT_FORMAT.format(count)} ${count === 1 ? noun : plural}`;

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

// Figures with their units, as measures and exports show them.

const significant = (value: number, digits: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });

/** Units by rising size, each with its size in the unit of the values. */
type Units = readonly (readonly [name: string, size: number])[];

/** In the largest unit that it fills. With an error, the value stops at the error's second digit. */
const formatIn =
  (units: Units, usualDigits = 4) =>
  (value: number, error = 0, digits = usualDigits): string => {
    const rounded = Number(value.toPrecision(digits));
    const [name, size] = units.filter(([, size]) => rounded >= size).at(-1) ?? units[0];
    const known =
      error > 0 && value > 0 ? Math.floor(Math.log10(value)) - Math.floor(Math.log10(error)) + 2 : Infinity;
    // An error that the digits shown cannot feel would only be noise.
    if (known > digits + 2) return `${significant(value / size, digits)} ${name}`;
    const [shown, errorDigits] = [Math.max(1, Math.min(known, digits + 1)), known > digits + 1 ? 1 : 2];
    return `${significant(value / size, shown)} ± ${significant(error / size, errorDigits)} ${name}`;
  };

export const formatLength = formatIn([['mm', 1]]);
export const formatSize = (sides: readonly number[]): string =>
  `${sides.map((side) => significant(side, 4)).join(' × ')} mm`;
export const formatArea = formatIn([
  ['mm²', 1],
  ['m²', 1e6],
]);
export const formatVolume = formatIn([
  ['mm³', 1],
  ['cm³', 1e3],
  ['m³', 1e9],
]);
export const formatMass = formatIn([
  ['mg', 1e-3],
  ['g', 1],
  ['kg', 1e3],
]);
export const formatShare = formatIn([['%', 0.01]]);
/** To a tenth of a percent. Only all reads as 100%, and only none as 0%. */
export function formatPercent(share: number): string {
  const tenths = Math.round(1000 * share);
  if (tenths === 0 && share > 0) return 'under 0.1%';
  return `${(tenths === 1000 && share < 1 ? 999 : tenths) / 10}%`;
}
export const formatBytes = formatIn(
  [
    ['bytes', 1],
    ['KB', 1e3],
    ['MB', 1e6],
    ['GB', 1e9],
    ['TB', 1e12],
  ],
  3,
);

/** A count that is not exact keeps two digits. */
export const formatCount = (count: number, isExact = true): string =>
  isExact ? count.toLocaleString('en') : `about ${significant(count, 2)}`;
