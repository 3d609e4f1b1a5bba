/**
 * A Voronoi foam. Stored designs hold only its seed, so every step here is part of the file format, and uses
 * only arithmetic that all JavaScript engines round alike.
 */
import type { FoamLattice } from '../design/design.ts';
import { randomNumbers } from '../math/random.ts';
import { AXES, distance, perAxis, type Vec3 } from '../math/vector.ts';
import { PointGrid } from '../math/point-grid.ts';
import { voronoiSkeleton, type Skeleton } from './voronoi.ts';

/** In units of the spacing: how close two seeds may be, and the shortest edge that is kept. */
const SEED_GAP = 0.8;
const SHORTEST = 0.36;

export const foamCellCount = ({ extent, spacing }: FoamLattice): number =>
  Math.max(1, Math.round((extent[0] * extent[1] * extent[2]) / (spacing * spacing * spacing)));

/** Random points that keep their distance, which makes cells of even size. */
function scatter(foam: FoamLattice): Vec3[] {
  const random = randomNumbers(foam.seed);
  const grid = new PointGrid(2 * SEED_GAP * foam.spacing);
  for (let misses = 0; grid.points.length < foamCellCount(foam);) {
    const point: Vec3 = [random() * foam.extent[0], random() * foam.extent[1], random() * foam.extent[2]];
    // The gap gives way where the box is too tight to keep it.
    const gap = (SEED_GAP * foam.spacing * 1000) / (1000 + misses);
    misses = grid.near(point, gap).length > 0 ? misses + 1 : 0;
    if (misses === 0) grid.add(point);
  }
  return grid.points;
}

/**
 * Draws the ends of short edges together, the shortest first: they would leave no room for fillets. A vertex
 * on the box stays on it.
 */
function collapseShortEdges({ points, edges }: Skeleton, extent: Vec3, shortest: number): Skeleton {
  const parents = points.map((_, index) => index);
  const weights = points.map(() => 1);
  const rootOf = (index: number): number => (parents[index] === index ? index : rootOf(parents[index]));
  const onWall = (point: Vec3, axis: number): boolean => point[axis] === 0 || point[axis] === extent[axis];

  const lengths = new Float64Array(edges.length);
  for (let merged = true; merged;) {
    merged = false;
    const short: number[] = [];
    edges.forEach((edge, index) => {
      const a = rootOf(edge[0]);
      const b = rootOf(edge[1]);
      if (a !== b && (lengths[index] = distance(points[a], points[b])) < shortest) short.push(index);
    });
    for (const index of short.sort((a, b) => lengths[a] - lengths[b])) {
      const a = rootOf(edges[index][0]);
      const b = rootOf(edges[index][1]);
      const p = points[a];
      const q = points[b];
      const spansBox = AXES.some((axis) => onWall(p, axis) && onWall(q, axis) && p[axis] !== q[axis]);
      if (a === b || spansBox || distance(p, q) >= shortest) continue;
      points[a] = perAxis((axis) => {
        if (onWall(p, axis) || onWall(q, axis)) return onWall(p, axis) ? p[axis] : q[axis];
        return (weights[a] * p[axis] + weights[b] * q[axis]) / (weights[a] + weights[b]);
      });
      weights[a] += weights[b];
      parents[b] = a;
      merged = true;
    }
  }

  const kept: Vec3[] = [];
  const renumbered = points.map((point, index) => (parents[index] === index ? kept.push(point) - 1 : -1));
  const neighbours = kept.map((): number[] => []);
  const distinct: [number, number][] = [];
  for (const edge of edges) {
    const a = Math.min(renumbered[rootOf(edge[0])], renumbered[rootOf(edge[1])]);
    const b = Math.max(renumbered[rootOf(edge[0])], renumbered[rootOf(edge[1])]);
    if (a === b || neighbours[a].includes(b)) continue;
    neighbours[a].push(b);
    distinct.push([a, b]);
  }
  return { points: kept, edges: distinct };
}

export const foamSkeleton = (foam: FoamLattice): Skeleton =>
  collapseShortEdges(
    voronoiSkeleton(scatter(foam), foam.extent, foam.spacing),
    foam.extent,
    SHORTEST * foam.spacing,
  );
