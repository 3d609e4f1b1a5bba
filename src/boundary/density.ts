import type { Beam, Design, Lattice } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { LatticeSolid } from '../solid/solid.ts';
import { partDensity, tilingDensity } from './measure.ts';

const QUICK = { quick: true };

function scaleRadii(lattice: Lattice, factor: number): Lattice {
  const times = (radius: number): number => Number((radius * factor).toPrecision(7));
  const withRadius = <T extends { readonly radius?: number }>(item: T): T =>
    item.radius === undefined ? item : { ...item, radius: times(item.radius) };
  const withMidRadius = <T extends Pick<Beam, 'midRadius'>>(item: T): T =>
    item.midRadius === undefined ? item : { ...item, midRadius: times(item.midRadius) };
  if (lattice.kind === 'graph') {
    return { ...lattice, hubs: lattice.hubs.map(withRadius), beams: lattice.beams.map(withMidRadius) };
  }
  const { radiusGrade, edits } = lattice;
  return {
    ...withMidRadius(withRadius(lattice)),
    ...(radiusGrade && { radiusGrade: { ...radiusGrade, to: times(radiusGrade.to) } }),
    ...(edits && {
      edits: {
        ...edits,
        ...(edits.hubs && { hubs: edits.hubs.map(withRadius) }),
        ...(edits.changedHubs && { changedHubs: edits.changedHubs.map(withRadius) }),
        ...(edits.beams && { beams: edits.beams.map(withMidRadius) }),
      },
    }),
  };
}

/**
 * The design with every radius scaled so that it has the relative density asked for: that of the part, or
 * with `of: 'tiling'` that of the unbounded tiling.
 */
export function designForDensity(design: Design, target: number, of: 'part' | 'tiling' = 'part'): Design {
  if (!(target > 0 && target < 1))
    throw new DesignError('density', `must be between 0 and 1, but is ${target}`);
  const scaled = (logFactor: number): Design => ({
    ...design,
    lattice: scaleRadii(design.lattice, Math.exp(logFactor)),
  });
  /** How far the density is off, as a logarithm; Infinity where the radii leave no beam. */
  const missAt = (logFactor: number): number => {
    try {
      const trial = scaled(logFactor);
      const density =
        (of === 'tiling' ? tilingDensity(trial, QUICK) : undefined) ??
        partDensity(new LatticeSolid(trial), QUICK);
      return Math.log(density / target);
    } catch (error) {
      if (error instanceof DesignError) return Infinity;
      throw error;
    }
  };

  // The secant method, which starts from a density that goes as the square of the radius, within a bracket.
  let [low, high, slope] = [-Infinity, Infinity, 2];
  let last = { at: 0, miss: missAt(0) };
  if (!Number.isFinite(last.miss))
    throw new DesignError('density', 'cannot be set for a lattice without volume');
  let best = last;
  for (let step = 0; step < 20 && Math.abs(best.miss) > 2e-6 && high - low > 1e-5; step++) {
    if (last.miss < 0) low = last.at;
    else high = last.at;
    const guess = last.at - Math.max(-1, Math.min(last.miss / slope, 1));
    const at = guess > low && guess < high ? guess : (low + high) / 2;
    const next = { at, miss: missAt(at) };
    const secant = (next.miss - last.miss) / (next.at - last.at);
    if (secant > 0 && secant < Infinity) slope = secant;
    last = next;
    if (Math.abs(last.miss) < Math.abs(best.miss)) best = last;
  }
  if (Math.abs(best.miss) > 0.005) {
    const nearest = (target * Math.exp(best.miss)).toPrecision(3);
    throw new DesignError(
      'density',
      `${target} is out of this lattice's reach; the nearest found is ${nearest}`,
    );
  }
  return scaled(best.at);
}
