/** Adds samples to a picture between frames. Steps are never queued behind one another, so a change waits for one at most. */
import { gpuIdle, SHADOW_COST, SMOOTH_SAMPLES, type Pace } from './pace.ts';
import type { Painter } from './painter.ts';
import type { Picture, Shot } from './picture.ts';
import { areaOf, overlapRects, tilesOf, type Rect } from './rect.ts';
import { hasShadows } from './shading.ts';

export interface Refinement {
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
