/** One picture in the making: the samples averaged so far, and the highlights that go over them. */
import {
  AlwaysDepth,
  Color,
  ConstantAlphaFactor,
  CustomBlending,
  HalfFloatType,
  OneMinusConstantAlphaFactor,
  UnsignedByteType,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import { distance } from '../geometry/vector.ts';
import highlight from './glsl/highlight.frag.glsl?raw';
import present from './glsl/present.frag.glsl?raw';
import shade from './glsl/shade.frag.glsl?raw';
import studio from './glsl/studio.glsl?raw';
import {
  BACKDROP_COLORS,
  EDGE_LIGHT,
  HIGHLIGHT_COLORS,
  KIND_COLORS,
  MATERIAL_COLORS,
  type Appearance,
  type Background,
  type Look,
} from './look.ts';
import { packHighlights } from './pack-highlights.ts';
import type { PackedSolid } from './pack.ts';
import { Pass, TexelSlot, widthBitsOf } from './pass.ts';
import { createGBuffer, SURFACE_KINDS, type Tracer } from './tracer.ts';
import { boundsOf, rayUniforms, type Sampling, type View } from './view.ts';

/** Everything that the samples of one picture have in common. */
export interface Shot {
  readonly solid: PackedSolid;
  readonly view: View;
  readonly look: Appearance;
  /** At most the picture's own. With a `tile`, the view is that of the whole image. */
  readonly size: Sampling;
  /** The theme's unless given. A transparent picture is premultiplied, with its coverage in alpha. */
  readonly background?: Background;
}

const linearColor = (css: string): number[] => new Color(css).toArray();
const displayColor = (css: string): number[] => new Color(css).convertLinearToSRGB().toArray();

/** The R₂ sequence, which covers a pixel evenly at any length, starting from its middle. */
const jitterOf = (sample: number): [number, number] => [
  ((0.5 + sample * 0.7548776662) % 1) - 0.5,
  ((0.5 + sample * 0.569840291) % 1) - 0.5,
];

export class Picture {
  /** Draws the picture as it stands over a whole viewport of the picture's size. */
  readonly presentPass = new Pass([present], { depthFunc: AlwaysDepth });

  private readonly renderer: WebGLRenderer;
  private readonly tracer: Tracer;
  private readonly shadePass = new Pass([studio, shade], {
    blending: CustomBlending,
    blendSrc: ConstantAlphaFactor,
    blendDst: OneMinusConstantAlphaFactor,
  });
  private readonly highlightPass = new Pass([highlight]);
  private readonly highlightSlot = new TexelSlot();
  /** The first sample is kept: depth and highlights come from it, so a hover traces nothing. */
  private readonly first = createGBuffer(1, 1);
  private readonly later = createGBuffer(1, 1);
  private readonly colors: WebGLRenderTarget;
  private readonly highlights = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private count = 0;

  constructor(renderer: WebGLRenderer, tracer: Tracer) {
    this.renderer = renderer;
    this.tracer = tracer;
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

  /** Forgets the samples. The size is that of the viewport which the picture will fill. */
  restart(width: number, height: number): void {
    for (const target of this.targets) target.setSize(width, height);
    this.count = 0;
    this.presentPass.set({
      surfaces: this.first.textures[0],
      colors: this.colors.texture,
      highlights: this.highlights.texture,
      hasHighlights: false,
      screenSize: [width, height],
      partColor: displayColor(HIGHLIGHT_COLORS.part),
      filletColor: displayColor(HIGHLIGHT_COLORS.fillet),
    });
  }

  addSample({ solid, view, look, size }: Shot): void {
    const sampling = { ...size, jitter: jitterOf(this.count) };
    const gBuffer = this.count === 0 ? this.first : this.later;
    this.tracer.trace(solid, view, sampling, gBuffer);

    const backdrop = BACKDROP_COLORS[look.theme];
    const [front, back] = [view.depthRange[0], view.solidRange[1]];
    this.shadePass.material.blendAlpha = 1 / ++this.count;
    this.shadePass
      .set({
        ...rayUniforms(view, sampling),
        surfaces: gBuffer.textures[0],
        viewRotation: view.rotation,
        kindColors: SURFACE_KINDS.flatMap((kind) =>
          linearColor(
            look.colorByKind && kind !== 'nothing' && kind !== 'cap' ? KIND_COLORS[kind] : MATERIAL_COLORS.metal,
          ),
        ),
        edgeLight: EDGE_LIGHT[look.theme],
        hazeColor: displayColor(backdrop.corner),
        hazeRange: [front + 0.2 * (back - front), back],
      })
      .draw(this.renderer, this.colors, size);

    this.presentPass.set({
      pictureSize: [size.width, size.height],
      depthMap: view.depthMap,
      backdropMiddle: displayColor(backdrop.middle),
      backdropCorner: displayColor(backdrop.corner),
    });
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
    const passes = [this.presentPass, this.shadePass, this.highlightPass];
    for (const part of [...passes, ...this.targets, this.highlightSlot]) part.dispose();
  }

  private get targets(): WebGLRenderTarget[] {
    return [this.first, this.later, this.colors, this.highlights];
  }
}
