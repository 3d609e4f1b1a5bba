/** Lays given points and edges into a star, keeping it Delaunay's among directions so that it stays well shaped. */
import { distance, dot, length, subtract, type Vec3 } from '../math/vector.ts';
import { det, FREE, HARD, next, previous, span, triangleOf, type Star } from './star.ts';

/** Whether the direction of d is outside the circle through those of a, b and c. */
// prettier-ignore
function isDelaunay(a: Vec3, b: Vec3, c: Vec3, d: Vec3): boolean {
  const p = 1 / length(a), q = 1 / length(b), r = 1 / length(c), s = 1 / length(d);
  const x = p * a[0], y = p * a[1], z = p * a[2];
  const bx = q * b[0] - x, by = q * b[1] - y, bz = q * b[2] - z;
  const cx = r * c[0] - x, cy = r * c[1] - y, cz = r * c[2] - z;
  const dx = s * d[0] - x, dy = s * d[1] - y, dz = s * d[2] - z;
  const size = bx * bx + by * by + bz * bz + cx * cx + cy * cy + cz * cz + dx * dx + dy * dy + dz * dz;
  // The margin keeps points of one circle, such as a ring's, from flipping for ever.
  return bx * (cy * dz - cz * dy) + by * (cz * dx - cx * dz) + bz * (cx * dy - cy * dx) <= 1e-14 * size;
}

function restoreDelaunay(star: Star, edges: number[]): void {
  for (let edge = edges.pop(); edge !== undefined; edge = edges.pop()) {
    if (star.locks[edge] !== FREE) continue;
    const twin = star.twins[edge];
    if (isDelaunay(star.at(edge), star.at(twin), star.at(previous(edge)), star.at(previous(twin)))) continue;
    if (!star.canFlip(edge)) continue;
    star.flip(edge);
    const [one, two] = [3 * triangleOf(edge), 3 * triangleOf(twin)];
    edges.push(one, one + 1, two, two + 1);
  }
}

/**
 * The vertex for a point: one that is within `weld` already, or a new one. There is none if the point lies in a
 * cap, or would come within `gap` of a hard edge as seen from the origin.
 */
export function addPoint(star: Star, point: Vec3, weld: number, gap: number): number | undefined {
  const triangle = star.locate(point);
  const sides = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  if (star.absent[triangle])
    return sides
      .map((edge) => star.origins[edge])
      .find((vertex) => distance(star.points[vertex], point) < weld);
  const beyond = sides.map((edge) => previous(star.twins[edge]));
  for (const edge of [...sides, ...beyond.filter((corner) => !star.absent[triangleOf(corner)])]) {
    const other = star.at(edge);
    const inLine = span(other, point) < gap * length(other) && dot(other, point) > 0;
    if (inLine || distance(other, point) < weld) return star.origins[edge];
  }

  const heights = sides.map((edge) => {
    const [a, b] = [star.at(edge), star.at(next(edge))];
    return det(a, b, point) / span(a, b);
  });
  if (sides.some((edge, i) => heights[i] < gap && star.locks[edge] === HARD)) return undefined;
  const lowest = Math.min(...heights);
  const nearest = sides[heights.indexOf(lowest)];
  const rim =
    (lowest < gap ? star.splitEdge(nearest, point) : undefined) ?? star.splitTriangle(triangle, point);
  if (!rim) return undefined;
  restoreDelaunay(star, rim);
  return star.points.length - 1;
}

/**
 * Joins two vertices by a locked edge, flipping away what crosses it, and tells whether that could be done. It
 * cannot across another locked edge. A vertex within `gap` of the way is taken in.
 */
export function addEdge(star: Star, from: number, to: number, lock: number, gap: number): boolean {
  if (from === to) return true;
  const { origins, points } = star;
  const present = star.edgeBetween(from, to);
  if (present !== undefined) {
    star.lock(present, lock);
    return true;
  }
  const [a, b] = [points[from], points[to]];
  const scale = 1 / span(a, b);
  const leftOf = (vertex: number): number => det(a, b, points[vertex]) * scale;
  const isOnTheWay = (vertex: number): boolean =>
    Math.abs(leftOf(vertex)) <= gap && dot(subtract(points[vertex], a), subtract(b, points[vertex])) > 0;
  const byWayOf = (vertex: number): boolean =>
    addEdge(star, from, vertex, lock, gap) && addEdge(star, vertex, to, lock, gap);

  const rim = star.edgesFrom(from).map(next);
  const between = rim.find((edge) => isOnTheWay(origins[edge]));
  if (between !== undefined) return byWayOf(origins[between]);
  const crossing: [number, number][] = [];
  // Each of these half-edges crosses the way from right to left.
  let edge = rim.find((side) => leftOf(origins[side]) < 0 && leftOf(origins[next(side)]) > 0);
  for (;;) {
    if (edge === undefined || star.locks[edge] !== FREE) return false;
    crossing.push([origins[edge], origins[next(edge)]]);
    const twin: number = star.twins[edge];
    const apex = origins[previous(twin)];
    if (apex === to) break;
    if (isOnTheWay(apex)) return byWayOf(apex);
    edge = leftOf(apex) > 0 ? next(twin) : previous(twin);
  }

  const most = 4 * crossing.length ** 2;
  for (let i = 0; i < crossing.length; i++) {
    if (i > most) return false;
    const diagonal = star.edgeBetween(...crossing[i]) as number;
    if (!star.canFlip(diagonal)) {
      crossing.push(crossing[i]);
      continue;
    }
    const ends: [number, number] = [origins[previous(diagonal)], origins[previous(star.twins[diagonal])]];
    star.flip(diagonal);
    const apart = !ends.includes(from) && !ends.includes(to) && leftOf(ends[0]) * leftOf(ends[1]) < 0;
    if (apart) crossing.push(ends);
  }
  const made = star.edgeBetween(from, to);
  if (made !== undefined) star.lock(made, lock);
  return made !== undefined;
}
