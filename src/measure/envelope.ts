/** The space that a lattice fills, which its density is relative to. Outer beams stand out of it. */
import type { FoamLattice, Part, TiledLattice } from '../design/design.ts';
import { isFlush } from '../design/sides.ts';
import { convexHull } from '../lattice/part/hull.ts';
import { enclosedVolume } from '../lattice/part/overlap.ts';
import { containmentOf } from '../lattice/part/region.ts';
import { partBox, partVolume } from '../lattice/part/shape.ts';
import { unwrap } from '../lattice/wrap.ts';
import { boxContains, boxVolume, type Box } from '../math/box.ts';
import { distance, multiply, ORIGIN, type Vec3 } from '../math/vector.ts';
import type { Solid } from '../solid/solid.ts';
import type { DensityBasis } from './solid-fraction.ts';

export interface Envelope {
  readonly kind: Exclude<DensityBasis, 'tiling'>;
  readonly volume: number;
  readonly contains: (point: Vec3) => boolean;
}

/** A hull with less than this share of the cube on its diagonal is flat, but for the rounding of a file. */
const FLAT = 1e-5;

const UNIT_CUBE: Box = { min: ORIGIN, max: [1, 1, 1] };

const boxEnvelope = (kind: Envelope['kind'], box: Box): Envelope => ({
  kind,
  volume: boxVolume(box),
  contains: (point) => boxContains(box, point),
});

const partEnvelope = (kind: Envelope['kind'], part: Part): Envelope => ({
  kind,
  volume: enclosedVolume(part),
  contains: containmentOf(part),
});

function generatedEnvelope(lattice: TiledLattice | FoamLattice): Envelope {
  if (lattice.part) return partEnvelope('part', lattice.part);
  if (lattice.kind === 'foam') return boxEnvelope('block', { min: ORIGIN, max: lattice.extent });
  const extent = multiply(lattice.cellSize, lattice.counts);
  const { wrap } = lattice;
  if (!wrap) return boxEnvelope('block', { min: ORIGIN, max: extent });
  const [, depth, height] = extent;
  return {
    kind: 'ring',
    volume: (((wrap.innerRadius + depth / 2) * wrap.angle * Math.PI) / 180) * depth * height,
    contains: (point) => boxContains(UNIT_CUBE, unwrap(wrap, extent, point)),
  };
}

/** A graph names no space, so the hull of its hubs' centres stands in; or if that is flat, the box around it. */
export function envelopeOf({ design: { lattice }, bounds }: Solid): Envelope {
  if (lattice.part && isFlush(lattice)) return partEnvelope('part', lattice.part);
  if (lattice.kind !== 'graph') return generatedEnvelope(lattice);
  const mesh = convexHull(lattice.hubs.map(({ center }) => center));
  if (mesh) {
    const hull: Part = { kind: 'mesh', ...mesh };
    const { min, max } = partBox(hull);
    if (partVolume(hull) > FLAT * distance(min, max) ** 3) return partEnvelope('hull', hull);
  }
  return boxEnvelope('box', bounds);
}
