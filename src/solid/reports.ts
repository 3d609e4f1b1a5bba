/** What a solid says about itself. All of it is plain data, in millimetres and degrees. */
import type { PairName } from '../design/design.ts';
import type { PieceKind } from '../hub/piece.ts';
import type { Profile } from '../hub/stub.ts';
import type { Vec3 } from '../math/vector.ts';

export interface Hit {
  readonly distance: number;
  readonly point: Vec3;
  /** Of unit length, pointing out of the solid. */
  readonly normal: Vec3;
  /** A `wall` is a plate, a skin or a body. A `cut` is where a flush trim or a hole goes through the lattice. */
  readonly kind: PieceKind | 'wall' | 'cut';
}

/** A hit, and whose piece it is. */
export interface Pick extends Hit {
  /** For a beam, the hub nearer to the point. */
  readonly hub: string;
  /** The far hubs of the piece's stubs: none for a sphere, one for a beam, two for a fillet, more for a corner. */
  readonly toward: readonly string[];
  /** Whether the piece blends those stubs into a wall. */
  readonly isFoot: boolean;
}

export interface StubReport {
  /** The far hub. */
  readonly toward: string;
  readonly farCenter: Vec3;
  readonly farHome: Vec3;
  readonly farRadius: number;
  /** How many stubs the far hub has: 1 at a free end. */
  readonly farValence: number;
  readonly direction: Vec3;
  readonly length: number;
  readonly profile: Profile;
  /** As measured, also for a cylinder or a cone. */
  readonly midRadius: number;
}

export interface PairReport extends PairName {
  readonly angle: number;
  /** What like pairs have in common: the angle before a cell is stretched or wrapped, or a hub moved by hand. */
  readonly nominalAngle: number;
  /** What can be seen between the two stubs. */
  readonly shows: 'fillet' | 'crease' | 'nothing';
  /** Whether the design has a β for this very pair. */
  readonly overridden: boolean;
  /** The β that the design asks for; null is sharp. */
  readonly askedBeta: number | null;
  /** The β of the surface: larger than the one asked for if the fillet was reduced to fit. */
  readonly beta: number | null;
  /** Every β from this one up fits. Null if no fillet does. */
  readonly smallestBeta: number | null;
  /** How far from the centre the fillet, or the crease, runs along each of the two stubs. */
  readonly reach: readonly [number, number];
  /** The fillet's smallest concave radius of curvature: 0 at a crease, Infinity if it is nowhere concave. */
  readonly smallestRadius: number;
}

export interface FootReport {
  /** Out of the wall. */
  readonly normal: Vec3;
  /** Whether the design has a size for this very foot. */
  readonly overridden: boolean;
  /** From 0, which is sharp, to 1. Under a rule that names a radius or a β, it is the size that gives that. */
  readonly askedSize: number;
  /** The size of the surface: less than was asked for if the foot was reduced to fit. */
  readonly size: number;
  /** Every size up to this fits. 0 if there is no room for a foot. */
  readonly largestSize: number;
  /** How far from the hub's centre the foot runs along a beam, and along the wall. */
  readonly reach: readonly [beam: number, wall: number];
  /** The smallest concave radius of curvature; 0 at a crease. */
  readonly smallestRadius: number;
  /** How far the foot's rim lies under a wall that curves away. Unless that is 0, a shallow crease is left. */
  readonly sunk: number;
}

export interface HubReport {
  readonly id: string;
  readonly center: Vec3;
  /** Where the lattice puts the hub, before any hand edit. */
  readonly home: Vec3;
  readonly radius: number;
  readonly stubs: readonly StubReport[];
  /** Every pair of stubs, by rising angle. */
  readonly pairs: readonly PairReport[];
  /** If the hub stands in a wall. */
  readonly foot?: FootReport;
}

export type ProblemKind =
  | 'reduced-fillet'
  | 'crease'
  | 'colliding-beams'
  | 'overlapping-hubs'
  | 'loose-part'
  | 'sealed-cavity'
  | 'dormant-edit';

export interface Problem {
  readonly kind: ProblemKind;
  /** One sentence, naming the place and the cause. */
  readonly message: string;
  /** In how many like places it occurs; the other fields describe one of them. */
  readonly count: number;
  /** The hubs concerned, the main one first. */
  readonly hubs: readonly string[];
  readonly point?: Vec3;
  readonly pair?: PairName;
  /** Whether it is about the place where the main hub, or one of its beams, meets a wall. */
  readonly atWall?: boolean;
}
