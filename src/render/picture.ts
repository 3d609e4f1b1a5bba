/** What is kept of an image between frames: its colours, what each pixel shows, and the highlights over it. */
import { HalfFloatType, RGFormat, UnsignedByteType, WebGLRenderTarget, type WebGLRenderer } from 'three';
import { cornersOf } from '../math/box.ts';
import type { Appearance, Background } from './look.ts';
import type { PackedSolid } from './pack.ts';
import { createWordTarget, erase } from './pass.ts';
import { overlapRects, rectBetween, type Rect } from './rect.ts';
import { boundsOf, tileOf, windowOn, type Sampling, type View } from './view.ts';

/** What is drawn, and how. It decides which shaders are needed. */
export interface Subject {
  readonly solid: PackedSolid;
  readonly look: Appearance;
  /** Leaves out the shadows, for speed. */
  readonly draft?: boolean;
}

/** Everything that the samples of one picture have in common. */
export interface Shot extends Subject {
  readonly view: View;
  /** With a `tile`, the picture is only that part of the image. */
  readonly size: Sampling;
  /** The theme's unless given. A transparent picture is premultiplied, with its coverage in alpha. */
  readonly background?: Background;
}

/** The pixels of a shot that may show the solid. */
export const windowOf = ({ solid, view, size }: Shot): Rect =>
  overlapRects(tileOf(size), windowOn(cornersOf(boundsOf(solid)), view, size));

/** It takes 26 bytes a pixel. */
export class Picture {
  /** The mean of the samples so far, premultiplied by coverage. */
  readonly colors: WebGLRenderTarget;
  /** The second output of the first sample's G-buffer. Depth and highlights come from it, so a hover traces nothing. */
  readonly parts = createWordTarget();
  readonly highlights = new WebGLRenderTarget(1, 1, { depthBuffer: false, format: RGFormat });
  hasHighlights = false;
  /** Outside it, no sample has met anything. */
  window = rectBetween(0, 0, 0, 0);

  private readonly renderer: WebGLRenderer;

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    const hasHalves = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) =>
      renderer.extensions.has(name),
    );
    this.colors = new WebGLRenderTarget(1, 1, {
      depthBuffer: false,
      type: hasHalves ? HalfFloatType : UnsignedByteType,
    });
  }

  /** Makes the picture empty, and as large as the shot needs. */
  begin(shot: Shot): void {
    const { width, height } = tileOf(shot.size);
    for (const target of this.targets) target.setSize(width, height);
    for (const target of [this.colors, this.parts]) erase(this.renderer, target);
    this.hasHighlights = false;
    this.window = windowOf(shot);
  }

  /** Frees the GPU's memory, until the picture is begun again. */
  dispose(): void {
    for (const target of this.targets) target.dispose();
  }

  private get targets(): WebGLRenderTarget[] {
    return [this.colors, this.parts, this.highlights];
  }
}
