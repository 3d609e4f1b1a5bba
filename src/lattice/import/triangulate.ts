import earcut from 'earcut';
import type { Vec3 } from '../../math/vector.ts';

/** The triangles of a face that may be concave. They turn the way it does, and keep all of its edges. */
export function triangulate(corners: readonly number[], positions: readonly Vec3[]): number[] {
  if (corners.length === 3) return [...corners];
  const points = corners.map((corner) => positions[corner]);
  const areaAlong = (axis: number): number => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return points.reduce((sum, p, k) => {
      const q = points[(k + 1) % points.length];
      return sum + (p[u] - q[u]) * (p[v] + q[v]);
    }, 0);
  };
  const areas = [0, 1, 2].map((axis) => Math.abs(areaAlong(axis)));
  const axis = Math.max(0, areas.indexOf(Math.max(...areas)));
  const ears = earcut(points.flatMap((p) => [p[(axis + 1) % 3], p[(axis + 2) % 3]]));

  // Earcut passes over corners that lie in a line, which would open the mesh there. A fan keeps them, and
  // encloses the same solid, since what it covers outside a flat face it covers once each way.
  if (ears.length !== 3 * (corners.length - 2))
    return corners.slice(2).flatMap((corner, k) => [corners[0], corners[k + 1], corner]);
  const triangles: number[] = [];
  for (let k = 0; k < ears.length; k += 3) {
    const inOrder = ears.slice(k, k + 3).sort((a, b) => a - b);
    triangles.push(...inOrder.map((ear) => corners[ear]));
  }
  return triangles;
}
