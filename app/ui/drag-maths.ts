/** Where a pointer's ray takes a handle. Rays, axes and normals have unit length. */
import { addScaled, dot, normalize, subtract, type Vec3 } from '../../src/math/vector.ts';

export type Ray = readonly [origin: Vec3, direction: Vec3];

export const ANGLE_STEP = 15;
const DEGREE = Math.PI / 180;

/** Without a step, the value is only rid of digits that no hand could mean. */
export function snap(value: number, step: number | undefined, pixel: number): number {
  const unit = step ?? 10 ** Math.floor(Math.log10(pixel / 2));
  return Number((Math.round(value / unit) * unit).toPrecision(12)) + 0;
}

/** The point of a line that is nearest to the ray. Undefined if they are parallel. */
export function onLine([origin, direction]: Ray, through: Vec3, axis: Vec3): Vec3 | undefined {
  const across = addScaled(axis, direction, -dot(axis, direction));
  const sinSquared = dot(across, across);
  return sinSquared < 1e-4
    ? undefined
    : addScaled(through, axis, dot(subtract(origin, through), across) / sinSquared);
}

/** Undefined where the ray grazes the plane or points away from it. */
export function onPlane([origin, direction]: Ray, through: Vec3, normal: Vec3): Vec3 | undefined {
  const slope = dot(direction, normal);
  const t = dot(subtract(through, origin), normal) / slope;
  return Math.abs(slope) > 0.02 && t > 0 ? addScaled(origin, direction, t) : undefined;
}

/** The direction from a sphere's centre to where the ray meets it, or to its outline if the ray misses. */
export function onSphere([origin, direction]: Ray, center: Vec3, radius: number, farSide: boolean): Vec3 {
  const offset = subtract(origin, center);
  const nearest = addScaled(offset, direction, -dot(offset, direction));
  const depth = Math.sqrt(Math.max(radius ** 2 - dot(nearest, nearest), 0));
  return normalize(addScaled(nearest, direction, farSide ? depth : -depth));
}

/** In degrees. Azimuth turns about Z, from X toward Y, and elevation rises from the XY plane. */
export const anglesOf = ([x, y, z]: Vec3): [azimuth: number, elevation: number] => [
  Math.atan2(y, x) / DEGREE,
  Math.atan2(z, Math.hypot(x, y)) / DEGREE,
];

export function directionOf(azimuth: number, elevation: number): Vec3 {
  const level = Math.cos(elevation * DEGREE);
  return [
    level * Math.cos(azimuth * DEGREE),
    level * Math.sin(azimuth * DEGREE),
    Math.sin(elevation * DEGREE),
  ];
}
