/** What a mesh may ask for. docs/meshes.md lists these. */
import { formatCount } from '../design/errors.ts';
import type { Box } from '../math/box.ts';

/** A solid that cannot be meshed as asked. The message says why, and what would help. */
export class MeshError extends Error {
  override readonly name = 'MeshError';
}

/** Triangles in a mesh: 10 GB of STL. */
export const MAX_TRIANGLES = 2e8;
/** Triangles of hubs that are unlike each other, which are all held in memory. */
export const MAX_DISTINCT_TRIANGLES = 3e7;
/** The share of the tolerance by which rounding to float32 may move a vertex. */
export const ROUNDING_SHARE = 0.02;
/** However coarse the tolerance, a mesh keeps within this share of a hub's thinnest radius. */
export const COARSEST = 0.1;
/** The default tolerance, as a share of the thinnest beam's radius. */
export const USUAL = 0.01;

const millimetres = (value: number): string => `${Number(value.toPrecision(3))} mm`;

const farthestOf = ({ min, max }: Box): number => Math.max(...[...min, ...max].map(Math.abs));

/** How far rounding to float32 can move a point of the box. */
export const roundingIn = (box: Box): number =>
  Math.sqrt(3) * 2 ** (Math.floor(Math.log2(farthestOf(box))) - 24);

/** The tolerance to mesh with, if it is one that float32 can hold where the solid lies. */
export function checkedTolerance(bounds: Box, thinnest: number, asked = USUAL * thinnest): number {
  if (!(asked > 0 && Number.isFinite(asked))) {
    throw new MeshError(`The tolerance must be a length above zero, but is ${asked}.`);
  }
  const finest = roundingIn(bounds) / ROUNDING_SHARE;
  const reason = `Mesh files hold 32-bit coordinates, and the solid reaches ${millimetres(farthestOf(bounds))} from the origin`;
  if (finest > COARSEST * thinnest) {
    throw new MeshError(
      `${reason}, where they are too coarse for a beam of radius ${millimetres(thinnest)}. Move the design nearer the origin, or thicken the beam.`,
    );
  }
  if (finest > asked) {
    throw new MeshError(
      `${reason}, where they cannot keep a tolerance of ${millimetres(asked)}. Use ${millimetres(1.005 * finest)} or more, or move the design nearer the origin.`,
    );
  }
  return asked;
}

export function checkTriangleCount(count: number, limit: number, which = ''): void {
  if (count <= limit) return;
  throw new MeshError(
    `The mesh would have about ${formatCount(Number(count.toPrecision(3)))} triangles${which}, and the limit is ${formatCount(limit)}. Use a coarser tolerance or a smaller lattice, or export slices.`,
  );
}
