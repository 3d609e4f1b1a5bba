/** Fits the work of a frame to the speed of the GPU at hand. */
import { clamp } from '../math/vector.ts';
import type { Painter } from './painter.ts';
import type { Picture, Shot } from './picture.ts';
import { areaOf, overlapRects, tilesOf, type Rect } from './rect.ts';
import { hasShadows } from './shading.ts';

/** Milliseconds for a frame that follows the hand. */
const MOVING_BUDGET = 45;
const SMALLEST_SCALE = 0.2;
/** Milliseconds for a frame that follows an edit. It is worth the wait to see a fillet sharply. */
const RETOUCHING_BUDGET = 1500;
/** Such a frame has shadows if they do not hold it up. */
const SHADOWING_BUDGET = 12;
/** Milliseconds for one step of refinement. Below the fewest pixels, waiting for each would take longer than the step. */
const [STEP_BUDGET, FEWEST_IN_STEP] = [60, 2 ** 15];
/**
 * Milliseconds for one draw, if every ray in it took the longest way through the lattice. Windows resets a GPU after
 * about 2,000. Even a software renderer draws the fewest pixels in less.
 */
const [WORST_DRAW_BUDGET, FEWEST_IN_DRAW] = [300, 2 ** 13];
/** A walk through this many voxels costs no more than the pixels that were timed, however cheap their view was. */
const VOXELS_PER_COST = 10;
/** Milliseconds for all the samples of a picture at rest, and for those that make it free of grain and jags. */
const [RESTING_BUDGET, SMOOTHING_BUDGET] = [2000, 3000];
const [FEWEST_SAMPLES, MOST_SAMPLES] = [2, 48];
const SMOOTH_SAMPLES = 8;
/** A sample with shadows costs about as much as this many without. */
const SHADOW_COST = 2.5;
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

  canRetouch(pixels: number): boolean {
    return this.cost * pixels < RETOUCHING_BUDGET;
  }

  affordsShadows(pixels: number): boolean {
    return SHADOW_COST * this.cost * pixels < SHADOWING_BUDGET;
  }

  get pixelsPerStep(): number {
    return Math.max(STEP_BUDGET / (SHADOW_COST * this.cost), FEWEST_IN_STEP);
  }

  /** It holds for any view, so a turn of the camera that opens the lattice's channels cannot take it by surprise. */
  pixelsPerDraw(longestWalk: number): number {
    const worstCost = this.cost * Math.max(1, longestWalk / VOXELS_PER_COST);
    return Math.max(WORST_DRAW_BUDGET / worstCost, FEWEST_IN_DRAW);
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
  // A long wait is looked at less often, which spares the page's thread.
  const started = performance.now();
  do await pause(clamp((performance.now() - started) / 5, 2, 16));
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED);
  gl.deleteSync(fence);
}

// Adds samples to a picture between frames. Steps are never queued behind one another, so a change waits for one at most.

interface Refinement {
  readonly gl: WebGL2RenderingContext;
  readonly painter: Painter;
  readonly pace: Pace;
  readonly picture: Picture;
  readonly shot: Shot;
  /** Given if the picture is smooth already, but for this rectangle and the shadows that fall from it. */
  readonly edited?: Rect;
  /** Asked before each step. */
  mayGoOn(): Promise<boolean>;
  /** Called whenever the picture is fit to be shown. */
  reveal(): void;
}

/** The milliseconds until the GPU has done this work, and all that it was given before. */
export async function timeOnGpu(gl: WebGL2RenderingContext, work?: () => void): Promise<number> {
  const started = performance.now();
  work?.();
  await gpuIdle(gl);
  return performance.now() - started;
}

/** Resolves to whether it came to its end. */
export async function refine(refinement: Refinement): Promise<boolean> {
  const { gl, painter, pace, picture, shot, edited, mayGoOn, reveal } = refinement;
  const { window } = picture;
  const pixels = areaOf(window);
  const isEdited = (block: Rect) => edited !== undefined && areaOf(overlapRects(block, edited)) > 0;

  for (let done = 0; done < pace.restingSamples(pixels);) {
    // A smooth picture must not fall back to one sample, so each block takes several before the next is touched.
    const count = edited && done === 0 ? Math.min(pace.restingSamples(pixels), SMOOTH_SAMPLES) : 1;
    const blocks = tilesOf(window, Math.sqrt(pace.pixelsPerStep));
    const urgent = done === 0 ? blocks.filter(isEdited) : [];
    let time = 0;
    for (const block of new Set([...urgent, ...blocks])) {
      for (let index = done; index < done + count; index++) {
        if (!(await mayGoOn())) return false;
        time += await timeOnGpu(gl, () => painter.paint(picture, shot, index, block));
      }
      if (block === urgent.at(-1) && (await mayGoOn())) reveal();
    }
    if (!(await mayGoOn())) return false;
    if (pixels > 0) pace.record(time, count * pixels * (hasShadows(shot) ? SHADOW_COST : 1));
    done += count;
    reveal();
  }
  return true;
}
