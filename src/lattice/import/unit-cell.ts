import type { Design } from '../../design/design.ts';
import { DesignError, formatCount } from '../../design/errors.ts';
import { MAX_CELL_ENTRIES } from '../../design/limits.ts';
import { boxOfPoints } from '../../math/box.ts';
import { perAxis, subtract, type Vec3 } from '../../math/vector.ts';
import { closedCell } from '../cell.ts';
import { noteOf, type Note } from './raw.ts';

/** Files round their numbers, and twins on opposite faces must still be found. Thirds and eighths stay exact. */
const STEPS = 1.2e6;

/** Makes a graph the cell of a tiling. The box around its hubs is the cell; a flat one is tiled in its plane. */
export function asUnitCell(design: Design, counts?: Vec3): { design: Design; notes: Note[] } {
  if (design.lattice.kind !== 'graph')
    throw new DesignError('lattice', 'only a graph can become a unit cell');
  const { hubs, beams } = design.lattice;
  if (beams.length === 0 || Math.max(hubs.length, beams.length) > MAX_CELL_ENTRIES) {
    const has = `${formatCount(hubs.length)} hubs and ${formatCount(beams.length)} beams`;
    throw new DesignError(
      'lattice',
      `has ${has}, and a unit cell may have from 1 to ${formatCount(MAX_CELL_ENTRIES)} of each`,
    );
  }
  const { min, max } = boxOfPoints(hubs.map(({ center }) => center));
  const size = subtract(max, min);
  const isFlat = (axis: number): boolean => size[axis] < 1e-6 * Math.max(...size);

  const rounded = (fraction: number): number => Math.round(fraction * STEPS) / STEPS;
  const cell = {
    hubs: hubs.map(({ id, center }) => ({
      id,
      center: perAxis((axis) => (isFlat(axis) ? 0.5 : rounded((center[axis] - min[axis]) / size[axis]))),
    })),
    beams: beams.map(({ from, to }) => ({ from, to })),
  };
  const radii = hubs.map(({ radius }) => radius).sort((a, b) => a - b);
  const radius = radii[radii.length >> 1];
  const notes = [
    ...noteOf(
      'cell-radius',
      radii.filter((other) => other !== radius).length,
      `{hub|hubs} took the cell's one radius, ${radius} mm.`,
    ),
    ...noteOf(
      'cell-profile',
      beams.filter(({ midRadius }) => midRadius).length,
      '{beam lost its|beams lost their} own profile.',
    ),
    ...noteOf(
      'cell-closed',
      closedCell(cell).beams.length - beams.length,
      'more {beam comes|beams come} from matching opposite faces and from splitting at crossings.',
    ),
    ...noteOf('cell-pairs', design.fillets.pairs.length, '{pair lost its|pairs lost their} own β.'),
  ];
  const cellSize = perAxis((axis) => (isFlat(axis) ? Math.max(...size) : size[axis]));
  return {
    design: {
      ...design,
      lattice: {
        kind: 'tiled',
        cell,
        cellSize,
        counts: counts ?? perAxis((axis) => (isFlat(axis) ? 1 : 2)),
        radius,
      },
      fillets: { ...design.fillets, pairs: [] },
    },
    notes,
  };
}
