/** The box round a part. The page needs it for its first picture, and none of the rest of `shape.ts`. */
import type { Part } from '../../design/design.ts';
import { EMPTY_BOX, type Box } from '../../math/box.ts';
import { memoize } from '../../math/storage.ts';
import { ORIGIN } from '../../math/vector.ts';

export interface PartMesh {
  readonly vertices: readonly number[];
  readonly triangles: readonly number[];
  readonly inside?: 'positive';
}

/** Keeps a result for the mesh's two arrays, so that a part with another name or rule does not work it out again. */
export function memoizeByMesh<Result>(compute: (mesh: PartMesh) => Result): (mesh: PartMesh) => Result {
  const resultOf = memoize((vertices: PartMesh['vertices']) =>
    memoize((triangles: PartMesh['triangles']) => compute({ vertices, triangles })),
  );
  return ({ vertices, triangles }) => resultOf(vertices)(triangles);
}

/** Round the vertices that are in use. */
export const meshBox = memoizeByMesh(({ vertices, triangles }): Box => {
  const [min, max]: [number, number, number][] = [[...EMPTY_BOX.min], [...EMPTY_BOX.max]];
  for (const index of triangles)
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], vertices[3 * index + axis]);
      max[axis] = Math.max(max[axis], vertices[3 * index + axis]);
    }
  return { min, max };
});

export function partBox(part: Part): Box {
  if (part.kind === 'box') return { min: ORIGIN, max: part.size };
  if (part.kind !== 'mesh') {
    const across = 2 * part.radius;
    return { min: ORIGIN, max: [across, across, part.kind === 'sphere' ? across : part.height] };
  }
  return meshBox(part);
}
