/**
 * Pure edits of a user's own cell. Hubs that face each other across the unit cube are twins: one hub of the tiling,
 * seen from two cells. Every edit takes and returns a cell in which each hub and beam on a face has its twins.
 */
import { add, AXES, distance, lerp, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import type { CustomCell } from './design.ts';

export type CellHub = CustomCell['hubs'][number];
export type CellBeam = CustomCell['beams'][number];

export const EMPTY_CELL: CustomCell = { hubs: [], beams: [] };

/** In cell sizes. */
const SAME_PLACE = 1e-7;

export const isOnFace = (coordinate: number): boolean =>
  Math.abs(Math.abs(coordinate - 0.5) - 0.5) < SAME_PLACE;

/** The steps to neighbouring cells that keep all the points in the cube, beginning with no step. */
function stepsWithin(...points: Vec3[]): Vec3[] {
  const [xs, ys, zs] = AXES.map((axis) =>
    [0, 1, -1].filter((step) =>
      points.every((point) => Math.abs(point[axis] + step - 0.5) < 0.5 + SAME_PLACE),
    ),
  );
  return zs.flatMap((z) => ys.flatMap((y) => xs.map((x): Vec3 => [x, y, z])));
}

export const hubAt = ({ hubs }: Pick<CustomCell, 'hubs'>, point: Vec3): CellHub | undefined =>
  hubs.find((hub) => distance(hub.center, point) < SAME_PLACE);

export function centerOf(cell: CustomCell, id: string): Vec3 {
  const hub = cell.hubs.find((each) => each.id === id);
  if (!hub) throw new RangeError(`The cell has no hub ${id}.`);
  return hub.center;
}

export const isSameBeam = (a: CellBeam, b: CellBeam): boolean =>
  (a.from === b.from && a.to === b.to) || (a.from === b.to && a.to === b.from);

/** The hub and its twins, in the cell's order. The tiling names them all after the first. */
export function twinHubs(cell: CustomCell, id: string): CellHub[] {
  const center = centerOf(cell, id);
  const twins = stepsWithin(center).map((step) => hubAt(cell, add(center, step)));
  return cell.hubs.filter((hub) => twins.includes(hub));
}

/** The beam, then its copies on the opposite faces. */
export function twinBeams(cell: CustomCell, beam: CellBeam): CellBeam[] {
  const ends = [centerOf(cell, beam.from), centerOf(cell, beam.to)];
  return stepsWithin(...ends).flatMap((step) => {
    const [from, to] = ends.map((end) => hubAt(cell, add(end, step)));
    return from && to ? [{ from: from.id, to: to.id }] : [];
  });
}

function unusedId(hubs: readonly CellHub[]): string {
  const used = new Set(hubs.map((hub) => hub.id));
  let number = 1;
  while (used.has(`h${number}`)) number++;
  return `h${number}`;
}

/** Adds the twins that a cell lacks, after its own hubs so that the tiling keeps its names. */
export function withTwins(cell: CustomCell): CustomCell {
  const hubs = [...cell.hubs];
  for (const center of cell.hubs.flatMap((hub) =>
    stepsWithin(hub.center).map((step) => add(hub.center, step)),
  )) {
    if (!hubAt({ hubs }, center)) hubs.push({ id: unusedId(hubs), center });
  }
  const beams = new Map<string, CellBeam>();
  for (const beam of [...cell.beams, ...cell.beams.flatMap((each) => twinBeams({ hubs, beams: [] }, each))]) {
    const key = JSON.stringify([beam.from, beam.to].sort());
    if (!beams.has(key)) beams.set(key, beam);
  }
  return { hubs, beams: [...beams.values()] };
}

/** `id` names the hub at that place, which may have been there already. */
export function addCellHub(cell: CustomCell, center: Vec3): { cell: CustomCell; id: string } {
  const present = hubAt(cell, center);
  if (present) return { cell, id: present.id };
  const id = unusedId(cell.hubs);
  return { cell: withTwins({ ...cell, hubs: [...cell.hubs, { id, center }] }), id };
}

/** A place inside the cube for a new hub: the centre, or else the eighth farthest from every hub. */
export function freePlace(cell: CustomCell): Vec3 {
  let best: Vec3 = [0.5, 0.5, 0.5];
  if (!hubAt(cell, best)) return best;
  const room = (point: Vec3) => Math.min(...cell.hubs.map((hub) => distance(hub.center, point)));
  for (let index = 0; index < 7 ** 3; index++) {
    const point = perAxis((axis) => ((Math.floor(index / 7 ** axis) % 7) + 1) / 8);
    if (room(point) > room(best)) best = point;
  }
  return best;
}

export const connectCellHubs = (cell: CustomCell, from: string, to: string): CustomCell =>
  from === to ? cell : withTwins({ ...cell, beams: [...cell.beams, { from, to }] });

export function removeCellBeam(cell: CustomCell, beam: CellBeam): CustomCell {
  const twins = twinBeams(cell, beam);
  return { ...cell, beams: cell.beams.filter((each) => !twins.some((twin) => isSameBeam(twin, each))) };
}

export function removeCellHub(cell: CustomCell, id: string): CustomCell {
  const gone = new Set(twinHubs(cell, id).map((hub) => hub.id));
  return {
    hubs: cell.hubs.filter((hub) => !gone.has(hub.id)),
    beams: cell.beams.filter(({ from, to }) => !gone.has(from) && !gone.has(to)),
  };
}

/** `id` names the hub in the middle of the beam. */
export function splitCellBeam(cell: CustomCell, beam: CellBeam): { cell: CustomCell; id: string } {
  const middle = lerp(centerOf(cell, beam.from), centerOf(cell, beam.to), 0.5);
  const { cell: cut, id } = addCellHub(removeCellBeam(cell, beam), middle);
  return { cell: connectCellHubs(connectCellHubs(cut, beam.from, id), id, beam.to), id };
}

/**
 * A hub that slides within a face takes its twins along. One that leaves a face parts from the twins across it,
 * which stay only if they hold beams of their own. Undefined if the place is taken.
 */
export function moveCellHub(cell: CustomCell, id: string, center: Vec3): CustomCell | undefined {
  const start = centerOf(cell, id);
  const shift = subtract(center, start);
  const follows = (twin: CellHub) =>
    AXES.every(
      (axis) => Math.abs(shift[axis]) < SAME_PLACE || Math.abs(twin.center[axis] - start[axis]) < 0.5,
    );
  const twins = twinHubs(cell, id);
  const moved = twins.filter(follows);
  const parted = twins.filter((twin) => !follows(twin));

  const meets = (beam: CellBeam, hubs: CellHub[]) =>
    hubs.some((hub) => [beam.from, beam.to].includes(hub.id));
  const isLeftCopy = (beam: CellBeam) =>
    !meets(beam, moved) && meets(beam, parted) && twinBeams(cell, beam).some((twin) => meets(twin, moved));
  const beams = cell.beams.filter((beam) => !isLeftCopy(beam));

  const placeOf = (twin: CellHub) =>
    perAxis((axis) => (Math.abs(shift[axis]) < SAME_PLACE ? twin.center[axis] : center[axis]));
  const kept = cell.hubs.filter((hub) => !parted.includes(hub) || beams.some((beam) => meets(beam, [hub])));
  const still = { hubs: kept.filter((hub) => !moved.includes(hub)) };
  if (moved.some((twin) => hubAt(still, placeOf(twin)))) return undefined;
  const hubs = kept.map((hub) => (moved.includes(hub) ? { ...hub, center: placeOf(hub) } : hub));
  return withTwins({ hubs, beams });
}

export type CellElement = CellHub | CellBeam;
export type ElementName = Pick<CellHub, 'id'> | CellBeam;

/** Undefined once an edit or an undo has taken the element away. */
export function findElement(cell: CustomCell, name: ElementName | undefined): CellElement | undefined {
  if (!name) return undefined;
  return 'id' in name
    ? cell.hubs.find((hub) => hub.id === name.id)
    : cell.beams.find((beam) => isSameBeam(beam, name));
}
