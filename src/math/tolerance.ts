/** Every tolerance of the geometry. Lengths are fractions of the hub's radius, so results do not depend on scale. */

/** Points or planes closer than this are the same. */
export const COINCIDENT = 1e-9;

/** An edge shorter than this is a vertex, where several planes meet. */
export const SHORTEST_EDGE = 1e-6;

/** A pivot of the coupling matrix below this is zero: the stubs meet in a crease, not a blend. */
export const SINGULAR = 1e-10;

/** Hubs that differ by less than this share one shape. */
export const CONGRUENT = 1e-10;
