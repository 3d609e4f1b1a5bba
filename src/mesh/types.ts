import type { Box } from '../math/box.ts';

/** Welded triangles, counterclockwise from outside. */
export interface Surface {
  /** Three numbers to a vertex. */
  readonly positions: Float64Array;
  /** Three vertices to a triangle. */
  readonly triangles: Uint32Array;
  /** The exact unit normal at each corner of each triangle: nine numbers to a triangle. */
  readonly normals: Float32Array;
}

/** A circle of vertices round a stub, at which a surface is open. */
export interface Ring {
  /** The value of the stub's G in the circle's plane. */
  readonly level: number;
  /** Counterclockwise about the stub's direction. */
  readonly vertices: Uint32Array;
}

/** A hub about its own centre, from which it is star-shaped as far as the waists of its beams. */
export interface HubMesh extends Surface {
  /** One for each beam. */
  readonly rings: readonly Ring[];
  /** Of a foot: the vertices at which it is open in the wall's plane, counterclockwise about the wall's normal. */
  readonly rim: Uint32Array;
  /** Vertices may move this far, as by rounding, and no triangle will turn over. */
  readonly clearance: number;
}

/** Vertices and triangles in chunks of bounded size. Each call starts anew, and a chunk is the caller's to keep. */
export interface IndexedMesh {
  readonly vertexCount: number;
  readonly triangleCount: number;
  vertices(): Iterable<Float32Array>;
  /** Three indices to a triangle, counted through all chunks of vertices; counterclockwise from outside. */
  triangles(): Iterable<Uint32Array>;
}

/** The closed mesh of a solid, in millimetres. Its vertices are x, y, z, and no two are alike. */
export interface Mesh extends IndexedMesh {
  readonly tolerance: number;
  /** The least and greatest coordinates of the vertices, as rounded to float32. It takes a pass over them. */
  bounds(): Box;
  /** The triangles by their corners: nine numbers to each. */
  facets(): Iterable<Float32Array>;
  /** The same triangles with six numbers to a vertex, its position and exact normal, and so split at creases. */
  readonly shaded: IndexedMesh;
}

export interface MeshOptions {
  /** How far a triangle may stray from the surface, in millimetres: 1% of the thinnest beam's radius if absent. */
  readonly tolerance?: number;
  readonly onProgress?: (fraction: number) => void;
}

export interface MeshEstimate {
  readonly tolerance: number;
  readonly triangleCount: number;
  readonly vertexCount: number;
  readonly shadedVertexCount: number;
  /** False where hubs were sampled, or some are in contact. */
  readonly exact: boolean;
}
