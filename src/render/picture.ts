/** One picture in the making: the samples averaged so far, and the highlights that go over them. */
import { AlwaysDepth, HalfFloatType, UnsignedByteType, WebGLRenderTarget, type WebGLRenderer } from 'three';
import { distance } from '../geometry/vector.ts';
import highlight from './glsl/highlight.frag.glsl?raw';
import present from './glsl/present.frag.glsl?raw';
import { BACKDROP_COLORS, HIGHLIGHT_COLORS, type Appearance, type Background, type Look } from './look.ts';
import { packHighlights } from './pack-highlights.ts';
import type { PackedSolid } from './pack.ts';
import { bandsOf, erase, Pass, TexelSlot, widthBitsOf } from './pass.ts';
import { creaseReachOf, displayColor, Shading, type Sample } from './shading.ts';
import { createGBuffer, type Tracer } from './tracer.ts';
import { boundsOf, rayUniforms, tileOf, windowOn, type Sampling, type View } from './view.ts';

/** Everything that the samples of one picture have in common. */
export interface Shot {
  readonly solid: PackedSolid;
  readonly view: View;
  readonly look: Appearance;
  /** At most the picture's own. With a `tile`, the view is that of the whole image. */
  readonly size: Sampling;
  /** The theme's unless given. A transparent picture is premultiplied, with its coverage in alpha. */
  readonly background?: Background;
  /** Leaves out the shadows, for speed. */
  readonly draft?: boolean;
}

/** The R₂ sequence, which covers a pixel evenly at any length, starting from its middle. */
const jitterOf = (sample: number): [number, number] => [
  ((0.5 + sample * 0.7548776662) % 1) - 0.5,
  ((0.5 + sample * 0.569840291) % 1) - 0.5,
];

/** Shadows and creases look at neighbouring pixels, so a tile is drawn with a margin inside the whole image. */
function withMargin(size: Sampling): Sampling {
  const margin = Math.max(2, creaseReachOf(size));
  const tile = tileOf(size);
  const [x, y] = [Math.max(tile.x - margin, 0), Math.max(tile.y - margin, 0)];
  return {
    width: Math.max(Math.min(size.width + margin, tile.wholeWidth - tile.x), size.width) + tile.x - x,
    height: Math.max(Math.min(size.height + margin, tile.wholeHeight - tile.y), size.height) + tile.y - y,
    tile: { ...tile, x, y },
  };
}

export class Picture {
  /** Draws the picture as it stands over a whole viewport of the picture's size. */
  readonly presentPass = new Pass([present], { depthFunc: AlwaysDepth });

  private readonly renderer: WebGLRenderer;
  private readonly tracer: Tracer;
  private readonly shading: Shading;
  private readonly highlightPass = new Pass([highlight]);
  private readonly highlightSlot = new TexelSlot();
  /** The first sample is kept: depth and highlights come from it, so a hover traces nothing. */
  private first = createGBuffer(1, 1);
  private spare = createGBuffer(1, 1);
  private readonly colors: WebGLRenderTarget;
  private readonly highlights = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private screen = { width: 1, height: 1 };
  private count = 0;

  constructor(renderer: WebGLRenderer, tracer: Tracer) {
    this.renderer = renderer;
    this.tracer = tracer;
    this.shading = new Shading(renderer, tracer);
    const hasHalves = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) =>
      renderer.extensions.has(name),
    );
    this.colors = new WebGLRenderTarget(1, 1, {
      depthBuffer: false,
      type: hasHalves ? HalfFloatType : UnsignedByteType,
    });
  }

  get samples(): number {
    return this.count;
  }

  /**
   * Forgets the samples, though they stay on show until the next is complete. The size is that of the viewport
   * which the picture will fill.
   */
  restart(width: number, height: number): void {
    this.screen = { width, height };
    this.count = 0;
  }

  addSample(shot: Shot): void {
    for (const step of this.stepsOfSample(shot)) step();
  }

  /** The work of one more sample, in short steps. Only the last shows, so the rest can be abandoned. */
  stepsOfSample(shot: Shot): (() => void)[] {
    const { solid, view, look } = shot;
    const size = withMargin(shot.size);
    const sampling = { ...size, ...windowOn(boundsOf(solid), view, size), jitter: jitterOf(this.count) };
    const sample = { shot, index: this.count, sampling, gBuffer: this.spare };
    for (const target of this.targets) {
      target.setSize(
        Math.max(this.screen.width, sampling.width),
        Math.max(this.screen.height, sampling.height),
      );
    }
    const options = { section: look.section, curvature: look.overlay === 'radius' };
    const trace = (band: Sampling) => this.tracer.trace(solid, view, band, sample.gBuffer, options);
    erase(this.renderer, sample.gBuffer);
    const bands = bandsOf(this.renderer, sampling);
    return [
      ...[trace, ...this.shading.probes(sample)].flatMap((draw) => bands.map((band) => () => draw(band))),
      () => this.complete(sample),
    ];
  }

  /** Needs the shot's first sample. */
  highlight({ solid, view, size }: Shot, look: Look): void {
    const { texels, count } = packHighlights(look, view.focus);
    this.presentPass.set({ hasHighlights: count > 0 });
    if (count === 0) return;
    const { min, max } = boundsOf(solid);
    this.highlightPass
      .set({
        ...rayUniforms(view, size),
        surfaces: this.first.textures[0],
        parts: this.first.textures[1],
        pictureSize: [size.width, size.height],
        highlightTexels: this.highlightSlot.textureOf(texels),
        highlightWidthBits: widthBitsOf(texels),
        highlightCount: count,
        sameCenter: 2e-6 * (distance(min, view.focus) + distance(max, view.focus)),
        creaseWidth: Math.max(2, Math.round(size.height / 400)),
      })
      .draw(this.renderer, this.highlights, size);
  }

  dispose(): void {
    const passes = [this.presentPass, this.shading, this.highlightPass];
    for (const part of [...passes, ...this.targets, this.highlightSlot]) part.dispose();
  }

  private complete(sample: Sample): void {
    if (this.count === 0) erase(this.renderer, this.colors);
    this.shading.shade(sample, this.colors);
    if (this.count++ > 0) return;
    [this.first, this.spare] = [this.spare, this.first];

    const { size, view, look, background = 'theme' } = sample.shot;
    const [tile, drawn] = [tileOf(size), tileOf(sample.sampling)];
    // A tile is shown pixel for pixel, and a coarse picture is stretched.
    const scale = size.tile ? [1, 1] : [size.width / this.screen.width, size.height / this.screen.height];
    this.presentPass.set({
      surfaces: this.first.textures[0],
      colors: this.colors.texture,
      highlights: this.highlights.texture,
      hasHighlights: false,
      pictureSize: [sample.sampling.width, sample.sampling.height],
      texelMap: [...scale, tile.x - drawn.x, tile.y - drawn.y],
      screenCorner: [tile.x, tile.y],
      wholeSize: [tile.wholeWidth / scale[0], tile.wholeHeight / scale[1]],
      depthMap: view.depthMap,
      hasBackdrop: background === 'theme',
      plainBackground: Array<number>(4).fill(background === 'white' ? 1 : 0),
      backdropMiddle: displayColor(BACKDROP_COLORS[look.theme].middle),
      backdropCorner: displayColor(BACKDROP_COLORS[look.theme].corner),
      partColor: displayColor(HIGHLIGHT_COLORS.part),
      filletColor: displayColor(HIGHLIGHT_COLORS.fillet),
    });
  }

  private get targets(): WebGLRenderTarget[] {
    return [this.first, this.spare, this.colors, this.highlights];
  }
}
