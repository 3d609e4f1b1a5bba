/** The document. docs/design-file.md describes it field by field. Lengths are in millimetres and Z is up. */
import type { Vec3 } from '../geometry/vector.ts';

export interface Hub {
  readonly id: string;
  readonly center: Vec3;
  readonly radius: number;
}

export interface Beam {
  readonly from: string;
  readonly to: string;
  /** The radius halfway between the centres. Without it the beam is a cylinder or a cone. */
  readonly midRadius?: number;
}

export interface GraphLattice {
  readonly kind: 'graph';
  readonly hubs: readonly Hub[];
  readonly beams: readonly Beam[];
}

/** A generated hub that was moved from its place, or given a radius of its own. */
export interface HubChange {
  readonly id: string;
  readonly shift?: Vec3;
  readonly radius?: number;
}

/** Hand edits, laid over a generated lattice. One that names a hub outside the lattice lies dormant. */
export interface LatticeEdits {
  readonly changedHubs?: readonly HubChange[];
  readonly hubs?: readonly Hub[];
  /** New beams, and generated ones with a profile of their own. */
  readonly beams?: readonly Beam[];
  readonly removedHubs?: readonly string[];
  readonly removedBeams?: readonly (readonly [string, string])[];
}

export interface TiledLattice {
  readonly kind: 'tiled';
  readonly cell: string;
  readonly cellSize: Vec3;
  readonly counts: Vec3;
  readonly radius: number;
  readonly midRadius?: number;
  readonly edits?: LatticeEdits;
}

export type Lattice = GraphLattice | TiledLattice;

export type FilletRule = 'sharp' | { readonly size: number } | { readonly beta: number };

/** Two stubs of a hub, named by their far hubs, in either order. */
export interface PairName {
  readonly hub: string;
  readonly toward: readonly [string, string];
}

export interface PairOverride extends PairName {
  /** Null makes the pair sharp. */
  readonly beta: number | null;
}

export interface Fillets {
  readonly default: FilletRule;
  readonly pairs: readonly PairOverride[];
}

export interface Design {
  readonly version: 1;
  readonly units: 'mm';
  readonly name?: string;
  readonly lattice: Lattice;
  readonly fillets: Fillets;
}
