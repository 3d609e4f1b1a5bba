import type { CellName } from '../design/cell-names.ts';
import type { Design, FoamLattice, Hub, TiledLattice } from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import { MAX_BEAMS } from '../design/limits.ts';
import { multiply, type Vec3 } from '../geometry/vector.ts';
import { periodicCell } from './cell.ts';
import { cellProportions, customCellOf } from './cells.ts';
import { foamCellCount, foamSkeleton } from './foam.ts';
import { graded } from './grade.ts';
import { Graph, type GraphBeam } from './graph.ts';
import type { Network } from './network.ts';
import { Tiling } from './tiling.ts';
import { isRing, wrapPoint } from './wrap.ts';

/** The average, which decides whether a foam is refused before any of it is made. */
const BEAMS_PER_FOAM_CELL = 7;

/** Whether the design is a tiling whose cells are all alike, so that one cell can stand for the rest. */
export const repeats = ({ lattice, fillets: { default: rule } }: Design): boolean =>
  lattice.kind === 'tiled' &&
  !lattice.wrap &&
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
function withRadii(
  lattice: TiledLattice | FoamLattice,
  places: readonly Omit<Hub, 'radius'>[],
  beams: readonly GraphBeam[],
): Graph {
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

function listedTiling(lattice: TiledLattice): Graph {
  const { wrap, cellSize, counts } = lattice;
  const tiling = tilingOf(lattice);
  checkBeamCount(tiling.beamCount, 'lattice.counts', 'a graded or wrapped tiling');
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
  return withRadii(
    lattice,
    hubs.map(({ id, center }) => ({ id, center: place(center) })),
    beams,
  );
}

function foam(lattice: FoamLattice): Graph {
  checkBeamCount(BEAMS_PER_FOAM_CELL * foamCellCount(lattice), 'lattice.spacing', 'a foam');
  const { points, edges } = foamSkeleton(lattice);
  const hubs = points.map((center, index) => ({ id: `v${index}`, center }));
  return withRadii(
    lattice,
    hubs,
    edges.map(([from, to]) => ({ from, to })),
  );
}

/** The hubs and beams that a design describes, before its hand edits. */
export function generateNetwork(design: Design): Network {
  const { lattice } = design;
  switch (lattice.kind) {
    case 'graph':
      return Graph.of(lattice);
    case 'tiled':
      return repeats(design) ? tilingOf(lattice) : listedTiling(lattice);
    case 'foam':
      return foam(lattice);
  }
}
