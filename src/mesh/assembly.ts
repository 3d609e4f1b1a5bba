/**
 * The mesh of a whole lattice, as a stream: each clean hub's shell turned into place, the piece that unites the
 * hubs in contact, and a strip along every beam between two shells. All it keeps of a hub is where its vertices start.
 */
import type { Network } from '../lattice/network.ts';
import type { Box } from '../math/box.ts';
import { IDENTITY, type Rotation } from '../math/rotation.ts';
import { normalize, ORIGIN, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import type { Placement } from '../solid/layer.ts';
import { shellOf, type HubShell, type HubShells, type Shell } from './hub-shells.ts';
import { turnAbout, zip } from './tube.ts';
import type { IndexedMesh, Mesh } from './types.ts';
import type { UnitedPiece } from './union/piece.ts';

export interface Plan {
  readonly network: Network;
  readonly tolerance: number;
  readonly shells: HubShells;
  readonly placementOf: (key: number) => Placement;
  /** Whether the hub has a shell of its own. The others are in the united piece, or are cut away. */
  readonly isAlone: (key: number) => boolean;
  readonly united?: UnitedPiece;
  readonly cut?: CutPieces;
}

/** A vertex of a hub's shell. */
export interface Loan {
  readonly key: number;
  readonly vertex: number;
}

/** In world coordinates. Its first vertices are those of hubs, one for each loan. */
export interface Seam {
  readonly shell: Shell;
  readonly loans: readonly Loan[];
}

/** What a frame makes of the lattice near its sides. */
export interface CutPieces {
  /** In the world's axes, for hubs that do not have the shell of their shape. */
  readonly shells: ReadonlyMap<number, HubShell>;
  /** Hubs of which nothing is left. */
  readonly beyond: ReadonlySet<number>;
  /** A beam without a strip is in the seam, if anything of it is left. */
  readonly hasStrip: (key: number, far: number) => boolean;
  readonly seam: Seam;
}

interface Block {
  readonly shell: Shell;
  readonly center: Vec3;
  readonly rotation: Rotation;
  /** A hub's key, or the network's `keyLimit` for the united piece or the seam. */
  readonly key: number;
  readonly loans?: readonly Loan[];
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

/** The corners of the triangles of some surfaces, written straight into chunks. */
function* cornersInChunks(
  surfaces: Iterable<[positions: Float32Array, triangles: Uint32Array]>,
): Generator<Float32Array> {
  let [chunk, filled] = [new Float32Array(CHUNK), 0];
  for (const [positions, triangles] of surfaces) {
    for (let taken = 0; taken < triangles.length;) {
      const part = triangles.subarray(taken, taken + (CHUNK - filled) / 3);
      copyCorners(positions, part, chunk, filled);
      taken += part.length;
      filled += 3 * part.length;
      if (filled < CHUNK) continue;
      yield chunk;
      [chunk, filled] = [new Float32Array(CHUNK), 0];
    }
  }
  if (filled > 0) yield chunk.slice(0, filled);
}

function copyCorners(positions: Float32Array, corners: Uint32Array, into: Float32Array, start: number): void {
  for (let corner = 0, at = start; corner < corners.length; corner++, at += 3) {
    const from = 3 * corners[corner];
    into[at] = positions[from];
    into[at + 1] = positions[from + 1];
    into[at + 2] = positions[from + 2];
  }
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
    const { network, isAlone, cut } = this.plan;
    for (const key of network.keys()) if (isAlone(key) && !cut?.beyond.has(key)) yield this.hubBlock(key);
    if (cut) yield { ...cut.seam, center: ORIGIN, rotation: IDENTITY, key: network.keyLimit };
  }

  /** A strip belongs to the clean hub with the lesser key. */
  *stripsOf(block: Block): Generator<Strip> {
    const { network, isAlone, cut } = this.plan;
    if (block.key === network.keyLimit) return;
    for (const [link, { to }] of network.links(block.key).entries()) {
      if ((to < block.key && isAlone(to)) || cut?.hasStrip(block.key, to) === false) continue;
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

  /** The mesh as welded or as shaded. The shaded one has normals, and copies of vertices along creases and the seam. */
  indexed(isShaded: boolean, triangleCount: number): IndexedMesh {
    const loansOf = ({ loans = [] }: Block): readonly Loan[] => (isShaded ? [] : loans);
    const verticesOf = (block: Block): Float32Array =>
      isShaded ? shadedVerticesOf(block) : positionsOf(block).subarray(3 * loansOf(block).length);
    const starts = new Uint32Array(this.plan.network.keyLimit + 1);
    let vertexCount = 0;
    for (const block of this.blocks()) {
      starts[block.key] = vertexCount;
      vertexCount += block.shell[isShaded ? 'normals' : 'positions'].length / 3 - loansOf(block).length;
    }
    const stripTriangles = ({ ends: [near, far], triangles }: Strip): Uint32Array => {
      const n = near.vertices.length;
      return triangles.map((at) =>
        at < n ? starts[near.block.key] + near.vertices[at] : starts[far.block.key] + far.vertices[at - n],
      );
    };
    const blockTriangles = (block: Block): Uint32Array => {
      const triangles = block.shell[isShaded ? 'shadedTriangles' : 'triangles'].slice();
      const loans = loansOf(block);
      const start = starts[block.key] - loans.length;
      for (let corner = 0; corner < triangles.length; corner++) {
        const own = triangles[corner];
        triangles[corner] = own < loans.length ? starts[loans[own].key] + loans[own].vertex : start + own;
      }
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
    const { network, united, cut } = this.plan;
    let count = united?.rings.reduce((sum, { vertices }) => sum + vertices.length, 0) ?? 0;
    for (const { key, shell } of this.blocks()) {
      count += shell.triangles.length / 3;
      if (key === network.keyLimit) continue;
      this.shellAt(key).rings.forEach(({ vertices }, i) => {
        if (!cut || cut.hasStrip(key, network.links(key)[this.plan.placementOf(key).links[i]].to))
          count += vertices.length;
      });
    }
    return count;
  }

  private shellAt(key: number): HubShell {
    const { shells, placementOf, cut } = this.plan;
    return cut?.shells.get(key) ?? shells.of(placementOf(key).shape);
  }

  private hubBlock(key: number): Block {
    const { network, placementOf, cut } = this.plan;
    const rotation = cut?.shells.has(key) ? IDENTITY : placementOf(key).rotation;
    return { shell: this.shellAt(key), center: network.hub(key).center, rotation, key };
  }

  private ringOf(key: number, link: number): Uint32Array {
    return this.shellAt(key).rings[this.plan.placementOf(key).links.indexOf(link)].vertices;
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
  const [welded, shaded] = [false, true].map((isShaded) => assembly.indexed(isShaded, count));
  const surfaces = () =>
    assembly.pieces<[Float32Array, Uint32Array]>(
      (block) => [positionsOf(block), block.shell.triangles],
      (strip) => [stripPositionsOf(strip), strip.triangles],
    );
  return {
    ...welded,
    shaded,
    tolerance: plan.tolerance,
    bounds: () => boundsOf(welded.vertices()),
    facets: () => cornersInChunks(surfaces()),
  };
}
