/** Refinement overshoots, since halving an edge quarters its error. This takes back the vertices it can spare. */
import { add, type Vec3 } from '../math/vector.ts';
import type { HubSurface } from '../hub/hub-field.ts';
import { clearance, HARD, next, previous, triangleOf, type Star } from './star.ts';
import { leanOf, offsetAt, deviationOf } from './deviation.ts';

/** One less the cosine of 25°. */
const STEEPEST = 0.094;

/** Collapses each edge if the triangles around it then stay within `limit`, and keep a clearance of `thinnest`. */
export function coarsen(star: Star, surface: HubSurface, limit: number, thinnest: number): void {
  const { origins, twins, locks } = star;
  const pinned = new Uint8Array(star.points.length);
  locks.forEach((lock, edge) => {
    if (lock === HARD) pinned[origins[edge]] = 1;
  });

  type Test = (a: Vec3, b: Vec3, c: Vec3) => boolean;
  const isPlausible: Test = (a, b, c) =>
    Math.abs(offsetAt(surface, a, b, c, 0.5, 0)) <= limit && clearance(a, b, c) > thinnest;
  const fits: Test = (a, b, c) =>
    Math.abs(offsetAt(surface, a, b, c, 1 / 3, 1 / 3)) <= limit &&
    leanOf(a, b, c, surface.normal) < STEEPEST &&
    deviationOf(surface, a, b, c, limit).error <= limit;

  /** Tests the triangles that stay round the edge's start, with that moved to the point. */
  const allAround = (edge: number, point: Vec3, test: Test): boolean => {
    const last = next(twins[edge]);
    for (let spoke = twins[previous(edge)]; spoke !== last; spoke = twins[previous(spoke)]) {
      if (!test(point, star.at(next(spoke)), star.at(previous(spoke)))) return false;
    }
    return true;
  };

  for (let edge = 0; edge < origins.length; edge++) {
    const twin = twins[edge];
    if (star.absent[triangleOf(edge)] || pinned[origins[edge]]) continue;
    const moves = !pinned[origins[twin]] && edge < twin;
    const point = moves ? surface.pointToward(add(star.at(edge), star.at(twin))) : star.at(twin);
    const passes = (test: Test): boolean =>
      point !== undefined && allAround(edge, point, test) && (!moves || allAround(twin, point, test));
    if (point && passes(isPlausible) && passes(fits)) star.collapse(edge, point);
  }
}
