/**
 * Brings a star within a distance of the surface: a vertex goes where a triangle strays most, and edges flip so as
 * to lessen the squared error. Flipping by error, not by shape, gives cylinders their long thin triangles.
 */
import { addScaled, distance, scale, type Vec3 } from '../../geometry/vector.ts';
import type { Sheets } from './sheets.ts';
import { clearance, FREE, HARD, next, previous, triangleOf, type Star } from './star.ts';

/** The point a + u (b − a) + v (c − a) of a triangle, and its distance from the surface. */
interface Stray {
  readonly u: number;
  readonly v: number;
  readonly error: number;
}

/** Pairs u, v. The middles of the sides and the centroid come first, as they decide for most triangles. */
// prettier-ignore
const SAMPLES = [
  0.5, 0, 0.5, 0.5, 0, 0.5, 1 / 3, 1 / 3,
  0.25, 0, 0.75, 0, 0.75, 0.25, 0.25, 0.75, 0, 0.75, 0, 0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.5,
];
const CLIMBS = [1, 0, -1, 0, 0, 1, 0, -1, 1, -1, -1, 1];

const MOST_ROUNDS = 60;

export class Refinement {
  private readonly star: Star;
  private readonly sheets: Sheets;
  private readonly limit: number;
  private readonly thinnest: number;
  /** By stamp. */
  private readonly costs = new Map<number, number>();

  /** `thinnest` is the clearance below which a triangle is a sliver. */
  constructor(star: Star, sheets: Sheets, limit: number, thinnest: number) {
    this.star = star;
    this.sheets = sheets;
    this.limit = limit;
    this.thinnest = thinnest;
  }

  /** Tells whether every triangle came within the limit. */
  run(): boolean {
    const { star } = this;
    this.improve([...star.twins.keys()].filter((edge) => edge < star.twins[edge]));
    const passed: number[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const failing: { triangle: number; stamp: number; stray: Stray }[] = [];
      star.stamps.forEach((stamp, triangle) => {
        if (star.capping[triangle] || passed[triangle] === stamp) return;
        const stray = this.strayOf(triangle);
        passed[triangle] = stray.error > this.limit ? -1 : stamp;
        if (stray.error > this.limit) failing.push({ triangle, stamp, stray });
      });
      if (failing.length === 0) return true;
      const before = star.points.length;
      for (const { triangle, stamp, stray } of failing.sort((a, b) => b.stray.error - a.stray.error)) {
        if (star.stamps[triangle] === stamp) this.split(triangle, stray);
      }
      if (star.points.length === before) break;
    }
    return false;
  }

  private errorAt(a: Vec3, b: Vec3, c: Vec3, u: number, v: number): number {
    const w = 1 - u - v;
    return this.sheets.offset(
      w * a[0] + u * b[0] + v * c[0],
      w * a[1] + u * b[1] + v * c[1],
      w * a[2] + u * b[2] + v * c[2],
    );
  }

  /** Where a triangle strays most, or any place well past the limit. */
  private strayOf(triangle: number): Stray {
    const { star, limit } = this;
    const a = star.at(3 * triangle);
    const b = star.at(3 * triangle + 1);
    const c = star.at(3 * triangle + 2);
    let u = 0;
    let v = 0;
    let error = -1;
    for (let i = 0; i < SAMPLES.length && !(i === 8 && error > limit); i += 2) {
      const found = Math.abs(this.errorAt(a, b, c, SAMPLES[i], SAMPLES[i + 1]));
      if (found <= error) continue;
      u = SAMPLES[i];
      v = SAMPLES[i + 1];
      error = found;
    }
    // The peak may lie between the samples. The shorter the step, the less there is left to gain.
    for (let step = 1 / 8; step > 0.01 && error <= limit && error > limit * (1 - 3 * step); step /= 2) {
      for (let i = 0; i < CLIMBS.length; i += 2) {
        const s = u + step * CLIMBS[i];
        const t = v + step * CLIMBS[i + 1];
        const found = s < 0 || t < 0 || s + t > 1 ? 0 : Math.abs(this.errorAt(a, b, c, s, t));
        if (found <= error) continue;
        u = s;
        v = t;
        error = found;
      }
    }
    return { u, v, error };
  }

  private split(triangle: number, { u, v }: Stray): void {
    const { star } = this;
    const corners = [0, 1, 2].map((corner) => star.at(3 * triangle + corner));
    const pointAt = (weights: readonly number[]): Vec3 | undefined => {
      const point = this.sheets.pointToward(
        addScaled(addScaled(scale(corners[0], weights[0]), corners[1], weights[1]), corners[2], weights[2]),
      );
      return point && corners.every((corner) => distance(corner, point) > this.limit / 4) ? point : undefined;
    };
    const weights = [1 - u - v, u, v];
    const lightest = weights.indexOf(Math.min(...weights));
    const edge = next(3 * triangle + lightest);
    let rim: number[] | undefined;
    if (weights[lightest] < 0.15 && star.locks[edge] !== HARD) {
      const point = pointAt(weights.map((weight, corner) => (corner === lightest ? 0 : weight)));
      rim = point && star.splitEdge(edge, point);
    }
    if (!rim) {
      const point = pointAt(weights.map((weight) => Math.max(weight, 0.2)));
      rim = point && star.splitTriangle(triangle, point);
    }
    if (rim) this.improve([...rim.map(next), ...rim]);
  }

  /** The squared error over the triangle, and surcharges for leaning off the surface and for being a sliver. */
  // prettier-ignore
  private cost(a: Vec3, b: Vec3, c: Vec3): number {
    const { limit, sheets } = this;
    const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
    const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const twiceArea = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const ab = this.errorAt(a, b, c, 0.5, 0), bc = this.errorAt(a, b, c, 0.5, 0.5), ca = this.errorAt(a, b, c, 0, 0.5);
    const middle = this.errorAt(a, b, c, 1 / 3, 1 / 3);
    const squared = (ab * ab + bc * bc + ca * ca + 5 * middle * middle) / (11 * limit * limit);
    const lean = 1 - (nx * sheets.normal[0] + ny * sheets.normal[1] + nz * sheets.normal[2]) / twiceArea;
    const thinness = Math.max(0, 1 - clearance(a, b, c) / this.thinnest);
    return (squared * twiceArea) / (2 * sheets.radius * limit) + 8 * lean * lean + 1e3 * thinness;
  }

  private costOf(triangle: number): number {
    const { star, costs } = this;
    const stamp = star.stamps[triangle];
    const cost =
      costs.get(stamp) ??
      this.cost(star.at(3 * triangle), star.at(3 * triangle + 1), star.at(3 * triangle + 2));
    costs.set(stamp, cost);
    return cost;
  }

  private isSliver(edge: number): boolean {
    const { star } = this;
    return clearance(star.at(edge), star.at(next(edge)), star.at(previous(edge))) < this.thinnest;
  }

  /** Flips these edges, and those next to a flipped one, while the cost falls. */
  private improve(edges: number[]): void {
    const { star, costs } = this;
    for (let left = 50 * edges.length; left > 0 && edges.length > 0; left--) {
      const edge = edges.pop() as number;
      const twin = star.twins[edge];
      const [one, two] = [triangleOf(edge), triangleOf(twin)];
      if (star.locks[edge] === HARD || star.capping[one]) continue;
      if (star.locks[edge] !== FREE && !this.isSliver(edge) && !this.isSliver(twin)) continue;
      if (!star.canFlip(edge)) continue;
      const [c, d] = [star.at(previous(edge)), star.at(previous(twin))];
      const present = 0.999 * (this.costOf(one) + this.costOf(two));
      const first = this.cost(c, star.at(edge), d);
      const second = first < present ? this.cost(d, star.at(twin), c) : Infinity;
      if (!(first + second < present)) continue;
      star.flip(edge);
      costs.set(star.stamps[one], first).set(star.stamps[two], second);
      edges.push(3 * one, 3 * one + 1, 3 * two, 3 * two + 1);
    }
  }
}
