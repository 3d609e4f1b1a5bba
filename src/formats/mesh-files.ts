/** What the writers of meshes share. */
import type { MeshOptions } from '../boundary/mesh/types.ts';
import type { WriteOptions } from './writer.ts';

export const MOST_IN_32_BITS = 2 ** 32 - 1;

export function checkSize(format: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const gigabytes = (count: number): string => `${(count / 1e9).toFixed(1)} GB`;
  throw new RangeError(
    `this mesh takes ${gigabytes(bytes)} as ${format}, and the limit is ${gigabytes(limit)}; ` +
      'raise the tolerance or choose another format',
  );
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
