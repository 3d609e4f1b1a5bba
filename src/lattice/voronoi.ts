/** The vertices and edges of a Voronoi diagram, cut off by a box. Each cell is carved out by its neighbours. */
import { planeAt, type Plane } from '../math/plane.ts';
import { add, AXES, dot, perAxis, scale, squaredDistance, subtract, type Vec3 } from '../math/vector.ts';
import { PointGrid } from '../math/point-grid.ts';

export interface Skeleton {
  readonly points: Vec3[];
  readonly edges: [number, number][];
}

/** A face of a cell: the plane toward seed `id`, or a wall of the box, whose id is negative. */
interface CellFace {
  readonly id: number;
  readonly plane: Plane;
}

/** Three sides, in the same turning order at every corner of the cell. */
interface Corner {
  readonly sides: readonly [CellFace, CellFace, CellFace];
  readonly point: Vec3;
}

/** From the point p of the line where a and b meet, along its direction d to c. On scalars, as a foam takes millions. */
// prettier-ignore
function cornerOf(a: CellFace, b: CellFace, c: CellFace): Corner {
  const u = a.plane, v = b.plane, w = c.plane;
  const dx = u[1] * v[2] - u[2] * v[1], dy = u[2] * v[0] - u[0] * v[2], dz = u[0] * v[1] - u[1] * v[0];
  const mx = u[0] * v[3] - v[0] * u[3], my = u[1] * v[3] - v[1] * u[3], mz = u[2] * v[3] - v[2] * u[3];
  const inverse = 1 / (dx * dx + dy * dy + dz * dz);
  const px = (my * dz - mz * dy) * inverse, py = (mz * dx - mx * dz) * inverse, pz = (mx * dy - my * dx) * inverse;
  const t = -(w[0] * px + w[1] * py + w[2] * pz + w[3]) / (w[0] * dx + w[1] * dy + w[2] * dz);
  return { sides: [a, b, c], point: [px + dx * t, py + dy * t, pz + dz * t] };
}

function boxCorners(extent: Vec3): Corner[] {
  const walls = AXES.map((axis) =>
    [0, 1].map((far): CellFace => {
      const inward = perAxis((other) => (other === axis ? 1 - 2 * far : 0));
      return { id: -1 - 2 * axis - far, plane: [...inward, far * extent[axis]] };
    }),
  );
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => {
    const [i, j, k] = AXES.map((axis) => (bits >> axis) & 1);
    const [x, y, z] = [walls[0][i], walls[1][j], walls[2][k]];
    return (i + j + k) % 2 === 0 ? cornerOf(x, y, z) : cornerOf(y, x, z);
  });
}

/** Whether the corner has side b straight after side a: the corner at the other end of that edge has them the other way. */
const turnsFrom = ({ sides }: Corner, a: CellFace, b: CellFace): boolean =>
  (sides[0] === a && sides[1] === b) ||
  (sides[1] === a && sides[2] === b) ||
  (sides[2] === a && sides[0] === b);

function clip(corners: readonly Corner[], side: CellFace): readonly Corner[] {
  if (!corners.some(({ point }) => planeAt(side.plane, point) < 0)) return corners;
  const lost: Corner[] = [];
  const kept: Corner[] = [];
  for (const corner of corners) (planeAt(side.plane, corner.point) < 0 ? lost : kept).push(corner);
  for (const { sides } of lost) {
    for (const at of AXES) {
      const a = sides[at];
      const b = sides[(at + 1) % 3];
      if (!lost.some((other) => turnsFrom(other, b, a))) kept.push(cornerOf(a, b, side));
    }
  }
  return kept;
}

/** In spacings: the seeds this near are enough to carve most cells. */
const FIRST_REACH = 2.2;

/** The seeds must be in general position, and about `spacing` apart. */
export function voronoiSkeleton(seeds: readonly Vec3[], extent: Vec3, spacing: number): Skeleton {
  const grid = new PointGrid(FIRST_REACH * spacing);
  for (const seed of seeds) grid.add(seed);
  const box = boxCorners(extent);

  const carve = (id: number, within: number): readonly Corner[] => {
    const seed = seeds[id];
    const neighbours = grid
      .near(seed, within)
      .map((other) => ({ other, gap: squaredDistance(seed, seeds[other]) }))
      .sort((a, b) => a.gap - b.gap || a.other - b.other);
    let corners: readonly Corner[] = box;
    // A seed more than twice as far off as the farthest corner cannot cut the cell.
    let horizon = Infinity;
    for (const { other, gap } of neighbours.slice(1)) {
      if (gap > horizon) return corners;
      const inward = subtract(seed, seeds[other]);
      const cut = clip(corners, {
        id: other,
        plane: [inward[0], inward[1], inward[2], -dot(inward, scale(add(seed, seeds[other]), 0.5))],
      });
      if (cut !== corners)
        horizon = 4 * cut.reduce((most, { point }) => Math.max(most, squaredDistance(point, seed)), 0);
      corners = cut;
    }
    return horizon <= within * within || neighbours.length === seeds.length
      ? corners
      : carve(id, 1.5 * within);
  };

  const skeleton: Skeleton = { points: [], edges: [] };
  /** A vertex is known by its four seeds or walls. The greatest lists it: the two least, the sum, and its index. */
  const listed = seeds.map((): number[] => []);
  seeds.forEach((_, id) => {
    const corners = carve(id, FIRST_REACH * spacing);
    const indices = corners.map(({ sides, point }) => {
      const low = Math.min(id, sides[0].id, sides[1].id, sides[2].id);
      const high = Math.max(id, sides[0].id, sides[1].id, sides[2].id);
      const sum = id + sides[0].id + sides[1].id + sides[2].id;
      const second = sides.reduce(
        (least, side) => (side.id > low ? Math.min(least, side.id) : least),
        id > low ? id : high,
      );
      const list = listed[high];
      for (let at = 0; at < list.length; at += 4)
        if (list[at] === low && list[at + 1] === second && list[at + 2] === sum) return list[at + 3];
      const wall = (number: number): boolean => sides.some((side) => side.id === -1 - number);
      const exact = perAxis((axis) => (wall(2 * axis) ? 0 : wall(2 * axis + 1) ? extent[axis] : point[axis]));
      list.push(low, second, sum, skeleton.points.length);
      return skeleton.points.push(exact) - 1;
    });
    corners.forEach(({ sides }, from) => {
      for (const at of AXES) {
        const a = sides[at];
        const b = sides[(at + 1) % 3];
        // Of the cells around an edge, the last one lists it.
        if (a.id > b.id || b.id > id) continue;
        skeleton.edges.push([indices[from], indices[corners.findIndex((other) => turnsFrom(other, b, a))]]);
      }
    });
  });
  return skeleton;
}
