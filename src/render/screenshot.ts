/**
 * Draws a picture of any size off screen. Tiles keep each draw short and the GPU's memory small. A row of tiles is
 * a band, which a worker encodes while the next is drawn, so no more than two bands are ever held.
 */
import { transfer, wrap } from 'comlink';
import { WebGLRenderTarget, type Camera, type WebGLRenderer } from 'three';
import type { Vec3 } from '../math/vector.ts';
import type { EncoderApi, Stamp } from './screenshot.worker.ts';
import type { Appearance, Background } from './look.ts';
import { gpuIdle } from './pace.ts';
import type { Painter } from './painter.ts';
import { Picture, type Shot } from './picture.ts';
import { rectOf } from './rect.ts';
import { boundsOf, tileOf, viewOf } from './view.ts';

export const MAX_SIDE = 8192;
const TILE_SIDE = 256;
/** Milliseconds of work that the GPU is given between two chances to cancel. */
const BATCH_TIME = 40;

export interface ScreenshotOptions {
  /** In place of the canvas's size and camera. The camera's aspect has to be that of the picture. */
  readonly frame?: {
    readonly width: number;
    readonly height: number;
    readonly camera: Camera;
    readonly target?: Vec3;
  };
  /** Rays averaged in each pixel. */
  readonly samples?: number;
  readonly background?: Background;
  /** What to lay over a picture of this appearance. */
  readonly stamps?: (look: Appearance) => readonly Stamp[];
  /** The picture does not depend on it. */
  readonly tileSide?: number;
  readonly signal?: AbortSignal;
  /** From 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

class TileReader {
  private readonly renderer: WebGLRenderer;
  private readonly painter: Painter;
  private readonly picture: Picture;
  private readonly target = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly signal: AbortSignal;
  /** Samples between two waits. A wait takes longer than a fast GPU's sample. */
  private batch = 1;

  constructor(renderer: WebGLRenderer, painter: Painter, signal: AbortSignal) {
    this.renderer = renderer;
    this.painter = painter;
    this.picture = new Picture(renderer);
    this.signal = signal;
  }

  /** Premultiplied RGBA, whose rows run upward. */
  async paint(shot: Shot, samples: number): Promise<Uint8Array> {
    const { painter, picture, renderer, target } = this;
    const { width, height } = tileOf(shot.size);
    picture.begin(shot);
    target.setSize(width, height);
    for (let done = 0; done < samples;) {
      const [count, started] = [Math.min(this.batch, samples - done), performance.now()];
      for (const end = done + count; done < end; done++) painter.paint(picture, shot, done);
      if (done === samples) painter.present(picture, shot, target).draw(renderer, target, rectOf(target));
      await this.idle();
      const affordable = Math.floor((count * BATCH_TIME) / (performance.now() - started));
      this.batch = Math.max(1, Math.min(affordable, 2 * this.batch, samples));
    }
    const pixels = new Uint8Array(4 * width * height);
    renderer.readRenderTargetPixels(target, 0, 0, width, height, pixels);
    return pixels;
  }

  async idle(): Promise<void> {
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    await gpuIdle(gl);
    if (gl.isContextLost()) throw lostContext();
    this.signal.throwIfAborted();
  }

  dispose(): void {
    this.picture.dispose();
    this.target.dispose();
  }
}

const lostContext = () => new Error('The graphics card was reset while it drew the picture. Try again.');

function framed(shot: Shot, { frame, background }: ScreenshotOptions): Shot {
  if (!frame) return { ...shot, background };
  const { width, height, camera, target } = frame;
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_SIDE))
    throw new Error(`A picture has 1 to ${MAX_SIDE} pixels a side, not ${width} × ${height}.`);
  camera.updateMatrixWorld();
  return { ...shot, background, size: { width, height }, view: viewOf(camera, boundsOf(shot.solid), target) };
}

/** A PNG of the shot, without highlights. If the signal aborts, it fails with the signal's reason. */
export async function takeScreenshot(
  renderer: WebGLRenderer,
  painter: Painter,
  onScreen: Shot,
  usualSamples: number,
  options: ScreenshotOptions = {},
): Promise<Blob> {
  const { samples = usualSamples, stamps, tileSide = TILE_SIDE, signal, onProgress } = options;
  const shot = framed(onScreen, options);
  const { width: wholeWidth, height: wholeHeight } = shot.size;
  signal?.throwIfAborted();

  const worker = new Worker(new URL('./screenshot.worker.ts', import.meta.url), { type: 'module' });
  const encoder = wrap<EncoderApi>(worker);
  const end = new AbortController();
  const endOn = (source: EventTarget | undefined, event: string, reason: () => unknown) =>
    source?.addEventListener(event, () => end.abort(reason()), { signal: end.signal });
  endOn(signal, 'abort', () => signal?.reason);
  endOn(renderer.domElement, 'webglcontextlost', lostContext);
  endOn(worker, 'error', () => new Error('The PNG encoder did not start. Reload the page.'));
  const ended = new Promise<void>((resolve) => end.signal.addEventListener('abort', () => resolve()));
  /** Never fails, and never outlasts the end. */
  const settled = (step: Promise<unknown>) => Promise.race([step.catch((error) => end.abort(error)), ended]);

  const tiles = new TileReader(renderer, painter, end.signal);
  try {
    const format = { width: wholeWidth, height: wholeHeight, hasAlpha: shot.background === 'transparent' };
    let encoding = settled(encoder.start(format, stamps?.(shot.look) ?? []));
    await painter.prepare(shot);
    await tiles.idle();
    for (let top = 0; top < wholeHeight; top += tileSide) {
      const height = Math.min(tileSide, wholeHeight - top);
      const band = new Uint8Array(4 * wholeWidth * height);
      for (let x = 0; x < wholeWidth; x += tileSide) {
        const width = Math.min(tileSide, wholeWidth - x);
        const tile = { x, y: wholeHeight - top - height, width, height };
        const pixels = await tiles.paint({ ...shot, size: { ...shot.size, tile } }, samples);
        for (let row = 0; row < height; row++) {
          const from = 4 * width * (height - 1 - row);
          band.set(pixels.subarray(from, from + 4 * width), 4 * (row * wholeWidth + x));
        }
        onProgress?.((top * wholeWidth + height * (x + width)) / (wholeWidth * wholeHeight));
      }
      await encoding;
      encoding = settled(encoder.write(transfer(band.buffer, [band.buffer]), top));
    }
    await encoding;
    const png = encoder.finish();
    await settled(png);
    end.signal.throwIfAborted();
    return await png;
  } finally {
    end.abort();
    worker.terminate();
    tiles.dispose();
  }
}
