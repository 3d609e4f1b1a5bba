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
  UnsignedIntType,
  WebGLRenderTarget,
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

/** Stripes and radii are read from fine detail, which shade would only hide. */
export const hasShadows = ({ look, draft }: Shot): boolean =>
  look.shadows && !draft && look.overlay !== 'zebra' && look.overlay !== 'radius';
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

const createCreaseTarget = () =>
  new WebGLRenderTarget(1, 1, {
    depthBuffer: false,
    format: RGBAIntegerFormat,
    type: UnsignedIntType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });

export class Shading {
  private readonly renderer: WebGLRenderer;
  private readonly tracer: Tracer;
  private readonly occlusionPass = new Pass([...SEARCH_SOURCES, seen, lamps, occlusion], {
    blendEquation: MinEquation,
  });
  private readonly arrivals = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly creasePass = new Pass([...SEARCH_SOURCES, surface, describe, seen, crease]);
  private readonly creases = createCreaseTarget();
  private readonly baseCreases = createCreaseTarget();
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
    return [
      ...(hasShadows(sample.shot) ? [(band: Sampling) => this.findShadows(sample, band)] : []),
      ...(hasCreases(sample.shot) ? [(band: Sampling) => this.findCreases(sample, band)] : []),
    ];
  }

  /** Averages the sample into the colours of those before it. */
  shade(sample: Sample, colors: WebGLRenderTarget): void {
    this.shadePass.material.blendAlpha = 1 / (sample.index + 1);
    this.shadePass
      .set({
        ...sampleUniforms(sample),
        ...paintUniforms(sample.shot),
        hasArrivals: hasShadows(sample.shot),
        arrivals: this.arrivals.texture,
        hasCreases: hasCreases(sample.shot),
        // Even unread, the sampler must have an integer texture.
        creases: (hasCreases(sample.shot) ? this.creases : sample.gBuffer).texture,
      })
      .draw(this.renderer, colors, sample.sampling);
  }

  dispose(): void {
    const passes = [this.occlusionPass, this.creasePass, this.shadePass];
    for (const part of [...passes, this.arrivals, this.creases, this.baseCreases]) part.dispose();
  }

  private layersOf(sample: Sample): Record<string, unknown>[] {
    const { solid, view, look } = sample.shot;
    return this.tracer
      .layerUniforms(solid, view, look.section)
      .map((layer) => ({ ...layer, ...sampleUniforms(sample) }));
  }

  /** Of the light that each layer lets through, the least is kept. */
  private findShadows(sample: Sample, band: Sampling): void {
    this.arrivals.setSize(sample.gBuffer.width, sample.gBuffer.height);
    this.layersOf(sample).forEach((layer, index) => {
      this.occlusionPass.material.blending = index === 0 ? NoBlending : CustomBlending;
      this.occlusionPass
        .set({ ...layer, reach: occlusionReach(sample.shot) })
        .draw(this.renderer, this.arrivals, band);
    });
  }

  private findCreases(sample: Sample, band: Sampling): void {
    const { shot, gBuffer } = sample;
    this.layersOf(sample).forEach((layer, index, layers) => {
      const target = index === layers.length - 1 ? this.creases : this.baseCreases;
      const earlier = (index > 0 ? this.baseCreases : gBuffer).texture;
      target.setSize(gBuffer.width, gBuffer.height);
      this.creasePass
        .set({ ...layer, creaseReach: creaseReachOf(shot.size), hasEarlier: index > 0, earlier })
        .draw(this.renderer, target, band);
    });
  }
}
