/** A block bent round the Z axis. Its X runs clockwise from +Y, so that a chiral cell keeps its hand. */
import type { Wrap } from '../design/design.ts';
import type { Vec3 } from '../math/vector.ts';

export const isRing = (wrap: Wrap | undefined): boolean => wrap?.angle === 360;

export function wrapPoint({ innerRadius, angle }: Wrap, extent: Vec3, [x, y, z]: Vec3): Vec3 {
  const turn = ((x / extent[0]) * angle * Math.PI) / 180;
  return [(innerRadius + y) * Math.sin(turn), (innerRadius + y) * Math.cos(turn), z];
}

/** Where in the block a wrapped point came from, from 0 to 1 along each axis. */
export function unwrap({ innerRadius, angle }: Wrap, extent: Vec3, [x, y, z]: Vec3): Vec3 {
  // The cut lies opposite the middle of the arc; for a ring, a hair before its start.
  const fromMiddle = (((Math.atan2(x, y) * 180) / Math.PI - angle / 2 + 540 + 1e-9) % 360) - 180 - 1e-9;
  return [fromMiddle / angle + 0.5, (Math.hypot(x, y) - innerRadius) / extent[1], z / extent[2]];
}
