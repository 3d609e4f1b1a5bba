/**
 * The mesh of a whole lattice, as a stream: each clean hub's shell turned into place, the piece that unites the
 * hubs in contact, and a strip along every beam between two shells. All it keeps of a hub is where its vertices start.
 */
import type { Box } from '../math/box.ts';
import { IDENTITY, type Rotation } from '../math/rotation.ts';
import { normalize, ORIGIN, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import type { Network } from '../lattice/network.ts';
import type { Placement } from '../solid/layer.ts';
import type { UnitedPiece } from './union/unite.ts';
import { shellOf, type HubShells, type Shell } from './hub-shells.ts';
import { turnAbout, zip } from './tube.ts';
import type { IndexedMesh, Mesh } from './types.ts';

export interface Plan {
  readonly network: Network;
  readonly tolerance: number;
  readonly shells: HubShells;
  readonly placementOf: (key: number) => Placement;
  readonly hasContact: (key: number) => boolean;
  readonly united?: UnitedPiece;
}

interface Block {
  readonly shell: Shell;
  readonly center: Vec3;
  readonly rotation: Rotation;
  /** A hub's key, or the network's `keyLimit` for the united piece. */
  readonly key: number;
}

/** A ring of a block, counterclockwise about the axis of its strip. */
interface End {
  readonly block: Block;
  readonly vertices: Uint32Array;
}

interface Strip {
  readonly ends: readonly [End, End];
  /** They count the vertices of one end, and then of the other. */
  readonly triangles: Uint32Array;
}

/** Numbers in a chunk: whole vertices, triangles or facets, and about a megabyte. */
const CHUNK = 18 * 2 ** 14;

function* inChunks<Chunk extends Float32Array | Uint32Array>(
  Kind: new (length: number) => Chunk,
  pieces: Iterable<Chunk>,
): Generator<Chunk> {
  let [chunk, filled] = [new Kind(CHUNK), 0];
  for (const piece of pieces) {
    for (let taken = 0; taken < piece.length;) {
      const part = piece.subarray(taken, taken + CHUNK - filled);
      chunk.set(part, filled);
      taken += part.length;
      filled += part.length;
      if (filled < CHUNK) continue;
      yield chunk;
      [chunk, filled] = [new Kind(CHUNK), 0];
    }
  }
  if (filled > 0) yield chunk.slice(0, filled) as Chunk;
}

/** One coordinate of a turned vector. Every vertex is placed by this, so it rounds alike wherever it is used. */
const turned = (rotation: Rotation, vectors: ArrayLike<number>, index: number, axis: number): number =>
  rotation[0][axis] * vectors[3 * index] +
  rotation[1][axis] * vectors[3 * index + 1] +
  rotation[2][axis] * vectors[3 * index + 2];

const coordinate = ({ shell, center, rotation }: Block, vertex: number, axis: number): number =>
  center[axis] + turned(rotation, shell.positions, vertex, axis);

function positionsOf(block: Block): Float32Array {
  const positions = new Float32Array(block.shell.positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * vertex + axis] = coordinate(block, vertex, axis);
  }
  return positions;
}

function shadedVerticesOf(block: Block): Float32Array {
  const { positions, normals, copies } = block.shell;
  const welded = positions.length / 3;
  const vertices = new Float32Array(2 * normals.length);
  for (let vertex = 0; 3 * vertex < normals.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) {
      vertices[6 * vertex + axis] = coordinate(
        block,
        vertex < welded ? vertex : copies[vertex - welded],
        axis,
      );
      vertices[6 * vertex + 3 + axis] = turned(block.rotation, normals, vertex, axis);
    }
  }
  return vertices;
}

function stripPositionsOf({ ends, triangles }: Strip): Float32Array {
  const positions = new Float32Array(triangles.length);
  let at = 0;
  for (const { block, vertices } of ends) {
    for (const vertex of vertices)
      for (let axis = 0; axis < 3; axis++) positions[at++] = coordinate(block, vertex, axis);
  }
  return positions;
}

function cornersOf(positions: Float32Array, triangles: Uint32Array): Float32Array {
  const corners = new Float32Array(3 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) corners[3 * corner + axis] = positions[3 * triangles[corner] + axis];
  }
  return corners;
}

class Assembly {
  private readonly plan: Plan;
  private readonly united?: Block;
  /** The united piece's rings, by the clean hub and then the one in contact. */
  private readonly openings = new Map<string, readonly number[]>();

  constructor(plan: Plan) {
    const { united, network } = plan;
    this.plan = plan;
    this.united = united && {
      shell: shellOf(united),
      center: ORIGIN,
      rotation: IDENTITY,
      key: network.keyLimit,
    };
    for (const { key, farKey, vertices } of united?.rings ?? [])
      this.openings.set(`${farKey} ${key}`, vertices);
  }

  *blocks(): Generator<Block> {
    if (this.united) yield this.united;
    for (const key of this.plan.network.keys()) if (!this.plan.hasContact(key)) yield this.hubBlock(key);
  }

  /** A strip belongs to the clean hub with the lesser key. */
  *stripsOf(block: Block): Generator<Strip> {
    if (block === this.united) return;
    const { network, hasContact } = this.plan;
    for (const [link, { to }] of network.links(block.key).entries()) {
      if (to < block.key && !hasContact(to)) continue;
      const ends = [{ block, vertices: this.ringOf(block.key, link) }, this.farEnd(block.key, to)] as const;
      const [near, far] = ends.map(({ block: own, vertices }) =>
        perAxis((axis) => coordinate(own, vertices[0], axis) - block.center[axis]),
      );
      const axis = normalize(subtract(network.hub(to).center, block.center));
      yield {
        ends,
        triangles: zip(ends[0].vertices.length, ends[1].vertices.length, turnAbout(axis, near, far)),
      };
    }
  }

  /** The mesh as welded or as shaded: they differ in what a vertex holds, and in the copies along creases. */
  indexed(
    verticesOf: (block: Block) => Float32Array,
    vertexCountOf: (shell: Shell) => number,
    trianglesOf: (shell: Shell) => Uint32Array,
    triangleCount: number,
  ): IndexedMesh {
    const starts = new Uint32Array(this.plan.network.keyLimit + 1);
    let vertexCount = 0;
    for (const { key, shell } of this.blocks()) {
      starts[key] = vertexCount;
      vertexCount += vertexCountOf(shell);
    }
    const stripTriangles = ({ ends: [near, far], triangles }: Strip): Uint32Array => {
      const n = near.vertices.length;
      return triangles.map((at) =>
        at < n ? starts[near.block.key] + near.vertices[at] : starts[far.block.key] + far.vertices[at - n],
      );
    };
    const blockTriangles = ({ key, shell }: Block): Uint32Array => {
      const triangles = trianglesOf(shell).slice();
      for (let corner = 0; corner < triangles.length; corner++) triangles[corner] += starts[key];
      return triangles;
    };
    return {
      vertexCount,
      triangleCount,
      vertices: () => inChunks<Float32Array>(Float32Array, this.pieces(verticesOf)),
      triangles: () => inChunks<Uint32Array>(Uint32Array, this.pieces(blockTriangles, stripTriangles)),
    };
  }

  *pieces<Piece>(ofBlock: (block: Block) => Piece, ofStrip?: (strip: Strip) => Piece): Generator<Piece> {
    for (const block of this.blocks()) {
      yield ofBlock(block);
      if (ofStrip) for (const strip of this.stripsOf(block)) yield ofStrip(strip);
    }
  }

  /** Every side of every ring gives a strip one triangle. */
  triangleCount(): number {
    const { united, shells, placementOf } = this.plan;
    let count = 0;
    for (const block of this.blocks()) {
      const rings =
        united && block === this.united ? united.rings : shells.of(placementOf(block.key).shape).rings;
      count += block.shell.triangles.length / 3;
      for (const { vertices } of rings) count += vertices.length;
    }
    return count;
  }

  private hubBlock(key: number): Block {
    const { network, shells, placementOf } = this.plan;
    const { shape, rotation } = placementOf(key);
    return { shell: shells.of(shape), center: network.hub(key).center, rotation, key };
  }

  private ringOf(key: number, link: number): Uint32Array {
    const { shape, links } = this.plan.placementOf(key);
    return this.plan.shells.of(shape).rings[links.indexOf(link)].vertices;
  }

  private farEnd(key: number, farKey: number): End {
    const opening = this.openings.get(`${key} ${farKey}`);
    if (opening && this.united) return { block: this.united, vertices: Uint32Array.from(opening).reverse() };
    const back = this.plan.network.links(farKey).findIndex(({ to }) => to === key);
    return { block: this.hubBlock(farKey), vertices: this.ringOf(farKey, back).slice().reverse() };
  }
}

function boundsOf(chunks: Iterable<Float32Array>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at++) {
      min[at % 3] = Math.min(min[at % 3], chunk[at]);
      max[at % 3] = Math.max(max[at % 3], chunk[at]);
    }
  }
  return { min, max };
}

export function assemble(plan: Plan): Mesh {
  const assembly = new Assembly(plan);
  const count = assembly.triangleCount();
  const welded = assembly.indexed(
    positionsOf,
    ({ positions }) => positions.length / 3,
    ({ triangles }) => triangles,
    count,
  );
  const shaded = assembly.indexed(
    shadedVerticesOf,
    ({ normals }) => normals.length / 3,
    ({ shadedTriangles }) => shadedTriangles,
    count,
  );
  const facets = (): Iterable<Float32Array> =>
    assembly.pieces(
      (block) => cornersOf(positionsOf(block), block.shell.triangles),
      (strip) => cornersOf(stripPositionsOf(strip), strip.triangles),
    );
  return {
    ...welded,
    shaded,
    tolerance: plan.tolerance,
    bounds: () => boundsOf(welded.vertices()),
    facets: () => inChunks<Float32Array>(Float32Array, facets()),
  };
}
