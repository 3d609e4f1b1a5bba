/**
 * Adds samples to pictures, a tile at a time. Tiles keep each draw short, and the G-buffer small however large the
 * picture is. Nothing is remembered from one tile to the next, so work on several pictures can be interleaved.
 */
import { AlwaysDepth, PerspectiveCamera, WebGLRenderTarget, type WebGLRenderer } from 'three';
import { ORIGIN } from '../math/vector.ts';
import { Compiler, Pass, TexelSlot, widthBitsOf } from './pass.ts';
import copy from './glsl/copy.frag.glsl?raw';
import highlight from './glsl/highlight.frag.glsl?raw';
import present from './glsl/present.frag.glsl?raw';
import { BACKDROP_COLORS, HIGHLIGHT_COLORS, type Look } from './look.ts';
import { packHighlights } from './pack-highlights.ts';
import { Picture, windowOf, type Shot, type Subject } from './picture.ts';
import {
  cornerOf,
  growRect,
  joinRects,
  overlapRects,
  rectOf,
  rectWithin,
  tilesOf,
  type Rect,
  type Size,
} from './rect.ts';
import { displayColor, marginOf, Shading } from './shading.ts';
import { createGBuffer, Tracer } from './tracer.ts';
import { hasSourcesFor, loadWallShaders } from './variants.ts';
import { boundsOf, rayUniforms, tileOf, viewOf } from './view.ts';

/** A tile takes 44 bytes a pixel, and 76 with the radius map: 39 MB at this side, with its margin. */
const LARGEST_TILE_SIDE = 704;

/** Testing a pixel against this many highlights costs about as much as tracing it. */
const HIGHLIGHTS_PER_RAY = 30;

/** The R₂ sequence, which covers a pixel evenly at any length, starting from its middle. */
const jitterOf = (sample: number): [number, number] => [
  ((0.5 + sample * 0.7548776662) % 1) - 0.5,
  ((0.5 + sample * 0.569840291) % 1) - 0.5,
];

/** In pixels: how far a highlighted crease, and so a highlight's dependence on other pixels, reaches. */
export const creaseWidthOf = ({ height }: Size): number => Math.max(2, Math.round(height / 400));

export class Painter {
  readonly tracer: Tracer;
  /** Draws a picture over a whole viewport, once `present` has chosen the picture. */
  readonly presentPass = new Pass([present], { depthFunc: AlwaysDepth });
  /** The most pixels that one draw covers. */
  pixelsPerDraw = Infinity;

  private readonly renderer: WebGLRenderer;
  private readonly compiler: Compiler;
  private readonly shading: Shading;
  private readonly gBuffer = createGBuffer(1, 1);
  private readonly copyPass = new Pass([copy]);
  private readonly highlightPass = new Pass([highlight]);
  private readonly highlightSlot = new TexelSlot();

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    this.compiler = new Compiler(renderer);
    this.tracer = new Tracer(renderer);
    this.shading = new Shading(renderer, this.tracer);
  }

  /** Whether it can be painted without waiting for a compiler. */
  isReady(subject: Subject): boolean {
    return hasSourcesFor(subject.solid) && this.compiler.has(this.passesFor(subject));
  }

  /** Compiles the shaders that it needs, and never blocks the page. Fails if the driver refuses one. */
  async prepare(subject: Subject): Promise<void> {
    if (!hasSourcesFor(subject.solid)) await loadWallShaders();
    return this.compiler.add(this.passesFor(subject), () => this.rehearse(subject));
  }

  /** Sample 0 replaces what the rectangle shows, and each later one is averaged in. */
  paint(picture: Picture, shot: Shot, index: number, rect = picture.window): void {
    for (const tile of this.tilesOf(rect)) this.paintTile(picture, shot, index, tile, false);
  }

  /** Brings the rectangle up to date with an edited solid. Pixels whose surface is as it was keep their samples. */
  retouch(picture: Picture, shot: Shot, rect: Rect): void {
    picture.window = joinRects(picture.window, windowOf(shot));
    for (const tile of this.tilesOf(rect)) this.paintTile(picture, shot, 0, tile, true);
  }

  /** Marks the selected and hovered hubs, beams and fillets: anywhere, or round a rectangle that has been painted anew. */
  highlight(picture: Picture, { view, size }: Shot, look: Look, painted = rectOf(size)): void {
    const { texels, count } = packHighlights(look, view.focus);
    picture.hasHighlights = count > 0;
    if (count === 0) return;
    const creaseWidth = creaseWidthOf(size);
    this.highlightPass.set({
      ...rayUniforms(view, size),
      parts: picture.parts.texture,
      pictureSize: [size.width, size.height],
      highlightTexels: this.highlightSlot.textureOf(texels),
      highlightWidthBits: widthBitsOf(texels),
      highlightCount: count,
      creaseWidth,
    });
    const rect = overlapRects(growRect(painted, creaseWidth), rectOf(size));
    this.tilesOf(rect, (this.pixelsPerDraw * HIGHLIGHTS_PER_RAY) / count).forEach((tile, index) => {
      if (index > 0) this.renderer.getContext().flush();
      this.highlightPass.draw(this.renderer, picture.highlights, tile);
    });
  }

  /** Sets `presentPass` to stretch the picture over a screen of this size. A tile is shown pixel for pixel. */
  present(picture: Picture, { size, view, look, background = 'theme' }: Shot, screen: Size): Pass {
    const tile = tileOf(size);
    const whole = size.tile ? size : screen;
    return this.presentPass.set({
      parts: picture.parts.texture,
      colors: picture.colors.texture,
      highlights: picture.highlights.texture,
      hasHighlights: picture.hasHighlights,
      pictureSize: [tile.width, tile.height],
      isStretched: tile.width !== screen.width || tile.height !== screen.height,
      perScreen: [1 / screen.width, 1 / screen.height],
      tileCorner: cornerOf(tile),
      wholeSize: [whole.width, whole.height],
      depthMap: view.depthMap,
      hasBackdrop: background === 'theme',
      plainBackground: Array<number>(4).fill(background === 'white' ? 1 : 0),
      backdropMiddle: displayColor(BACKDROP_COLORS[look.theme].middle),
      backdropCorner: displayColor(BACKDROP_COLORS[look.theme].corner),
      elementColor: displayColor(HIGHLIGHT_COLORS.element),
      filletColor: displayColor(HIGHLIGHT_COLORS.fillet),
    });
  }

  /** Frees the GPU's memory and its programs. */
  dispose(): void {
    const passes = [this.presentPass, this.copyPass, this.highlightPass, this.compiler];
    for (const part of [...passes, this.tracer, this.shading, this.gBuffer, this.highlightSlot])
      part.dispose();
  }

  private passesFor(subject: Subject): Pass[] {
    const own = [this.copyPass, this.highlightPass, this.presentPass];
    return [...this.tracer.passesFor(subject.solid), ...this.shading.passesFor(subject), ...own];
  }

  private tilesOf(rect: Rect, pixels = this.pixelsPerDraw): Rect[] {
    return tilesOf(rect, Math.min(Math.ceil(Math.sqrt(pixels)), LARGEST_TILE_SIDE));
  }

  private paintTile(picture: Picture, shot: Shot, index: number, tile: Rect, onlyChanges: boolean): void {
    const { renderer, gBuffer } = this;
    // A GPU's watchdog times whatever is sent together, so the tile before goes off first.
    renderer.getContext().flush();
    const { solid, view, look, size } = shot;
    const traced = overlapRects(growRect(tile, marginOf(shot)), rectOf(size));
    const sampling = { ...size, tile: traced, jitter: jitterOf(index) };
    gBuffer.setSize(Math.max(gBuffer.width, traced.width), Math.max(gBuffer.height, traced.height));
    const options = { section: look.section, curvature: look.overlay === 'radius' };
    this.tracer.trace(solid, view, sampling, gBuffer, options);
    this.shading.shade({ shot, index, sampling, gBuffer }, picture, tile, onlyChanges);
    if (index > 0) return;
    this.copyPass
      .set({ source: gBuffer.textures[1], toSource: cornerOf(rectWithin(tileOf(size), traced)) })
      .draw(renderer, picture.parts, rectWithin(tile, tileOf(size)));
  }

  /** Draws one pixel with each of the subject's passes. */
  private rehearse(subject: Subject): void {
    const size = { width: 1, height: 1 };
    const look: Look = {
      ...subject.look,
      section: { point: ORIGIN, normal: [0, 0, 1] },
      selected: [{ kind: 'hub', center: ORIGIN }],
    };
    const shot = { ...subject, look, size, view: viewOf(new PerspectiveCamera(), boundsOf(subject.solid)) };
    const [picture, screen] = [new Picture(this.renderer), new WebGLRenderTarget(1, 1)];
    picture.begin(shot);
    this.paint(picture, shot, 0, rectOf(size));
    this.highlight(picture, shot, look);
    this.present(picture, shot, size).draw(this.renderer, screen, rectOf(size));
    for (const part of [picture, screen]) part.dispose();
  }
}
