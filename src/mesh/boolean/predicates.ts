/** Exact tests on triangles. Points are given as vertex numbers, into positions `p`. */
import { orient2d, orient3d } from 'robust-predicates';

/** A bound on the relative error of a 3 × 3 determinant of differences, in float64. */
const ROUNDING = 1e-15;

/** The side of the plane abc on which d lies: 1 is below. Plain arithmetic decides all but the closest calls. */
export function side(p: Float32Array | Float64Array, a: number, b: number, c: number, d: number): number {
  const i = 3 * a;
  const j = 3 * b;
  const k = 3 * c;
  const l = 3 * d;
  const ax = p[i] - p[l];
  const ay = p[i + 1] - p[l + 1];
  const az = p[i + 2] - p[l + 2];
  const bx = p[j] - p[l];
  const by = p[j + 1] - p[l + 1];
  const bz = p[j + 2] - p[l + 2];
  const cx = p[k] - p[l];
  const cy = p[k + 1] - p[l + 1];
  const cz = p[k + 2] - p[l + 2];
  const determinant = az * (bx * cy - cx * by) + bz * (cx * ay - ax * cy) + cz * (ax * by - bx * ay);
  const size =
    (Math.abs(ax) + Math.abs(ay) + Math.abs(az)) *
    (Math.abs(bx) + Math.abs(by) + Math.abs(bz)) *
    (Math.abs(cx) + Math.abs(cy) + Math.abs(cz));
  if (Math.abs(determinant) > ROUNDING * size) return determinant > 0 ? 1 : -1;
  // A flat wall mostly lies at right angles to an axis.
  if (
    (ax === 0 && bx === 0 && cx === 0) ||
    (ay === 0 && by === 0 && cy === 0) ||
    (az === 0 && bz === 0 && cz === 0)
  )
    return 0;
  return exactSide(p, i, j, k, l) | 0;
}

function exactSide(p: Float32Array | Float64Array, i: number, j: number, k: number, l: number): number {
  // prettier-ignore
  return Math.sign(orient3d(
    p[i], p[i + 1], p[i + 2], p[j], p[j + 1], p[j + 2], p[k], p[k + 1], p[k + 2], p[l], p[l + 1], p[l + 2],
  ));
}

/** The way that three points turn, seen along an axis. */
function turn(p: Float32Array, axis: number, a: number, b: number, c: number): number {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const area = orient2d(p[3 * a + u], p[3 * a + v], p[3 * b + u], p[3 * b + v], p[3 * c + u], p[3 * c + v]);
  return area > 0 ? 1 : area < 0 ? -1 : 0;
}

/** An axis along which the triangle is seen to have area, or 3 if there is none. */
function viewOf(p: Float32Array, a: number, b: number, c: number): number {
  let axis = 0;
  while (axis < 3 && turn(p, axis, a, b, c) === 0) axis++;
  return axis;
}

export const hasNoArea = (p: Float32Array, a: number, b: number, c: number): boolean =>
  viewOf(p, a, b, c) === 3;

/** Whether the segment uv touches the triangle abc, given the sides of its plane on which u and v lie. */
function segmentMeets(
  p: Float32Array,
  u: number,
  v: number,
  sideOfU: number,
  sideOfV: number,
  a: number,
  b: number,
  c: number,
): boolean {
  if (Math.abs(sideOfU + sideOfV) === 2) return false;
  if (sideOfU !== 0 || sideOfV !== 0) {
    const ab = side(p, u, v, a, b);
    const bc = side(p, u, v, b, c);
    if (Math.abs(ab - bc) === 2) return false;
    const ca = side(p, u, v, c, a);
    return Math.abs(ab - ca) < 2 && Math.abs(bc - ca) < 2;
  }
  const axis = viewOf(p, a, b, c);
  if (axis === 3) return false;
  const outside = -turn(p, axis, a, b, c);
  const parts = (from: number, to: number): boolean =>
    turn(p, axis, from, to, u) === outside && turn(p, axis, from, to, v) === outside;
  if (parts(a, b) || parts(b, c) || parts(c, a)) return false;
  return Math.abs(turn(p, axis, u, v, a) + turn(p, axis, u, v, b) + turn(p, axis, u, v, c)) < 3;
}

/** From `sidesOf`: all are on one side, or plain arithmetic cannot tell. */
const [NONE_ABOVE, ALL_ABOVE, UNSURE] = [0, 7, -1];

/** A bit for each of d, e and f that is above the plane abc. It settles most pairs of triangles at little cost. */
// prettier-ignore
function sidesOf(p: Float32Array, a: number, b: number, c: number, d: number, e: number, f: number): number {
  const x = p[3 * a], y = p[3 * a + 1], z = p[3 * a + 2];
  const ux = p[3 * b] - x, uy = p[3 * b + 1] - y, uz = p[3 * b + 2] - z;
  const vx = p[3 * c] - x, vy = p[3 * c + 1] - y, vz = p[3 * c + 2] - z;
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const error = ROUNDING * (Math.abs(ux) + Math.abs(uy) + Math.abs(uz)) * (Math.abs(vx) + Math.abs(vy) + Math.abs(vz));
  let above = 0;
  for (let i = 0; i < 3; i++) {
    const at = 3 * (i === 0 ? d : i === 1 ? e : f);
    const wx = p[at] - x, wy = p[at + 1] - y, wz = p[at + 2] - z;
    const height = nx * wx + ny * wy + nz * wz;
    if (Math.abs(height) <= error * (Math.abs(wx) + Math.abs(wy) + Math.abs(wz))) return UNSURE;
    if (height > 0) above |= 1 << i;
  }
  return above;
}

/** Whether def lies beyond a side of abc, in whose plane it is. The corners a and d may be one. */
function sideParts(
  p: Float32Array,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
): boolean {
  const axis = viewOf(p, a, b, c);
  if (axis === 3) return false;
  const outside = -turn(p, axis, a, b, c);
  const parts = (from: number, to: number): boolean =>
    turn(p, axis, from, to, e) === outside &&
    turn(p, axis, from, to, f) === outside &&
    (d === from || d === to || turn(p, axis, from, to, d) === outside);
  return parts(a, b) || parts(c, a) || parts(b, c);
}

/** Whether two triangles have a point in common, other than the vertex or the edge that they may share. */
export function trianglesCross(p: Float32Array, triangles: Uint32Array, s: number, t: number): boolean {
  let shared = 0;
  let cornersOfS = 0;
  let cornersOfT = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      if (triangles[3 * s + i] !== triangles[3 * t + j]) continue;
      shared++;
      cornersOfS += i;
      cornersOfT += j;
    }
  }
  if (shared > 2) return true;
  // Each triangle starts at its odd corner: the only shared one, or the only one that is not.
  const i = shared === 2 ? (6 - cornersOfS) % 3 : cornersOfS;
  const j = shared === 2 ? (6 - cornersOfT) % 3 : cornersOfT;
  const a = triangles[3 * s + i];
  const b = triangles[3 * s + ((i + 1) % 3)];
  const c = triangles[3 * s + ((i + 2) % 3)];
  const d = triangles[3 * t + j];
  const e = triangles[3 * t + ((j + 1) % 3)];
  const f = triangles[3 * t + ((j + 2) % 3)];

  if (shared === 2) {
    if (side(p, a, b, c, d) !== 0) return false;
    const axis = viewOf(p, a, b, c);
    return axis < 3 && turn(p, axis, b, c, a) === turn(p, axis, b, c, d);
  }
  const ofT = sidesOf(p, a, b, c, shared === 1 ? e : d, e, f);
  if (ofT === NONE_ABOVE || ofT === ALL_ABOVE) return false;
  const ofS = sidesOf(p, d, e, f, shared === 1 ? b : a, b, c);
  if (ofS === NONE_ABOVE || ofS === ALL_ABOVE) return false;
  // From a common vertex, each meets the other's plane in a ray. These are one, or point opposite ways.
  if (shared === 1 && ofS !== UNSURE && ofT !== UNSURE) return ofS !== ofT;

  const E = side(p, a, b, c, e);
  const F = side(p, a, b, c, f);
  const D = shared === 1 ? E : side(p, a, b, c, d);
  if (Math.abs(D + E + F) === 3) return false;
  if (D === 0 && E === 0 && F === 0 && (sideParts(p, a, b, c, d, e, f) || sideParts(p, d, e, f, a, b, c)))
    return false;
  const B = side(p, d, e, f, b);
  const C = side(p, d, e, f, c);
  const A = shared === 1 ? B : side(p, d, e, f, a);
  if (Math.abs(A + B + C) === 3) return false;
  if (segmentMeets(p, e, f, E, F, a, b, c) || segmentMeets(p, b, c, B, C, d, e, f)) return true;
  return (
    shared === 0 &&
    (segmentMeets(p, d, e, D, E, a, b, c) ||
      segmentMeets(p, d, f, D, F, a, b, c) ||
      segmentMeets(p, a, b, A, B, d, e, f) ||
      segmentMeets(p, a, c, A, C, d, e, f))
  );
}
