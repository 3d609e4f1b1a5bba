import type { Design, GraphLattice, Hub, Part } from '../../design/design.ts';
import { DesignError, formatCount } from '../../design/errors.ts';
import { MAX_CELL_ENTRIES } from '../../design/limits.ts';
import { isFlush } from '../../design/sides.ts';
import { boxOfPoints } from '../../math/box.ts';
import { lerp, perAxis, subtract, type Vec3 } from '../../math/vector.ts';
import { closedCell } from '../cell.ts';
import { regionOf } from '../part/region.ts';
import { isWhole, keptStretches, type Kept } from './axis-cut.ts';
import { noteOf, type Note } from './raw.ts';

/** Files round their numbers, and twins on opposite faces must still be found. Thirds and eighths stay exact. */
const STEPS = 1.2e6;

/** A cell cannot hold a cut, so its beams end where their axes cross it. Gives the number of beams that change. */
function cutAtAxes(graph: GraphLattice, cutter: Part, keep: Kept): [GraphLattice, number] {
  const region = regionOf(cutter);
  const byId = new Map(graph.hubs.map((hub) => [hub.id, hub]));
  let count = 0;
  const beams = graph.beams.flatMap((beam) => {
    const [a, b] = [beam.from, beam.to].map((id) => byId.get(id) as Hub);
    const stretches = keptStretches(region, keep, a.center, b.center);
    if (isWhole(stretches)) return beam;
    count++;
    const idAt = (t: number): string => {
      if (t === 0 || t === 1) return (t === 0 ? a : b).id;
      let id = `cut${byId.size}`;
      while (byId.has(id)) id += '+';
      byId.set(id, { id, center: lerp(a.center, b.center, t), radius: a.radius + t * (b.radius - a.radius) });
      return id;
    };
    return stretches.map(([s, t]) => ({ from: idAt(s), to: idAt(t) }));
  });
  const used = new Set(beams.flatMap(({ from, to }) => [from, to]));
  return [{ ...graph, hubs: [...byId.values()].filter(({ id }) => used.has(id)), beams }, count];
}

/** The hubs and beams alone, with notes on the walls and cuts that a tiling of them leaves behind. */
function bareGraph({ bodies = [], fillets }: Design, lattice: GraphLattice): [GraphLattice, Note[]] {
  const { part, cutout, plates = [], skin } = lattice;
  const isCut = part && isFlush(lattice);
  const [within, first] = isCut ? cutAtAxes(lattice, part, 'inside') : [lattice, 0];
  const [graph, second] = cutout ? cutAtAxes(within, cutout, 'outside') : [within, 0];
  const notes = [
    ...noteOf('cell-bodies', bodies.length, '{body was|bodies were} left out, as a cell holds only beams.'),
    ...noteOf(
      'cell-walls',
      plates.length + (skin ? 1 : 0),
      '{plate or skin was|plates or skins were} left out.',
    ),
    ...noteOf(
      'cell-cuts',
      (isCut ? 1 : 0) + (cutout ? 1 : 0),
      '{cut was|cuts were} left out, as a cell holds only beams with round ends.',
    ),
    ...noteOf(
      'cell-cut-beams',
      first + second,
      '{beam was|beams were} shortened to the cut, or left out beyond it.',
    ),
    ...noteOf('cell-feet', fillets.footSizes?.length ?? 0, '{foot lost its|feet lost their} own size.'),
  ];
  return [graph, notes];
}

/** Makes a graph the cell of a tiling. The box around its hubs is the cell; a flat one is tiled in its plane. */
export function asUnitCell(design: Design, counts?: Vec3): { design: Design; notes: Note[] } {
  if (design.lattice.kind !== 'graph')
    throw new DesignError('lattice', 'only a graph can become a unit cell');
  const [{ hubs, beams }, wallNotes] = bareGraph(design, design.lattice);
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
    ...wallNotes,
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
  const { bodies, ...rest } = design;
  const { footSizes, ...fillets } = design.fillets;
  return {
    design: {
      ...rest,
      lattice: {
        kind: 'tiled',
        cell,
        cellSize,
        counts: counts ?? perAxis((axis) => (isFlat(axis) ? 1 : 2)),
        radius,
      },
      fillets: { ...fillets, pairs: [] },
    },
    notes,
  };
}
