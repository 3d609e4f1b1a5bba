/** `--relative-density FRACTION` */
import { InvalidArgumentError } from 'commander';
import { scaleToDensity } from '../measure/density.ts';
import { BASIS_NAMES } from '../measure/solid-fraction.ts';
import type { Design, Lattice } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { rounded } from '../design/lattice-edits.ts';
import type { Note } from '../lattice/import/types.ts';
import { parseNumber } from './numbers.ts';

export function parseDensity(text: string): number {
  const fraction = text.trim().endsWith('%') ? NaN : parseNumber(text);
  if (fraction > 0 && fraction < 1) return fraction;
  throw new InvalidArgumentError('It must be a fraction between 0 and 1, such as 0.2 for 20%.');
}

/** Such as "0.5 mm" or "0.3–0.8 mm". */
function radiiOf(lattice: Lattice): string {
  const radii =
    lattice.kind === 'graph'
      ? lattice.hubs.map(({ radius }) => radius)
      : [lattice.radius, lattice.radiusGrade?.to ?? lattice.radius];
  const ends = [radii.reduce((a, b) => Math.min(a, b)), radii.reduce((a, b) => Math.max(a, b))];
  return `${[...new Set(ends.map((radius) => rounded(radius, 4)))].join('–')} mm`;
}

/** The design with that density, and a note of what was done to it. */
export function withDensity(given: Design, target: number): { design: Design; note: Note } {
  try {
    // Quick measures come close. The last step takes those that `quador info` prints.
    const close = scaleToDensity(given, target, 'solidFraction');
    const { design, factor, basis } = scaleToDensity(close.design, target, 'solidFraction', {});
    const rule = design.fillets.default;
    const message =
      `The radii of all hubs and beams were scaled by ${rounded(close.factor * factor, 4)}, from ${radiiOf(given.lattice)} to ` +
      `${radiiOf(design.lattice)}, so that ${rounded(100 * target, 6)}% of ${BASIS_NAMES[basis]} is solid.` +
      (rule !== 'sharp' && 'radius' in rule ? ` The fillet radius stays ${rule.radius} mm.` : '');
    return { design, note: { code: 'radii-scaled', count: 1, message } };
  } catch (error) {
    throw error instanceof DesignError && error.field === 'density'
      ? new Error(`--relative-density ${error.cause}`, { cause: error })
      : error;
  }
}
