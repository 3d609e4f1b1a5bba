/** Fits the work of a frame to the speed of the GPU at hand. */

/** Milliseconds for a frame that follows the hand. */
const MOVING_BUDGET = 45;
const SMALLEST_SCALE = 0.3;
/** Milliseconds for all the samples of a picture at rest. */
const RESTING_BUDGET = 2000;
const [FEWEST_SAMPLES, MOST_SAMPLES] = [6, 24];

export class Pace {
  /** Milliseconds per pixel in the latest frames. */
  private costs: number[] = [];

  record(milliseconds: number, pixels: number): void {
    this.costs = [...this.costs.slice(-2), milliseconds / pixels];
  }

  /** The share of the width and height to trace while things move, in tenths so that it does not flutter. */
  movingScale(pixels: number): number {
    const scale = Math.sqrt(MOVING_BUDGET / (this.cost * pixels));
    return Math.min(Math.max(Math.round(10 * scale) / 10, SMALLEST_SCALE), 1);
  }

  restingSamples(pixels: number): number {
    return Math.min(
      Math.max(Math.floor(RESTING_BUDGET / (this.cost * pixels)), FEWEST_SAMPLES),
      MOST_SAMPLES,
    );
  }

  /** The least of them, because a compile, an upload or a busy page only ever adds time. */
  private get cost(): number {
    return this.costs.length > 0 ? Math.min(...this.costs) : 0;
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
