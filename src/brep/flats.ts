/**
 * The flat faces of a framed solid: its plates, and the caps where it is cut flush.
 *
 * The lattice's surface, cut to the core, is open along edges that lie in the core's sides. Flat faces run back along
 * each of those, and along straight lines of the frame. The levels of the two boxes divide space into 27 cells, of which
 * the middle one is the core. A line among them is an edge of a face wherever the cells on the face's two sides differ.
 */
import { SIDES, type Side } from '../design/design.ts';
import { axisOf, signOf } from '../design/sides.ts';
import { cellsIn } from '../lattice/tiling.ts';
import { isWalled, levelOf } from '../lattice/walls/describe.ts';
import type { Frame } from '../lattice/walls/walls.ts';
import type { Box } from '../math/box.ts';
import { IDENTITY } from '../math/rotation.ts';
import { AXES, cross, lerp, ORIGIN, perAxis, subtract, type Axis, type Vec3 } from '../math/vector.ts';
import { OFF_MIDDLE } from './brep.ts';

/** From one vertex to another, with its face on the left as seen from outside. */
export interface FlatEdge {
  readonly from: number;
  readonly to: number;
}

/** The edge of a flat face at which the lattice's surface ends, in a side of the core. */
export interface OpenEdge extends FlatEdge {
  readonly side: Side;
}

/** All the faces in one plane that face one way. */
export interface Flat<Edge extends OpenEdge> {
  readonly axis: Axis;
  readonly level: number;
  /** Whether they face up the axis or down it: ±1. */
  readonly sign: number;
  readonly open: Edge[];
  readonly straight: FlatEdge[];
}

/** Vertices in the frame's planes must have those coordinates exactly. */
export interface Vertices {
  readonly points: readonly Vec3[];
  /** The same for the same point. */
  at(point: Vec3): number;
}

/** Where the lattice's surface crosses each edge of the core: by the two sides that meet there. */
function crossingsOf(
  core: Box,
  points: readonly Vec3[],
  edges: readonly OpenEdge[],
): Map<string, Set<number>> {
  const crossings = new Map<string, Set<number>>();
  for (const { from, to, side } of edges) {
    for (const other of SIDES.filter((each) => axisOf(each) > axisOf(side))) {
      for (const vertex of [from, to].filter((end) => points[end][axisOf(other)] === levelOf(core, other))) {
        const vertices = crossings.get(side + other) ?? new Set();
        // Where two edges of one side meet on the line, the surface touches it and does not cross.
        if (!vertices.delete(vertex)) vertices.add(vertex);
        crossings.set(side + other, vertices);
      }
    }
  }
  return crossings;
}

/** Undefined unless the edges close up, which takes a feature about as small as rounding. */
export function flatsOf<Edge extends OpenEdge>(
  frame: Frame,
  vertices: Vertices,
  edges: readonly Edge[],
  isInLattice: (point: Vec3) => boolean,
): Flat<Edge>[] | undefined {
  const { outer, core } = frame;
  const flats = new Map<string, Flat<Edge>>();
  const flatAt = (axis: Axis, level: number, sign: number): Flat<Edge> => {
    const name = [axis, level, sign].join();
    if (!flats.has(name)) flats.set(name, { axis, level, sign, open: [], straight: [] });
    return flats.get(name) as Flat<Edge>;
  };
  for (const edge of edges) {
    const { side } = edge;
    flatAt(axisOf(side), levelOf(core, side), isWalled(frame, side) ? -signOf(side) : signOf(side)).open.push(
      edge,
    );
  }

  const levels = AXES.map((axis) => [
    ...new Set([outer.min, core.min, core.max, outer.max].map((x) => x[axis])),
  ]);
  const middle = perAxis((axis) => levels[axis].indexOf(core.min[axis]));
  const crossings = crossingsOf(core, vertices.points, edges);

  /** The edges along `axis` from one vertex to the next, between the cells that lie before the `corner` or after it. */
  const addStraight = (axis: Axis, corner: Vec3, from: number, to: number, isCoreSolid: boolean): void => {
    const isSolid = (cell: Vec3): boolean =>
      AXES.every((each) => cell[each] === middle[each])
        ? isCoreSolid
        : AXES.every((each) => cell[each] >= 0 && cell[each] < levels[each].length - 1);
    for (const across of AXES.filter((each) => each !== axis)) {
      const within = IDENTITY[3 - axis - across];
      const [before, after] = [subtract(corner, within), corner].map(
        (cell) => Number(isSolid(subtract(cell, IDENTITY[across]))) - Number(isSolid(cell)),
      );
      if (before === after) continue;
      for (const [sign, way] of [
        [before, -1],
        [after, 1],
      ].filter(([sign]) => sign !== 0)) {
        const runsOn = way * sign * cross(within, IDENTITY[across])[axis] > 0;
        flatAt(across, levels[across][corner[across]], sign).straight.push(
          runsOn ? { from, to } : { from: to, to: from },
        );
      }
    }
  };

  for (const corner of cellsIn({ first: ORIGIN, last: perAxis((axis) => levels[axis].length - 1) })) {
    const start = perAxis((axis) => levels[axis][corner[axis]]);
    for (const axis of AXES.filter((each) => corner[each] + 1 < levels[each].length)) {
      const sides = SIDES.filter(
        (side) => axisOf(side) !== axis && start[axisOf(side)] === levelOf(core, side),
      );
      const isOnCore = sides.length === 2 && corner[axis] === middle[axis];
      const stops = [...((isOnCore && crossings.get(sides.join(''))) || [])].sort(
        (a, b) => vertices.points[a][axis] - vertices.points[b][axis],
      );
      const end = perAxis((each) => (each === axis ? levels[axis][corner[axis] + 1] : start[each]));
      const row = [vertices.at(start), ...stops, vertices.at(end)];
      // The longest stretch is asked, as its middle is farthest from any doubt.
      const spans = row.slice(1).map((to, i) => vertices.points[to][axis] - vertices.points[row[i]][axis]);
      const longest = spans.indexOf(Math.max(...spans));
      const isSolid =
        isOnCore &&
        isInLattice(lerp(vertices.points[row[longest]], vertices.points[row[longest + 1]], OFF_MIDDLE));
      spans.forEach((span, i) => {
        if (span > 0) addStraight(axis, corner, row[i], row[i + 1], isSolid === ((i - longest) % 2 === 0));
      });
    }
  }
  return [...flats.values()].every(isClosed) ? [...flats.values()] : undefined;
}

/** Whether as many edges leave each vertex as come to it. */
function isClosed({ open, straight }: Flat<OpenEdge>): boolean {
  const balances = new Map<number, number>();
  for (const { from, to } of [...open, ...straight]) {
    balances.set(from, (balances.get(from) ?? 0) - 1);
    balances.set(to, (balances.get(to) ?? 0) + 1);
  }
  return [...balances.values()].every((balance) => balance === 0);
}
