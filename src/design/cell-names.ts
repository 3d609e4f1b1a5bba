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
