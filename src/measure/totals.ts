import { add, ORIGIN, scale, type Vec3 } from '../math/vector.ts';

/** What some of a solid's hubs add to its measures. Errors are standard errors. */
export interface Totals {
  readonly volume: number;
  readonly area: number;
  readonly filletVolume: number;
  /** ∫ x dV */
  readonly moment: Vec3;
  readonly volumeError: number;
  readonly areaError: number;
}

export const NOTHING: Totals = {
  volume: 0,
  area: 0,
  filletVolume: 0,
  moment: ORIGIN,
  volumeError: 0,
  areaError: 0,
};

export const addTotals = (a: Totals, b: Totals): Totals => ({
  volume: a.volume + b.volume,
  area: a.area + b.area,
  filletVolume: a.filletVolume + b.filletVolume,
  moment: add(a.moment, b.moment),
  volumeError: Math.sqrt(a.volumeError ** 2 + b.volumeError ** 2),
  areaError: Math.sqrt(a.areaError ** 2 + b.areaError ** 2),
});

export const scaleTotals = (totals: Totals, factor: number): Totals => ({
  volume: totals.volume * factor,
  area: totals.area * factor,
  filletVolume: totals.filletVolume * factor,
  moment: scale(totals.moment, factor),
  volumeError: totals.volumeError * factor,
  areaError: totals.areaError * factor,
});

/** The standard error of the mean of some values. */
export function standardError(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return Math.sqrt(squares / (values.length * (values.length - 1)));
}
