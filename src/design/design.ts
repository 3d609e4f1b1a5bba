/** The document. docs/design-file.md describes it field by field. Lengths are in millimetres and Z is up. */
import type { Vec3 } from '../math/vector.ts';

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

/** The sides of a block or of a part's box. Of a wrap, x is round and y is outward. */
export const SIDES = ['-x', '+x', '-y', '+y', '-z', '+z'] as const;
export type Side = (typeof SIDES)[number];

/** Its inner face is tangent to the outer hubs, one radius inside the side, and its thickness runs outward from there. */
export interface Plate {
  readonly side: Side;
  readonly thickness: number;
}

/** Drilled through a skin at a point of its outside, to let the powder out. */
export interface Hole {
  readonly center: Vec3;
  /** Pointing out of the part. */
  readonly normal: Vec3;
  readonly diameter: number;
}

/** What of the block, the ring or the part lies within `thickness` of its surface, but for the open sides. */
export interface Skin {
  readonly thickness: number;
  readonly open?: readonly Side[];
  readonly holes?: readonly Hole[];
}

/** How a lattice ends at its block, its wrap's ring or its part. */
interface Finish {
  /** Cuts the solid there. A skin does too, and so do plates on a ring or a part. */
  readonly trim?: 'flush';
  readonly plates?: readonly Plate[];
  readonly skin?: Skin;
}

export interface GraphLattice extends Finish {
  readonly kind: 'graph';
  /** What a flush trim, plates and a skin go by. It does nothing alone. */
  readonly part?: Part;
  /** Taken out of the solid, but not out of its bodies. */
  readonly cutout?: Part;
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

/**
 * A value that changes linearly, from the one given beside the grade to `to`: across the whole lattice along
 * an axis, or from `center` out to `distance` and no further.
 */
export type Grade =
  | { readonly kind: 'axis'; readonly axis: 'x' | 'y' | 'z'; readonly to: number }
  | { readonly kind: 'point'; readonly center: Vec3; readonly distance: number; readonly to: number };

/**
 * A user's own cell, with centres in the unit cube. Hubs that lie opposite each other on its faces are one
 * site of the tiling, named after the first of them; so too a beam on a face need be given only once.
 */
export interface CustomCell {
  readonly hubs: readonly { readonly id: string; readonly center: Vec3 }[];
  readonly beams: readonly { readonly from: string; readonly to: string }[];
}

/** Bends a tiling round the Z axis: X runs along the arc and Y outward. At 360° the two ends join. */
export interface Wrap {
  readonly innerRadius: number;
  /** In degrees. With the count along X it decides the cells' width, in place of their size along X. */
  readonly angle: number;
}

/**
 * A solid to fill. The simple ones stand in the corner of the positive axes; the cylinder is upright. A mesh is
 * closed, with x, y and z for each vertex and three indices for each triangle.
 */
export type Part =
  | { readonly kind: 'box'; readonly size: Vec3 }
  | { readonly kind: 'cylinder'; readonly radius: number; readonly height: number }
  | { readonly kind: 'sphere'; readonly radius: number }
  | {
      readonly kind: 'mesh';
      readonly name?: string;
      readonly vertices: readonly number[];
      readonly triangles: readonly number[];
      /** Shells unite by the way they face. Without it, a fill takes what an odd number of shells enclose. */
      readonly inside?: 'positive';
    };

/** Solid, and united with the lattice. */
export type Body = Part & { readonly shift?: Vec3 };

interface GeneratedLattice extends Finish {
  /** The lattice then covers the part, whatever its counts or extent, and is trimmed to it. Not with a wrap. */
  readonly part?: Part;
  /** Where the part is not cut flush: cut beams and their ties are made only where they have room, at this radius. */
  readonly ties?: 'fitted';
  readonly radius: number;
  /** Keeps its ratio to the radius where that is graded. */
  readonly midRadius?: number;
  readonly radiusGrade?: Grade;
  readonly edits?: LatticeEdits;
}

export interface TiledLattice extends GeneratedLattice {
  readonly kind: 'tiled';
  readonly cell: string | CustomCell;
  readonly cellSize: Vec3;
  readonly counts: Vec3;
  readonly wrap?: Wrap;
  /** Moves the lattice within its part, after the turn. */
  readonly shift?: Vec3;
  /** Turns the lattice about the middle of its part: in degrees about X, then Y, then Z. */
  readonly turn?: Vec3;
}

/** The edges of random Voronoi cells, in a box from the origin to `extent`. */
export interface FoamLattice extends GeneratedLattice {
  readonly kind: 'foam';
  readonly extent: Vec3;
  /** The edge of a cube as large as the average cell. */
  readonly spacing: number;
  /** A whole number. The same seed gives the same foam in every release. */
  readonly seed: number;
}

export type Lattice = GraphLattice | TiledLattice | FoamLattice;

export type FilletRule =
  | 'sharp'
  | { readonly size: number; readonly grade?: Grade }
  /** The smallest concave radius of each hub's fillets and corners. Each hub takes the size that gives it. */
  | { readonly radius: number }
  | { readonly beta: number };

/** Two stubs of a hub, named by their far hubs, in either order. */
export interface PairName {
  readonly hub: string;
  readonly toward: readonly [string, string];
}

export interface PairOverride extends PairName {
  /** Null makes the pair sharp. */
  readonly beta: number | null;
}

/** A β for every pair of stubs that stand at one angle. It goes before the default, and after a pair's own β. */
export interface AngleRule {
  /** In degrees, matched to 0.05°. In a tiling it is the angle before the cell is stretched or wrapped. */
  readonly angle: number;
  readonly beta: number | null;
}

/** For the blends from beams into walls. */
export type FootRule = 'sharp' | { readonly size: number };

/** The size of one hub's foot, which goes before the rule. 0 is sharp. */
export interface FootSize {
  readonly hub: string;
  readonly size: number;
}

export interface Fillets {
  readonly default: FilletRule;
  readonly angles?: readonly AngleRule[];
  readonly pairs: readonly PairOverride[];
  /** Without it, feet follow the default. */
  readonly feet?: FootRule;
  readonly footSizes?: readonly FootSize[];
}

export interface Design {
  readonly version: 1;
  readonly units: 'mm';
  readonly name?: string;
  readonly lattice: Lattice;
  readonly bodies?: readonly Body[];
  readonly fillets: Fillets;
}

/** Whether pairs at these two angles, in degrees, are like pairs. */
export const sameAngle = (a: number, b: number): boolean => Math.abs(a - b) <= 0.05;

/** The built-in unit cells. */
export const CELL_NAMES = [
  'cubic',
  'bcc',
  'bccz',
  'bcc-cubic',
  'fcc',
  'octet',
  'octahedron',
  'diamond',
  'fluorite',
  'kelvin',
  'rhombic-dodecahedron',
  'cuboctahedron',
  'truncated-cube',
  'isotruss',
  're-entrant',
  'hex-truss',
] as const;

export type CellName = (typeof CELL_NAMES)[number];
