import type { Lattice } from '../../../src/design/design.ts';

export const FOAM_LABEL = 'Voronoi foam';
export const OWN_CELL_LABEL = 'My own cell';

export const cellLabel = (name: string): string =>
  name
    .replace(/^[bf]ccz?/, (initials) => initials.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/(?<!^Re)-/, ' ');

export function latticeLabel(lattice: Lattice): string {
  if (lattice.kind === 'graph') return 'Hubs and beams';
  if (lattice.kind === 'foam') return FOAM_LABEL;
  return typeof lattice.cell === 'string' ? cellLabel(lattice.cell) : OWN_CELL_LABEL;
}
