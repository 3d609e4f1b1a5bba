/** Fits the work of a frame to the speed of the GPU at hand. */
import { clamp } from '../geometry/vector.ts';

/** Milliseconds for a frame that follows the hand. */
const MOVING_BUDGET = 45;
const SMALLEST_SCALE = 0.2;
/** Milliseconds for one draw, at the picture's mean cost. Its densest part may take many times that. */
const DRAW_BUDGET = 60;
/** In pixels. Below the smallest, waiting for each draw would take longer than the draw. */
const [SMALLEST_DRAW, LARGEST_DRAW] = [2 ** 15, 2 ** 21];
/** Milliseconds for all the samples of a picture at rest, and for those that make it free of grain and jags. */
const [RESTING_BUDGET, SMOOTHING_BUDGET] = [2000, 3000];
const [FEWEST_SAMPLES, SMOOTH_SAMPLES, MOST_SAMPLES] = [2, 8, 48];
/** A sample with shadows costs about as much as this many without. */
export const SHADOW_COST = 2.5;
/** Milliseconds per pixel that are assumed until some are measured: those of a software renderer. */
const FIRST_COST = 1e-3;

export class Pace {
  /** Milliseconds per pixel in the latest frames. */
  private costs = [FIRST_COST];

  record(milliseconds: number, pixels: number): void {
    this.costs = [...this.costs.slice(-2), milliseconds / pixels];
  }

  /** The share of the width and height to trace while things move, in tenths so that it does not flutter. */
  movingScale(pixels: number): number {
    const scale = Math.sqrt(MOVING_BUDGET / (this.cost * pixels));
    return clamp(Math.round(10 * scale) / 10, SMALLEST_SCALE, 1);
  }

  restingSamples(pixels: number): number {
    const fitting = (budget: number) => Math.floor(budget / (SHADOW_COST * this.cost * pixels));
    const fewest = clamp(fitting(SMOOTHING_BUDGET), FEWEST_SAMPLES, SMOOTH_SAMPLES);
    return clamp(fitting(RESTING_BUDGET), fewest, MOST_SAMPLES);
  }

  get pixelsPerDraw(): number {
    return clamp(DRAW_BUDGET / this.cost, SMALLEST_DRAW, LARGEST_DRAW);
  }

  /** The least of them, because a compile, an upload or a busy page only ever adds time. */
  private get cost(): number {
    return Math.min(...this.costs);
  }
}

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Resolves once the GPU has done all that it was given, or is lost. The page stays responsive meanwhile. */
export async function gpuIdle(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  do await pause(2);
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
  gl.deleteSync(fence);
}
