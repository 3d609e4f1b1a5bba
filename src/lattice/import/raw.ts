/** A lattice or a part as some other program's file has it, before it is checked and made a design. */
import { formatCount } from '../../design/errors.ts';
import type { Vec3 } from '../../math/vector.ts';

/** Something that an import changed or left out. */
export interface Note {
  /** Names the kind of change for programs, such as "welded". */
  readonly code: string;
  readonly count: number;
  /** One sentence, with the count in it. */
  readonly message: string;
}

export interface RawNode {
  /** Kept as the hub's id if the file gives every node its own. */
  readonly id?: string;
  readonly position: Vec3;
  /** Of the node itself, or of a ball there. Left out, not zero, where the file has none. */
  readonly radius?: number;
}

export interface RawBeam {
  /** Indices of nodes. */
  readonly from: number;
  readonly to: number;
  /** At its two ends, where the file gives radii by beam. */
  readonly radii?: readonly [number, number];
}

interface RawFile {
  readonly name?: string;
  /** Millimetres to the file's unit, if the file says. */
  readonly unit?: number;
  readonly notes: readonly Note[];
}

export interface RawLattice extends RawFile {
  readonly nodes: readonly RawNode[];
  readonly beams: readonly RawBeam[];
  /** The names of all the cells in a catalogue of several. */
  readonly cells?: readonly string[];
  /** Solids beside the beams. `place` tells where one is in the file. */
  readonly bodies?: readonly (RawMesh & { readonly place: string })[];
  /** The lattice is cut flush to this closed mesh. */
  readonly part?: RawMesh;
  /** This closed mesh is cut out of the lattice. */
  readonly cutout?: RawMesh;
}

export interface RawMesh {
  readonly name?: string;
  /** x, y, z of each vertex. Equal ones need not be shared. */
  readonly vertices: ArrayLike<number>;
  /** Three indices for each. */
  readonly triangles: ArrayLike<number>;
}

export interface RawPart extends RawFile, RawMesh {
  /** The corners of each face, where the file's faces were cut into the triangles. */
  readonly faces?: readonly (readonly number[])[];
}

/** What to take from a file that can be read in several ways. */
export interface ReadOptions {
  /** The name of a cell in a catalogue. By default the first. */
  readonly cell?: string;
  /** Makes a beam of each edge of a mesh, which would otherwise be a part. */
  readonly edges?: boolean;
}

export interface ImportOptions extends ReadOptions {
  /** In millimetres, for whatever has no radius in the file. */
  readonly radius?: number;
  /** Millimetres to the unit of a file that names none. By default 1. */
  readonly unit?: number;
  /** Puts a hub where beams cross, or where one ends on another. */
  readonly splitCrossings?: boolean;
  /** Makes one beam of segments in a straight line. */
  readonly mergeCollinear?: boolean;
  /** Draws together the ends of beams that are too short for any fillet. */
  readonly collapseShort?: boolean;
}

/** Millimetres to each unit. */
export const UNITS = { micron: 0.001, mm: 1, cm: 10, m: 1000, inch: 25.4, foot: 304.8 } as const;

const UNIT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/^(mm|millimet(er|re)s?)$/i, UNITS.mm],
  [/^(cm|centimet(er|re)s?)$/i, UNITS.cm],
  [/^(m|met(er|re)s?)$/i, UNITS.m],
  [/^([uµμ]m|microns?|micromet(er|re)s?)$/i, UNITS.micron],
  [/^(in|inch(es)?)$/i, UNITS.inch],
  [/^(ft|foot|feet)$/i, UNITS.foot],
];

/** Millimetres to the unit of this name, in any letter case. */
export const unitCalled = (name: string): number | undefined =>
  UNIT_NAMES.find(([pattern]) => pattern.test(name))?.[1];

/** A note for a count above zero. The text follows the count, and `{beam|beams}` in it takes the fitting form. */
export function noteOf(code: string, count: number, text: string): Note[] {
  const message = `${formatCount(count)} ${text.replace(/\{(.*?)\|(.*?)\}/g, count === 1 ? '$1' : '$2')}`;
  return count > 0 ? [{ code, count, message }] : [];
}
