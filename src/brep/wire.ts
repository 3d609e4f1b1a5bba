/**
 * Joins the arcs that each face found for itself into shared edges and vertices. Arcs are matched by where they
 * are, as in a symmetric hub many planes meet in one point or run along one curve.
 */
import { arcPoint, velocityAt, type Arc } from '../math/conic.ts';
import { groupBy } from '../math/disjoint-sets.ts';
import { planeAt, planeGradient, type Plane } from '../math/plane.ts';
import { halfGradient, quadricAt, type Quadric } from '../math/quadric.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { clamp, cross, distance, dot, length, normalize, subtract, type Vec3 } from '../math/vector.ts';

/** An arc in a plane that is positive toward the face. */
export interface Border extends Arc {
  readonly plane: Plane;
}

export interface Outline {
  readonly Q: Quadric;
  readonly borders: readonly Border[];
}

export interface WireEdge extends Border {
  /** The vertices at `from` and at `to`: the same one for a whole ellipse. */
  readonly start: number;
  readonly end: number;
}

/** An edge as a face runs along it. Seen from outside the solid, the face is on the left. */
export interface OrientedEdge {
  readonly edge: number;
  readonly forward: boolean;
}

export interface Wire {
  readonly vertices: readonly Vec3[];
  readonly edges: readonly WireEdge[];
  /** The edges that have one face, as that runs along them. */
  readonly open: readonly OrientedEdge[];
  /** For each outline, its closed loops. */
  readonly loops: readonly (readonly (readonly OrientedEdge[])[])[];
}

/** The fraction along an arc of the point nearest to `point`. */
export function nearestOn(arc: Arc, point: Vec3): number {
  const gapAt = (t: number): number => distance(arcPoint(arc, t), point);
  const steps = 16;
  const gaps = Array.from({ length: steps + 1 }, (_, i) => gapAt(i / steps));
  const refine = (around: number): number => {
    let t = around / steps;
    for (let i = 0; i < 6; i++) {
      const velocity = velocityAt(arc, t);
      t = clamp(t + dot(subtract(point, arcPoint(arc, t)), velocity) / dot(velocity, velocity), 0, 1);
    }
    return t;
  };
  const dips = [...gaps.keys()].filter((i) => !(gaps[i - 1] < gaps[i]) && !(gaps[i + 1] < gaps[i]));
  return dips.map(refine).reduce((best, t) => (gapAt(t) < gapAt(best) ? t : best));
}

const isWhole = ({ from, to }: Arc): boolean => to - from >= 2 * Math.PI;

/**
 * Undefined if the arcs do not close up, which takes a feature about as small as the tolerance. Only an edge that
 * `mayBeOpen` can do with one face.
 */
export function joinOutlines(
  outlines: readonly Outline[],
  unit: number,
  looseness: number,
  mayBeOpen: (edge: WireEdge) => boolean,
): Wire | undefined {
  const tolerance = 3 * looseness * SHORTEST_EDGE * unit;
  const vertices: Vec3[] = [];
  const vertexAt = (point: Vec3): number => {
    const known = vertices.findIndex((vertex) => distance(vertex, point) < tolerance);
    return known >= 0 ? known : vertices.push(point) - 1;
  };
  const fractionOn = (border: Border, point: Vec3, Q?: Quadric): number | undefined => {
    if (Math.abs(planeAt(border.plane, point)) > tolerance / 3) return undefined;
    if (Q && Math.abs(quadricAt(Q, point)) > tolerance * length(halfGradient(Q, point))) return undefined;
    const t = nearestOn(border, point);
    return distance(arcPoint(border, t), point) < tolerance / 3 ? t : undefined;
  };

  const all = outlines.flatMap(({ Q, borders }, outline) =>
    borders.map((border) => ({ Q, border, outline })),
  );
  for (const { border } of all) if (!isWhole(border)) [0, 1].forEach((t) => vertexAt(arcPoint(border, t)));
  for (const { border } of all) {
    if (isWhole(border) && vertices.every((vertex) => fractionOn(border, vertex) === undefined))
      vertexAt(arcPoint(border, 0));
  }

  /** The border, cut at every vertex on it: a neighbour may have two edges where this face has one. */
  const cutUp = (border: Border, Q: Quadric): WireEdge[] => {
    const ends = isWhole(border) ? [] : [0, 1].map((t) => ({ t, vertex: vertexAt(arcPoint(border, t)) }));
    const stops = vertices
      .flatMap((point, vertex) => {
        const t = ends.some((end) => end.vertex === vertex) ? undefined : fractionOn(border, point, Q);
        return t === undefined ? [] : { t, vertex };
      })
      .concat(ends)
      .sort((a, b) => a.t - b.t);
    if (isWhole(border)) stops.push({ ...stops[0], t: stops[0].t + 1 });
    const angleAt = (t: number): number => border.from + t * (border.to - border.from);
    return stops
      .slice(1)
      .map(({ t, vertex }, i) => {
        const { conic, plane } = border;
        return {
          conic,
          plane,
          from: angleAt(stops[i].t),
          to: angleAt(t),
          start: stops[i].vertex,
          end: vertex,
        };
      })
      .filter(
        (edge) =>
          edge.start !== edge.end || distance(arcPoint(edge, 0.5), vertices[edge.start]) > 4 * tolerance,
      );
  };

  const edges: WireEdge[] = [];
  const unmatched = new Map<number, OrientedEdge>();
  const sides = outlines.map((): OrientedEdge[] => []);
  for (const { Q, border, outline } of all) {
    for (const piece of cutUp(border, Q)) {
      const middle = arcPoint(piece, 0.5);
      const keepsFaceLeft =
        dot(planeGradient(piece.plane), cross(halfGradient(Q, middle), velocityAt(piece, 0.5))) > 0;
      const { start, end } = piece;
      const twin = [...unmatched.values()].find((side) => {
        const edge = edges[side.edge];
        const sameEnds =
          (edge.start === start && edge.end === end) || (edge.start === end && edge.end === start);
        return sameEnds && distance(arcPoint(edge, nearestOn(edge, middle)), middle) < tolerance;
      });
      if (twin === undefined) {
        const side = { edge: edges.push(piece) - 1, forward: keepsFaceLeft };
        unmatched.set(side.edge, side);
        sides[outline].push(side);
      } else {
        unmatched.delete(twin.edge);
        sides[outline].push({ edge: twin.edge, forward: !twin.forward });
      }
    }
  }
  const loops = sides.map((own, outline) =>
    chain(own, edges, vertices, (point) => halfGradient(outlines[outline].Q, point)),
  );
  const open = [...unmatched.values()];
  const isClosed =
    open.every(({ edge }) => mayBeOpen(edges[edge])) && loops.every((each) => each !== undefined);
  return isClosed ? { vertices, edges, loops, open } : undefined;
}

const startOf = (edges: readonly WireEdge[], { edge, forward }: OrientedEdge): number =>
  forward ? edges[edge].start : edges[edge].end;
const endOf = (edges: readonly WireEdge[], side: OrientedEdge): number =>
  startOf(edges, { ...side, forward: !side.forward });

/** Puts a face's sides in loops. Where the face touches itself, a loop takes the sharpest turn to the left. */
export function chain(
  sides: readonly OrientedEdge[],
  edges: readonly WireEdge[],
  vertices: readonly Vec3[],
  normalAt: (point: Vec3) => Vec3,
): OrientedEdge[][] | undefined {
  const away = (side: OrientedEdge, fromStart: boolean): Vec3 => {
    const edge = edges[side.edge];
    const [near, far] = side.forward === fromStart ? [0, 0.01] : [1, 0.99];
    return normalize(subtract(arcPoint(edge, far), arcPoint(edge, near)));
  };
  const byStart = new Map(
    groupBy(sides, (side) => startOf(edges, side)).map((all) => [startOf(edges, all[0]), all]),
  );
  const following = (side: OrientedEdge): OrientedEdge | undefined => {
    const vertex = endOf(edges, side);
    const options = byStart.get(vertex) ?? [];
    if (options.length < 2) return options.at(0);
    const [back, normal] = [away(side, false), normalize(normalAt(vertices[vertex]))];
    const opening = (next: OrientedEdge): number =>
      Math.PI + Math.atan2(dot(normal, cross(back, away(next, true))), -dot(back, away(next, true)));
    return options.reduce((best, next) => (opening(next) < opening(best) ? next : best));
  };

  const left = new Set(sides);
  const loops: OrientedEdge[][] = [];
  for (const first of left) {
    const loop: OrientedEdge[] = [];
    for (
      let side: OrientedEdge | undefined = first;
      loop.length === 0 || side !== first;
      side = following(side)
    ) {
      if (!side || !left.delete(side)) return undefined;
      loop.push(side);
    }
    loops.push(loop);
  }
  return loops;
}
