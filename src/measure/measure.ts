import type { Design } from '../design/design.ts';
import { isFlush } from '../design/sides.ts';
import { repeats } from '../lattice/generate.ts';
import type { Tiling } from '../lattice/tiling.ts';
import { isClearOfWalls, zoneAt, type Frame } from '../lattice/walls/walls.ts';
import { boxVolume } from '../math/box.ts';
import { clamp, ORIGIN, perAxis, scale, type Vec3 } from '../math/vector.ts';
import { shareReach } from '../solid/cuts.ts';
import { groupOfClass, hubGroups, type HubGroup } from '../solid/hub-groups.ts';
import { Solid } from '../solid/solid.ts';
import { thinnestRadius } from '../solid/thinnest.ts';
import { cleanTotals } from './clean-totals.ts';
import { envelopeOf } from './envelope.ts';
import { overlapTotals, volumeOutside } from './overlap-totals.ts';
import { smallestRadii } from './smallest-fillet.ts';
import type { DensityBasis, SolidFraction } from './solid-fraction.ts';
import { addTotals, NOTHING, type Totals } from './totals.ts';
import { frameTotals, sampledWallTotals, type WallTotals } from './wall-totals.ts';

/** In millimetres. */
export interface Measures extends SolidFraction {
  readonly volume: number;
  /** The standard error; 0 where the measure is exact. */
  readonly volumeError: number;
  readonly area: number;
  readonly areaError: number;
  readonly centerOfMass: Vec3;
  /** What the fillets and corners add to the sharp lattice. */
  readonly filletVolume: number;
  /** Of the plates, the skin and the bodies. It is a part of `volume`. */
  readonly wallVolume: number;
  /** The whole volume, over that of the space which the lattice fills. Outer beams stand out, so it can pass 1. */
  readonly relativeDensity: number;
  /** For a uniform tiling: the relative density if it went on without end. */
  readonly tilingDensity?: number;
  readonly smallestFilletRadius: number | null;
  /** As `smallestFilletRadius`, but with the corners. */
  readonly smallestBlendRadius: number | null;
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

/** How many points estimate the overlaps, how many find what stands out of the envelope, and how many lines cross the walls. */
const POINTS = {
  quick: { overlaps: 36_000, outside: 24_000, lines: 6000 },
  usual: { overlaps: 240_000, outside: 48_000, lines: 24_000 },
  thorough: { overlaps: 1_200_000, outside: 480_000, lines: 120_000 },
};

const pointsFor = ({ quick, thorough }: MeasureOptions) =>
  POINTS[thorough ? 'thorough' : quick ? 'quick' : 'usual'];

/** Each stands for hubs that are all clean or all in contact. */
const hubsOf = (solid: Solid): HubGroup[] => hubGroups(solid, solid.contactGraph().keys);

/** Whether a frame cuts every share exactly, which leaves nothing to estimate. */
const exactFrameOf = (solid: Solid): Frame | undefined =>
  solid.contactGraph().contacts.length === 0 ? solid.walls?.frame : undefined;

/** Of the lattice, as far as it shows. In an exact frame the area includes what it adds at cuts and takes from walls. */
function totalsOf(solid: Solid, hubs: readonly HubGroup[], options: MeasureOptions): Totals {
  const { quick, thorough, onProgress } = options;
  const { walls } = solid;
  const [graph, frame] = [solid.contactGraph(), exactFrameOf(solid)];
  const isClear = ({ center, placement }: HubGroup): boolean =>
    !walls || frame !== undefined || isClearOfWalls(walls, center, shareReach(placement.shape));
  const isClean = hubs.map((hub) => !graph.hasContact(hub.key) && isClear(hub));
  const [clean, rest] = [true, false].map((wanted) => hubs.filter((_, i) => isClean[i] === wanted));
  const split = clean.length / Math.max(1, hubs.length);
  const mostFaces = thorough ? Infinity : quick ? 2500 : 30_000;
  // The few shapes of a tiling are all measured, however a frame cuts them.
  const most = frame && repeats(solid.design) ? Infinity : mostFaces;
  const ofClean = cleanTotals(clean, frame, most, (done) => onProgress?.(done * split));
  // Beside a sample of many clean hubs, a few in contact add little to the error.
  const { overlaps } = ofClean.volumeError > 0 && split > 0.9 ? POINTS.quick : pointsFor(options);
  return addTotals(
    ofClean,
    overlapTotals(solid, rest, overlaps, (done) => onProgress?.(split + done * (1 - split))),
  );
}

function wallTotalsOf(solid: Solid, options: MeasureOptions): WallTotals {
  const frame = exactFrameOf(solid);
  if (frame) return frameTotals(frame);
  return solid.walls
    ? sampledWallTotals(solid, solid.walls, pointsFor(options).lines)
    : { ...NOTHING, coreVolume: 0 };
}

/** The part, the block of a tiling or a foam, the ring of a wrap, or the box around a graph. */
const wholeVolume = (solid: Solid): number =>
  solid.design.lattice.kind === 'graph' ? boxVolume(solid.bounds) : envelopeOf(solid).volume;

/** Of the lattice as far as it shows, without the walls. */
export const latticeVolume = (solid: Solid, options: MeasureOptions = {}): number =>
  totalsOf(solid, hubsOf(solid), options).volume;

export const wallVolume = (solid: Solid, options: MeasureOptions = {}): number =>
  wallTotalsOf(solid, options).volume;

export const partDensity = (solid: Solid, options: MeasureOptions = {}): number =>
  (latticeVolume(solid, options) + wallVolume(solid, options)) / wholeVolume(solid);

/** With its standard error. */
interface Density {
  readonly value: number;
  readonly error: number;
}

/** Measures the middle cell of a block of 5³, without the hand edits. Undefined unless the design repeats. */
function endlessFraction(design: Design, options: MeasureOptions): Density | undefined {
  const { lattice, fillets } = design;
  if (lattice.kind !== 'tiled' || !repeats(design)) return undefined;
  const solid = new Solid({
    ...design,
    lattice: { ...lattice, counts: [5, 5, 5], edits: undefined, trim: undefined, plates: undefined },
    fillets: { ...fillets, pairs: [], footSizes: undefined },
  });
  const tiling = solid.network.base as Tiling;
  const middle = perAxis(() => 2);
  const hubs = tiling.classes
    .filter(({ sides }) => sides.every((side) => side === 1))
    .flatMap((inner) => groupOfClass(tiling, solid.layers.base, { ...inner, first: middle, last: middle }));
  const { volume, volumeError } = totalsOf(solid, hubs, { ...options, onProgress: undefined });
  return { value: (125 * volume) / wholeVolume(solid), error: (125 * volumeError) / wholeVolume(solid) };
}

export const tilingDensity = (design: Design, options: MeasureOptions = {}): number | undefined =>
  endlessFraction(design, options)?.value;

/** An estimate can stray past either end. */
const asFraction = ({ value, error }: Density, of: DensityBasis): SolidFraction => ({
  solidFraction: clamp(value, 0, 1),
  solidFractionError: error,
  solidFractionOf: of,
});

/**
 * Cuts the solid off at its envelope. The whole volume is known far better than points could tell, so they only
 * find what stands out.
 */
function fractionWithin(
  solid: Solid,
  hubs: readonly HubGroup[],
  whole: Totals,
  ofWalls: WallTotals,
  options: MeasureOptions,
): SolidFraction {
  const { kind, volume, contains } = envelopeOf(solid);
  if (whole.volume === 0) return asFraction({ value: 0, error: 0 }, kind);
  if (isFlush(solid.design.lattice)) {
    const core = ofWalls.volume > 0 ? ofWalls.coreVolume : volume;
    const error = Math.hypot(
      whole.volumeError,
      ofWalls.volume > 0 ? (ofWalls.volumeError * whole.volume) / core : 0,
    );
    return asFraction(
      { value: whole.volume / core, error: error / core },
      ofWalls.volume > 0 ? 'core' : kind,
    );
  }
  const { walls } = solid;
  const isCounted = (point: Vec3): boolean => contains(point) || (!!walls && zoneAt(walls, point) !== 'core');
  const outside = volumeOutside(solid, kind === 'box' ? [] : hubs, isCounted, pointsFor(options).outside);
  const error = Math.hypot(whole.volumeError, outside.volumeError) / volume;
  return asFraction({ value: (whole.volume - outside.volume) / volume, error }, kind);
}

/** With hubs or beams edited by hand, the cell no longer speaks for the block. A pair's own β changes too little. */
const isEdited = ({ network }: Solid): boolean => network.touched.size > 0;

/** Without the other measures. */
export function solidFraction(solid: Solid, options: MeasureOptions = {}): SolidFraction {
  const endless = isEdited(solid) ? undefined : endlessFraction(solid.design, options);
  if (endless) return asFraction(endless, 'tiling');
  const hubs = hubsOf(solid);
  return fractionWithin(solid, hubs, totalsOf(solid, hubs, options), wallTotalsOf(solid, options), options);
}

/** The cost for a uniform tiling does not grow with its counts. */
export function measure(solid: Solid, options: MeasureOptions = {}): Measures {
  const hubs = hubsOf(solid);
  const whole = totalsOf(solid, hubs, options);
  const ofWalls = wallTotalsOf(solid, options);
  const { moment, ...totals } = addTotals(whole, ofWalls);
  const endless = endlessFraction(solid.design, options);
  return {
    ...totals,
    wallVolume: ofWalls.volume,
    centerOfMass: totals.volume > 0 ? scale(moment, 1 / totals.volume) : ORIGIN,
    relativeDensity: totals.volume > 0 ? totals.volume / wholeVolume(solid) : 0,
    tilingDensity: endless?.value,
    ...(endless && !isEdited(solid)
      ? asFraction(endless, 'tiling')
      : fractionWithin(solid, hubs, whole, ofWalls, options)),
    ...smallestRadii(new Set(hubs.map(({ placement }) => placement.shape)), options.thorough),
    thinnestBeam: thinnestRadius(solid),
    estimated: totals.volumeError > 0 || totals.areaError > 0,
  };
}
