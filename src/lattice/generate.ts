import {
  SIDES,
  type CellName,
  type Design,
  type FoamLattice,
  type Side,
  type TiledLattice,
} from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import type { Generated } from '../design/lattice-edits.ts';
import { MAX_BEAMS } from '../design/limits.ts';
import { axisOf, isFlush, outwardOf } from '../design/sides.ts';
import { boxOfPoints, cornersOf, growBoxBy, type Box } from '../math/box.ts';
import { IDENTITY, rotate, rotationByDegrees, unrotate } from '../math/rotation.ts';
import { add, lerp, multiply, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { periodicCell } from './cell.ts';
import { cellProportions, customCellOf } from './cells.ts';
import { foamCellCount, foamSkeleton } from './foam.ts';
import { graded } from './grade.ts';
import { Graph, numberedBeams, type GraphBeam } from './graph.ts';
import type { Network } from './network.ts';
import { fillPart, type Gauge, type Sketch } from './part/fill.ts';
import { partBox } from './part/shape.ts';
import { Tiling, type TilingPlan } from './tiling.ts';
import { fitToWalls } from './walls/fit.ts';
import { isRing, wrapPoint } from './wrap.ts';

type Extent = Pick<TilingPlan, 'counts' | 'start' | 'cut' | 'plated'>;

/** The average, which decides whether a foam is refused before any of it is made. */
const BEAMS_PER_FOAM_CELL = 7;

/** Whether the design is a tiling whose cells are all alike, so that one cell can stand for the rest. */
export const repeats = ({ lattice, bodies, fillets: { default: rule } }: Design): boolean =>
  lattice.kind === 'tiled' &&
  !lattice.skin &&
  !bodies?.length &&
  !lattice.wrap &&
  !lattice.part &&
  !lattice.radiusGrade &&
  !(typeof rule === 'object' && 'grade' in rule && rule.grade);

function checkBeamCount(count: number, field: string, what: string): void {
  if (count <= MAX_BEAMS) return;
  throw new DesignError(
    field,
    `makes ${formatCount(count)} beams, and the limit for ${what} is ${formatCount(MAX_BEAMS)}`,
  );
}

function gaugeOf(lattice: Generated): Gauge {
  const { midRadius, radius, radiusGrade } = lattice;
  return {
    radiusAt: graded(lattice, radius, radiusGrade),
    midRadius: (one, two) => midRadius && (midRadius * (one + two)) / (2 * radius),
  };
}

/** Gives generated hubs their radii, fits them to the walls, and gives the beams between them their profile. */
function graphOf(design: Design, lattice: Generated, sketch: Sketch): Graph {
  const gauge = gaugeOf(lattice);
  const { hubs, beams, surroundings } = fitToWalls(
    design,
    sketch.places.map(({ id, center }) => ({ id, center, radius: gauge.radiusAt(center) })),
    sketch.beams,
  );
  if (lattice.midRadius === undefined) return new Graph(hubs, beams, surroundings);
  const profiled = (beam: GraphBeam): GraphBeam => ({
    ...beam,
    midRadius: gauge.midRadius(hubs[beam.from].radius, hubs[beam.to].radius),
  });
  return new Graph(hubs, beams.map(profiled), surroundings);
}

/** The sides at which the endless tiling is cut. A ring goes on only where there is room for one more cell. */
function cutSidesOf(lattice: TiledLattice): Side[] {
  const { wrap, skin, plates = [], counts, cellSize } = lattice;
  const isBare = (side: Side): boolean =>
    (!skin || !!skin.open?.includes(side)) && !plates.some((plate) => plate.side === side);
  const hasRoom = (side: Side): boolean =>
    !wrap ||
    (axisOf(side) === 0
      ? wrap.angle * (1 + 3 / counts[0]) <= 360
      : side !== '-y' || wrap.innerRadius >= 2 * cellSize[1]);
  return isFlush(lattice) ? SIDES.filter((side) => isBare(side) && hasRoom(side)) : [];
}

/** The block's cells, and one more at each side that is cut. */
function blockPlan(lattice: TiledLattice): Extent {
  const cut = cutSidesOf(lattice);
  const beyond = cut.map(outwardOf);
  const start = perAxis((axis) => Math.min(0, ...beyond.map((step) => step[axis])));
  const counts = perAxis((axis) => lattice.counts[axis] + beyond.filter((step) => step[axis] !== 0).length);
  return { start, counts, cut };
}

function tilingOf(lattice: TiledLattice, extent: Extent): Tiling {
  const { cell } = lattice;
  const plan = { ...lattice, ...extent };
  if (typeof cell !== 'string') return new Tiling(periodicCell(cell), plan);
  const name = cell as CellName;
  return new Tiling(periodicCell(customCellOf(name)), { ...plan, proportions: cellProportions(name) });
}

function listedTiling(lattice: TiledLattice, extent: Extent): Sketch {
  const { wrap, cellSize, counts } = lattice;
  const tiling = tilingOf(lattice, extent);
  checkBeamCount(
    tiling.beamCount - tiling.ghostCounts.beams,
    lattice.part ? 'lattice.cellSize' : 'lattice.counts',
    'a graded, wrapped or trimmed tiling',
  );
  const place = (center: Vec3): Vec3 => (wrap ? wrapPoint(wrap, multiply(cellSize, counts), center) : center);
  // In a ring, the hubs of the last face are those of the first.
  const onSeam = (key: number): boolean => isRing(wrap) && tiling.cellOf(key)[0] === counts[0];
  const joined = (key: number): number => (onSeam(key) ? key - counts[0] * tiling.keyStrides[0] : key);
  const indices = new Map<number, number>();
  for (const key of tiling.keys()) if (!indices.has(joined(key))) indices.set(joined(key), indices.size);
  const indexOf = (key: number): number => indices.get(joined(key)) as number;

  const beams: GraphBeam[] = [];
  for (const key of tiling.keys()) {
    for (const { to, nominal } of tiling.links(key)) {
      if (to > key && !(onSeam(key) && onSeam(to)))
        beams.push({ from: indexOf(key), to: indexOf(to), nominal });
    }
  }
  const hubs = [...indices.keys()].map((key) => tiling.hub(key));
  return { places: hubs.map(({ id, center }) => ({ id, center: place(center) })), beams };
}

function foam(lattice: FoamLattice): Sketch {
  checkBeamCount(BEAMS_PER_FOAM_CELL * foamCellCount(lattice), 'lattice.spacing', 'a foam');
  const { points, edges } = foamSkeleton(lattice);
  return {
    places: points.map((center, index) => ({ id: `v${index}`, center })),
    beams: edges.map(([from, to]) => ({ from, to })),
  };
}

const moved = ({ places, beams }: Sketch, place: (center: Vec3) => Vec3): Sketch => ({
  places: places.map(({ id, center }) => ({ id, center: place(center) })),
  beams,
});

/** In cells. A part that is this little larger than some cells is no larger. */
const SNUG = 1e-6;

/**
 * The block is just large enough to cover the part, and is centred on it. It then grows by as many cells as its shift
 * and its turn need, and for a flush cut, until it reaches past the part.
 */
function tilingOver(lattice: TiledLattice, box: Box): Sketch {
  const { cellSize, shift = ORIGIN, turn } = lattice;
  const inCells = (v: Vec3): Vec3 => perAxis((axis) => v[axis] / cellSize[axis]);
  const size = inCells(subtract(box.max, box.min));
  const block = perAxis((axis) => Math.max(1, Math.ceil(size[axis] - SNUG)));
  const half = scale(multiply(block, cellSize), 0.5);
  const middle = add(lerp(box.min, box.max, 0.5), shift);
  const rotation = turn ? rotationByDegrees(turn) : IDENTITY;
  const { min, max } = boxOfPoints(
    cornersOf(box).map((corner) => inCells(add(unrotate(rotation, subtract(corner, middle)), half))),
  );
  const margin = isFlush(lattice) ? SNUG : -SNUG;
  const start = perAxis((axis) => Math.floor(min[axis] - margin) + 0);
  const counts = perAxis((axis) => Math.max(1, Math.ceil(max[axis] + margin) - start[axis]));
  checkBeamCount(counts[0] * counts[1] * counts[2], 'lattice.cellSize', 'a trimmed tiling');
  const corner = subtract(middle, half);
  return moved(listedTiling(lattice, { start, counts }), (center) =>
    turn ? add(middle, rotate(rotation, subtract(center, half))) : add(center, corner),
  );
}

/** For a flush cut the foam is larger than the part, as its own sides would else lie in the part's. */
function foamOver(lattice: FoamLattice, box: Box): Sketch {
  const { min, max } = growBoxBy(box, isFlush(lattice) ? lattice.spacing : 0);
  const extent = subtract(max, min);
  const corner = subtract(lerp(min, max, 0.5), scale(extent, 0.5));
  return moved(foam({ ...lattice, extent }), (center) => add(center, corner));
}

function sketchOf(lattice: Generated): Sketch {
  const { part } = lattice;
  if (!part) return lattice.kind === 'foam' ? foam(lattice) : listedTiling(lattice, blockPlan(lattice));
  const block =
    lattice.kind === 'foam' ? foamOver(lattice, partBox(part)) : tilingOver(lattice, partBox(part));
  return isFlush(lattice) ? block : fillPart(block, part, lattice.ties && gaugeOf(lattice));
}

/** The hubs and beams that a design describes, before its hand edits. */
export function generateNetwork(design: Design): Network {
  const { lattice } = design;
  if (lattice.kind === 'graph') {
    const { hubs, beams, surroundings } = fitToWalls(design, lattice.hubs, numberedBeams(lattice));
    return new Graph(hubs, beams, surroundings);
  }
  if (lattice.kind === 'tiled' && repeats(design))
    return tilingOf(lattice, { ...blockPlan(lattice), plated: lattice.plates?.map(({ side }) => side) });
  return graphOf(design, lattice, sketchOf(lattice));
}
