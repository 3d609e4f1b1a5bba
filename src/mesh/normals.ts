import { halfGradient } from '../math/quadric.ts';
import { SHORTEST_EDGE } from '../math/tolerance.ts';
import { add, addScaled, angleBetween, dot, normalize, ORIGIN, subtract, type Vec3 } from '../math/vector.ts';
import type { HubSurface } from '../hub/hub-field.ts';
import { HARD, next, previous, type Star } from './star.ts';

/** How far from a vertex, in radii, to look for the face that a triangle lies on there. */
const PEEK = 1e-3;

function normalAt(surface: HubSurface, point: Vec3): Vec3 {
  surface.offset(...point);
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
export function normalFinder(star: Star, surface: HubSurface): (edge: number) => Vec3 {
  const byVertex = new Map<number, Vec3>();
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
    byVertex.set(vertex, normals[0]);
    return normals[0];
  };
  return (edge) => {
    const plain = byVertex.get(star.origins[edge]) ?? visit(star.origins[edge]);
    return byEdge.get(edge) ?? plain;
  };
}
