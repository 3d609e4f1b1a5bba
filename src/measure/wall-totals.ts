/** What walls and cuts add to the measures: exactly for a frame, and else by lines through the solid. */
import { SIDES, type Side } from '../design/design.ts';
import { axisOf } from '../design/sides.ts';
import { isWalled } from '../lattice/walls/describe.ts';
import { zonesAlong, type Frame, type Walls } from '../lattice/walls/walls.ts';
import { boxOfPoints, boxVolume, cornersOf, type Box } from '../math/box.ts';
import { randomNumbers } from '../math/random.ts';
import { frameOf, rotate, rotationByDegrees, unrotate } from '../math/rotation.ts';
import {
  addScaled,
  AXES,
  lerp,
  normalize,
  ORIGIN,
  perAxis,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { contains } from '../solid/queries.ts';
import type { Solid } from '../solid/solid.ts';
import { addTotals, NOTHING, scaleTotals, standardError, type Totals } from './totals.ts';

export interface WallTotals extends Totals {
  /** Of what the limits and the walls leave to the lattice, if that is bounded. */
  readonly coreVolume: number;
}

const momentOf = (box: Box): Vec3 => scale(lerp(box.min, box.max, 0.5), boxVolume(box));

const sideArea = (box: Box, side: Side): number =>
  boxVolume(box) / (box.max[axisOf(side)] - box.min[axisOf(side)]);

/** As if the core were empty. */
export function frameTotals(frame: Frame): WallTotals {
  const { outer, core } = frame;
  const areas = SIDES.map(
    (side) => sideArea(outer, side) + (isWalled(frame, side) ? 1 : -1) * sideArea(core, side),
  );
  return {
    ...NOTHING,
    volume: boxVolume(outer) - boxVolume(core),
    area: areas.reduce((sum, area) => sum + area),
    moment: subtract(momentOf(outer), momentOf(core)),
    coreVolume: boxVolume(core),
  };
}

/** Independent runs, whose spread gives the error. */
const RUNS = 12;

/** Each run sends its lines along these, turned at random: the axes of an icosahedron, which see any face about alike. */
const DIRECTIONS = [1, -1].flatMap((sign) =>
  AXES.map((first) => normalize(perAxis((axis) => [0, sign, (1 + Math.sqrt(5)) / 2][(axis + first) % 3]))),
);

/**
 * Each line stands for a tube of the same section. Its length in the walls gives their volume. By Cauchy's formula a
 * surface is met by lines through half its area, on average over all directions, and so the number of places where a line
 * passes between air and a wall or a cut gives that area.
 */
function totalsOfRun(
  { layers, bounds }: Solid,
  walls: Walls,
  lines: number,
  random: () => number,
): WallTotals {
  const turn = rotationByDegrees(perAxis(() => 360 * random()));
  let [volume, coreVolume, area, moment] = [0, 0, 0, ORIGIN];
  for (const direction of DIRECTIONS.map((each) => rotate(turn, each))) {
    const axes = frameOf(direction, perpendicular(direction));
    const { min, max } = boxOfPoints(cornersOf(bounds).map((corner) => unrotate(axes, corner)));
    const count = Math.ceil(lines / DIRECTIONS.length);
    const section = ((max[1] - min[1]) * (max[2] - min[2])) / count / DIRECTIONS.length;
    const [first, second] = [random(), random()];
    for (let i = 0; i < count; i++) {
      const [s, t] = [(i + first) / count, (second + (i * (Math.sqrt(5) - 1)) / 2) % 1];
      const origin = rotate(axes, [min[0], min[1] + s * (max[1] - min[1]), min[2] + t * (max[2] - min[2])]);
      const { wall, core } = zonesAlong(walls, origin, direction);
      for (const [enter, leave] of wall) {
        volume += section * (leave.t - enter.t);
        moment = addScaled(
          moment,
          addScaled(origin, direction, (enter.t + leave.t) / 2),
          section * (leave.t - enter.t),
        );
      }
      for (const [enter, leave] of core) coreVolume += section * (leave.t - enter.t);
      const [ofWall, ofCore] = [wall, core].map((spans) => new Set(spans.flat().map((stop) => stop.t)));
      for (const stop of new Set([...ofWall, ...ofCore].filter(Number.isFinite))) {
        const isLattice = ofCore.has(stop) && contains(layers, addScaled(origin, direction, stop));
        if (ofWall.has(stop) !== isLattice) area += 2 * section;
      }
    }
  }
  return { ...NOTHING, volume, area, moment, coreVolume };
}

/** The area is that of the walls where the lattice does not cover them, and of the faces that cuts give the lattice. */
export function sampledWallTotals(solid: Solid, walls: Walls, lines: number): WallTotals {
  const random = randomNumbers(3);
  const runs = Array.from({ length: RUNS }, () => totalsOfRun(solid, walls, lines / RUNS, random));
  const sampled = {
    ...scaleTotals(runs.reduce<Totals>(addTotals, NOTHING), 1 / RUNS),
    volumeError: standardError(runs.map(({ volume }) => volume)),
    areaError: standardError(runs.map(({ area }) => area)),
    coreVolume: runs.reduce((sum, { coreVolume }) => sum + coreVolume, 0) / RUNS,
  };
  if (!walls.frame) return sampled;
  return { ...frameTotals(walls.frame), area: sampled.area, areaError: sampled.areaError };
}
