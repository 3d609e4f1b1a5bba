import { clamp, dot, subtract, type Vec3 } from './vector.ts';

/** The fractions along the segments ab and cd at which they come closest. Either may be a point. */
export function closestOnSegments(a: Vec3, b: Vec3, c: Vec3, d: Vec3): [number, number] {
  const [u, v, gap] = [subtract(b, a), subtract(d, c), subtract(c, a)];
  const [uu, uv, vv] = [dot(u, u), dot(u, v), dot(v, v)];
  const ratio = (top: number, bottom: number): number => (bottom > 0 ? clamp(top / bottom, 0, 1) : 0);
  const skew = uu * vv - uv * uv;
  const guess = skew > 1e-12 * uu * vv ? ratio(dot(gap, u) * vv - dot(gap, v) * uv, skew) : 0.5;
  const t = ratio(guess * uv - dot(gap, v), vv);
  return [ratio(t * uv + dot(gap, u), uu), t];
}
