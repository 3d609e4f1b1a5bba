import type { Design } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { scaleRadii } from '../design/radii.ts';
import { searchRoot } from '../math/search.ts';
import { Solid } from '../solid/solid.ts';
import { partDensity, solidFraction, tilingDensity, type MeasureOptions } from './measure.ts';
import type { DensityBasis } from './solid-fraction.ts';

/** Which measure to aim at: `relativeDensity`, `tilingDensity` where there is one, or `solidFraction`. */
export type DensityMeasure = 'part' | 'tiling' | 'solidFraction';

/** In logarithms. A density goes about as the square of the radii, which are kept to seven digits. */
const SEARCH = { slope: 2, tolerance: 2e-6, narrowest: 1e-5, mostSteps: 20 };
/** An estimate is not chased more finely than this share of its own error. */
const SHARE_OF_ERROR = 0.1;
/** A target that is missed by more than this share of itself is out of reach. */
const LARGEST_MISS = 0.005;

function densityOf(
  design: Design,
  of: DensityMeasure,
  options: MeasureOptions,
): { density: number; error: number; basis?: DensityBasis } {
  if (of === 'solidFraction') {
    const measured = solidFraction(new Solid(design), options);
    return {
      density: measured.solidFraction,
      error: measured.solidFractionError,
      basis: measured.solidFractionOf,
    };
  }
  const endless = of === 'tiling' ? tilingDensity(design, options) : undefined;
  return { density: endless ?? partDensity(new Solid(design), options), error: 0 };
}

interface Scaled {
  readonly design: Design;
  readonly factor: number;
  /** What a solid fraction is relative to. */
  readonly basis: DensityBasis;
}

/** The design of `designForDensity`, and what was done to it. */
export function scaleToDensity(
  design: Design,
  target: number,
  of: DensityMeasure,
  options: MeasureOptions = { quick: true },
): Scaled {
  if (!(target > 0 && target < 1))
    throw new DesignError('density', `must be between 0 and 1, but is ${target}`);
  const scaled = (logFactor: number): Design => ({
    ...design,
    lattice: scaleRadii(design.lattice, Math.exp(logFactor)),
  });
  let basis: DensityBasis = 'part';
  /** How far the density is off, as a logarithm; Infinity where the radii leave no beam. */
  const missAt = (logFactor: number): number => {
    try {
      const { density, error, ...measured } = densityOf(scaled(logFactor), of, options);
      basis = measured.basis ?? basis;
      return Math.abs(density - target) < SHARE_OF_ERROR * error ? 0 : Math.log(density / target);
    } catch (error) {
      if (error instanceof DesignError) return Infinity;
      throw error;
    }
  };

  const start = { at: 0, miss: missAt(0) };
  if (!Number.isFinite(start.miss))
    throw new DesignError('density', 'cannot be set for a lattice without volume');
  const best = searchRoot(missAt, start, SEARCH).reduce((a, b) =>
    Math.abs(b.miss) < Math.abs(a.miss) ? b : a,
  );
  if (Math.abs(best.miss) > LARGEST_MISS) {
    const nearest = (target * Math.exp(best.miss)).toPrecision(3);
    throw new DesignError(
      'density',
      `${target} is out of this lattice's reach; the nearest found is ${nearest}`,
    );
  }
  return { design: scaled(best.at), factor: Math.exp(best.at), basis };
}

/** The design with every radius of a hub or beam scaled so that it has the density asked for. The fillets keep their rule. */
export const designForDensity = (design: Design, target: number, of: DensityMeasure = 'part'): Design =>
  scaleToDensity(design, target, of).design;
