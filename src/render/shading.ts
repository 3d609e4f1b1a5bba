/** From a G-buffer to colours: the rays that find shadows and creases, and the pass that lights a sample. */
import {
  Color,
  ConstantAlphaFactor,
  CustomBlending,
  MinEquation,
  NearestFilter,
  NoBlending,
  OneMinusConstantAlphaFactor,
  RGBAIntegerFormat,
  WebGLRenderTarget,
  type Blending,
  type WebGLRenderer,
} from 'three';
import { distance } from '../geometry/vector.ts';
import crease from './glsl/crease.frag.glsl?raw';
import describe from './glsl/describe.glsl?raw';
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
  RADIUS_COLORS,
} from './look.ts';
import { Pass } from './pass.ts';
import type { Shot } from './picture.ts';
import { SEARCH_SOURCES, SURFACE_KINDS, type Tracer } from './tracer.ts';
import { boundsOf, rayUniforms, tileOf, type Sampling } from './view.ts';

/** One sample of a shot, once it has been traced. */
export interface Sample {
  readonly shot: Shot;
  readonly index: number;
  readonly sampling: Sampling;
  readonly gBuffer: WebGLRenderTarget;
}

const linearColor = (css: string): number[] => new Color(css).toArray();
export const displayColor = (css: string): number[] => new Color(css).convertLinearToSRGB().toArray();

/** Half the width of a crease's line, in pixels. */
export const creaseReachOf = (size: Sampling): number =>
  Math.max(1, Math.round(tileOf(size).wholeHeight / 700));

const hasShadows = ({ look, draft }: Shot): boolean => look.shadows && look.overlay !== 'zebra' && !draft;
const hasCreases = ({ look }: Shot): boolean => look.overlay === 'radius';

/** It shrinks with the view, or a close look inside a large lattice would be all dark. */
function occlusionReach({ solid, view }: Shot): number {
  const { min, max } = boundsOf(solid);
  const halfHeight = Math.hypot(...view.originMap.elements.slice(3, 6));
  return Math.min(0.3 * distance(min, max), 0.8 * halfHeight);
}

/** The uniforms of glsl/seen.glsl and glsl/lamps.glsl. */
function sampleUniforms({ shot, index, sampling, gBuffer }: Sample) {
  const { x, y } = tileOf(sampling);
  return {
    ...rayUniforms(shot.view, sampling),
    surfaces: gBuffer.textures[0],
    pictureSize: [sampling.width, sampling.height],
    pictureCorner: [x, y],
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
          ? KIND_COLORS[kind]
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

/** A pass that sends rays of its own, and is drawn once for each layer. */
interface Probe {
  readonly pass: Pass;
  readonly target: WebGLRenderTarget;
  /** How a later layer's answer joins the first's. */
  readonly merging: Blending;
}

export class Shading {
  private readonly renderer: WebGLRenderer;
  private readonly tracer: Tracer;
  private readonly occlusion: Probe = {
    pass: new Pass([...SEARCH_SOURCES, seen, lamps, occlusion], { blendEquation: MinEquation }),
    target: new WebGLRenderTarget(1, 1, { depthBuffer: false }),
    merging: CustomBlending,
  };
  private readonly creases: Probe = {
    pass: new Pass([...SEARCH_SOURCES, surface, describe, seen, crease]),
    target: new WebGLRenderTarget(1, 1, {
      depthBuffer: false,
      format: RGBAIntegerFormat,
      internalFormat: 'RGBA8UI',
      minFilter: NearestFilter,
      magFilter: NearestFilter,
    }),
    merging: NoBlending,
  };
  private readonly shadePass = new Pass([seen, lamps, studio, overlays, shade], {
    blending: CustomBlending,
    blendSrc: ConstantAlphaFactor,
    blendDst: OneMinusConstantAlphaFactor,
  });

  constructor(renderer: WebGLRenderer, tracer: Tracer) {
    this.renderer = renderer;
    this.tracer = tracer;
  }

  /** The draws that must cover all the sample's rows before it is shaded. */
  probes(sample: Sample): ((band: Sampling) => void)[] {
    const { shot, gBuffer } = sample;
    const wanted = [
      ...(hasShadows(shot) ? [this.occlusion] : []),
      ...(hasCreases(shot) ? [this.creases] : []),
    ];
    const uniforms = {
      ...sampleUniforms(sample),
      reach: occlusionReach(shot),
      creaseReach: creaseReachOf(shot.size),
    };
    return wanted.map(({ pass, target, merging }) => (band) => {
      target.setSize(gBuffer.width, gBuffer.height);
      this.tracer.layerUniforms(shot.solid, shot.view, shot.look.section).forEach((layer, index) => {
        pass.material.blending = index === 0 ? NoBlending : merging;
        pass.set({ ...uniforms, ...layer, isFirstLayer: index === 0 }).draw(this.renderer, target, band);
      });
    });
  }

  /** Averages the sample into the colours of those before it. */
  shade(sample: Sample, colors: WebGLRenderTarget): void {
    this.shadePass.material.blendAlpha = 1 / (sample.index + 1);
    this.shadePass
      .set({
        ...sampleUniforms(sample),
        ...paintUniforms(sample.shot),
        hasArrivals: hasShadows(sample.shot),
        arrivals: this.occlusion.target.texture,
        hasCreases: hasCreases(sample.shot),
        // Even unread, the sampler must have an integer texture.
        creases: (hasCreases(sample.shot) ? this.creases.target : sample.gBuffer).texture,
      })
      .draw(this.renderer, colors, sample.sampling);
  }

  dispose(): void {
    this.shadePass.dispose();
    for (const { pass, target } of [this.occlusion, this.creases]) {
      pass.dispose();
      target.dispose();
    }
  }
}
