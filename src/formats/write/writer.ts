/** What every writer of a file has in common. */
import type { Progress } from '../../hub/batches.ts';
import type { Solid } from '../../solid/solid.ts';

/** Lengths are in millimetres. A writer ignores the options that its format does not list. */
export interface WriteOptions {
  /** How far a triangle or a contour may stray from the surface. By default 1% of the thinnest radius. */
  readonly tolerance?: number;
  /** The z of a single slice. By default the middle of the solid. */
  readonly height?: number;
  /** The thickness of each layer in a stack. By default `DEFAULT_LAYER`. */
  readonly layer?: number;
  /** Called with fractions that rise to 1. */
  readonly onProgress?: Progress;
}

export const DEFAULT_LAYER = 0.05;

export interface Estimate {
  readonly bytes: number;
  /** Whether the file will have just that size. */
  readonly exactBytes: boolean;
  /** Of a mesh. */
  readonly triangles?: number;
  readonly exactTriangles?: boolean;
  /** Of a stack of slices. */
  readonly layers?: number;
}

export interface Writer {
  /** Far quicker than writing. */
  estimate(solid: Solid, options: WriteOptions): Estimate | Promise<Estimate>;
  write(solid: Solid, options: WriteOptions): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}
