/** What of a line lies within a part. */
import type { Part } from '../../design/design.ts';
import { boxContains, clipLine, type Box } from '../../math/box.ts';
import { quadraticRoots } from '../../math/quadric.ts';
import {
  addScaled,
  AXES,
  cross,
  distance,
  dot,
  lerp,
  perAxis,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { meshContains } from '../walls/triangles.ts';
import { outwardMesh, partBox, treeOf, triangleOf, type PartMesh, type Triangle } from './shape.ts';

/** The stretches of the segment from a to b that are in the part or on its surface, as fractions, in order. */
export type Region = (a: Vec3, b: Vec3) => [number, number][];

/** What is this near to the surface, as a share of the part's diagonal, is on it. */
const ON_SURFACE = 1e-6;

/** Triangles are widened by this share, so that no line slips through between two of them. */
const SEAM = 1e-7;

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

/** The parameter at which a line passes through a triangle, widened by `slack` of its size; NaN if it misses. */
function pierce([a, b, c]: Triangle, from: Vec3, run: Vec3, slack: number): number {
  const [ab, ac, offset] = [subtract(b, a), subtract(c, a), subtract(from, a)];
  const [p, q] = [cross(run, ac), cross(offset, ab)];
  const [u, v, t] = [dot(offset, p), dot(run, q), dot(ac, q)].map((value) => value / dot(ab, p));
  return u >= -slack && v >= -slack && u + v <= 1 + slack ? t : NaN;
}

/** A point is inside if an odd number of triangles lie above it, unless the mesh asks for the positive rule. */
function indexMesh(mesh: PartMesh) {
  const { tree, corner } = treeOf(mesh);
  const local = (x: number, axis: number): number => x - corner[axis];
  const query = new Float32Array(6);
  const trianglesNear = (a: Vec3, b: Vec3, margin: number): Triangle[] => {
    for (const axis of AXES) {
      query[axis] = local(Math.min(a[axis], b[axis]) - margin, axis);
      query[3 + axis] = local(Math.max(a[axis], b[axis]) + margin, axis);
    }
    return tree.search(query).map((t) => triangleOf(mesh, t));
  };
  const outward = mesh.inside && outwardMesh('lattice.part', mesh);
  const isInside = (point: Vec3): boolean => {
    if (outward) return meshContains(outward, point);
    const above = trianglesNear(point, [point[0], point[1], Infinity], 0);
    return above.filter((triangle) => pierce(triangle, point, [0, 0, 1], 0) > 0).length % 2 === 1;
  };
  return { trianglesNear, isInside };
}

function meshRegion(mesh: PartMesh, slack: number): Region {
  const { trianglesNear, isInside } = indexMesh(mesh);
  // Uneven steps to every side find a point that is on the surface, and never run along an edge of the mesh.
  const steps = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    perAxis((axis) => ((bits >> axis) & 1 ? 1 : -1) * [0.7373, 0.5719, 0.9137][axis]),
  );
  const holds = (point: Vec3): boolean => steps.some((step) => isInside(addScaled(point, step, slack)));

  return (a, b) => {
    const run = subtract(b, a);
    const stops = [0, 1];
    for (const triangle of trianglesNear(a, b, slack)) {
      const t = pierce(triangle, a, run, SEAM);
      if (t > 0 && t < 1) stops.push(t);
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
  return part.kind === 'mesh' ? meshRegion(part, slack) : convexRegion(part, box, slack);
}

/** A quick test for scattered points, which may go either way on the very surface. */
export function containmentOf(part: Part): (point: Vec3) => boolean {
  const box = partBox(part);
  if (part.kind === 'mesh') {
    const { isInside } = indexMesh(part);
    return (point) => boxContains(box, point) && isInside(point);
  }
  const region = convexRegion(part, box, 0);
  return (point) => region(point, point).length > 0;
}
