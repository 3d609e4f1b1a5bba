import type { Design } from '../design/design.ts';
import { multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import { repeats } from '../lattice/generate.ts';
import { partVolume } from '../lattice/part/shape.ts';
import type { Tiling } from '../lattice/tiling.ts';
import { census, representClass, type Representative } from '../solid/census.ts';
import { LatticeSolid, type Solid } from '../solid/solid.ts';
import { cleanTotals } from './clean-totals.ts';
import { overlapTotals } from './overlap-totals.ts';
import { smallestFilletRadius } from './smallest-fillet.ts';
import { findTangles } from './tangles.ts';
import { thinnestRadius } from './thinnest.ts';
import { addTotals, type Totals } from './totals.ts';

/** In millimetres. */
export interface Measures {
  readonly volume: number;
  /** The standard error; 0 where the measure is exact. */
  readonly volumeError: number;
  readonly area: number;
  readonly areaError: number;
  readonly centerOfMass: Vec3;
  /** What the fillets and corners add to the sharp lattice. */
  readonly filletVolume: number;
  /** The volume, over that of the space which the lattice fills. */
  readonly relativeDensity: number;
  /** For a uniform tiling: the relative density if it went on without end. */
  readonly tilingDensity?: number;
  readonly smallestFilletRadius: number | null;
  /** A radius. */
  readonly thinnestBeam: number | null;
  /** Whether overlaps, or a great many different hubs, made the measures estimates. */
  readonly estimated: boolean;
}

export interface MeasureOptions {
  /** Estimate sooner, and from fewer points: for measures that follow an edit. */
  readonly quick?: boolean;
  /** Measure every distinct hub, however many there are. Overlaps are still estimated. */
  readonly thorough?: boolean;
  readonly onProgress?: (fraction: number) => void;
}

function totalsOf(solid: LatticeSolid, hubs: readonly Representative[], options: MeasureOptions): Totals {
  const { quick, thorough, onProgress } = options;
  const tangles = findTangles(solid, 0);
  const clean = hubs.filter(({ key }) => !tangles.isTangled(key));
  const tangled = hubs.filter(({ key }) => tangles.isTangled(key));
  const split = clean.length / Math.max(1, hubs.length);
  return addTotals(
    cleanTotals(clean, thorough ? Infinity : quick ? 2500 : 30_000, (done) => onProgress?.(done * split)),
    overlapTotals(solid, tangled, thorough ? 1_200_000 : quick ? 36_000 : 240_000, (done) =>
      onProgress?.(split + done * (1 - split)),
    ),
  );
}

/** The part, the block of a tiling or a foam, the ring of a wrap, or the box around a graph. */
function envelopeVolume({ design: { lattice }, bounds }: LatticeSolid): number {
  const product = ([x, y, z]: Vec3): number => x * y * z;
  if (lattice.kind === 'graph') return product(subtract(bounds.max, bounds.min));
  if (lattice.part) return partVolume(lattice.part);
  if (lattice.kind === 'foam') return product(lattice.extent);
  const [width, depth, height] = multiply(lattice.cellSize, lattice.counts);
  const { wrap } = lattice;
  return (wrap ? ((wrap.innerRadius + depth / 2) * wrap.angle * Math.PI) / 180 : width) * depth * height;
}

export function partDensity(solid: LatticeSolid, options: MeasureOptions = {}): number {
  return totalsOf(solid, census(solid.network.base, solid.layers), options).volume / envelopeVolume(solid);
}

/** Measures the middle cell of a block of 5³, without the hand edits. Undefined unless the design repeats. */
export function tilingDensity(design: Design, options: MeasureOptions = {}): number | undefined {
  const { lattice, fillets } = design;
  if (lattice.kind !== 'tiled' || !repeats(design)) return undefined;
  const solid = new LatticeSolid({
    ...design,
    lattice: { ...lattice, counts: [5, 5, 5], edits: undefined },
    fillets: { ...fillets, pairs: [] },
  });
  const tiling = solid.network.base as Tiling;
  const middle = perAxis(() => 2);
  const hubs = tiling.classes
    .filter(({ sides }) => sides.every((side) => side === 1))
    .flatMap((inner) => representClass(tiling, solid.layers, { ...inner, first: middle, last: middle }));
  return (125 * totalsOf(solid, hubs, { ...options, onProgress: undefined }).volume) / envelopeVolume(solid);
}

/** The cost for a uniform tiling does not grow with its counts. */
export function measure(solid: Solid, options: MeasureOptions = {}): Measures {
  const lattice = solid as LatticeSolid;
  const hubs = census(lattice.network.base, lattice.layers);
  const { moment, ...totals } = totalsOf(lattice, hubs, options);
  return {
    ...totals,
    centerOfMass: totals.volume > 0 ? scale(moment, 1 / totals.volume) : ORIGIN,
    relativeDensity: totals.volume > 0 ? totals.volume / envelopeVolume(lattice) : 0,
    tilingDensity: tilingDensity(lattice.design, options),
    smallestFilletRadius: smallestFilletRadius(new Set(hubs.map(({ placement }) => placement.shape))),
    thinnestBeam: thinnestRadius(lattice),
    estimated: totals.volumeError > 0 || totals.areaError > 0,
  };
}
