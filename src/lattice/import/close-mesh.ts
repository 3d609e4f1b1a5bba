/** Closes the small faults of a welded mesh: doubled triangles, T-junctions and pinholes. No vertex moves. */
import { DesignError, formatCount } from '../../design/errors.ts';
import { rounded } from '../../design/lattice-edits.ts';
import { cross, distance, length, subtract, type Vec3 } from '../../math/vector.ts';
import { edgeRings, isPaired, nextCorner, sidesAround, triangleAt } from '../../math/edge-rings.ts';
import { triangleOf, vertexOf, type PartMesh } from '../part/shape.ts';
import { areaNormal } from '../walls/triangles.ts';
import { noteOf, type Note } from './raw.ts';
import { triangulate } from './triangulate.ts';

/** As a share of the diagonal. Past this, the shape of a lid would be a guess that shows in the fill. */
const WIDEST_HOLE = 0.05;
/** Lids may add this share to the area. More means loose triangles or a sieve, and no solid. */
const MOST_LID_AREA = 0.05;
/** A rim within this share of the diagonal of a line is a T-junction: six digits in a text file stray so far. */
const STRAIGHT = 1e-5;

/** A mesh whose openings are too large to close. */
export class OpenMeshError extends DesignError {
  /** The ends of each edge round the openings, in millimetres. */
  readonly edges: readonly (readonly Vec3[])[];

  constructor(cause: string, edges: OpenMeshError['edges']) {
    super('', cause);
    this.edges = edges;
  }
}

const placeOf = (point: Vec3): string => `(${point.map((x) => rounded(x, 6)).join(', ')})`;

/** Drops the copies that leave an edge open, and gives the edges that still are, each the way its lid must run. */
function openEdges({ triangles }: PartMesh, rings: Int32Array) {
  const dropped = new Set<number>();
  const liveAround = (side: number) => sidesAround(rings, side).filter((s) => !dropped.has(triangleAt(s)));
  const wayOf = (side: number): number => Math.sign(triangles[nextCorner(side)] - triangles[side]);
  /** One that runs the way most of them do. */
  const surplusOf = (sides: readonly number[]): number => {
    const way = Math.sign(sides.reduce((sum, side) => sum + wayOf(side), 0));
    return sides.findLast((side) => wayOf(side) === way) ?? sides[0];
  };

  const edgeOf = new Int32Array(rings.length).fill(-1);
  const suspects: number[] = [];
  for (let side = 0; side < rings.length; side++) {
    if (isPaired(rings, side) || edgeOf[side] >= 0) continue;
    for (const other of sidesAround(rings, side)) edgeOf[other] = side;
    suspects.push(side);
  }
  // Dropping a copy opens its other edges if the neighbour is doubled too, so those are looked at again.
  for (const edge of suspects) {
    const sides = liveAround(edge);
    if (sides.length < 3 || sides.length % 2 === 0) continue;
    const tipOf = (side: number): number => triangles[nextCorner(nextCorner(side))];
    const copies = new Map<number, number>();
    for (const side of sides) copies.set(tipOf(side), (copies.get(tipOf(side)) ?? 0) + 1);
    const way = wayOf(surplusOf(sides));
    const doubled = sides.filter((side) => copies.get(tipOf(side)) !== 1);
    const copy = doubled.findLast((side) => wayOf(side) === way) ?? doubled.at(-1);
    if (copy === undefined) continue;
    dropped.add(triangleAt(copy));
    for (const side of [nextCorner(copy), nextCorner(nextCorner(copy))])
      suspects.push(edgeOf[side] < 0 ? (edgeOf[side] = edgeOf[rings[side]] = side) : edgeOf[side]);
  }
  const edges = [...new Set(suspects)]
    .map(liveAround)
    .filter((sides) => sides.length % 2 === 1)
    .map(surplusOf)
    .map((side) => [triangles[nextCorner(side)], triangles[side]] as const);
  return { dropped, edges };
}

/** Loops that pass no vertex twice. An edge is walked backward only where triangles disagree on the outside. */
function rimsOf(edges: readonly (readonly [number, number])[]): number[][] {
  const [leaving, arriving] = [new Map<number, number[]>(), new Map<number, number[]>()];
  edges.forEach((ends, edge) =>
    [leaving, arriving].forEach((lists, end) => {
      if (!lists.get(ends[end])?.push(edge)) lists.set(ends[end], [edge]);
    }),
  );
  const isWalked = new Uint8Array(edges.length);
  const take = (list: number[] = []): number | undefined => {
    let edge = list.pop();
    while (edge !== undefined && isWalked[edge]) edge = list.pop();
    return edge;
  };
  const rims: number[][] = [];
  for (const [start] of edges) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let at = start; ;) {
      const edge = take(leaving.get(at)) ?? take(arriving.get(at));
      if (edge === undefined) break;
      isWalked[edge] = 1;
      at = edges[edge][edges[edge][0] === at ? 1 : 0];
      const place = places.get(at);
      if (place === undefined) places.set(at, path.push(at) - 1);
      else {
        const rest = path.splice(place + 1);
        for (const vertex of rest) places.delete(vertex);
        rims.push([at, ...rest]);
      }
    }
  }
  return rims;
}

function openingOf(mesh: PartMesh, rim: readonly number[], diagonal: number) {
  const points = rim.map((vertex) => vertexOf(mesh, vertex));
  const farthest = (from: Vec3) => points.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const from = farthest(points[0]);
  const to = farthest(from);
  const width = distance(from, to);
  const isStraight = points.every(
    (point) => length(cross(subtract(point, from), subtract(to, from))) <= STRAIGHT * diagonal * width,
  );
  return { points, rim, from, to, width, isStraight };
}

function areaOf(mesh: PartMesh): number {
  let sum = 0;
  for (let t = 0; 3 * t < mesh.triangles.length; t++) sum += length(areaNormal(triangleOf(mesh, t))) / 2;
  return sum;
}

/** A closed mesh keeps its very triangles. Throws an `OpenMeshError` if an opening is too large to close. */
export function closeMesh(mesh: PartMesh, diagonal: number): { triangles: readonly number[]; notes: Note[] } {
  const { dropped, edges } = openEdges(mesh, edgeRings(mesh));
  if (dropped.size + edges.length === 0) return { triangles: mesh.triangles, notes: [] };
  const openings = rimsOf(edges)
    .map((rim) => openingOf(mesh, rim, diagonal))
    .sort((a, b) => b.width - a.width);
  const holes = openings.filter(({ isStraight }) => !isStraight);
  const seams = openings.filter(({ isStraight }) => isStraight);
  const refusal = (reason: string): OpenMeshError => {
    const [{ width, from, to }] = holes.length > 0 ? holes : seams;
    return new OpenMeshError(
      `the mesh is open along ${formatCount(edges.length)} edges, so it has no inside. The widest opening is ${rounded(width, 3)} mm across, from ${placeOf(from)} to ${placeOf(to)} mm; ${reason}`,
      edges.map((ends) => ends.map((vertex) => vertexOf(mesh, vertex))),
    );
  };
  if (holes.length > 0 && holes[0].width > WIDEST_HOLE * diagonal)
    throw refusal(`only those up to ${rounded(WIDEST_HOLE * diagonal, 3)} mm are closed`);
  const lids = openings.flatMap(({ rim, points }) =>
    triangulate([...rim.keys()], points).map((corner) => rim[corner]),
  );
  if (areaOf({ vertices: mesh.vertices, triangles: lids }) > MOST_LID_AREA * areaOf(mesh))
    throw refusal('together the openings are too much of the surface to close');

  const widest = (list: typeof openings): number => rounded(list.at(0)?.width ?? 0, 3);
  return {
    triangles: mesh.triangles.filter((_, corner) => !dropped.has(triangleAt(corner))).concat(lids),
    notes: [
      ...noteOf(
        'closed-holes',
        holes.length,
        `small {hole was closed,|holes were closed, the widest} ${widest(holes)} mm across.`,
      ),
      ...noteOf(
        't-junctions',
        seams.length,
        `{seam with a T-junction was closed,|seams with T-junctions were closed, the longest} ${widest(seams)} mm long.`,
      ),
      ...noteOf('doubled-triangles', dropped.size, 'doubled {triangle was|triangles were} left out.'),
    ],
  };
}
