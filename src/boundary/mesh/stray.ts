/** How well a triangle fits a hub's surface. */
import type { Vec3 } from '../../geometry/vector.ts';
import type { Sheets } from './sheets.ts';

/** The point a + u (b − a) + v (c − a) of a triangle, and its distance from the surface. */
export interface Stray {
  readonly u: number;
  readonly v: number;
  readonly error: number;
}

/** Pairs u, v. The middles of the sides and the centroid come first, as they decide for most triangles. */
// prettier-ignore
const SAMPLES = [
  0.5, 0, 0.5, 0.5, 0, 0.5, 1 / 3, 1 / 3,
  0.25, 0, 0.75, 0, 0.75, 0.25, 0.25, 0.75, 0, 0.75, 0, 0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.5,
];
const CLIMBS = [1, 0, -1, 0, 0, 1, 0, -1, 1, -1, -1, 1];

export function offsetAt(sheets: Sheets, a: Vec3, b: Vec3, c: Vec3, u: number, v: number): number {
  const w = 1 - u - v;
  return sheets.offset(
    w * a[0] + u * b[0] + v * c[0],
    w * a[1] + u * b[1] + v * c[1],
    w * a[2] + u * b[2] + v * c[2],
  );
}

/** Where a triangle strays most, or any place well past the limit. */
export function strayOf(sheets: Sheets, a: Vec3, b: Vec3, c: Vec3, limit: number): Stray {
  let u = 0;
  let v = 0;
  let error = -1;
  for (let i = 0; i < SAMPLES.length && !(i === 8 && error > limit); i += 2) {
    const found = Math.abs(offsetAt(sheets, a, b, c, SAMPLES[i], SAMPLES[i + 1]));
    if (found <= error) continue;
    u = SAMPLES[i];
    v = SAMPLES[i + 1];
    error = found;
  }
  // The peak may lie between the samples. The shorter the step, the less there is left to gain.
  for (let step = 1 / 8; step > 0.01 && error <= limit && error > limit * (1 - 3 * step); step /= 2) {
    for (let i = 0; i < CLIMBS.length; i += 2) {
      const s = u + step * CLIMBS[i];
      const t = v + step * CLIMBS[i + 1];
      const found = s < 0 || t < 0 || s + t > 1 ? 0 : Math.abs(offsetAt(sheets, a, b, c, s, t));
      if (found <= error) continue;
      u = s;
      v = t;
      error = found;
    }
  }
  return { u, v, error };
}

/** One less the cosine of the angle between the triangle's normal and a unit vector. */
// prettier-ignore
export function leanOf(a: Vec3, b: Vec3, c: Vec3, normal: Float64Array): number {
  const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
  const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  return 1 - (x * normal[0] + y * normal[1] + z * normal[2]) / Math.sqrt(x * x + y * y + z * z);
}
