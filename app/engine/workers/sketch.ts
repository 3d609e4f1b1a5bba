/** A lattice or a part, reduced to what its preview needs. */
import type { GraphLattice } from '../../../src/design/design.ts';
import { vertexOf, type PartMesh } from '../../../src/lattice/part/shape.ts';
import { boxOfPoints } from '../../../src/math/box.ts';
import { length, lerp, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';

/** Moved and scaled to fit the unit ball. */
export interface Sketch {
  /** x, y, z and radius of each point. */
  readonly points: Float32Array;
  /** Two indices for each beam, or three for each triangle. */
  readonly indices: Uint32Array;
  readonly kind: 'beams' | 'triangles';
}

function fitted(centers: readonly Vec3[], radiusOf: (index: number) => number) {
  const { min, max } = boxOfPoints(centers);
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
  const { points, size } = fitted(centers, (index) => hubs[index].radius);
  const indexOf = new Map(hubs.map(({ id }, index) => [id, index]));
  const indices = Uint32Array.from(
    beams.flatMap(({ from, to }) => [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0]),
  );
  return { sketch: { kind: 'beams', points, indices }, size };
}

export function sketchMesh(mesh: PartMesh): { sketch: Sketch; size: Vec3 } {
  const corners = Array.from({ length: mesh.vertices.length / 3 }, (_, at) => vertexOf(mesh, at));
  const { points, size } = fitted(corners, () => 0);
  return { sketch: { kind: 'triangles', points, indices: Uint32Array.from(mesh.triangles) }, size };
}
