/** What a design may ask for. docs/design-file.md lists these; a later release may only widen them. */

/** Beams at one hub. */
export const MAX_VALENCE = 32;
/** Cells along one axis of a tiling. */
export const MAX_COUNT = 1000;
/** Cells in a tiling. */
export const MAX_CELLS = 8e6;
/** Hubs, and beams, in a user's own cell. */
export const MAX_CELL_ENTRIES = 2000;
/** Triangles of a part to fill. */
export const MAX_PART_TRIANGLES = 2e6;
export const MAX_BODIES = 1000;
/** Holes in a skin. */
export const MAX_HOLES = 200;
/** Rules for like pairs. */
export const MAX_ANGLE_RULES = 1000;
/** Beams listed one by one. */
export const MAX_BEAMS = 1e6;
/** Entries in any other list: enough for every beam to have two hubs of its own. */
export const MAX_ENTRIES = 2 * MAX_BEAMS;

export const MAX_FILE_BYTES = 256e6;
/** Brackets open at once. */
export const MAX_NESTING = 32;
/** Characters in an id or a name. */
export const MAX_TEXT_LENGTH = 1000;

/** The least radius or cell size, in millimetres. */
export const MIN_LENGTH = 1e-6;
/** The greatest radius, cell size or coordinate, in millimetres. */
export const MAX_LENGTH = 1e9;
/** Far past where a fillet can be told from a crease, and far short of where β² overflows. */
export const MAX_BETA = 1e30;
