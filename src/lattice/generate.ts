import type { CellName, Design, FoamLattice, TiledLattice } from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import { MAX_BEAMS } from '../design/limits.ts';
import { add, lerp, multiply, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import { periodicCell } from './cell.ts';
import { cellProportions, customCellOf } from './cells.ts';
import { foamCellCount, foamSkeleton } from './foam.ts';
import { graded } from './grade.ts';
import { Graph, type GraphBeam } from './graph.ts';
import type { Network } from './network.ts';
import { fillPart, type Sketch } from './part/fill.ts';
import { partBox } from './part/shape.ts';
import { Tiling } from './tiling.ts';
import { isRing, wrapPoint } from './wrap.ts';

/** The average, which decides whether a foam is refused before any of it is made. */
const BEAMS_PER_FOAM_CELL = 7;

/** Whether the design is a tiling whose cells are all alike, so that one cell can stand for the rest. */
export const repeats = ({ lattice, fillets: { default: rule } }: Design): boolean =>
  lattice.kind === 'tiled' &&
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

/** Gives generated hubs their radii, and the beams between them their profile. */
function withRadii(lattice: TiledLattice | FoamLattice, { places, beams }: Sketch): Graph {
  const radiusAt = graded(lattice, lattice.radius, lattice.radiusGrade);
  const hubs = places.map(({ id, center }) => ({ id, center, radius: radiusAt(center) }));
  const { midRadius, radius } = lattice;
  if (midRadius === undefined) return new Graph(hubs, beams);
  const profiled = (beam: GraphBeam): GraphBeam => ({
    ...beam,
    midRadius: (midRadius * (hubs[beam.from].radius + hubs[beam.to].radius)) / (2 * radius),
  });
  return new Graph(hubs, beams.map(profiled));
}

function tilingOf(lattice: TiledLattice): Tiling {
  const { cell } = lattice;
  if (typeof cell !== 'string') return new Tiling(periodicCell(cell), lattice);
  const name = cell as CellName;
  return new Tiling(periodicCell(customCellOf(name)), { ...lattice, proportions: cellProportions(name) });
}

function listedTiling(lattice: TiledLattice): Sketch {
  const { wrap, cellSize, counts } = lattice;
  const tiling = tilingOf(lattice);
  checkBeamCount(
    tiling.beamCount,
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

/** With a part, the block is just large enough to cover it, and is centred on it. */
function sketchOf(lattice: TiledLattice | FoamLattice): Sketch {
  const { part } = lattice;
  if (!part) return lattice.kind === 'foam' ? foam(lattice) : listedTiling(lattice);
  const { min, max } = partBox(part);
  let extent = subtract(max, min);
  let block: Sketch;
  if (lattice.kind === 'foam') {
    block = foam({ ...lattice, extent });
  } else {
    const counts = perAxis((axis) => Math.max(1, Math.ceil(extent[axis] / lattice.cellSize[axis] - 1e-6)));
    checkBeamCount(counts[0] * counts[1] * counts[2], 'lattice.cellSize', 'a trimmed tiling');
    extent = multiply(counts, lattice.cellSize);
    block = listedTiling({ ...lattice, counts });
  }
  const corner = subtract(lerp(min, max, 0.5), scale(extent, 0.5));
  return fillPart(
    { ...block, places: block.places.map(({ id, center }) => ({ id, center: add(center, corner) })) },
    part,
  );
}

/** The hubs and beams that a design describes, before its hand edits. */
export function generateNetwork(design: Design): Network {
  const { lattice } = design;
  switch (lattice.kind) {
    case 'graph':
      return Graph.of(lattice);
    case 'tiled':
      return repeats(design) ? tilingOf(lattice) : withRadii(lattice, sketchOf(lattice));
    case 'foam':
      return withRadii(lattice, sketchOf(lattice));
  }
}
