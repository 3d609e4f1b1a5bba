import { cross, dot, length, subtract, type Vec3 } from '../../math/vector.ts';
import type { RawUnion } from './boolean.ts';
import { read, type ExactSurface } from './surface.ts';

/**
 * Leaves out the shells that only the facets made: bubbles that are thinner than the tolerance, and hollows
 * between the sunk ends of bodies. A hollow of the exact solid has all its walls on the surface, and stays.
 */
export function withoutDebris(raw: RawUnion, surfaces: readonly ExactSurface[], tolerance: number): RawUnion {
  const { positions, triangles, labels } = raw;
  const point = (v: number): Vec3 => [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
  const parents = new Uint32Array(positions.length / 3).map((_, v) => v);
  const rootOf = (vertex: number): number => {
    let v = vertex;
    while (parents[v] !== v) v = parents[v] = parents[parents[v]];
    return v;
  };
  triangles.forEach((v, corner) => (parents[rootOf(v)] = rootOf(triangles[corner - (corner % 3)])));

  const shells = new Map<number, { volume: number; area: number; depth: number }>();
  labels.forEach((label, t) => {
    const root = rootOf(triangles[3 * t]);
    const shell = shells.get(root) ?? { volume: 0, area: 0, depth: 0 };
    shells.set(root, shell);
    const a = point(triangles[3 * t]);
    const normal = cross(subtract(point(triangles[3 * t + 1]), a), subtract(point(triangles[3 * t + 2]), a));
    shell.volume += dot(subtract(a, point(root)), normal) / 6;
    shell.area += length(normal) / 2;
    shell.depth = Math.max(shell.depth, -read(surfaces[label >> 1], a).height);
  });
  const kept = new Set<number>();
  for (const [root, { volume, area, depth }] of shells) {
    const thickness = (2 * volume) / area;
    if (thickness > tolerance / 16 || (thickness < -tolerance && depth < 3 * tolerance)) kept.add(root);
  }
  return {
    positions,
    triangles: triangles.filter((v) => kept.has(rootOf(v))),
    labels: labels.filter((_, t) => kept.has(rootOf(triangles[3 * t]))),
  };
}
