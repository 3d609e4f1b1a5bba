/**
 * The skin of a mesh, as simple pieces that overlap: a slab on each flat face, a wedge of a cylinder along each hollow
 * edge, and a piece of a ball at each corner where such edges meet. They share the vertices at which their tops meet,
 * and reach into each other below those.
 */
import { halfSpace } from '../../lattice/walls/convex.ts';
import { areaNormal } from '../../lattice/walls/triangles.ts';
import { planeAt } from '../../math/plane.ts';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { spiral, spiralWithin, twistOf } from './body.ts';
import type { Booleans, Term } from './manifold.ts';

export interface SkinPlan {
  readonly points: readonly Vec3[];
  /** Closed, and anticlockwise from outside. */
  readonly triangles: readonly number[];
  /** For the triangles that get no skin, the way into the part. */
  readonly openings: ReadonlyMap<number, Vec3>;
  readonly thickness: number;
  readonly tolerance: number;
  /** How far float32 may have moved a point. */
  readonly rounding: number;
}

/** Triangles that lie in one plane, near enough. */
interface Face {
  readonly inward: Vec3;
  readonly triangles: number[];
}

/** In tolerances: how far sideways the top of a triangle may move by being taken into a face. */
const SHEAR = 1 / 4;
/** In tolerances: slabs that overlap by less than this are joined by a wedge, as if they were apart. */
const SCANT_OVERLAP = 1 / 32;
/** In tolerances: the sag of a wedge's facets, which doubles where two arcs run side by side, and that of a ball's. */
const [ARC_SAG, BALL_SAG] = [0.45, 0.3];
/** In thicknesses: how far each piece reaches out of the part, and a round one into its neighbours. */
const FOOTING = 1 / 4;
/** The points of the ball by which it does so. */
const FOOTING_POINTS = 8;

export const inFloat32 = ([x, y, z]: Vec3): Vec3 => [Math.fround(x), Math.fround(y), Math.fround(z)];

const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each corner, the triangle across the edge that starts there. */
function neighboursOf({ points, triangles }: SkinPlan): number[] {
  const owners = new Map<number, number>();
  triangles.forEach((from, corner) =>
    owners.set(from * points.length + triangles[nextCorner(corner)], Math.floor(corner / 3)),
  );
  return triangles.map(
    (from, corner) => owners.get(triangles[nextCorner(corner)] * points.length + from) ?? -1,
  );
}

/** The face of each triangle that has a skin. Faces grow from the largest triangles, whose normals are surest. */
function facesOf(plan: SkinPlan, neighbours: readonly number[]): (Face | undefined)[] {
  const { points, triangles, openings, thickness, tolerance, rounding } = plan;
  const shapes = Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = triangles.slice(3 * t, 3 * t + 3).map((vertex) => points[vertex]);
    const across = areaNormal([a, c, b]);
    const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
    return { t, size: length(across), width: length(across) / longest, inward: normalize(across) };
  });
  const faces = new Array<Face | undefined>(shapes.length);
  for (const { t: seed, size, inward } of shapes.toSorted((a, b) => b.size - a.size)) {
    if (faces[seed] || openings.has(seed) || size === 0) continue;
    const face = (faces[seed] = { inward, triangles: [seed] });
    for (const t of face.triangles) {
      for (const other of neighbours.slice(3 * t, 3 * t + 3)) {
        if (other < 0 || faces[other] || openings.has(other)) continue;
        const tilt = distance(shapes[other].inward, inward);
        if (tilt * thickness > SHEAR * tolerance && tilt * shapes[other].width > 2 * rounding) continue;
        faces[other] = face;
        face.triangles.push(other);
      }
    }
  }
  return faces;
}

/** Unit vectors from one to another, both included. Opposite ones are joined by way of `onward`. */
function arcBetween(from: Vec3, to: Vec3, onward: Vec3, step: number): Vec3[] {
  const angle = angleBetween(from, to);
  const count = Math.ceil(angle / step);
  const aside = angle > Math.PI - step ? onward : normalize(addScaled(to, from, -dot(from, to)));
  const between = Array.from({ length: Math.max(0, count - 1) }, (_, i) => ((i + 1) * angle) / count);
  return [from, ...between.map((turn) => addScaled(scale(from, Math.cos(turn)), aside, Math.sin(turn))), to];
}

/** Their union holds all within the thickness on the inner side of the triangles, and nothing beyond it on either. */
export function skinTerms(booleans: Booleans, plan: SkinPlan): Term[] {
  const { points, triangles, openings, thickness, tolerance } = plan;
  const neighbours = neighboursOf(plan);
  const faces = facesOf(plan, neighbours);
  const angleFor = (sag: number): number => Math.acos(Math.max(0.5, 1 - (sag * tolerance) / thickness));
  const toward = (vertex: number, way: Vec3, share = 1): Vec3 =>
    inFloat32(addScaled(points[vertex], way, share * thickness));
  const terms: Term[] = [];
  const addRound = (vertices: number[], ways: readonly Vec3[], normalAt: (point: Vec3) => Vec3): void => {
    const footing = spiral(FOOTING_POINTS, twistOf(terms.length));
    const cloud = (vertex: number): Vec3[] => [
      ...ways.map((way) => toward(vertex, way)),
      ...footing.map((way) => toward(vertex, way, FOOTING)),
    ];
    terms.push({
      place: lerp(points[vertices[0]], points[vertices[vertices.length - 1]], 0.5),
      make: () => booleans.hullOf(vertices.flatMap(cloud), (_, corner) => normalAt(corner)),
    });
  };

  const slabOf = (face: Face) => {
    const numbers = new Map<number, number>();
    const positions: number[] = [];
    /** The vertex under the top one comes next. */
    const topOf = (vertex: number): number => {
      if (!numbers.has(vertex)) {
        numbers.set(vertex, positions.length / 3);
        positions.push(...toward(vertex, face.inward), ...toward(vertex, face.inward, -FOOTING));
      }
      return numbers.get(vertex) as number;
    };
    const corners = face.triangles.flatMap((t) => {
      const tops = triangles.slice(3 * t, 3 * t + 3).map(topOf);
      const sides = tops.flatMap((a, i) => {
        const b = tops[(i + 1) % 3];
        return faces[neighbours[3 * t + i]] === face ? [] : [a, b, b + 1, a, b + 1, a + 1];
      });
      return [...tops.toReversed(), ...tops.map((top) => top + 1), ...sides];
    });
    const slab = { positions: Float32Array.from(positions), triangles: Uint32Array.from(corners) };
    return booleans.volumeOf({ ...slab, faces: new Uint32Array(corners.length / 3) }, () => face.inward);
  };
  for (const face of new Set(faces))
    if (face) terms.push({ place: points[triangles[3 * face.triangles[0]]], make: () => slabOf(face) });

  /** By vertex: the arcs of the wedges that end there, and its neighbours in the triangles that have a skin. */
  const ends = points.map(() => ({ arcs: [] as Vec3[][], around: [] as number[] }));
  triangles.forEach((a, corner) => {
    const [b, across] = [triangles[nextCorner(corner)], neighbours[corner]];
    const [face, other, opening] = [faces[Math.floor(corner / 3)], faces[across], openings.get(across)];
    if (!face) return;
    ends[a].around.push(b);
    ends[b].around.push(a);
    if ((other && other.triangles[0] <= face.triangles[0]) || distance(points[a], points[b]) === 0) return;
    const axis = normalize(subtract(points[b], points[a]));
    const onward = cross(face.inward, axis);
    // Beside an opening, the wedge goes round as far as its plane.
    const last = other?.inward ?? (opening && normalize(cross(opening, axis)));
    if (!last) return;
    const isFolded = dot(last, face.inward) < 0 && Math.abs(dot(last, onward)) < angleFor(ARC_SAG);
    const gap = thickness * dot(last, onward);
    if (!isFolded && gap < (opening ? 1 : -1) * SCANT_OVERLAP * tolerance) return;
    const arc = arcBetween(face.inward, last, onward, 2 * angleFor(ARC_SAG));
    for (const end of [a, b]) ends[end].arcs.push(arc);
    const start = halfSpace(points[a], axis);
    addRound([a, b], arc, (point) =>
      normalize(subtract(point, addScaled(points[a], axis, planeAt(start, point)))),
    );
  });

  let ball: Vec3[] | undefined;
  ends.forEach(({ arcs, around }, vertex) => {
    const limbs = new Set(arcs.flatMap((arc) => [arc[0], arc[arc.length - 1]]));
    if (limbs.size < 3) return;
    const middle = [...limbs].reduce(add);
    const edges = around.map((other) => subtract(points[other], points[vertex]));
    ball ??= spiralWithin(angleFor(BALL_SAG), twistOf(0));
    const nearest = ball.filter((way) => dot(way, middle) > 0 && edges.every((edge) => dot(way, edge) < 0));
    addRound([vertex], [...arcs.flat(), ...nearest], (point) => normalize(subtract(point, points[vertex])));
  });
  return terms;
}
