/** Level sections of walls and cuts, and what they leave of a lattice's section. */
import { difference, FillRule, intersect, union } from 'clipper2-ts';
import { treeOf, triangleOf, vertexOf, type PartMesh } from '../lattice/part/shape.ts';
import { halfSpace, type Convex } from '../lattice/walls/convex.ts';
import type { Primitive } from '../lattice/walls/primitive.ts';
import { areaNormal } from '../lattice/walls/triangles.ts';
import type { Walls } from '../lattice/walls/walls.ts';
import { boxAround, boxOfPoints, growBoxBy, type Box } from '../math/box.ts';
import type { Plane } from '../math/plane.ts';
import { minusSquare, sphere } from '../math/quadric.ts';
import { memoize } from '../math/storage.ts';
import { cross, length, lerp, normalize, ORIGIN, scale, subtract, type Vec3 } from '../math/vector.ts';
import { LAP, outline, rectangle, trim, type Cut, type Point } from './outline.ts';
import { unite } from './simplify.ts';

const frameOf = ({ min, max }: Box): Point[] => rectangle(min[0], min[1], max[0], max[1]);

const shifted = (polygon: readonly Point[], [dx, dy]: Vec3): Point[] =>
  polygon.map(({ x, y }) => ({ x: x + dx, y: y + dy }));

/** The margin with which a level plane at the very height of the cut keeps nothing. */
const STRICTLY = -Number.MIN_VALUE;

/** As overlapping polygons. The planes are moved outward by `margin`. */
function convexSection({ planes, round }: Convex, box: Box, cut: Cut, margin: number): Point[][] {
  const polygon = trim(frameOf(box), planes, cut.z, margin);
  if (polygon.length === 0) return [];
  if (!round) return [polygon];
  const { center, radius, axis } = round;
  const Q = axis ? minusSquare(sphere(radius), [...axis, 0]) : sphere(radius);
  return outline(Q, shifted(polygon, scale(center, -1)), { ...cut, z: cut.z - center[2] }).map((part) =>
    shifted(part, center),
  );
}

/** The triangles that may come within `reach` of a height. */
function trianglesNear(mesh: PartMesh, z: number, reach: number): number[] {
  const { tree, corner, rounding } = treeOf(mesh);
  const [low, high] = [z - corner[2] - reach - rounding, z - corner[2] + reach + rounding];
  return tree.search(Float32Array.of(-Infinity, -Infinity, low, Infinity, Infinity, high));
}

const cornersOf = ({ triangles }: PartMesh, t: number): number[] => triangles.slice(3 * t, 3 * t + 3);

/** The loops in which a closed mesh passes from the heights that are `isBelow` to the others. They may overlap. */
function meshLoops(mesh: PartMesh, z: number, isBelow: (height: number) => boolean): Point[][] {
  const count = mesh.vertices.length / 3;
  const isLow = (vertex: number): boolean => isBelow(mesh.vertices[3 * vertex + 2]);
  /** From each edge that crosses, to the next ones round the loop. An edge is named by its lower end and its upper. */
  const onward = new Map<number, number[]>();
  for (const t of trianglesNear(mesh, z, 0)) {
    const corners = cornersOf(mesh, t);
    let [down, up] = [-1, -1];
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (isLow(from) && !isLow(to)) up = from * count + to;
      if (isLow(to) && !isLow(from)) down = to * count + from;
    });
    if (down >= 0) onward.set(down, [...(onward.get(down) ?? []), up]);
  }
  return [...onward.keys()].map((start) => {
    const loop: Point[] = [];
    for (let edge = onward.get(start)?.pop(); edge !== undefined; edge = onward.get(edge)?.pop()) {
      const [low, high] = [vertexOf(mesh, Math.floor(edge / count)), vertexOf(mesh, edge % count)];
      const [x, y] = lerp(low, high, (z - low[2]) / (high[2] - low[2]));
      loop.push({ x, y });
    }
    return loop;
  });
}

/** For each vertex, the other two corners of each of its triangles. */
const fansOf = memoize((mesh: PartMesh): number[][][] => {
  const fans = Array.from({ length: mesh.vertices.length / 3 }, (): number[][] => []);
  for (let t = 0; 3 * t < mesh.triangles.length; t++) {
    const [a, b, c] = cornersOf(mesh, t);
    fans[a].push([b, c]);
    fans[b].push([c, a]);
    fans[c].push([a, b]);
  }
  return fans;
});

/** The sides of planes through the origin that face away from these vectors. */
const awayFrom = (vectors: readonly Vec3[]): Plane[] =>
  vectors.filter((each) => length(each) > 0).map((each) => halfSpace(ORIGIN, normalize(scale(each, -1))));

/**
 * What lies within `thickness` of the triangles: a prism on each, a cylinder along each edge and a ball at each corner.
 * The last two are kept to where nothing beside them is nearer, which leaves few polygons that overlap.
 */
function shellSection(mesh: PartMesh, thickness: number, cut: Cut): Point[][] {
  const polygons: Point[][] = [];
  const take = (convex: Convex, origin: Vec3, box: Box, margin: number): void => {
    for (const polygon of convexSection(convex, box, { ...cut, z: cut.z - origin[2] }, margin))
      polygons.push(shifted(polygon, origin));
  };
  const around = (points: readonly Vec3[]): Box => growBoxBy(boxOfPoints(points), 2 * thickness);
  const near = trianglesNear(mesh, cut.z, thickness);
  for (const t of near) {
    const triangle = triangleOf(mesh, t);
    if (length(areaNormal(triangle)) === 0) continue;
    const normal = normalize(areaNormal(triangle));
    const corners = triangle.map((corner) => subtract(corner, triangle[0]));
    const faces = [normal, scale(normal, -1)].map((inward): Plane => [...inward, thickness]);
    const sides = corners.map((a, i) =>
      halfSpace(a, normalize(cross(normal, subtract(corners[(i + 1) % 3], a)))),
    );
    take({ planes: [...faces, ...sides] }, triangle[0], around(corners), STRICTLY);
  }

  const ball = { center: ORIGIN, radius: thickness };
  for (const vertex of new Set(near.flatMap((t) => cornersOf(mesh, t)))) {
    const origin = vertexOf(mesh, vertex);
    const toward = (other: number): Vec3 => subtract(vertexOf(mesh, other), origin);
    const fan = fansOf(mesh)[vertex];
    const neighbours = [...new Set(fan.flat())];
    if (Math.abs(origin[2] - cut.z) < thickness) {
      const planes = awayFrom(neighbours.map(toward));
      take({ planes, round: ball }, origin, boxAround(ORIGIN, 2 * thickness), LAP * cut.unit);
    }
    for (const other of neighbours) {
      const run = toward(other);
      const isNear = Math.abs(origin[2] + run[2] / 2 - cut.z) < Math.abs(run[2] / 2) + thickness;
      if (other < vertex || !isNear || length(run) === 0) continue;
      const axis = normalize(run);
      const thirds = fan.flatMap(([b, c]) => (b === other ? [c] : c === other ? [b] : []));
      const wedge = awayFrom(thirds.map((third) => cross(cross(axis, toward(third)), axis)));
      const planes = [halfSpace(ORIGIN, axis), halfSpace(run, scale(axis, -1)), ...wedge];
      take({ planes, round: { ...ball, axis } }, origin, around([ORIGIN, run]), LAP * cut.unit);
    }
  }
  return polygons;
}

/**
 * The section of the whole solid within `box`, from that of its uncut lattice. `onGrid` takes a polygon from the
 * world to the grid, on which the lattice's lies.
 */
export function withWalls(
  lattice: Point[][],
  { limits, linings, bodies }: Walls,
  box: Box,
  cut: Cut,
  onGrid: (polygon: Point[]) => Point[],
): Point[][] {
  const united = (polygons: Point[][]): Point[][] =>
    union(polygons.filter((polygon) => polygon.length > 2).map(onGrid), FillRule.NonZero);
  /** A face at the very height counts as `primitiveContains` counts it. */
  const sectionOf = (primitive: Primitive): Point[][] => {
    if (primitive.kind === 'shell')
      return unite(shellSection(primitive.mesh, primitive.thickness, cut).map(onGrid));
    const { z } = cut;
    const section =
      primitive.kind === 'convex'
        ? united(convexSection(primitive, box, cut, primitive.isInverted ? STRICTLY : 0))
        : unite([
            ...united(meshLoops(primitive.mesh, z, (height) => height < z)),
            ...united(meshLoops(primitive.mesh, z, (height) => height <= z)),
          ]);
    return primitive.isInverted ? difference([onGrid(frameOf(box))], section, FillRule.Positive) : section;
  };
  const lined = unite([...lattice, ...linings.flatMap(sectionOf)]);
  const limited = limits.reduce((kept, limit) => intersect(kept, sectionOf(limit), FillRule.Positive), lined);
  return unite([...limited, ...bodies.flatMap(sectionOf)]);
}
