/** The density that is shown and aimed at, and the words for what it is relative to. */

/** The endless tiling; the block, ring or part that is filled, or the core that its walls leave; a graph's convex hull, or the box around a flat one. */
export type DensityBasis = 'tiling' | 'block' | 'ring' | 'part' | 'core' | 'hull' | 'box';

export interface SolidFraction {
  /** The relative density as papers quote it: the share of a space that is solid, from 0 to 1. */
  readonly solidFraction: number;
  /** Its standard error. */
  readonly solidFractionError: number;
  /** Which space. */
  readonly solidFractionOf: DensityBasis;
}

export const BASIS_NAMES: Record<DensityBasis, string> = {
  tiling: 'the endless tiling',
  block: 'the block',
  ring: 'the ring',
  part: 'the part',
  core: 'the space between the walls',
  hull: 'the hubs’ convex hull',
  box: 'the bounding box',
};
