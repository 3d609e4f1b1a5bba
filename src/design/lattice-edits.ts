/** Pure edits of what generates a lattice: its cell, its foam, its grades and its wrap. */
import { perAxis, type Vec3 } from '../math/vector.ts';
import { isOnFace, twinHubs } from './cell-edits.ts';
import type { CustomCell, Design, FoamLattice, LatticeEdits, TiledLattice } from './design.ts';
import { setFootSizes } from './fillet-edits.ts';

export type Generated = TiledLattice | FoamLattice;

export const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

/** Fields set to undefined are left out, so that they leave no trace in the file. */
const withoutUndefined = <T extends object>(record: T): T =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;

export const changeLattice = (
  design: Design,
  change: Partial<TiledLattice> | Partial<FoamLattice>,
): Design =>
  design.lattice.kind === 'graph'
    ? design
    : { ...design, lattice: withoutUndefined({ ...design.lattice, ...change } as Generated) };

/** The beams keep their profile. */
export function setLatticeRadius(design: Design, radius: number): Design {
  const { lattice } = design;
  if (lattice.kind === 'graph') return design;
  const midRadius = lattice.midRadius && rounded((lattice.midRadius * radius) / lattice.radius, 12);
  return changeLattice(design, { radius, midRadius });
}

// Hand edits name hubs, and another cell gives the same names to other hubs.

export const countHandEdits = ({ lattice, fillets }: Design): number =>
  fillets.pairs.length +
  (fillets.footSizes?.length ?? 0) +
  (lattice.kind === 'graph' ? 0 : Object.values(lattice.edits ?? {}).flat().length);

/** Keeps the hand edits and the β of the pairs all of whose hubs pass the test. */
function keepHandEdits(design: Design, survives: (id: string) => boolean): Design {
  const all = (...ids: string[]) => ids.every(survives);
  const given = design.lattice.kind === 'graph' ? undefined : design.lattice.edits;
  const lists = Object.entries({
    changedHubs: given?.changedHubs?.filter(({ id }) => all(id)),
    hubs: given?.hubs?.filter(({ id }) => all(id)),
    beams: given?.beams?.filter(({ from, to }) => all(from, to)),
    removedHubs: given?.removedHubs?.filter(survives),
    removedBeams: given?.removedBeams?.filter((ends) => all(...ends)),
  } satisfies Record<keyof LatticeEdits, unknown>).filter(([, list]) => list?.length);
  const pairs = design.fillets.pairs.filter(({ hub, toward }) => all(hub, ...toward));
  const lostFeet = (design.fillets.footSizes ?? []).map(({ hub }) => hub).filter((hub) => !survives(hub));
  return changeLattice(
    setFootSizes({ ...design, fillets: { ...design.fillets, pairs } }, lostFeet, undefined),
    { edits: lists.length ? Object.fromEntries(lists) : undefined },
  );
}

export const dropHandEdits = (design: Design): Design => keepHandEdits(design, () => false);

// Cells and foams

const FIRST_TILING: TiledLattice = {
  kind: 'tiled',
  cell: 'cubic',
  cellSize: [10, 10, 10],
  counts: [2, 2, 2],
  radius: 0.5,
};

/** The tiling that a design is, or that would fill its place. */
function tilingFor({ lattice }: Design): TiledLattice {
  if (lattice.kind === 'graph') return FIRST_TILING;
  if (lattice.kind === 'tiled') return lattice;
  const { extent, spacing, seed, ...beams } = lattice;
  const counts = perAxis((axis) => Math.max(1, Math.round(extent[axis] / spacing)));
  const cellSize = perAxis((axis) => (beams.part ? spacing : rounded(extent[axis] / counts[axis], 6)));
  return { ...beams, kind: 'tiled', cell: 'cubic', cellSize, counts };
}

/** Tiles another cell, stretched by `stretch` from the old one's size. No hand edit survives. */
export function setCell(design: Design, cell: string | CustomCell, stretch: Vec3 = [1, 1, 1]): Design {
  const tiling = tilingFor(design);
  const cellSize = perAxis((axis) =>
    stretch[axis] === 1 ? tiling.cellSize[axis] : rounded(tiling.cellSize[axis] * stretch[axis], 6),
  );
  return dropHandEdits({ ...design, lattice: { ...tiling, cell, cellSize } });
}

/** The sites of a cell by name, each with the faces that it lies on, which decide how its hubs are numbered. */
const sitesOf = (cell: CustomCell) =>
  new Map(
    cell.hubs
      .filter((hub) => twinHubs(cell, hub.id)[0] === hub)
      .map(({ id, center }) => [id, center.map(isOnFace).join()]),
  );

/** Takes an edited form of the user's own cell. Hand edits survive where their hubs do. */
export function reviseCell(design: Design, cell: CustomCell): Design {
  const { lattice } = design;
  if (lattice.kind !== 'tiled' || typeof lattice.cell === 'string') return setCell(design, cell);
  if (countHandEdits(design) === 0) return changeLattice(design, { cell });
  const [before, after] = [lattice.cell, cell].map(sitesOf);
  const added = new Set(lattice.edits?.hubs?.map((hub) => hub.id));
  return keepHandEdits(changeLattice(design, { cell }), (id) => {
    const site = id.slice(0, id.lastIndexOf('@'));
    return added.has(id) || (after.has(site) && after.get(site) === before.get(site));
  });
}

/** A foam in the place of the tiling, and at least three cells across, since fewer do not look like one. */
export function makeFoam(design: Design): Design {
  if (design.lattice.kind === 'foam') return design;
  const { cell, cellSize, counts, wrap, shift, turn, ...beams } = tilingFor(design);
  const spacing = rounded(Math.cbrt(cellSize[0] * cellSize[1] * cellSize[2]));
  const extent = perAxis((axis) => rounded(Math.max(cellSize[axis] * counts[axis], 3 * spacing), 6));
  return dropHandEdits({ ...design, lattice: { ...beams, kind: 'foam', extent, spacing, seed: 1 } });
}

/** Each of these fields deals the hubs anew, so no hand edit survives. */
export function changeFoam(
  design: Design,
  change: Partial<Pick<FoamLattice, 'extent' | 'spacing' | 'seed'>>,
): Design {
  const next = changeLattice(design, change);
  return JSON.stringify(next.lattice) === JSON.stringify(design.lattice) ? design : dropHandEdits(next);
}

// Grades and wraps

/** Of the cell's size: the largest radius that can be doubled. */
const SLENDER = 0.03;

/** A first ring has so many cells or more, and a mean radius of so many walls, so that its cells are little bent. */
const FIRST_RING = { cells: 12, walls: 1.75 };

/** Only slender beams grow thicker, so that the first grade leaves room for the fillets. */
export function firstGradedRadius(lattice: Generated): number {
  const cell = lattice.kind === 'foam' ? lattice.spacing : Math.min(...lattice.cellSize);
  return rounded(lattice.radius * (lattice.radius > SLENDER * cell ? 0.5 : 2), 2);
}

/** A closed ring, with enough cells round it that those halfway through its wall keep their width. */
export function wrapTiling(design: Design): Design {
  if (design.lattice.kind !== 'tiled' || design.lattice.part) return design;
  const { cellSize, counts } = design.lattice;
  const wall = cellSize[1] * counts[1];
  const around = Math.max(
    counts[0],
    FIRST_RING.cells,
    Math.ceil((2 * Math.PI * FIRST_RING.walls * wall) / cellSize[0]),
  );
  const innerRadius = rounded((around * cellSize[0]) / (2 * Math.PI) - wall / 2, 2);
  return changeLattice(design, { counts: [around, counts[1], counts[2]], wrap: { innerRadius, angle: 360 } });
}
