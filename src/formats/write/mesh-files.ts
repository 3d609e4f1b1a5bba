/** What the writers of meshes share. */
import { estimateMesh } from '../../mesh/mesh.ts';
import type { MeshEstimate, MeshOptions } from '../../mesh/types.ts';
import type { Solid } from '../../solid/solid.ts';
import type { WriteOptions } from './writer.ts';

/** ZIP and GLB hold their sizes in 32 bits. */
const MOST_IN_32_BITS = 2 ** 32 - 1;

export function checkSize(format: string, bytes: number): void {
  if (bytes <= MOST_IN_32_BITS) return;
  const gigabytes = (count: number): string => `${(count / 1e9).toFixed(1)} GB`;
  throw new RangeError(
    `this mesh takes ${gigabytes(bytes)} as ${format}, and the limit is ${gigabytes(MOST_IN_32_BITS)}; ` +
      'raise the tolerance or choose another format',
  );
}

/** Fewer hubs than this are meshed about as soon as they are estimated. */
const MANY_HUBS = 1000;
/** How far over the limit an estimate must be to settle the matter. */
const DOUBT = 1.3;

/** Refuses a mesh that is plainly too large, without first spending minutes on it. */
export async function checkEstimate(
  format: string,
  solid: Solid,
  { tolerance }: WriteOptions,
  bytesOf: (counts: MeshEstimate) => number,
): Promise<void> {
  if (solid.hubCount < MANY_HUBS) return;
  const counts = await estimateMesh(solid, tolerance);
  if (counts.exact || bytesOf(counts) > DOUBT * MOST_IN_32_BITS) checkSize(format, bytesOf(counts));
}

/** The share of the progress that goes to meshing. */
const MESHING = 0.4;

/** Splits the progress in two. `writing` takes the amount of work, and returns what to tell of each bit done. */
export function stages({ tolerance, onProgress }: WriteOptions): {
  meshing: MeshOptions;
  writing: (total: number) => (amount: number) => void;
} {
  let done = 0;
  return {
    meshing: { tolerance, onProgress: (fraction) => onProgress?.(MESHING * fraction) },
    writing: (total) => (amount) => onProgress?.(MESHING + (1 - MESHING) * ((done += amount) / total)),
  };
}
