/** A lattice and its meshes, reduced to what the import's preview needs. */
import type { Body, GraphLattice } from '../../../src/design/design.ts';
import { partMesh, vertexOf } from '../../../src/lattice/part/shape.ts';
import { boxOfPoints } from '../../../src/math/box.ts';
import { add, length, lerp, ORIGIN, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';

/** Moved and scaled to fit the unit ball. */
export interface Sketch {
  /** x, y, z and radius of each point: the hubs, and then the corners of the meshes. */
  readonly points: Float32Array;
  readonly hubCount: number;
  /** Two indices for each beam, and three for each triangle. */
  readonly beams: Uint32Array;
  readonly triangles: Uint32Array;
}

/** The size is that of the box round the hubs' centres and the meshes. */
export function sketchOf(
  { hubs, beams }: Pick<GraphLattice, 'hubs' | 'beams'>,
  solids: readonly Body[],
): { sketch: Sketch; size: Vec3 } {
  const places = hubs.map(({ center }) => center);
  const triangles = solids.flatMap((solid) => {
    const [mesh, first] = [partMesh(solid), places.length];
    for (let at = 0; 3 * at < mesh.vertices.length; at++)
      places.push(add(vertexOf(mesh, at), solid.shift ?? ORIGIN));
    return mesh.triangles.map((index) => first + index);
  });
  const radiusOf = (index: number) => hubs.at(index)?.radius ?? 0;
  const { min, max } = boxOfPoints(places);
  const middle = lerp(min, max, 0.5);
  const reach = places.reduce(
    (most, place, index) => Math.max(most, length(subtract(place, middle)) + radiusOf(index)),
    0,
  );
  const points = new Float32Array(4 * places.length);
  places.forEach((place, index) =>
    points.set([...scale(subtract(place, middle), 1 / reach), radiusOf(index) / reach], 4 * index),
  );
  const indexOf = new Map(hubs.map(({ id }, index) => [id, index]));
  const ends = beams.flatMap(({ from, to }) => [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0]);
  return {
    sketch: {
      points,
      hubCount: hubs.length,
      beams: Uint32Array.from(ends),
      triangles: Uint32Array.from(triangles),
    },
    size: subtract(max, min),
  };
}
