import type { Vec3 } from '../math/vector.ts';

/** Closed, and anticlockwise from outside. */
export interface Triangles {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
}

export const pointOf = (positions: ArrayLike<number>, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];
