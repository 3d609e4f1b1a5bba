import type { Lattice } from '../design/design.ts';
import type { CellName } from '../design/cell-names.ts';
import { cellOfSegments } from './cell.ts';
import { CELLS } from './cells.ts';
import { Graph } from './graph.ts';
import type { Network } from './network.ts';
import { Tiling } from './tiling.ts';

/** The hubs and beams that a lattice describes, before its hand edits. */
export function generateNetwork(lattice: Lattice): Network {
  switch (lattice.kind) {
    case 'graph':
      return new Graph(lattice.hubs, lattice.beams);
    case 'tiled':
      return new Tiling(cellOfSegments(CELLS[lattice.cell as CellName]), lattice);
  }
}
