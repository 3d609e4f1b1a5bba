/**
 * Brings a star within a distance of the surface: a vertex goes where a triangle strays most, and edges flip so as
 * to lessen the error. Flipping by error, not by shape, gives cylinders their long thin triangles.
 */
import type { HubSurface } from '../hub/hub-field.ts';
import { add, addScaled, distance, scale, type Vec3 } from '../math/vector.ts';
import { deviationOf, leanOf, offsetAt, type Deviation } from './deviation.ts';
import { clearance, FREE, HARD, next, previous, triangleOf, type Star } from './star.ts';

const MOST_ROUNDS = 60;

/** Barycentric weights. A peak this near an edge splits the edge; any other is drawn this far in, to spare slivers. */
const [NEAR_EDGE, LEAST_WEIGHT] = [0.15, 0.2];

/** Beside the cost of 1 for an error at the limit. A lean of 50° costs as much, and a sliver outweighs all. */
const [LEAN_COST, SLIVER_COST] = [8, 1e3];

/** A flip must bring the cost below this share, or rounding could flip an edge to and fro. */
const WORTH_FLIPPING = 0.999;

/** For each edge that is handed in. It bounds the time where flips set each other off. */
const MOST_FLIPS = 50;

export class Refinement {
  private readonly star: Star;
  private readonly surface: HubSurface;
  private readonly limit: number;
  private readonly thinnest: number;
  /** By triangle, with the stamp for which each holds. */
  private readonly costs: number[] = [];
  private readonly costed: number[] = [];

  /** `thinnest` is the clearance below which a triangle is a sliver. */
  constructor(star: Star, surface: HubSurface, limit: number, thinnest: number) {
    this.star = star;
    this.surface = surface;
    this.limit = limit;
    this.thinnest = thinnest;
  }

  /** Tells whether every triangle came within the limit. */
  run(): boolean {
    const { star } = this;
    this.improve([...star.twins.keys()].filter((edge) => edge < star.twins[edge]));
    const passed: number[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const failing: { triangle: number; stamp: number; deviation: Deviation }[] = [];
      star.stamps.forEach((stamp, triangle) => {
        if (star.absent[triangle] || passed[triangle] === stamp) return;
        const deviation = deviationOf(this.surface, ...star.cornersOf(triangle), this.limit);
        passed[triangle] = deviation.error > this.limit ? -1 : stamp;
        if (deviation.error > this.limit) failing.push({ triangle, stamp, deviation });
      });
      if (failing.length === 0) return true;
      for (const { triangle, stamp, deviation } of failing.sort(
        (a, b) => b.deviation.error - a.deviation.error,
      )) {
        if (star.stamps[triangle] === stamp) this.split(triangle, deviation);
      }
      if (failing.every(({ triangle, stamp }) => star.stamps[triangle] === stamp)) break;
    }
    return false;
  }

  private split(triangle: number, { u, v }: Deviation): void {
    const { star } = this;
    const corners = star.cornersOf(triangle);
    const pointAt = (weights: readonly number[]): Vec3 | undefined => {
      const point = this.surface.pointToward(
        addScaled(addScaled(scale(corners[0], weights[0]), corners[1], weights[1]), corners[2], weights[2]),
      );
      return point && corners.every((corner) => distance(corner, point) > this.limit / 4) ? point : undefined;
    };
    const weights = [1 - u - v, u, v];
    const lightest = weights.indexOf(Math.min(...weights));
    const edge = next(3 * triangle + lightest);
    let rim: number[] | undefined;
    if (weights[lightest] < NEAR_EDGE && star.locks[edge] !== HARD) {
      const point = pointAt(weights.map((weight, corner) => (corner === lightest ? 0 : weight)));
      rim = point && star.splitEdge(edge, point);
    }
    if (!rim) {
      const point = pointAt(weights.map((weight) => Math.max(weight, LEAST_WEIGHT)));
      rim = point && star.splitTriangle(triangle, point);
    }
    if (rim) this.improve([...rim.map(next), ...rim]);
    // There is no room for a vertex where the edge passes close by the third corner, which can serve instead.
    else if (star.locks[edge] !== HARD && star.canFlip(edge)) star.flip(edge);
  }

  /** The fourth power of the triangle's error, and surcharges for leaning off the surface and for being a sliver. */
  private cost(a: Vec3, b: Vec3, c: Vec3): number {
    const { limit, surface } = this;
    const ab = offsetAt(surface, a, b, c, 0.5, 0);
    const bc = offsetAt(surface, a, b, c, 0.5, 0.5);
    const ca = offsetAt(surface, a, b, c, 0, 0.5);
    const middle = offsetAt(surface, a, b, c, 1 / 3, 1 / 3);
    const worst = Math.max(ab * ab, bc * bc, ca * ca, middle * middle) / (limit * limit);
    const lean = leanOf(a, b, c, surface.normal);
    return (
      worst * worst +
      LEAN_COST * lean * lean +
      SLIVER_COST * Math.max(0, 1 - clearance(a, b, c) / this.thinnest)
    );
  }

  private costOf(triangle: number): number {
    const { star } = this;
    if (this.costed[triangle] !== star.stamps[triangle]) {
      this.remember(triangle, this.cost(...star.cornersOf(triangle)));
    }
    return this.costs[triangle];
  }

  private remember(triangle: number, cost: number): void {
    while (this.costs.length <= triangle) this.costed[this.costs.push(0) - 1] = -1;
    this.costs[triangle] = cost;
    this.costed[triangle] = this.star.stamps[triangle];
  }

  private isSliver(edge: number): boolean {
    const { star } = this;
    return clearance(star.at(edge), star.at(next(edge)), star.at(previous(edge))) < this.thinnest;
  }

  /** Flips these edges, and those next to a flipped one, while the cost falls. */
  private improve(edges: number[]): void {
    const { star } = this;
    for (let left = MOST_FLIPS * edges.length; left > 0 && edges.length > 0; left--) {
      const edge = edges.pop() as number;
      const twin = star.twins[edge];
      const one = triangleOf(edge);
      const two = triangleOf(twin);
      if (star.locks[edge] === HARD || star.absent[one]) continue;
      if (star.locks[edge] !== FREE && !this.isSliver(edge) && !this.isSliver(twin)) continue;
      if (!star.canFlip(edge)) continue;
      const c = star.at(previous(edge));
      const d = star.at(previous(twin));
      const present = WORTH_FLIPPING * (this.costOf(one) + this.costOf(two));
      const first = this.cost(c, star.at(edge), d);
      const second = first < present ? this.cost(d, star.at(twin), c) : Infinity;
      if (!(first + second < present)) continue;
      star.flip(edge);
      this.remember(one, first);
      this.remember(two, second);
      edges.push(3 * one, 3 * one + 1, 3 * two, 3 * two + 1);
    }
  }
}

// Refinement overshoots, since halving an edge quarters its error. This takes back the vertices it can spare.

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
    Math.abs(offsetAt(surface, a, b, c, 0.5, 0)) <= limit &&
    clearance(a, b, c) > thinnest &&
    star.allows?.(a, b, c) !== false;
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
