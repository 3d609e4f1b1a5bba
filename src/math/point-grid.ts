import type { Vec3 } from './vector.ts';

/** Finds the points near a place. Points are numbered in the order in which they were added. */
export class PointGrid {
  readonly points: Vec3[] = [];
  private readonly edge: number;
  private readonly buckets = new Map<number, number[]>();

  /** Searches are quickest at distances near `edge`. */
  constructor(edge: number) {
    this.edge = edge;
  }

  add(point: Vec3): number {
    const key = hash(this.step(point[0]), this.step(point[1]), this.step(point[2]));
    const bucket = this.buckets.get(key);
    if (bucket) bucket.push(this.points.length);
    else this.buckets.set(key, [this.points.length]);
    return this.points.push(point) - 1;
  }

  near([x, y, z]: Vec3, within: number): number[] {
    const found: number[] = [];
    for (let k = this.step(z - within); k <= this.step(z + within); k++) {
      for (let j = this.step(y - within); j <= this.step(y + within); j++) {
        for (let i = this.step(x - within); i <= this.step(x + within); i++) {
          for (const index of this.buckets.get(hash(i, j, k)) ?? NONE) {
            const point = this.points[index];
            if ((point[0] - x) ** 2 + (point[1] - y) ** 2 + (point[2] - z) ** 2 <= within * within)
              found.push(index);
          }
        }
      }
    }
    return found;
  }

  private step(coordinate: number): number {
    return Math.floor(coordinate / this.edge);
  }
}

const NONE: readonly number[] = [];

/** Buckets 1,024 steps apart are shared, which costs a little time and no correctness. */
const hash = (i: number, j: number, k: number): number =>
  (i & 1023) | ((j & 1023) << 10) | ((k & 1023) << 20);
