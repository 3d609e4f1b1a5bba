/**
 * A tiling lists a hub with one ball for all cells. A foot's is several times as large as any other, and only the
 * outermost cells have feet. So for hubs further in, glsl/walk.glsl takes a smaller ball.
 */
import { EVERYWHERE, type Box } from '../math/box.ts';
import { AXES, perAxis } from '../math/vector.ts';
import type { Layer } from '../solid/layer.ts';

export interface Footless {
  /** No hub whose centre lies strictly within it has a foot. It may be endless. */
  readonly box: Box;
  /** The largest of those hubs. */
  readonly reach: number;
}

const MIDDLE = 1;

/** Undefined if there are no feet, or no cells that are sure to have none. */
export function footlessOf({ hubs, shapes, origin, cellSize }: Layer): Footless | undefined {
  if (!shapes.some(({ spokes }) => spokes) || hubs.some(({ placements }) => placements.length === 1))
    return undefined;
  const feet = hubs.flatMap((hub) =>
    hub.placements.flatMap((placement, index) => {
      const sides = perAxis((axis) => Math.floor(index / 3 ** axis) % 3);
      return placement?.shape.spokes
        ? [{ hub, sides, axes: AXES.filter((axis) => sides[axis] !== MIDDLE) }]
        : [];
    }),
  );
  const [min, max] = [[...EVERYWHERE.min], [...EVERYWHERE.max]];
  // The feet in the middle of a side go first, as those at its edges are then left out already.
  for (const { hub, sides, axes } of feet.sort((a, b) => a.axes.length - b.axes.length)) {
    if (axes.length === 0) return undefined;
    const isFirst = (axis: number) => sides[axis] < MIDDLE;
    const level = perAxis(
      (axis) =>
        origin[axis] + hub.center[axis] + (isFirst(axis) ? hub.first : hub.last)[axis] * cellSize[axis],
    );
    const excess = (axis: number) => (isFirst(axis) ? level[axis] - min[axis] : max[axis] - level[axis]);
    const axis = axes.reduce((best, each) => (excess(each) < excess(best) ? each : best));
    if (excess(axis) > 0) (isFirst(axis) ? min : max)[axis] = level[axis];
  }
  return {
    box: { min: perAxis((axis) => min[axis]), max: perAxis((axis) => max[axis]) },
    reach: shapes.reduce((most, { spokes, reach }) => (spokes ? most : Math.max(most, reach)), 0),
  };
}
