import type { Hub } from '../design/design.ts';
import type { Vec3 } from '../math/vector.ts';

/** A beam, seen from one of its hubs. */
export interface Link {
  readonly to: number;
  readonly midRadius?: number;
  /** In a tiling, the beam's direction in the regular cell. It tells like pairs, however the cell is deformed. */
  readonly nominal?: Vec3;
}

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
}
