/** The unit cells that a design file can name. src/lattice gives each its shape. */
export const CELL_NAMES = ['cubic', 'bcc', 'octet'] as const;

export type CellName = (typeof CELL_NAMES)[number];
