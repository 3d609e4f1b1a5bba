/**
 * Brings a star within a distance of the surface: a vertex goes where a triangle strays most, and edges flip so as
 * to lessen the error. Flipping by error, not by shape, gives cylinders their long thin triangles.
 */
import { doubled } from '../math/storage.ts';
import { add, addScaled, distance, scale, type Vec3 } from '../math/vector.ts';
import { leanOf, type Deviation, type Gauge } from './deviation.ts';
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
  private readonly gauge: Gauge;
  private readonly limit: number;
  private readonly thinnest: number;
  /** By triangle: the errors at the middles of its sides and its cost, and the stamp for which those hold. */
  private records = new Float64Array(4096);
  private readonly costed: number[] = [];

  /** `thinnest` is the clearance below which a triangle is a sliver. */
  constructor(star: Star, gauge: Gauge, thinnest: number) {
    this.star = star;
    this.gauge = gauge;
    this.limit = gauge.limit;
    this.thinnest = thinnest;
  }

  /** Tells whether every triangle came within the limit. */
  run(): boolean {
    const { star, gauge } = this;
    this.improve([...star.twins.keys()].filter((edge) => edge < star.twins[edge]));
    const passed: number[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const failing: (Deviation & { triangle: number; stamp: number })[] = [];
      for (let triangle = 0; triangle < star.triangleCount; triangle++) {
        const stamp = star.stamps[triangle];
        if (triangle === passed.length) passed.push(-1);
        if (star.absent[triangle] || passed[triangle] === stamp) continue;
        const { u, v, error } = gauge.measure(
          star.at(3 * triangle),
          star.at(3 * triangle + 1),
          star.at(3 * triangle + 2),
        );
        if (error > this.limit) failing.push({ triangle, stamp, u, v, error });
        else passed[triangle] = stamp;
      }
      if (failing.length === 0) return true;
      for (const each of failing.sort((a, b) => (a.error > b.error ? -1 : 1)))
        if (star.stamps[each.triangle] === each.stamp) this.split(each.triangle, each);
      if (failing.every(({ triangle, stamp }) => star.stamps[triangle] === stamp)) break;
    }
    return false;
  }

  private split(triangle: number, { u, v }: Deviation): void {
    const { star } = this;
    const w = 1 - u - v;
    const lightest = w <= u && w <= v ? 0 : u <= v ? 1 : 2;
    const edge = next(3 * triangle + lightest);
    let rim: number[] | undefined;
    if (Math.min(u, v, w) < NEAR_EDGE && star.locks[edge] !== HARD) {
      const point = this.pointOver(
        triangle,
        lightest === 0 ? 0 : w,
        lightest === 1 ? 0 : u,
        lightest === 2 ? 0 : v,
      );
      rim = point && star.splitEdge(edge, point);
    }
    if (!rim) {
      const point = this.pointOver(
        triangle,
        Math.max(w, LEAST_WEIGHT),
        Math.max(u, LEAST_WEIGHT),
        Math.max(v, LEAST_WEIGHT),
      );
      rim = point && star.splitTriangle(triangle, point);
    }
    if (rim) this.improve(rim.map(next).concat(rim));
    // There is no room for a vertex where the edge passes close by the third corner, which can serve instead.
    else if (star.locks[edge] !== HARD && star.canFlip(edge)) star.flip(edge);
  }

  /** The point of the surface over a weighted sum of the corners, unless it is too near to one of them. */
  private pointOver(triangle: number, w: number, u: number, v: number): Vec3 | undefined {
    const { star } = this;
    const [a, b, c] = [star.at(3 * triangle), star.at(3 * triangle + 1), star.at(3 * triangle + 2)];
    const point = this.gauge.surface.pointToward(addScaled(addScaled(scale(a, w), b, u), c, v));
    const gap = point && Math.min(distance(a, point), distance(b, point), distance(c, point));
    return gap && gap > this.limit / 4 ? point : undefined;
  }

  /** The fourth power of the triangle's error, and surcharges for leaning off the surface and for being a sliver. */
  private cost(a: Vec3, b: Vec3, c: Vec3, worstSide: number): number {
    const { limit, gauge } = this;
    const middle = gauge.centerOf(a, b, c);
    const worst = Math.max(worstSide * worstSide, middle * middle) / (limit * limit);
    const lean = leanOf(a, b, c, gauge.surface.normal);
    return (
      worst * worst +
      LEAN_COST * lean * lean +
      SLIVER_COST * Math.max(0, 1 - clearance(a, b, c) / this.thinnest)
    );
  }

  private costOf(triangle: number): number {
    const { star, gauge } = this;
    if (this.isKnown(triangle)) return this.records[4 * triangle + 3];
    while (this.costed.length <= triangle) this.costed.push(-1);
    while (this.records.length < 4 * this.costed.length) this.records = doubled(this.records);
    const { records } = this;
    let worst = 0;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = star.twins[edge];
      records[edge + triangle] = this.isKnown(triangleOf(twin))
        ? this.errorOf(twin)
        : Math.abs(gauge.middleOf(star.at(edge), star.at(next(edge))));
      worst = Math.max(worst, records[edge + triangle]);
    }
    this.costed[triangle] = star.stamps[triangle];
    const first = 3 * triangle;
    return (records[4 * triangle + 3] = this.cost(
      star.at(first),
      star.at(first + 1),
      star.at(first + 2),
      worst,
    ));
  }

  private isKnown(triangle: number): boolean {
    return triangle < this.costed.length && this.costed[triangle] === this.star.stamps[triangle];
  }

  /** At the middle of a half-edge whose triangle is known. */
  private errorOf(edge: number): number {
    return this.records[edge + triangleOf(edge)];
  }

  private remember(triangle: number, first: number, second: number, third: number, cost: number): void {
    const { records } = this;
    records[4 * triangle] = first;
    records[4 * triangle + 1] = second;
    records[4 * triangle + 2] = third;
    records[4 * triangle + 3] = cost;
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
      const cd = Math.abs(this.gauge.middleOf(c, d));
      const error = cd / this.limit;
      // The new edge alone mostly costs more than both of the present triangles.
      if (2 * error * error * error * error >= present) continue;
      const ca = this.errorOf(previous(edge));
      const ad = this.errorOf(next(twin));
      const db = this.errorOf(previous(twin));
      const bc = this.errorOf(next(edge));
      const first = this.cost(c, star.at(edge), d, Math.max(ca, ad, cd));
      const second = first < present ? this.cost(d, star.at(twin), c, Math.max(db, bc, cd)) : Infinity;
      if (!(first + second < present)) continue;
      star.flip(edge);
      this.remember(one, ca, ad, cd, first);
      this.remember(two, db, bc, cd, second);
      edges.push(3 * one, 3 * one + 1, 3 * two, 3 * two + 1);
    }
  }
}

// Refinement overshoots, since halving an edge quarters its error. This takes back the vertices it can spare.

/** One less the cosine of 25°. */
const STEEPEST = 0.094;

type Test = (star: Star, gauge: Gauge, thinnest: number, a: Vec3, b: Vec3, c: Vec3) => boolean;

/** Quick, and fails most of what `fits` would. */
const isPlausible: Test = (star, gauge, thinnest, a, b, c) =>
  Math.abs(gauge.middleOf(a, b)) <= gauge.limit &&
  clearance(a, b, c) > thinnest &&
  star.allows?.(a, b, c) !== false;

const fits: Test = (_star, gauge, _thinnest, a, b, c) =>
  Math.abs(gauge.centerOf(a, b, c)) <= gauge.limit &&
  leanOf(a, b, c, gauge.surface.normal) < STEEPEST &&
  gauge.measure(a, b, c).error <= gauge.limit;

/** Tests the triangles that stay round the edge's start, with that moved to the point. */
function allAround(
  star: Star,
  gauge: Gauge,
  thinnest: number,
  edge: number,
  point: Vec3,
  test: Test,
): boolean {
  const { twins } = star;
  const last = next(twins[edge]);
  for (let spoke = twins[previous(edge)]; spoke !== last; spoke = twins[previous(spoke)])
    if (!test(star, gauge, thinnest, point, star.at(next(spoke)), star.at(previous(spoke)))) return false;
  return true;
}

/** Collapses each edge if the triangles around it then stay within the limit, and keep a clearance of `thinnest`. */
export function coarsen(star: Star, gauge: Gauge, thinnest: number): void {
  const { origins, twins, locks } = star;
  const pinned = new Uint8Array(star.points.length);
  for (let edge = 0; edge < locks.length; edge++) if (locks[edge] === HARD) pinned[origins[edge]] = 1;

  for (let edge = 0; edge < origins.length; edge++) {
    const twin = twins[edge];
    if (star.absent[triangleOf(edge)] || pinned[origins[edge]]) continue;
    const moves = !pinned[origins[twin]] && edge < twin;
    const point = moves ? gauge.surface.pointToward(add(star.at(edge), star.at(twin))) : star.at(twin);
    if (!point) continue;
    const passes = (test: Test): boolean =>
      allAround(star, gauge, thinnest, edge, point, test) &&
      (!moves || allAround(star, gauge, thinnest, twin, point, test));
    if (passes(isPlausible) && passes(fits)) star.collapse(edge, point);
  }
}
