import { squaredDistance, type Vec3 } from './vector.ts';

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

  near(center: Vec3, within: number): number[] {
    const found: number[] = [];
    const { 0: x, 1: y, 2: z } = center;
    for (let k = this.step(z - within), kEnd = this.step(z + within); k <= kEnd; k++) {
      for (let j = this.step(y - within), jEnd = this.step(y + within); j <= jEnd; j++) {
        for (let i = this.step(x - within), iEnd = this.step(x + within); i <= iEnd; i++) {
          const bucket = this.buckets.get(hash(i, j, k));
          if (bucket)
            for (const index of bucket)
              if (squaredDistance(this.points[index], center) <= within * within) found.push(index);
        }
      }
    }
    return found;
  }

  private step(coordinate: number): number {
    return Math.floor(coordinate / this.edge);
  }
}

/** Buckets 1,024 steps apart are shared, which costs a little time and no correctness. */
const hash = (i: number, j: number, k: number): number =>
  (i & 1023) | ((j & 1023) << 10) | ((k & 1023) << 20);
