/** The mesh of one hub: its rings and creases first, then its curves of tangency, then what the error asks for. */
import { beamStubs, holds, wallPlane, type Joint } from '../hub/active-set.ts';
import { HubSurface } from '../hub/hub-field.ts';
import { axialPosition, halfwayLevel, radiusRange, stubQuadric, type Stub } from '../hub/stub.ts';
import { normalizePlane, planeAt, planeGradient, type Plane } from '../math/plane.ts';
import { halfGradient } from '../math/quadric.ts';
import { Triples } from '../math/storage.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import {
  add,
  addScaled,
  angleBetween,
  dot,
  normalize,
  ORIGIN,
  perAxis,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import { addEdge, addPoint } from './constrain.ts';
import { chordsOf, cutCurves, findCurves, halfwayAlong, type Curve, type Polyline } from './curves.ts';
import { Gauge } from './deviation.ts';
import { COARSEST, MeshError, ROUNDING_SHARE } from './limits.ts';
import { coarsen, Refinement } from './refine.ts';
import { HARD, next, previous, SOFT, Star, triangleOf } from './star.ts';
import { furtherLevels, ringPoints, sidesOf, zip } from './tube.ts';
import type { HubMesh, Ring } from './types.ts';

/** A ring that is given to a hub, as the beam beyond it is cut. */
export interface GivenRing {
  readonly level: number;
  /** Counterclockwise about the stub. */
  readonly points: readonly Vec3[];
  /** Its sides stray no farther from the beam. */
  readonly limit: number;
}

/** What a hub's mesh must follow, so that it can be cut without a new vertex. */
interface Cutting {
  /** No triangle crosses one of these. */
  readonly planes: readonly Plane[];
  /** By stub. */
  readonly rings: readonly (GivenRing | undefined)[];
}

const UNCUT: Cutting = { planes: [], rings: [] };

/** How far from a vertex, in radii, to look for the face that a triangle lies on there. */
const PEEK = 1e-3;

function normalAt(surface: HubSurface, point: Vec3): Vec3 {
  surface.offset(point[0], point[1], point[2]);
  return [surface.normal[0], surface.normal[1], surface.normal[2]];
}

/** The half-edges out of a vertex, in runs from one crease to the next; or one by one, if creases don't part them. */
function sectorsAround(star: Star, vertex: number): number[][] {
  const edges = star.edgesFrom(vertex);
  const starts = [...edges.keys()].filter((i) => star.locks[edges[i]] === HARD);
  if (starts.length < 2) return edges.map((edge) => [edge]);
  return starts.map((start, i) =>
    [...edges, ...edges].slice(start, starts.at(i + 1) ?? starts[0] + edges.length),
  );
}

/** The surface's normals just within the corners of a sector, weighted by their angles. */
function leaningOf(star: Star, surface: HubSurface, sector: readonly number[]): Vec3 {
  return sector.reduce((sum, edge) => {
    const point = star.at(edge);
    const [u, v] = [next(edge), previous(edge)].map((corner) => normalize(subtract(star.at(corner), point)));
    const within = addScaled(point, normalize(add(u, v)), PEEK * surface.radius);
    return addScaled(sum, normalAt(surface, surface.pointToward(within) ?? within), angleBetween(u, v));
  }, ORIGIN);
}

/** Gives the exact normal where a half-edge starts, on the side of any crease that its triangle is on. */
function normalFinder(star: Star, surface: HubSurface): (edge: number) => Vec3 {
  const byVertex = new Array<Vec3 | undefined>(star.points.length);
  const byEdge = new Map<number, Vec3>();
  const visit = (vertex: number): Vec3 => {
    const point = star.points[vertex];
    const normals = [normalAt(surface, point)];
    for (const { Q } of surface.smooth ? [] : surface.facesThrough(point, SHORTEST_EDGE * surface.radius)) {
      const normal = normalize(halfGradient(Q, point));
      if (normals.every((other) => dot(other, normal) < 1 - 1e-9)) normals.push(normal);
    }
    for (const sector of normals.length > 1 ? sectorsAround(star, vertex) : []) {
      const leaning = leaningOf(star, surface, sector);
      const nearest = normals.reduce((best, normal) =>
        dot(normal, leaning) > dot(best, leaning) ? normal : best,
      );
      for (const edge of sector) byEdge.set(edge, nearest);
    }
    return (byVertex[vertex] = normals[0]);
  };
  return (edge) => {
    const plain = byVertex[star.origins[edge]] ?? visit(star.origins[edge]);
    return byEdge.size > 0 ? (byEdge.get(edge) ?? plain) : plain;
  };
}

/** The shares of the tolerance to aim for. The first leaves room for rounding; the others are further tries. */
const AIMS = [0.96, 0.85, 0.7, 0.5];

/** How curves become edges. */
interface CurveKind {
  readonly lock: number;
  /** As shares of the limit: the sag of a curve's chords, and the distance at which its points merge with others. */
  readonly sag: number;
  readonly weld: number;
  /** A crease may fade out at both ends, and only a vertex between them can carry its two normals. */
  readonly needsMiddle?: boolean;
}
const RIM: CurveKind = { lock: HARD, sag: 0.8, weld: 0.15 };
const CUTS: CurveKind = { ...RIM, sag: 0.7 };
const CREASES: CurveKind = { ...RIM, needsMiddle: true };
const TANGENCIES: CurveKind = { lock: SOFT, sag: 0.9, weld: 0.5 };
/** The sag of the polylines from which those chords are chosen. */
const FINE = 0.01;
/** The clearance below which a triangle is to be got rid of. */
const SLIVER = 2 * ROUNDING_SHARE;
/** The least distance of a vertex from an edge, as seen from the centre. */
const GAP = 2.5 * SLIVER;

/** The most that a ring takes of the room between its curves and the middle of the beam. A strip needs the rest. */
const RING_ROOM = 0.75;

/** Where a stub's first ring goes: a little past its curves, and short of the far hub's ring. */
function ringLevel(stub: Stub, index: number, curves: readonly Curve[], limit: number): number {
  const perLength = stub.length / stub.k;
  let reached = Math.max(0, stub.G[3]);
  for (const { line, stubs } of curves) {
    if (holds(stubs, index)) for (const point of line) reached = Math.max(reached, planeAt(stub.G, point));
  }
  // Far out, the centre sees the beam at a glancing angle, and a chord's sag hides a long stretch of it.
  const room = Math.max(stub.radius / 3, (3 * limit * axialPosition(stub, reached)) / stub.radius);
  const halfway = halfwayLevel(stub);
  const level = Math.min(reached + room * perLength, reached + RING_ROOM * (halfway - reached));
  return Math.min(level, halfway - GAP * limit * perLength);
}

/** Each corner is chosen from a short sunflower spiral round its half-axis. Its turn is the golden angle. */
const SPIRAL = { points: 12, spacing: 0.1, turn: 2.4 };

/** Six points to start from: one near each half-axis, as far as may be from the points to avoid. */
function firstCorners(surface: HubSurface, avoided: readonly Vec3[]): Vec3[] {
  const directions = avoided.map(normalize);
  return Array.from({ length: 6 }, (_, corner) => {
    let [best, least]: [Vec3, number] = [[0, 0, 0], Infinity];
    for (let turn = 0; turn < SPIRAL.points; turn++) {
      const lean = SPIRAL.spacing * Math.sqrt(turn + 0.5);
      const parts = [
        corner < 3 ? 1 : -1,
        lean * Math.cos(SPIRAL.turn * turn + corner),
        lean * Math.sin(SPIRAL.turn * turn + corner),
      ];
      const direction = normalize(perAxis((axis) => parts[(axis + 6 - corner) % 3]));
      let nearness = -1;
      for (const other of directions) nearness = Math.max(nearness, dot(other, direction));
      if (nearness < least) [best, least] = [direction, nearness];
    }
    return surface.pointToward(best) ?? scale(best, surface.radius);
  });
}

const isOpenBeside = (star: Star, ring: readonly number[]): boolean =>
  !star.absent[triangleOf(star.edgeBetween(ring[1], ring[0]) as number)];

/** The vertices of each ring, with all that lies within them capped; or nothing, if rings get in each other's way. */
function addRings(star: Star, rings: readonly (readonly Vec3[])[], gap: number): number[][] | undefined {
  const loops = rings.map((ring) => ring.map((point) => addPoint(star, point, 0, gap) ?? -1));
  if (loops.some((loop, i) => loop.some((vertex, j) => star.points[vertex] !== rings[i][j])))
    return undefined;
  const closed = loops.every((loop) =>
    loop.every((vertex, i) => addEdge(star, vertex, loop[(i + 1) % loop.length], HARD, -1)),
  );
  if (!closed) return undefined;
  for (const loop of loops) star.cap(star.edgeBetween(loop[0], loop[1]) as number);
  return loops.every((loop) => isOpenBeside(star, loop)) ? loops : undefined;
}

function addCurves(star: Star, curves: readonly Curve[], kind: CurveKind, limit: number): void {
  const gap = GAP * limit;
  const vertexAt = (point: Vec3): number | undefined => addPoint(star, point, kind.weld * limit, gap);
  // Ends go first, so that points merge into the vertices where curves meet and not the other way round.
  const ends = curves.map(({ line }) => [vertexAt(line[0]), vertexAt(line[line.length - 1])]);
  const stopsOf = (line: Polyline): number[] => {
    const stops = chordsOf(line, kind.sag * limit);
    return kind.needsMiddle && stops.length === 2 ? [0, halfwayAlong(line), stops[1]] : stops;
  };
  const chains = curves.map(({ line }, curve) =>
    stopsOf(line).map((at, i, all) => ({
      at,
      vertex: i === 0 ? ends[curve][0] : i === all.length - 1 ? ends[curve][1] : vertexAt(line[at]),
    })),
  );
  chains.forEach((chain, curve) => {
    const join = (from: (typeof chain)[number], to: (typeof chain)[number]): void => {
      const whole = from.vertex !== undefined && to.vertex !== undefined;
      if (whole && addEdge(star, from.vertex as number, to.vertex as number, kind.lock, gap)) return;
      // A crease whose chord runs into another edge gets past it by keeping closer to its curve.
      if (kind.lock !== HARD || to.at - from.at < 2) return;
      const at = (from.at + to.at) >> 1;
      const middle = { at, vertex: vertexAt(curves[curve].line[at]) };
      join(from, middle);
      join(middle, to);
    };
    for (let i = 1; i < chain.length; i++) join(chain[i - 1], chain[i]);
  });
}

/** Caps the wall round a foot, and all that lies under it. Tells whether its rim held that in. */
function capWall(star: Star, joint: Joint, loops: readonly number[][]): boolean {
  star.cap(3 * star.locate(scale(planeGradient(wallPlane(joint)), -1)));
  return loops.every((loop) => isOpenBeside(star, loop));
}

function rimOf(star: Star, rings: readonly number[][]): number[] {
  const inRings = new Set(rings.flat());
  const nexts = new Map<number, number>();
  star.origins.forEach((vertex, edge) => {
    const isBorder = !star.absent[triangleOf(edge)] && star.absent[triangleOf(star.twins[edge])];
    if (isBorder && !inRings.has(vertex)) nexts.set(vertex, star.origins[next(edge)]);
  });
  const rim = [...nexts.keys()].slice(0, 1);
  while (rim.length < nexts.size) rim.push(nexts.get(rim[rim.length - 1]) as number);
  return rim;
}

/** In radii. A vertex this near to a plane is in it. */
export const IN_PLANE = 1e-7;

/** Whether a triangle keeps to one side of each plane. */
function keepsApart(planes: readonly Plane[], radius: number): (a: Vec3, b: Vec3, c: Vec3) => boolean {
  const slack = IN_PLANE * radius;
  return (a, b, c) => {
    for (const plane of planes) {
      const p = planeAt(plane, a);
      const q = planeAt(plane, b);
      const r = planeAt(plane, c);
      if ((p < -slack || q < -slack || r < -slack) && (p > slack || q > slack || r > slack)) return false;
    }
    return true;
  };
}

/** The star without its caps, and with the further rings of curved beams. */
function finish(
  { stubs, spokes }: Joint,
  surface: HubSurface,
  star: Star,
  firstRings: readonly { level: number; loop: number[]; isGiven: boolean }[],
  limit: number,
): HubMesh {
  const positions = new Triples(Float64Array);
  const triangles: number[] = [];
  const normals = new Triples(Float32Array);
  const addVertex = (point: Vec3): number => positions.add(point[0], point[1], point[2]);
  const addCorner = (vertex: number, normal: Vec3): void => {
    triangles.push(vertex);
    normals.add(normal[0], normal[1], normal[2]);
  };
  const renumbered = new Int32Array(star.points.length).fill(-1);
  const normalOf = normalFinder(star, surface);
  star.absent.forEach((absent, t) => {
    for (let edge = 3 * t; !absent && edge < 3 * t + 3; edge++) {
      const vertex = star.origins[edge];
      if (renumbered[vertex] < 0) renumbered[vertex] = addVertex(star.points[vertex]);
      addCorner(renumbered[vertex], normalOf(edge));
    }
  });

  const rings = firstRings.map(({ level, loop, isGiven }, i): Ring => {
    const H = stubQuadric(stubs[i]);
    let points = loop.map((vertex) => star.points[vertex]);
    let vertices = loop.map((vertex) => renumbered[vertex]);
    for (const further of isGiven ? [] : furtherLevels(stubs[i], level, limit)) {
      const far = ringPoints(stubs[i], further, loop.length);
      const [both, numbers] = [
        [...points, ...far],
        [...vertices, ...far.map(addVertex)],
      ];
      for (const at of zip(loop.length, loop.length, 0)) {
        addCorner(numbers[at], normalize(halfGradient(H, both[at])));
      }
      [level, points, vertices] = [further, far, numbers.slice(loop.length)];
    }
    return { level, vertices: Uint32Array.from(vertices) };
  });
  return {
    positions: positions.all().slice(),
    triangles: new Uint32Array(triangles),
    normals: normals.all(),
    rings,
    rim: Uint32Array.from(
      spokes
        ? rimOf(
            star,
            firstRings.map(({ loop }) => loop),
          )
        : [],
      (vertex) => renumbered[vertex],
    ),
    clearance: star.leastClearance(),
  };
}

function attempt(joint: Joint, surface: HubSurface, limit: number, cutting: Cutting): HubMesh | undefined {
  const { planes } = cutting;
  const stubs = beamStubs(joint);
  const curves = findCurves(surface, FINE * limit, planes);
  // Curves that lie in a cut are not among those, but a ring must pass them too.
  const uncut = planes.length > 0 ? findCurves(surface, FINE * limit) : curves;
  const levels = stubs.map((stub, i) => cutting.rings.at(i)?.level ?? ringLevel(stub, i, uncut, limit));
  const rings = stubs.map(
    (stub, i) => cutting.rings.at(i)?.points ?? ringPoints(stub, levels[i], sidesOf(stub, limit)),
  );
  const ends = stubs.map(({ G }, i) => normalizePlane([-G[0], -G[1], -G[2], levels[i] - G[3]]));
  const cuts = cutCurves(surface, planes, ends, FINE * limit);
  const isIn = (plane: Plane, point: Vec3): boolean =>
    Math.abs(planeAt(plane, point)) < IN_PLANE * joint.radius;
  const wall = joint.spokes ? [wallPlane(joint)] : [];
  const rim = curves.filter(({ line }) => wall.some((plane) => line.every((point) => isIn(plane, point))));
  const creases = curves.filter(({ crease }) => crease);
  const avoided = [...rings.flat(), ...[...creases, ...cuts, ...rim].flatMap(({ line }) => line)];
  const star = new Star(firstCorners(surface, avoided), 1e-12 * joint.radius);
  const loops = addRings(star, rings, (GAP * limit) / 100);
  if (!loops) return undefined;
  // A vertex that must lie in several planes goes first, so that others merge into it.
  const planesAt = (point: Vec3): number => [...planes, ...wall].filter((plane) => isIn(plane, point)).length;
  const corners = cuts
    .flatMap(({ line }) => [line[0], line[line.length - 1]])
    .filter((end) => planesAt(end) > 1);
  for (const corner of corners.sort((a, b) => planesAt(b) - planesAt(a)))
    addPoint(star, corner, CREASES.weld * limit, GAP * limit);
  addCurves(star, rim, RIM, limit);
  if (rim.length > 0 && !capWall(star, joint, loops)) return undefined;
  addCurves(star, cuts, CUTS, limit);
  // Seen from the centre, a cut bulges past its chords, and a vertex just there would be on the wrong side.
  if (planes.length > 0) star.allows = keepsApart(planes, joint.radius);
  addCurves(star, creases, CREASES, limit);
  addCurves(
    star,
    curves.filter((curve) => !curve.crease && !rim.includes(curve)),
    TANGENCIES,
    limit,
  );
  // A ring that is given is no finer for a further try.
  const loosest = Math.max(limit, ...cutting.rings.map((ring) => ring?.limit ?? 0));
  const gauge = new Gauge(surface, loosest);
  if (!new Refinement(star, gauge, SLIVER * limit).run()) return undefined;
  coarsen(star, gauge, SLIVER * limit);
  if (
    star.allows &&
    star.absent.some((absent, t) => !absent && star.allows?.(...star.cornersOf(t)) === false)
  )
    return undefined;
  const firstRings = loops.map((loop, i) => ({ level: levels[i], loop, isGiven: !!cutting.rings.at(i) }));
  return finish(joint, surface, star, firstRings, limit);
}

/** No mesh of the hub strays farther. */
function allowedFor({ radius, stubs }: Joint, tolerance: number): number {
  const thinnest = Math.min(radius, ...stubs.map((stub) => radiusRange(stub)[0] || Infinity));
  return Math.min(tolerance, COARSEST * thinnest);
}

/** Where `meshHub` means to put the first ring of each beam, and the limit that it aims for. */
export function ringPlanOf(joint: Joint, tolerance: number): { levels: number[]; limit: number } {
  const limit = AIMS[0] * allowedFor(joint, tolerance);
  const curves = findCurves(new HubSurface(joint), FINE * limit);
  return { levels: beamStubs(joint).map((stub, i) => ringLevel(stub, i, curves, limit)), limit };
}

/**
 * A hub's surface within the tolerance, open at one ring for each stub. One strip joins that ring to the far
 * hub's. The hub's blends and creases must end in the near halves of its beams.
 */
export function meshHub(joint: Joint, tolerance: number, cutting = UNCUT): HubMesh {
  const surface = new HubSurface(joint);
  const allowed = allowedFor(joint, tolerance);
  let best: HubMesh | undefined;
  for (const aim of AIMS) {
    const mesh = attempt(joint, surface, aim * allowed, cutting);
    if (mesh && mesh.clearance > (best?.clearance ?? 0)) best = mesh;
    if (best && best.clearance >= ROUNDING_SHARE * allowed) break;
  }
  if (!best) throw new MeshError('the surface could not be meshed within the tolerance');
  return best;
}
