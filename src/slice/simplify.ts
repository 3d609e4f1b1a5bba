/** From a union of polygons on the integer grid to few, simple contours. */
import { EndType, FillRule, inflatePaths, JoinType, union } from 'clipper2-ts';
import { BoxTree } from '../math/box-tree.ts';
import { clamp } from '../math/vector.ts';
import { signedArea, turn, type Point } from './outline.ts';

export const unite = (polygons: Point[][]): Point[][] => union(polygons, FillRule.Positive);

function squaredGap(p: Point, a: Point, b: Point): number {
  const [u, v] = [b.x - a.x, b.y - a.y];
  const t = clamp(((p.x - a.x) * u + (p.y - a.y) * v) / (u * u + v * v || 1), 0, 1);
  return (a.x + t * u - p.x) ** 2 + (a.y + t * v - p.y) ** 2;
}

/** Douglas and Peucker's method on a closed polygon. It starts from an extreme point, which is no mere seam. */
function simplify(polygon: Point[], tolerance: number): Point[] {
  const start = polygon.reduce((best, { x }, i) => (x < polygon[best].x ? i : best), 0);
  const ring = [...polygon.slice(start), ...polygon.slice(0, start + 1)];
  const kept: Point[] = [];
  const ends = [ring.length - 1];
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1];
    let [farthest, gap] = [-1, tolerance ** 2];
    for (let i = from + 1; i < to; i++) {
      const here = squaredGap(ring[i], ring[from], ring[to]);
      if (here > gap) [farthest, gap] = [i, here];
    }
    if (farthest >= 0) {
      ends.push(farthest);
    } else {
      kept.push(ring[from]);
      from = to;
      ends.pop();
    }
  }
  return kept;
}

interface Segment {
  readonly a: Point;
  readonly b: Point;
}

function meet({ a, b }: Segment, { a: c, b: d }: Segment): boolean {
  // Neighbours share one point, and meet only by doubling back.
  if (b === c) return turn(a, b, d) === 0 && (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) <= 0;
  if (a === d) return meet({ a: c, b: d }, { a, b });
  if (Math.max(a.x, b.x) < Math.min(c.x, d.x) || Math.max(c.x, d.x) < Math.min(a.x, b.x)) return false;
  if (Math.max(a.y, b.y) < Math.min(c.y, d.y) || Math.max(c.y, d.y) < Math.min(a.y, b.y)) return false;
  return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

/** Whether no contour crosses or touches itself or another. */
function areSimple(contours: Point[][]): boolean {
  const segments = contours.flatMap((ring) => ring.map((a, i) => ({ a, b: ring[(i + 1) % ring.length] })));
  const boxes = new Float32Array(6 * segments.length);
  segments.forEach(({ a, b }, i) =>
    boxes.set([Math.min(a.x, b.x), Math.min(a.y, b.y), 0, Math.max(a.x, b.x), Math.max(a.y, b.y), 0], 6 * i),
  );
  const tree = new BoxTree(boxes);
  return segments.every(
    (segment, i) => !tree.search(boxes, 6 * i).some((j) => j < i && meet(segments[j], segment)),
  );
}

/** Contours that touch are joined by growing the slice this many grid units, at most `ROUNDS` times. */
const GROWTH = 2;
const ROUNDS = 6;

const isSolid = (ring: Point[]): boolean => ring.length > 2 && signedArea(ring) !== 0;

/** Drops the points, and the specks, that `tolerance` does not need, and parts contours that touch. */
export function simplifyContours(polygons: Point[][], tolerance: number): Point[][] {
  let contours = polygons.map((ring) => simplify(ring, tolerance)).filter(isSolid);
  for (let round = 0; !areSimple(contours); round++) {
    if (round === ROUNDS)
      throw new Error('contours still touch; try a slightly different height or tolerance');
    contours = inflatePaths(unite(contours), GROWTH, JoinType.Square, EndType.Polygon)
      .map((ring) => simplify(ring, 1))
      .filter(isSolid);
  }
  return contours;
}
