/** What of a line lies within a part. */
import type { Part } from '../../design/design.ts';
import { boxContains, clipLine, type Box } from '../../math/box.ts';
import { quadraticRoots } from '../../math/quadric.ts';
import {
  addScaled,
  AXES,
  clamp,
  cross,
  distance,
  dot,
  lerp,
  perAxis,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { partBox, vertexOf, type PartMesh } from './shape.ts';

/** The stretches of the segment from a to b that are in the part or on its surface, as fractions, in order. */
export type Region = (a: Vec3, b: Vec3) => [number, number][];

/** What is this near to the surface, as a share of the part's diagonal, is on it. */
const ON_SURFACE = 1e-6;

function convexRegion(part: Exclude<Part, { kind: 'mesh' }>, box: Box, slack: number): Region {
  const roomy = {
    min: perAxis((axis) => box.min[axis] - slack),
    max: perAxis((axis) => box.max[axis] + slack),
  };
  const within = (from: Vec3, run: Vec3): [number, number] => {
    const [enter, leave] = clipLine(roomy, from, run);
    if (part.kind === 'box') return [enter, leave];
    const round = ([x, y, z]: Vec3): Vec3 => [x, y, part.kind === 'sphere' ? z : 0];
    const [offset, along] = [round(perAxis((axis) => from[axis] - part.radius)), round(run)];
    const excess = dot(offset, offset) - (part.radius + slack) ** 2;
    if (dot(along, along) === 0) return excess <= 0 ? [enter, leave] : [1, 0];
    const [first = 1, last = 0] = quadraticRoots(dot(along, along), dot(offset, along), excess);
    return [Math.max(enter, first), Math.min(leave, last)];
  };
  return (a, b) => {
    const [enter, leave] = within(a, subtract(b, a));
    return Math.max(enter, 0) < Math.min(leave, 1) ? [[Math.max(enter, 0), Math.min(leave, 1)]] : [];
  };
}

type Triangle = readonly [Vec3, Vec3, Vec3];

/** The parameter at which a line passes through a triangle, widened by `slack` of its size; NaN if it misses. */
function pierce([a, b, c]: Triangle, from: Vec3, run: Vec3, slack: number): number {
  const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(from, a)];
  const [p, q] = [cross(run, ac), cross(offset, ab)];
  const [u, v, t] = [dot(offset, p), dot(run, q), dot(ac, q)].map((value) => value / dot(ab, p));
  return u >= -slack && v >= -slack && u + v <= 1 + slack ? t : NaN;
}

/** Triangles are kept in upright columns, and a point is inside if an odd number lie above it. */
function sortIntoColumns(mesh: PartMesh, box: Box) {
  const side = clamp(Math.round(Math.sqrt(mesh.triangles.length / 6)), 1, 512);
  const columns = Array.from({ length: side * side }, (): Triangle[] => []);
  const columnsUnder = (points: readonly Vec3[]): Triangle[][] => {
    const [[x0, x1], [y0, y1]] = [0, 1].map((axis) => {
      const values = points.map(
        (point) => (side * (point[axis] - box.min[axis])) / (box.max[axis] - box.min[axis]),
      );
      return [Math.min(...values), Math.max(...values)].map((value) => clamp(Math.floor(value), 0, side - 1));
    });
    const found: Triangle[][] = [];
    for (let y = y0; y <= y1; y++) for (let x = x0; x <= x1; x++) found.push(columns[x + side * y]);
    return found;
  };
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const [a, b, c] = AXES.map((corner) => vertexOf(mesh, mesh.triangles[at + corner]));
    const triangle: Triangle = [a, b, c];
    for (const column of columnsUnder(triangle)) column.push(triangle);
  }

  const isInside = (point: Vec3): boolean =>
    columnsUnder([point])[0].filter((triangle) => pierce(triangle, point, [0, 0, 1], 0) > 0).length % 2 === 1;
  return { columnsUnder, isInside };
}

function meshRegion(mesh: PartMesh, box: Box, slack: number): Region {
  const { columnsUnder, isInside } = sortIntoColumns(mesh, box);
  // Uneven steps to every side find a point that is on the surface, and never run along an edge of the mesh.
  const steps = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    perAxis((axis) => ((bits >> axis) & 1 ? 1 : -1) * [0.7373, 0.5719, 0.9137][axis]),
  );
  const holds = (point: Vec3): boolean => steps.some((step) => isInside(addScaled(point, step, slack)));

  return (a, b) => {
    const run = subtract(b, a);
    const [low, high] = [Math.min(a[2], b[2]) - slack, Math.max(a[2], b[2]) + slack];
    const stops = [0, 1];
    for (const column of columnsUnder([a, b])) {
      for (const triangle of column) {
        const [[, , z0], [, , z1], [, , z2]] = triangle;
        if (Math.max(z0, z1, z2) < low || Math.min(z0, z1, z2) > high) continue;
        const t = pierce(triangle, a, run, 1e-7);
        if (t > 0 && t < 1) stops.push(t);
      }
    }
    const spans: [number, number][] = [];
    stops
      .sort((s, t) => s - t)
      .reduce((from, to) => {
        if (to > from && holds(lerp(a, b, (from + to) / 2))) {
          const last = spans.at(-1);
          if (last?.[1] === from) last[1] = to;
          else spans.push([from, to]);
        }
        return to;
      });
    return spans;
  };
}

export function regionOf(part: Part): Region {
  const box = partBox(part);
  const slack = ON_SURFACE * distance(box.min, box.max);
  return part.kind === 'mesh' ? meshRegion(part, box, slack) : convexRegion(part, box, slack);
}

/** A quick test for scattered points, which may go either way on the very surface. */
export function containmentOf(part: Part): (point: Vec3) => boolean {
  const box = partBox(part);
  if (part.kind === 'mesh') {
    const { isInside } = sortIntoColumns(part, box);
    return (point) => boxContains(box, point) && isInside(point);
  }
  const region = convexRegion(part, box, 0);
  return (point) => region(point, point).length > 0;
}
