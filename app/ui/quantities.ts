/** Figures with their units, as measures and exports show them. */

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
