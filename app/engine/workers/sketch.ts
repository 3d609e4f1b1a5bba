/** A lattice or a part, reduced to what its preview needs. */
import type { GraphLattice } from '../../../src/design/design.ts';
import { boxOfPoints, type Box } from '../../../src/math/box.ts';
import { length, lerp, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';

/** Moved and scaled to fit the unit ball. */
export interface Sketch {
  /** x, y, z and radius of each point. */
  readonly points: Float32Array;
  /** Two indices for each beam, or three for each triangle. */
  readonly indices: Uint32Array;
  readonly kind: 'beams' | 'triangles';
}

function fitted(centers: readonly Vec3[], radiusOf: (index: number) => number, { min, max }: Box) {
  const middle = lerp(min, max, 0.5);
  const reach = centers.reduce(
    (most, center, index) => Math.max(most, length(subtract(center, middle)) + radiusOf(index)),
    0,
  );
  const points = new Float32Array(4 * centers.length);
  centers.forEach((center, index) =>
    points.set([...scale(subtract(center, middle), 1 / reach), radiusOf(index) / reach], 4 * index),
  );
  return { points, size: subtract(max, min) };
}

/** The size is that of the box round the hubs' centres. */
export function sketchGraph({ hubs, beams }: GraphLattice): { sketch: Sketch; size: Vec3 } {
  const centers = hubs.map(({ center }) => center);
  const { points, size } = fitted(centers, (index) => hubs[index].radius, boxOfPoints(centers));
  const indexOf = new Map(hubs.map(({ id }, index) => [id, index]));
  const indices = Uint32Array.from(
    beams.flatMap(({ from, to }) => [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0]),
  );
  return { sketch: { kind: 'beams', points, indices }, size };
}

export function sketchMesh(mesh: { vertices: ArrayLike<number>; triangles: ArrayLike<number> }): {
  sketch: Sketch;
  size: Vec3;
} {
  const { vertices, triangles } = mesh;
  const corners = Array.from({ length: vertices.length / 3 }, (_, at): Vec3 => [
    vertices[3 * at],
    vertices[3 * at + 1],
    vertices[3 * at + 2],
  ]);
  const { points, size } = fitted(corners, () => 0, boxOfPoints(corners));
  return { sketch: { kind: 'triangles', points, indices: Uint32Array.from(triangles) }, size };
}
