import { addScaled, cross, dot, normalize, scale, subtract, type Vec3 } from './vector.ts';

/** The images of the x, y and z axes. */
export type Rotation = readonly [Vec3, Vec3, Vec3];

export const IDENTITY: Rotation = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const rotate = ([x, y, z]: Rotation, v: Vec3): Vec3 =>
  addScaled(addScaled(scale(x, v[0]), y, v[1]), z, v[2]);

export const unrotate = ([x, y, z]: Rotation, v: Vec3): Vec3 => [dot(x, v), dot(y, v), dot(z, v)];

/** The right-handed frame with its x axis along the unit vector `a`, and `b` in its xy plane. */
export function frameOf(a: Vec3, b: Vec3): Rotation {
  const z = normalize(cross(a, b));
  return [a, cross(z, a), z];
}

/** The rotation that carries one frame onto another. */
export function rotationBetween(from: Rotation, to: Rotation): Rotation {
  const carry = (v: Vec3): Vec3 => rotate(to, unrotate(from, v));
  return [carry(IDENTITY[0]), carry(IDENTITY[1]), carry(IDENTITY[2])];
}

/** `v` turned about a unit axis through the origin. */
export function turnedAbout(axis: Vec3, degrees: number, v: Vec3): Vec3 {
  const angle = (degrees * Math.PI) / 180;
  const along = scale(axis, dot(axis, v));
  return addScaled(addScaled(along, subtract(v, along), Math.cos(angle)), cross(axis, v), Math.sin(angle));
}

/** About X, then Y, then Z. */
export function rotationByDegrees(angles: Vec3): Rotation {
  const turned = (start: Vec3): Vec3 =>
    angles.reduce((v, degrees, axis) => turnedAbout(IDENTITY[axis], degrees, v), start);
  return [turned(IDENTITY[0]), turned(IDENTITY[1]), turned(IDENTITY[2])];
}
