/** From a G-buffer to colours: the rays that find shadows and creases, and the pass that lights a sample. */
import {
  Color,
  ConstantAlphaFactor,
  CustomBlending,
  MinEquation,
  NoBlending,
  OneMinusConstantAlphaFactor,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import { distance, subtract } from '../math/vector.ts';
import crease from './glsl/crease.frag.glsl?raw';
import describe from './glsl/describe.glsl?raw';
import gatherRows from './glsl/gather.frag.glsl?raw';
import gather from './glsl/gather.glsl?raw';
import lamps from './glsl/lamps.glsl?raw';
import occlusion from './glsl/occlusion.frag.glsl?raw';
import overlays from './glsl/overlays.glsl?raw';
import seen from './glsl/seen.glsl?raw';
import shade from './glsl/shade.frag.glsl?raw';
import studio from './glsl/studio.glsl?raw';
import surface from './glsl/g-buffer.glsl?raw';
import {
  BACKDROP_COLORS,
  CAP_COLORS,
  CREASE_COLOR,
  EDGE_LIGHT,
  KIND_COLORS,
  MATERIAL_COLORS,
  NEUTRAL_COLOR,
  OVERHANG_COLORS,
  OVERHANG_MARGIN,
  OVERLAYS,
  PROBLEM_COLORS,
  RADIUS_COLORS,
  WALL_COLOR,
} from './look.ts';
import type { PackedMarks } from './pack-marks.ts';
import { createWordTarget, Pass, TexelSlot, widthBitsOf } from './pass.ts';
import type { Picture, Shot, Subject } from './picture.ts';
import { cornerOf, rectOf, rectWithin, type Rect, type Size } from './rect.ts';
import { SURFACE_KINDS, type Tracer } from './tracer.ts';
import { RayPass } from './variants.ts';
import { boundsOf, halfHeightOf, rayUniforms, tileOf, type Sampling } from './view.ts';

/** One sample of one tile of a shot, once it has been traced. */
export interface Sample {
  readonly shot: Shot;
  readonly index: number;
  readonly sampling: Sampling;
  readonly gBuffer: WebGLRenderTarget;
}

const linearColor = (css: string): number[] => new Color(css).toArray();
export const displayColor = (css: string): number[] => new Color(css).convertLinearToSRGB().toArray();

/** Half the width of a crease's line, in pixels. */
const creaseReachOf = ({ height }: Size): number => Math.max(1, Math.round(height / 700));

/** Stripes and radii are read from fine detail, which shade would only hide. */
export const hasShadows = ({ look, draft }: Subject): boolean =>
  look.shadows && !draft && look.overlay !== 'zebra' && look.overlay !== 'radius';
const hasCreases = ({ look }: Subject): boolean => look.overlay === 'radius';

/** Shadows and creases look at neighbouring pixels: this many, beyond the edge of a tile. */
export const marginOf = (shot: Shot): number =>
  hasCreases(shot) ? creaseReachOf(shot.size) : hasShadows(shot) ? 3 : 0;

/** How far a thing casts shade: shares of the solid's diagonal, and of half the view's height. */
const SHADE_REACH = { solid: 0.3, view: 0.8 };

/** It shrinks with the view, or a close look inside a large lattice would be all dark. */
function occlusionReach({ solid, view }: Shot): number {
  const { min, max } = boundsOf(solid);
  return Math.min(SHADE_REACH.solid * distance(min, max), SHADE_REACH.view * halfHeightOf(view));
}

/** The uniforms of glsl/seen.glsl and glsl/lamps.glsl. */
function sampleUniforms({ shot, index, sampling, gBuffer }: Sample) {
  const { width, height } = tileOf(sampling);
  return {
    ...rayUniforms(shot.view, sampling),
    surfaces: gBuffer.textures[0],
    tileSize: [width, height],
    viewRotation: shot.view.rotation,
    sampleIndex: index,
  };
}

function paintUniforms({ look, view, background = 'theme' }: Shot) {
  // A picture without a backdrop most likely ends up on paper.
  const theme = background === 'theme' ? look.theme : 'light';
  const [front, back] = [view.depthRange[0], view.solidRange[1]];
  const slopes = [look.criticalAngle, Math.min(look.criticalAngle + OVERHANG_MARGIN, 90)];
  return {
    kindColors: SURFACE_KINDS.flatMap((kind) =>
      linearColor(
        look.colorByKind && kind !== 'nothing' && kind !== 'cap'
          ? { ...KIND_COLORS, wall: WALL_COLOR, cut: WALL_COLOR }[kind]
          : MATERIAL_COLORS[look.material],
      ),
    ),
    capColor: displayColor(look.overlay === 'none' ? CAP_COLORS.plain : CAP_COLORS.mapped),
    isMetal: look.material === 'metal',
    edgeLight: EDGE_LIGHT[theme],
    hazeColor: displayColor(BACKDROP_COLORS[theme].corner),
    hazeRange: [front + 0.2 * (back - front), back],
    overlay: OVERLAYS.indexOf(look.overlay),
    neutralColor: displayColor(NEUTRAL_COLOR),
    stripes: look.stripes,
    largestRadius: look.largestRadius,
    radiusColors: RADIUS_COLORS.flatMap(displayColor),
    creaseColor: displayColor(CREASE_COLOR),
    buildDirection: look.buildDirection,
    overhangCosines: slopes.map((degrees) => Math.cos((degrees * Math.PI) / 180)),
    overhangColors: [OVERHANG_COLORS.critical, OVERHANG_COLORS.near].flatMap(displayColor),
  };
}

/** One voxel with an empty list. */
const NO_MARKS: PackedMarks = {
  texels: { words: new Uint32Array(8), width: 2, height: 1 },
  corner: [0, 0, 0],
  voxels: [1, 1, 1],
  edge: 1,
  step: [1, 1, 1],
  colors: [],
};

function markUniforms({ look: { marks = NO_MARKS }, view }: Shot, slot: TexelSlot) {
  return {
    markTexels: slot.textureOf(marks.texels),
    markWidthBits: widthBitsOf(marks.texels),
    markCorner: subtract(marks.corner, view.focus),
    markVoxels: marks.voxels,
    markEdge: marks.edge,
    markStep: marks.step,
    shownMarks: marks.colors.reduce((bits, index) => bits | (1 << index), 0),
    markColors: PROBLEM_COLORS.flatMap(({ color }) => displayColor(color)),
  };
}

export class Shading {
  private readonly renderer: WebGLRenderer;
  private readonly tracer: Tracer;
  private readonly occlusionPass = new RayPass([seen, lamps, occlusion], {
    blendEquation: MinEquation,
  });
  private readonly arrivals = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly gatherPass = new Pass([seen, gather, gatherRows]);
  private readonly gathered = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly creasePass = new RayPass([surface, describe, seen, crease]);
  private readonly creases = createWordTarget();
  private readonly baseCreases = createWordTarget();
  private readonly markSlot = new TexelSlot();
  private readonly shadePass = new Pass([seen, lamps, gather, studio, overlays, shade], {
    blending: CustomBlending,
    blendSrc: ConstantAlphaFactor,
    blendDst: OneMinusConstantAlphaFactor,
  });

  constructor(renderer: WebGLRenderer, tracer: Tracer) {
    this.renderer = renderer;
    this.tracer = tracer;
  }

  passesFor(subject: Subject): Pass[] {
    const shadows = hasShadows(subject) ? [this.occlusionPass.passFor(subject.solid), this.gatherPass] : [];
    return [
      this.shadePass,
      ...shadows,
      ...(hasCreases(subject) ? [this.creasePass.passFor(subject.solid)] : []),
    ];
  }

  /**
   * Averages a rectangle of the sample into the picture's colours. With `onlyChanges`, it leaves the pixels whose
   * surface is as the picture has it.
   */
  shade(sample: Sample, picture: Picture, rect: Rect, onlyChanges: boolean): void {
    const { shot, sampling } = sample;
    if (hasShadows(shot)) this.findShadows(sample);
    if (hasCreases(shot)) this.findCreases(sample);
    this.shadePass.material.blendAlpha = 1 / (sample.index + 1);
    this.shadePass
      .set({
        ...sampleUniforms(sample),
        ...paintUniforms(shot),
        ...markUniforms(shot, this.markSlot),
        hasArrivals: hasShadows(shot),
        arrivals: this.gathered.texture,
        hasCreases: hasCreases(shot),
        // Even unread, the sampler must have an integer texture.
        creases: (hasCreases(shot) ? this.creases : sample.gBuffer).texture,
        toTile: cornerOf(rectWithin(tileOf(shot.size), tileOf(sampling))),
        onlyChanges,
        earlierParts: picture.parts.texture,
      })
      .draw(this.renderer, picture.colors, rectWithin(rect, tileOf(shot.size)));
  }

  dispose(): void {
    const passes = [this.occlusionPass, this.gatherPass, this.creasePass, this.shadePass];
    for (const part of [
      ...passes,
      this.arrivals,
      this.gathered,
      this.creases,
      this.baseCreases,
      this.markSlot,
    ])
      part.dispose();
  }

  private layersOf(sample: Sample): Record<string, unknown>[] {
    const { solid, view, look } = sample.shot;
    return this.tracer
      .layerUniforms(solid, view, look.section)
      .map((layer) => ({ ...layer, ...sampleUniforms(sample) }));
  }

  /** Of the light that each layer lets through, the least is kept. */
  private findShadows(sample: Sample): void {
    const { renderer, arrivals, gathered } = this;
    const rect = rectOf(tileOf(sample.sampling));
    for (const target of [arrivals, gathered]) target.setSize(sample.gBuffer.width, sample.gBuffer.height);
    const pass = this.occlusionPass.passFor(sample.shot.solid);
    this.layersOf(sample).forEach((layer, index) => {
      pass.material.blending = index === 0 ? NoBlending : CustomBlending;
      pass.set({ ...layer, reach: occlusionReach(sample.shot) }).draw(renderer, arrivals, rect);
    });
    this.gatherPass
      .set({ ...sampleUniforms(sample), arrivals: arrivals.texture })
      .draw(renderer, gathered, rect);
  }

  private findCreases(sample: Sample): void {
    const { shot, gBuffer } = sample;
    this.layersOf(sample).forEach((layer, index, layers) => {
      const target = index === layers.length - 1 ? this.creases : this.baseCreases;
      const earlier = (index > 0 ? this.baseCreases : gBuffer).texture;
      target.setSize(gBuffer.width, gBuffer.height);
      this.creasePass
        .passFor(shot.solid)
        .set({ ...layer, creaseReach: creaseReachOf(shot.size), hasEarlier: index > 0, earlier })
        .draw(this.renderer, target, rectOf(tileOf(sample.sampling)));
    });
  }
}
