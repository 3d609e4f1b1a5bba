import {
  CELL_NAMES,
  type CellName,
  type CustomCell,
  type Design,
  type TiledLattice,
} from '../../../src/design/design.ts';
import { setCell } from '../../../src/design/lattice-edits.ts';
import { cellProportions, customCellOf } from '../../../src/lattice/cells.ts';
import { perAxis, type Vec3 } from '../../../src/math/vector.ts';

const builtIn = (cell: unknown) => CELL_NAMES.find((name) => name === cell);

export function proportionsOf(cell: unknown): Vec3 {
  const name = builtIn(cell);
  return name ? cellProportions(name) : [1, 1, 1];
}

/** A tiling's cell as hubs and beams, whether it is built in or the user's own. */
export const shapeOf = (cell: TiledLattice['cell']): CustomCell =>
  typeof cell === 'string' ? customCellOf(builtIn(cell) ?? 'cubic') : cell;

/** The cell size goes from the natural proportions of the old cell to those of the new, and keeps its height. */
export function chooseCell(design: Design, name: CellName): Design {
  const old = design.lattice.kind === 'tiled' ? design.lattice.cell : undefined;
  if (old === name) return design;
  const [from, to] = [old, name].map(proportionsOf);
  return setCell(
    design,
    name,
    perAxis((axis) => to[axis] / to[2] / (from[axis] / from[2])),
  );
}
