/**
 * How a solid is stored, for the queries and for the GPU alike.
 *
 * A layer is one cell of hubs and beams, repeated `counts` times along each axis, with a grid of voxels that
 * says what lies where in that cell. A lattice that does not repeat is a single large cell. Cell (i, j, k)
 * starts at origin + (i, j, k) · cellSize, and the positions of items are measured from there. The items of a
 * repeating cell include those that reach in from its neighbours, and so cells just outside the counts, up to
 * the layer's bounds, have something to show as well.
 */
import type { Joint } from '../hub/active-set.ts';
import type { HubShape } from '../hub/hub.ts';
import type { Stub } from '../hub/stub.ts';
import type { Box } from '../math/box.ts';
import { planeGradient } from '../math/plane.ts';
import { rotate, type Rotation } from '../math/rotation.ts';
import type { Vec3 } from '../math/vector.ts';

/** A solved hub, turned into place. Congruent hubs share the shape. */
export interface Placement {
  readonly shape: HubShape;
  /** From the shape's coordinates to the world's. */
  readonly rotation: Rotation;
  /** For each of the shape's stubs, its index among the hub's links. */
  readonly links: readonly number[];
  /** Whether this hub got smaller fillets than the design asks for. */
  readonly isReduced?: boolean;
}

interface Item {
  /** The hub's centre; for a beam, that of the hub it starts from. */
  readonly center: Vec3;
  /** That hub's key is `key + dot(cell, layer.keyStrides)`. */
  readonly key: number;
  /** The item is present in the cells from `first` to `last`, both included. */
  readonly first: Vec3;
  readonly last: Vec3;
}

export interface HubItem extends Item {
  /** A ball of this radius holds the sphere and all blends. */
  readonly reach: number;
  /**
   * One entry, or 27 where hubs on the outer faces differ: see `placementIn`. A hub left without beams has
   * no placement and is absent. Copies of an item that reach in from other cells share the array.
   */
  readonly placements: readonly (Placement | undefined)[];
}

export interface BeamItem extends Item {
  readonly stub: Stub;
  /** As `key`, for the far hub. */
  readonly farKey: number;
}

/** Voxel (x, y, z) is number v = x + nx (y + ny z), and lists `entries` from `starts[v]` to `starts[v + 1]`. */
export interface VoxelLists {
  readonly starts: Uint32Array;
  readonly entries: Uint32Array;
}

export interface Layer {
  readonly origin: Vec3;
  readonly cellSize: Vec3;
  readonly counts: Vec3;
  /** Zero for a layer that does not repeat. */
  readonly keyStrides: Vec3;
  /** In world coordinates; holds every piece. Empty if the layer is. */
  readonly bounds: Box;
  /** As `bounds`, but close around the solid, where that leaves room for every hub's `reach`. */
  readonly outline: Box;
  /** The distinct shapes of its hubs. */
  readonly shapes: readonly HubShape[];
  readonly hubs: readonly HubItem[];
  readonly beams: readonly BeamItem[];
  /** Voxels per cell, along each axis. */
  readonly resolution: Vec3;
  readonly hubLists: VoxelLists;
  readonly beamLists: VoxelLists;
  /** If the layer is only a stand-in, made quickly and without fillets. */
  readonly pending?: Pending;
}

export interface Pending {
  readonly hubs: readonly Omit<Joint, 'M'>[];
  /** Makes the real layer. */
  finish(): Layer;
}

/**
 * The base is the lattice as generated, under the rules that hold everywhere. The patch is what was edited
 * by hand, so an edit rebuilds the patch alone, whatever the size of the base.
 */
export interface Layers {
  readonly base: Layer;
  readonly patch: Layer;
  /** Keys of the hubs that the patch takes over. A base beam goes too when both of its hubs are here. */
  readonly replaced: ReadonlySet<number>;
}

/** Along each axis a hub is in the first cell where it is present (0), in the last (2), or between (1). */
export function placementIn({ placements, first, last }: HubItem, cell: Vec3): Placement | undefined {
  if (placements.length === 1) return placements[0];
  const side = (axis: number): number => (cell[axis] === first[axis] ? 0 : cell[axis] === last[axis] ? 2 : 1);
  return placements[side(0) + 3 * side(1) + 9 * side(2)];
}

/** The hub with its stubs in the world's directions. */
export function turnedJoint({ shape, rotation }: Placement): Joint {
  const stubs = shape.stubs.map((stub): Stub => ({
    ...stub,
    direction: rotate(rotation, stub.direction),
    G: [...rotate(rotation, planeGradient(stub.G)), stub.G[3]],
  }));
  return { radius: shape.radius, stubs, M: shape.M, spokes: shape.spokes };
}
