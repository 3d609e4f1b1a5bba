import { WebGLRenderTarget, type WebGLRenderer } from 'three';
import { gpuIdle } from './pace.ts';
import { Picture, type Shot } from './picture.ts';
import type { Tracer } from './tracer.ts';

/** Draws a shot off screen, on its backdrop, and encodes it as a PNG. */
export async function takeScreenshot(
  renderer: WebGLRenderer,
  tracer: Tracer,
  shot: Shot,
  samples: number,
): Promise<Blob> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const { width, height } = shot.size;
  const picture = new Picture(renderer, tracer);
  const target = new WebGLRenderTarget(width, height, { depthBuffer: false });
  const pixels = new Uint8Array(4 * width * height);
  try {
    picture.restart(width, height);
    while (picture.samples < samples) {
      picture.addSample(shot);
      await gpuIdle(gl);
    }
    picture.presentPass.draw(renderer, target, shot.size);
    renderer.readRenderTargetPixels(target, 0, 0, width, height, pixels);
  } finally {
    picture.dispose();
    target.dispose();
  }
  if (gl.isContextLost()) throw new Error('The graphics card was reset while it drew the screenshot.');
  return encodePng(pixels, width, height);
}

/** WebGL's rows run upward, and an image's downward. */
function encodePng(pixels: Uint8Array, width: number, height: number): Promise<Blob> {
  const image = new ImageData(width, height);
  const rowBytes = 4 * width;
  for (let row = 0; row < height; row++) {
    image.data.set(pixels.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}
