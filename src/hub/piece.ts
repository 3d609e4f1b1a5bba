import type { Box } from '../math/box.ts';
import type { Plane } from '../math/plane.ts';
import type { Quadric } from '../math/quadric.ts';

export type PieceKind = 'sphere' | 'beam' | 'fillet' | 'corner';

/** One quadric and the planes that trim it, in coordinates centred on its hub. */
export interface Piece {
  readonly kind: PieceKind;
  readonly quadric: Quadric;
  /** Normalized. The piece lies where none is negative. */
  readonly planes: readonly Plane[];
}

/** A fillet or a corner. */
export interface Blend extends Piece {
  /** The stubs that it blends, as a bit for each of the shape's stubs. */
  readonly stubs: number;
  /** Holds the face that can show, and trims the surface as the planes do. It need not hold the volume. */
  readonly box: Box;
}
