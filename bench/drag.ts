/** A drag of a β slider in the real page, on the opening design. */
import type { Page } from '@playwright/test';
import { onEachDriver } from './support/browser.ts';
import { requireIdle } from './support/idle.ts';
import type { Row } from './support/rows.ts';

const [ROUNDS, MOVES] = [3, 20];
/** Each move is this share of the slider's length. */
const STRIDE = 0.02;

declare global {
  interface Window {
    /** Resolves to the milliseconds from the next move of the pointer until its picture has been drawn. */
    timeMove(): Promise<number>;
    drawsNothing?: boolean;
  }
}

/** Runs in the page. An edit has reached the GPU when a texture is uploaded. */
function watchFrames(): void {
  const { prototype } = WebGL2RenderingContext;
  const { texSubImage2D, drawArrays } = prototype;
  let onUpload: ((gl: WebGL2RenderingContext) => void) | undefined;
  prototype.texSubImage2D = function (this: WebGL2RenderingContext, ...inputs: unknown[]) {
    Reflect.apply(texSubImage2D, this, inputs);
    onUpload?.(this);
  };
  prototype.drawArrays = function (...range) {
    if (!window.drawsNothing) drawArrays.apply(this, range);
  };
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  window.timeMove = async () => {
    const moved = await new Promise<Event>((resolve) =>
      window.addEventListener('pointermove', resolve, { once: true, capture: true }),
    );
    const gl = await new Promise<WebGL2RenderingContext>((resolve) => (onUpload = resolve));
    await pause();
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
    gl.flush();
    while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await pause();
    gl.deleteSync(fence);
    await new Promise(requestAnimationFrame);
    return performance.now() - moved.timeStamp;
  };
}

/** Drags from a picture at rest, to and fro. Each move waits for its picture. */
async function drag(
  page: Page,
  clock: 'timeTicks' | 'threadTicks' = 'timeTicks',
): Promise<{ moves: number[]; script: number }> {
  await page.locator('canvas[aria-busy=false]').waitFor({ timeout: 0 });
  const thumb = page.getByRole('region', { name: 'Inspector' }).getByRole('slider', { name: 'β' }).first();
  const { x, y, length } = await thumb.evaluate((thumb) => {
    const { x, y, width, height } = thumb.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2, length: thumb.closest('.slider')?.clientWidth ?? NaN };
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: clock });
  const scriptSeconds = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ScriptDuration')?.value ?? NaN;
  };

  await page.mouse.move(x, y);
  await page.mouse.down();
  await requireIdle();
  const moves: number[] = [];
  const before = await scriptSeconds();
  for (let move = 1; move <= MOVES; move++) {
    const timing = await page.evaluateHandle(() => ({ done: window.timeMove() }));
    await page.mouse.move(x - STRIDE * length * Math.min(move, MOVES - move), y);
    moves.push(await timing.evaluate(({ done }) => done));
  }
  const script = (1000 * ((await scriptSeconds()) - before)) / MOVES;
  await page.mouse.up();
  await session.detach();
  return { moves, script };
}

async function measure(page: Page): Promise<Row[]> {
  await page.addInitScript(watchFrames);
  await page.reload();
  const [drawn, onThread, blank] = [[], [], []] as Awaited<ReturnType<typeof drag>>[][];
  for (let round = 0; round < ROUNDS; round++) {
    drawn.push(await drag(page));
    onThread.push(await drag(page, 'threadTicks'));
  }
  await page.evaluate(() => (window.drawsNothing = true));
  for (let round = 0; round < ROUNDS; round++) blank.push(await drag(page));
  return [
    {
      work: 'a move of β',
      unit: 'ms',
      figure: [...drawn, ...onThread].flatMap(({ moves }) => moves),
      peer: { name: 'with no WebGL draws', figure: blank.flatMap(({ moves }) => moves) },
    },
    { work: 'its script', unit: 'ms', figure: drawn.map(({ script }) => script), target: { under: 15 } },
    // By the clock, script also waits for the cores that a software renderer takes.
    { work: 'its script, in processor time', unit: 'ms', figure: onThread.map(({ script }) => script) },
  ];
}

export default (): Promise<Row[]> => onEachDriver('index.html', measure);
