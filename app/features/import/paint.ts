/**
 * Paints a sketch with a depth buffer. The cost goes with the pixels covered, so a million thin beams take no
 * graphics memory from the viewport, and no longer than a moment.
 */
import { cross, dot, length, subtract, type Vec3 } from '../../../src/math/vector.ts';
import type { Sketch } from '../../engine/workers/sketch.ts';
import { project, type Turn } from '../../ui/turn.ts';

/** Right, down and toward the eye. */
const LIGHT: Vec3 = [-0.36, -0.48, 0.8];
const COLOR: Vec3 = [150, 172, 226];
/** In pixels. Thinner beams would break up. */
const THINNEST = 0.75;

/** In pixels: to the right, downward, toward the eye, and the radius. */
type Spot = readonly [x: number, y: number, z: number, r: number];

class Sheet {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  private readonly depths: Float32Array;
  private readonly width: number;
  private readonly height: number;
  private readonly reach: number;

  constructor(width: number, height: number, reach: number) {
    [this.width, this.height, this.reach] = [width, height, reach];
    this.pixels = new Uint8ClampedArray(4 * width * height);
    this.depths = new Float32Array(width * height).fill(-Infinity);
  }

  /** What is further away is darker. */
  private put(x: number, y: number, z: number, facing: number) {
    const at = y * this.width + x;
    if (z <= this.depths[at]) return;
    this.depths[at] = z;
    const light = (0.42 + 0.68 * Math.max(facing, 0)) * (0.85 + (0.3 * z) / this.reach);
    for (let channel = 0; channel < 3; channel++) this.pixels[4 * at + channel] = light * COLOR[channel];
    this.pixels[4 * at + 3] = 255;
  }

  beam([ax, ay, az, ar]: Spot, [bx, by, bz, br]: Spot) {
    const [dx, dy, widest] = [bx - ax, by - ay, Math.max(ar, br, THINNEST)];
    const squared = dx * dx + dy * dy || 1;
    const bottom = Math.min(Math.max(ay, by) + widest, this.height - 1);
    for (let y = Math.max(Math.ceil(Math.min(ay, by) - widest), 0); y <= bottom; y++) {
      // Only this stretch of the axis is within reach of the row.
      const first = ax + (dy ? dx * Math.min(Math.max((y - widest - ay) / dy, 0), 1) : 0);
      const last = ax + (dy ? dx * Math.min(Math.max((y + widest - ay) / dy, 0), 1) : dx);
      const right = Math.min(Math.max(first, last) + widest, this.width - 1);
      for (let x = Math.max(Math.ceil(Math.min(first, last) - widest), 0); x <= right; x++) {
        const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / squared, 0), 1);
        const r = Math.max(ar + t * (br - ar), THINNEST);
        const u = (x - ax - t * dx) / r;
        const v = (y - ay - t * dy) / r;
        if (u * u + v * v > 1) continue;
        const w = Math.sqrt(1 - u * u - v * v);
        this.put(x, y, az + t * (bz - az) + r * w, u * LIGHT[0] + v * LIGHT[1] + w * LIGHT[2]);
      }
    }
  }

  triangle([ax, ay, az]: Spot, [bx, by, bz]: Spot, [cx, cy, cz]: Spot) {
    const [ab, ac] = [subtract([bx, by, bz], [ax, ay, az]), subtract([cx, cy, cz], [ax, ay, az])];
    const normal = cross(ab, ac);
    if (normal[2] === 0) return;
    const facing = (Math.sign(normal[2]) * dot(normal, LIGHT)) / length(normal);
    const right = Math.min(Math.max(ax, bx, cx), this.width - 1);
    const bottom = Math.min(Math.max(ay, by, cy), this.height - 1);
    for (let y = Math.max(Math.ceil(Math.min(ay, by, cy)), 0); y <= bottom; y++) {
      for (let x = Math.max(Math.ceil(Math.min(ax, bx, cx)), 0); x <= right; x++) {
        const s = ((x - ax) * ac[1] - (y - ay) * ac[0]) / normal[2];
        const t = ((y - ay) * ab[0] - (x - ax) * ab[1]) / normal[2];
        if (s >= 0 && t >= 0 && s + t <= 1) this.put(x, y, az + s * ab[2] + t * ac[2], facing);
      }
    }
  }
}

export function paint(
  { kind, points, indices }: Sketch,
  turn: Turn,
  width: number,
  height: number,
): ImageData {
  const reach = 0.48 * Math.min(width, height);
  const sheet = new Sheet(width, height, reach);
  const spots = Array.from({ length: points.length / 4 }, (_, index): Spot => {
    const [x, y, z] = project(turn, [points[4 * index], points[4 * index + 1], points[4 * index + 2]]);
    return [width / 2 + reach * x, height / 2 + reach * y, reach * z, reach * points[4 * index + 3]];
  });
  const spot = (at: number) => spots[indices[at]];
  if (kind === 'beams') for (let at = 0; at < indices.length; at += 2) sheet.beam(spot(at), spot(at + 1));
  else for (let at = 0; at < indices.length; at += 3) sheet.triangle(spot(at), spot(at + 1), spot(at + 2));
  return new ImageData(sheet.pixels, width, height);
}
