import type { Hub, Side } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { axisOf, outwardOf, signOf } from '../design/sides.ts';
import { add, AXES, dot, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { Strut, UnitCell } from './cell.ts';
import { roomAmong, type Footing, type Link, type Network } from './network.ts';

export interface TilingPlan {
  readonly cellSize: Vec3;
  readonly counts: Vec3;
  readonly radius: number;
  readonly midRadius?: number;
  /** The sizes of the regular cell, where that is no cube. */
  readonly proportions?: Vec3;
  /** The index that the ids and the positions give to the first cell. */
  readonly start?: Vec3;
  /** Sides at which the outermost cells, which `counts` includes, lie beyond a flush cut. */
  readonly cut?: readonly Side[];
  /** Sides whose hubs stand in a plate, which swallows the beams among them. */
  readonly plated?: readonly Side[];
}

/** The cells from `first` to `last`, both included. */
export interface CellRange {
  readonly first: Vec3;
  readonly last: Vec3;
}

export const inRange = ({ first, last }: CellRange, cell: Vec3): boolean =>
  AXES.every((axis) => cell[axis] >= first[axis] && cell[axis] <= last[axis]);

export const rangeSize = ({ first, last }: CellRange): number =>
  AXES.reduce<number>((size, axis) => size * Math.max(0, last[axis] - first[axis] + 1), 1);

export const overlapOf = (a: CellRange, b: CellRange): CellRange => ({
  first: perAxis((axis) => Math.max(a.first[axis], b.first[axis])),
  last: perAxis((axis) => Math.min(a.last[axis], b.last[axis])),
});

export const shiftRange = ({ first, last }: CellRange, by: Vec3): CellRange => ({
  first: add(first, by),
  last: add(last, by),
});

export function* cellsIn({ first, last }: CellRange): Generator<Vec3> {
  for (let k = first[2]; k <= last[2]; k++) {
    for (let j = first[1]; j <= last[1]; j++) {
      for (let i = first[0]; i <= last[0]; i++) yield [i, j, k];
    }
  }
}

/** Hubs of one site whose surroundings are alike. */
export interface HubClass extends CellRange {
  readonly site: number;
  /** Along each axis: 0 for the first cell, 2 for the last, 1 for those between. */
  readonly sides: Vec3;
}

/**
 * A cell repeated from the origin, with every beam whose two ends lie within the block or on its faces. The
 * hub of site "a" in cell (1, 0, 2) has the id "a@1,0,2", whatever the counts and the size of the cell.
 */
export class Tiling implements Network {
  readonly cell: UnitCell;
  readonly plan: TilingPlan;
  readonly hubCount: number;
  readonly beamCount: number;
  readonly keyLimit: number;
  /** A hub's key is its site's index plus the dot product of these with its cell. */
  readonly keyStrides: Vec3;
  readonly classes: readonly HubClass[];
  readonly hasFootings: boolean;
  readonly ghostCounts: Network['ghostCounts'];
  /** The corner of the first cell. */
  readonly origin: Vec3;
  private readonly start: Vec3;
  private readonly strutsAt: (Strut & { nominal: Vec3; range: CellRange })[][];
  private readonly siteRanges: CellRange[];

  constructor(cell: UnitCell, plan: TilingPlan) {
    this.cell = cell;
    this.plan = plan;
    this.start = plan.start ?? ORIGIN;
    this.origin = multiply(this.start, plan.cellSize);
    this.hasFootings = Boolean(plan.plated?.length);
    const [nx, ny, nz] = plan.counts.map((count) => count + 1);
    this.keyStrides = scale([1, nx, nx * ny], cell.sites.length);
    this.keyLimit = this.keyStrides[2] * nz;
    if (this.keyLimit > 2e9)
      throw new DesignError('lattice.counts', 'these make more than 2,000,000,000 hubs');
    // A site on a face of the cell is also on the far face of the block, one cell further.
    this.siteRanges = cell.sites.map(({ position }) => ({
      first: [0, 0, 0],
      last: perAxis((axis) => plan.counts[axis] - (position[axis] === 0 ? 0 : 1)),
    }));
    this.strutsAt = cell.sites.map(() => []);
    for (const { from, to, step } of cell.struts) {
      const run = subtract(add(cell.sites[to].position, step), cell.sites[from].position);
      const nominal = multiply(run, plan.proportions ?? [1, 1, 1]);
      const range = this.strutRange({ from, to, step });
      this.strutsAt[from].push({ from, to, step, nominal, range });
      this.strutsAt[to].push({
        from: to,
        to: from,
        step: scale(step, -1),
        nominal: scale(nominal, -1),
        range: shiftRange(range, step),
      });
    }
    this.classes = cell.sites.flatMap((_, site) => this.classesOf(site));
    this.hubCount = this.classes.reduce((sum, hubs) => sum + rangeSize(hubs), 0);
    this.beamCount = cell.struts.reduce((sum, strut) => sum + rangeSize(this.strutRange(strut)), 0);
    this.ghostCounts = { hubs: 0, beams: 0 };
    if (!plan.cut?.length) return;
    const { hubCount, beamCount } = this.withoutGhosts();
    this.ghostCounts = { hubs: this.hubCount - hubCount, beams: this.beamCount - beamCount };
  }

  /** The block that the cuts leave. */
  withoutGhosts(): Tiling {
    const { cut = [], counts } = this.plan;
    const cutAt = (sign: number): Vec3 =>
      perAxis((axis) => Number(cut.some((side) => axisOf(side) === axis && signOf(side) === sign)));
    const within = subtract(counts, add(cutAt(-1), cutAt(1)));
    return new Tiling(this.cell, {
      ...this.plan,
      counts: within,
      start: add(this.start, cutAt(-1)),
      cut: [],
    });
  }

  siteRange(site: number): CellRange {
    return this.siteRanges[site];
  }

  /** The cells in which the strut starts. */
  strutRange({ from, to, step }: Strut): CellRange {
    const both = overlapOf(this.siteRanges[from], shiftRange(this.siteRanges[to], scale(step, -1)));
    const liesIn = (side: Side): boolean =>
      step[axisOf(side)] === 0 &&
      [from, to].every((site) => this.cell.sites[site].position[axisOf(side)] === 0);
    return (this.plan.plated ?? []).filter(liesIn).reduce(({ first, last }, side) => {
      const inward = (corner: Vec3): Vec3 => subtract(corner, outwardOf(side));
      return signOf(side) < 0 ? { first: inward(first), last } : { first, last: inward(last) };
    }, both);
  }

  keyAt(site: number, cell: Vec3): number {
    return site + dot(cell, this.keyStrides);
  }

  *keys(): Iterable<number> {
    for (const hubs of this.classes) {
      for (const cell of cellsIn(hubs)) yield this.keyAt(hubs.site, cell);
    }
  }

  keyOf(id: string): number | undefined {
    const match = /^(.*)@(0|-?[1-9]\d*),(0|-?[1-9]\d*),(0|-?[1-9]\d*)$/s.exec(id);
    const site = this.cell.sites.findIndex(({ name }) => name === match?.[1]);
    if (!match || site < 0) return undefined;
    const cell = perAxis((axis) => Number(match[axis + 2]) - this.start[axis]);
    const key = this.keyAt(site, cell);
    return inRange(this.siteRanges[site], cell) && this.links(key).length > 0 ? key : undefined;
  }

  hub(key: number): Hub {
    const { name, position } = this.cell.sites[key % this.cell.sites.length];
    const cell = add(this.cellOf(key), this.start);
    const center = multiply(add(cell, position), this.plan.cellSize);
    return { id: `${name}@${cell.join()}`, center, radius: this.plan.radius };
  }

  links(key: number): readonly Link[] {
    const cell = this.cellOf(key);
    return this.strutsAt[key % this.cell.sites.length]
      .filter(({ range }) => inRange(range, cell))
      .map(({ to, step, nominal }) => ({
        to: this.keyAt(to, add(cell, step)),
        midRadius: this.plan.midRadius,
        nominal,
      }));
  }

  /** A hub in two plates has its foot on the first. */
  footing(key: number): Footing | undefined {
    const side = this.plan.plated?.find((each) => this.depthOf(key, each) === 0);
    if (!side) return undefined;
    const neighbours = this.offsetsInSide(key % this.cell.sites.length, side);
    return {
      normal: subtract(ORIGIN, outwardOf(side)),
      sunk: 0,
      room: (direction) => roomAmong(neighbours, direction),
      // A hub of the next cell must stay like those farther in.
      mayBorrowFrom: (far) => this.depthOf(far, side) < 1,
    };
  }

  isGhost(key: number): boolean {
    return this.plan.cut?.some((side) => this.depthOf(key, side) < 1) ?? false;
  }

  /** How far a hub is from a side of the block, in cells. */
  private depthOf(key: number, side: Side): number {
    const axis = axisOf(side);
    const along = this.cellOf(key)[axis] + this.cell.sites[key % this.cell.sites.length].position[axis];
    return signOf(side) < 0 ? along : this.plan.counts[axis] - along;
  }

  /** From a site to the hubs around it that stand in the same plate. */
  private offsetsInSide(site: number, side: Side): Vec3[] {
    const { sites } = this.cell;
    const axis = axisOf(side);
    const around = perAxis((each) => Number(each !== axis));
    const steps = [...cellsIn({ first: scale(around, -1), last: around })];
    return sites
      .filter(
        ({ position }, other) =>
          position[axis] === 0 &&
          this.strutsAt[other].some(({ nominal }) => nominal[axis] * signOf(side) < 0),
      )
      .flatMap(({ position }) => steps.map((step) => subtract(add(position, step), sites[site].position)))
      .map((offset) => multiply(offset, this.plan.cellSize));
  }

  cellOf(key: number): Vec3 {
    return perAxis((axis) => Math.floor(key / this.keyStrides[axis]) % (this.plan.counts[axis] + 1));
  }

  private classesOf(site: number): HubClass[] {
    const { last: end } = this.siteRanges[site];
    return [...cellsIn({ first: [0, 0, 0], last: [2, 2, 2] })]
      .map((sides) => ({
        site,
        sides,
        first: perAxis((axis) => [0, 1, Math.max(1, end[axis])][sides[axis]]),
        last: perAxis((axis) => [0, end[axis] - 1, end[axis]][sides[axis]]),
      }))
      .filter((hubs) => rangeSize(hubs) > 0 && this.links(this.keyAt(site, hubs.first)).length > 0);
  }
}
