/** The part of a convex polygon that lies inside a quadric, in a level plane. */
import type { Plane } from '../math/plane.ts';
import { quadraticRoots, type Quadric } from '../math/quadric.ts';
import { clamp } from '../math/vector.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The plane being cut, seen from a hub's centre, and how finely. */
export interface Cut {
  readonly z: number;
  /** How far a chord may stray from its conic. */
  readonly sag: number;
  /** The spacing of the grid to which points will be rounded. */
  readonly unit: number;
}

/** In grid units: how far a piece that would only abut another reaches into it, so that rounding opens no seam. */
export const LAP = 3;

export const rectangle = (left: number, bottom: number, right: number, top: number): Point[] => [
  { x: left, y: bottom },
  { x: right, y: bottom },
  { x: right, y: top },
  { x: left, y: top },
];

export const planeValue = (p: Plane, { x, y }: Point, z: number): number =>
  p[0] * x + p[1] * y + p[2] * z + p[3];

/** What is left of a convex polygon at height z where no plane is below −margin. */
export function trim(polygon: Point[], planes: readonly Plane[], z: number, margin: number): Point[] {
  for (const plane of planes) {
    const kept: Point[] = [];
    for (let i = 0; i < polygon.length; i++) {
      const p = polygon[i];
      const q = polygon[(i + 1) % polygon.length];
      const atP = planeValue(plane, p, z) + margin;
      const atQ = planeValue(plane, q, z) + margin;
      if (atP >= 0) kept.push(p);
      if (atP >= 0 === atQ >= 0) continue;
      const t = atP / (atP - atQ);
      kept.push({ x: p.x + t * (q.x - p.x), y: p.y + t * (q.y - p.y) });
    }
    if (kept.length < 3) return [];
    polygon = kept;
  }
  return polygon;
}

/** Positive for a polygon that runs anticlockwise. */
export function signedArea(polygon: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < polygon.length; i++) twice += turn(polygon[0], polygon[i - 1], polygon[i]);
  return twice / 2;
}

/** Positive if c is on the left of the line from a to b. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** Where a strip is tested: off the middle, which is where a symmetric conic would touch an edge. */
const OFF_MIDDLE = 0.47;

/** One side of a strip, as x for each y. */
type Border = (y: number) => number;

/** The two sides of a region that every line of constant y crosses once, each from the bottom up. */
interface Strip {
  readonly left: Point[];
  readonly right: Point[];
}

/** The left and right edges of a convex polygon at a y that none of its corners has. */
function edgesAt(polygon: readonly Point[], y: number): Border[] {
  const sides: Border[] = [];
  polygon.forEach((p, i) => {
    const q = polygon[(i + 1) % polygon.length];
    if (p.y < y !== q.y < y) sides.push((at) => p.x + ((at - p.y) / (q.y - p.y)) * (q.x - p.x));
  });
  return sides.sort((one, two) => one(y) - two(y));
}

/** Adds points of a convex or concave side. Its greatest gap from a chord is at most twice that halfway up. */
function sample(side: Border, low: number, high: number, sag: number, points: Point[]): void {
  const extend = (p: Point, q: Point): void => {
    const y = (p.y + q.y) / 2;
    const middle = { x: side(y), y };
    if (
      y > p.y &&
      y < q.y &&
      4 * turn(p, q, middle) ** 2 > sag ** 2 * ((q.x - p.x) ** 2 + (q.y - p.y) ** 2)
    ) {
      extend(p, middle);
      extend(middle, q);
    } else {
      points.push(q);
    }
  };
  const start = { x: side(low), y: low };
  points.push(start);
  extend(start, { x: side(high), y: high });
}

/** Strips reach this many grid units past their ends, so that those of one region overlap and surely unite. */
const OVERLAP = 2;

function close({ left, right }: Strip, unit: number): Point[][] {
  const [bottom, top] = [
    [left[0], right[0]],
    [right[right.length - 1], left[left.length - 1]],
  ];
  const sides = [...right, ...left.reverse()];
  // A plane that touches a cylinder leaves a hairline, through rounding alone.
  const span = sides.reduce((most, { x, y }) => Math.max(most, Math.hypot(x - left[0].x, y - left[0].y)), 0);
  if (signedArea(sides) <= (span * unit) / 4) return [];
  const moved = (points: Point[], by: number): Point[] => points.map(({ x, y }) => ({ x, y: y + by * unit }));
  return [[...moved(bottom, -OVERLAP), ...right, ...moved(top, OVERLAP), ...left]];
}

/**
 * Anticlockwise polygons whose union is the part of the convex `polygon` where Q ≤ 0.
 *
 * The polygon is swept along y, and cut wherever the order of its edges and the conic's branches can change.
 * No conic is ever classified, so pairs of lines, double lines and points need no cases of their own.
 */
export function outline(Q: Quadric, polygon: readonly Point[], { z, sag, unit }: Cut): Point[][] {
  if (polygon.length === 0) return [];
  // In the plane, Q is a x² + 2 b(y) x + c(y).
  const a = Q.xx;
  const [b0, c1, c0] = [Q.xz * z + Q.x, Q.yz * z + Q.y, (Q.zz * z + 2 * Q.z) * z + Q.c];
  const b = (y: number): number => Q.xy * y + b0;
  const c = (y: number): number => (Q.yy * y + 2 * c1) * y + c0;
  const value = (x: number, y: number): number => (a * x + 2 * b(y)) * x + c(y);
  /** The root at which Q rises with x (+1) or falls (−1), in the form that does not cancel. */
  const branch = (sign: number, y: number): number => {
    const root = sign * Math.sqrt(Math.max(0, b(y) ** 2 - a * c(y)));
    return sign * b(y) > 0 ? -c(y) / (b(y) + root) : (root - b(y)) / a;
  };

  const levels = polygon.map(({ y }) => y);
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  // The discriminant b² − a c is least or greatest where two lines cross, whatever rounding does to its roots.
  const [d2, d1] = [Q.xy ** 2 - a * Q.yy, Q.xy * b0 - a * c1];
  const turning = [...quadraticRoots(d2, d1, b0 ** 2 - a * c0), -d1 / d2];
  levels.push(...turning.filter((y) => y > lowest && y < highest));
  polygon.forEach(({ x, y }, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [u, v] = [next.x - x, next.y - y];
    const curve = a * u * u + 2 * Q.xy * u * v + Q.yy * v * v;
    const slope = (a * x + b(y)) * u + (Q.xy * x + Q.yy * y + c1) * v;
    for (const t of quadraticRoots(curve, slope, value(x, y))) if (t > 0 && t < 1) levels.push(y + t * v);
  });
  levels.sort((one, two) => one - two);

  const strips: Strip[] = [];
  let open: Strip[] = [];
  for (let i = 1; i < levels.length; i++) {
    // At the cuts themselves a branch can be 0 / 0.
    const [low, high] = [levels[i - 1] + unit / 64, levels[i] - unit / 64];
    if (high <= low) continue;

    const y = low + OFF_MIDDLE * (high - low);
    const [left, right] = edgesAt(polygon, y);
    const crossing = b(y) ** 2 > a * c(y) ? (a < 0 ? [1, -1] : [-1, 1]) : [];
    const branches = crossing
      .filter((sign) => branch(sign, y) > left(y) && branch(sign, y) < right(y))
      .map((sign) => (at: number) => clamp(branch(sign, at), left(at), right(at)));
    const sides = [left, ...branches, right];
    const spans = sides
      .slice(1)
      .map((side, j) => [sides[j], side])
      .filter(([from, to]) => value((1 - OFF_MIDDLE) * from(y) + OFF_MIDDLE * to(y), y) <= 0);
    const goesOn =
      spans.length === open.length &&
      spans.every(([from, to], j) => {
        const last = (points: Point[]): number => points[points.length - 1].x;
        return from(low) < last(open[j].right) && to(low) > last(open[j].left);
      });
    if (!goesOn) strips.push(...(open = spans.map(() => ({ left: [], right: [] }))));
    spans.forEach(([from, to], j) => {
      sample(from, low, high, sag, open[j].left);
      sample(to, low, high, sag, open[j].right);
    });
  }
  return strips.flatMap((strip) => close(strip, unit));
}
