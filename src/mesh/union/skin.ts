/**
 * The skin of a mesh, as simple pieces that overlap: a slab on each face, a wedge of a cylinder along each hollow
 * edge, and a piece of a ball at each corner where such edges meet. They share the vertices at which their tops meet,
 * and reach into each other below those.
 */
import { nextCorner } from '../../math/edge-rings.ts';
import type { PartMesh } from '../../lattice/part/shape.ts';
import { halfSpace } from '../../lattice/walls/convex.ts';
import { nearestOnMesh } from '../../lattice/walls/triangles.ts';
import { planeAt } from '../../math/plane.ts';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  inFloat32,
  lerp,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vector.ts';
import { spiral, spiralWithin, twistOf } from './body.ts';
import type { Booleans, Shading, Term } from './manifold.ts';
import { facesOf, FOOTING, neighboursOf, wayAt, type Face, type SkinPlan } from './skin-faces.ts';

/** In tolerances: slabs that overlap by less than this are joined by a wedge, as if they were apart. */
const SCANT_OVERLAP = 1 / 32;
/** In tolerances: the sag of a wedge's facets, which doubles where two arcs run side by side, and that of a ball's. */
const [ARC_SAG, BALL_SAG] = [0.45, 0.3];
/** The points of the ball by which it does so. */
const FOOTING_POINTS = 8;

/** Unit vectors from one to another, both included. Opposite ones are joined by way of `onward`. */
function arcBetween(from: Vec3, to: Vec3, onward: Vec3, step: number): Vec3[] {
  const angle = angleBetween(from, to);
  const count = Math.ceil(angle / step);
  const aside = angle > Math.PI - step ? onward : normalize(addScaled(to, from, -dot(from, to)));
  const between = Array.from({ length: Math.max(0, count - 1) }, (_, i) => ((i + 1) * angle) / count);
  return [from, ...between.map((turn) => addScaled(scale(from, Math.cos(turn)), aside, Math.sin(turn))), to];
}

/**
 * Their union holds all within the thickness on the inner side of the triangles, and nothing beyond it on either.
 * `mesh` is the triangles that have a skin.
 */
export function skinTerms(booleans: Booleans, plan: SkinPlan, mesh: PartMesh): Term[] {
  const { points, triangles, openings, thickness, tolerance } = plan;
  const neighbours = neighboursOf(plan);
  const angleFor = (sag: number): number => Math.acos(Math.max(0.5, 1 - (sag * tolerance) / thickness));
  const faces = facesOf(plan, neighbours, angleFor(ARC_SAG));
  const toward = (vertex: number, way: Vec3, share = 1): Vec3 =>
    inFloat32(addScaled(points[vertex], way, share * thickness));
  const terms: Term[] = [];
  /** The hull of points in the given directions from each vertex. */
  const addRound = (vertices: number[], ways: readonly Vec3[][], normalAt: (point: Vec3) => Vec3): void => {
    const footing = spiral(FOOTING_POINTS, twistOf(terms.length));
    const cloud = (vertex: number, i: number): Vec3[] => [
      ...ways[i].map((way) => toward(vertex, way)),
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
        positions.push(...[1, -FOOTING].flatMap((share) => toward(vertex, wayAt(face, vertex), share)));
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
    const shading: Shading = (_, __, middle) =>
      (face.ways && nearestOnMesh(mesh, middle, 2 * thickness)?.away) ?? face.inward;
    return booleans.volumeOf({ ...slab, faces: new Uint32Array(corners.length / 3) }, shading);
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
    if (!isFolded && !face.ways && !other?.ways && gap < (opening ? 1 : -1) * SCANT_OVERLAP * tolerance)
      return;
    const arcs = [a, b].map((end) =>
      arcBetween(wayAt(face, end), other ? wayAt(other, end) : last, onward, 2 * angleFor(ARC_SAG)),
    );
    [a, b].forEach((end, i) => ends[end].arcs.push(arcs[i]));
    const start = halfSpace(points[a], axis);
    addRound([a, b], arcs, (point) =>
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
    addRound([vertex], [[...arcs.flat(), ...nearest]], (point) => normalize(subtract(point, points[vertex])));
  });
  return terms;
}
