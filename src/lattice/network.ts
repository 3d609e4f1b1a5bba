import type { Hub } from '../design/design.ts';
import type { Ground } from '../hub/foot.ts';
import { dot, type Vec3 } from '../math/vector.ts';

/** A beam, seen from one of its hubs. */
export interface Link {
  readonly to: number;
  readonly midRadius?: number;
  /** In a tiling, the beam's direction in the regular cell. It tells like pairs, however the cell is deformed. */
  readonly nominal?: Vec3;
}

/** Where a hub stands in a wall, one radius under its surface, so that it can have a foot. */
export interface Footing extends Ground {
  /** How much deeper it lies, so that the rim of its foot stays under a wall that curves away. */
  readonly sunk: number;
  /** Whether the foot may use more than half of the beam to this hub, if that hub leaves it free. */
  mayBorrowFrom(key: number): boolean;
}

/** Each of two feet keeps to its own side of the line halfway between them. */
export const roomAmong = (neighbours: readonly Vec3[], direction: Vec3): number =>
  neighbours.reduce((room, offset) => {
    const toward = dot(offset, direction);
    return toward > 0 ? Math.min(room, dot(offset, offset) / (2 * toward)) : room;
  }, Infinity);

/**
 * Hubs and beams that can be looked up without being listed, so that a tiling of millions costs no more than
 * its cell. Hubs are known by keys: small integers, not always consecutive.
 */
export interface Network {
  readonly hubCount: number;
  readonly beamCount: number;
  /** No key is as large as this. */
  readonly keyLimit: number;
  keys(): Iterable<number>;
  keyOf(id: string): number | undefined;
  hub(key: number): Hub;
  /** Always in the same order. */
  links(key: number): readonly Link[];
  /** Whether any hub may stand in a wall. */
  readonly hasFootings: boolean;
  footing(key: number): Footing | undefined;
  /** Whether the hub lies beyond a flush cut. It is there to give those within the shape that they have in an endless lattice. */
  isGhost(key: number): boolean;
  /** Such hubs, and the beams to them, which the counts above include. */
  readonly ghostCounts: { readonly hubs: number; readonly beams: number };
}
