import type { Surface } from './types.ts';

/**
 * A surface in the compact form in which it is kept. Its shaded vertices are the welded ones, in their order, and
 * then a copy for each further normal that a vertex on a crease has.
 */
export interface Shell {
  readonly positions: ArrayLike<number>;
  readonly triangles: Uint32Array;
  readonly shadedTriangles: Uint32Array;
  /** Three numbers to a shaded vertex. */
  readonly normals: Float32Array;
  /** The welded vertex of each copy. */
  readonly copies: Uint32Array;
}

/** Unit normals that differ by less in every component are one. */
const SAME_NORMAL = 1e-4;

export function shellOf({
  positions,
  triangles,
  normals: byCorner,
}: Omit<Surface, 'positions'> & Pick<Shell, 'positions'>): Shell {
  const count = positions.length / 3;
  const normals = new Array<number>(3 * count).fill(NaN);
  const copies: number[] = [];
  const nextCopy = new Map<number, number>();
  const shadedTriangles = triangles.map((vertex, corner) => {
    const [x, y, z] = [byCorner[3 * corner], byCorner[3 * corner + 1], byCorner[3 * corner + 2]];
    for (let shaded = vertex; ;) {
      const at = 3 * shaded;
      const gap = Math.max(
        Math.abs(normals[at] - x),
        Math.abs(normals[at + 1] - y),
        Math.abs(normals[at + 2] - z),
      );
      if (Number.isNaN(gap)) [normals[at], normals[at + 1], normals[at + 2]] = [x, y, z];
      if (!(gap > SAME_NORMAL)) return shaded;
      if (!nextCopy.has(shaded)) {
        nextCopy.set(shaded, count + copies.push(vertex) - 1);
        normals.push(x, y, z);
      }
      shaded = nextCopy.get(shaded) as number;
    }
  });
  return {
    positions,
    triangles,
    shadedTriangles: copies.length === 0 ? triangles : shadedTriangles,
    normals: Float32Array.from(normals),
    copies: Uint32Array.from(copies),
  };
}
