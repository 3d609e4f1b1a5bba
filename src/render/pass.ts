/** The little of three that the passes need: a shader over a whole viewport, and textures of plain data. */
import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  Color,
  DataTexture,
  GLSL3,
  Mesh,
  NoBlending,
  RawShaderMaterial,
  RGBAIntegerFormat,
  UnsignedIntType,
  type ShaderMaterialParameters,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import common from './glsl/common.glsl?raw';
import vertexShader from './glsl/screen.vert.glsl?raw';
import type { Texels } from './texels.ts';
import type { Sampling } from './view.ts';

const UNUSED_CAMERA = new Camera();

const drawLimits = new WeakMap<WebGLRenderer, number>();
const DEFAULT_DRAW_LIMIT = 2 ** 19;

/** A GPU that spends about two seconds on one draw is reset, so no pass covers more pixels than this at once. */
export const limitDraws = (renderer: WebGLRenderer, pixels: number): void =>
  void drawLimits.set(renderer, pixels);

type Band = Sampling & Required<Pick<Sampling, 'rows'>>;

/** Splits a sampling into bands of rows, each small enough for one draw. */
export function bandsOf(renderer: WebGLRenderer, sampling: Sampling): Band[] {
  const [from, to] = sampling.rows ?? [0, sampling.height];
  const step = Math.ceil((drawLimits.get(renderer) ?? DEFAULT_DRAW_LIMIT) / sampling.width);
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, band) => ({
    ...sampling,
    rows: [from + band * step, Math.min(from + (band + 1) * step, to)],
  }));
}

/** Fills a target's first texture with zeros. */
export function erase(renderer: WebGLRenderer, target: WebGLRenderTarget): void {
  const previous = renderer.getRenderTarget();
  const [color, alpha] = [renderer.getClearColor(new Color()), renderer.getClearAlpha()];
  renderer.setRenderTarget(target);
  renderer.setClearColor(0, 0);
  renderer.state.buffers.color.setMask(true);
  renderer.clearColor();
  renderer.setRenderTarget(previous);
  renderer.setClearColor(color, alpha);
}

export class Pass {
  readonly material: RawShaderMaterial;
  readonly mesh: Mesh;

  /** The fragment shader is common.glsl followed by `sources`. */
  constructor(sources: readonly string[], parameters: ShaderMaterialParameters = {}) {
    this.material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader,
      fragmentShader: [common, ...sources].join('\n'),
      blending: NoBlending,
      ...parameters,
    });
    const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
    this.mesh = new Mesh(new BufferGeometry().setAttribute('position', corners), this.material);
    this.mesh.frustumCulled = false;
  }

  /** three settles which uniforms exist at the first draw, so each must have been set by then. */
  set(values: Readonly<Record<string, unknown>>): this {
    for (const [name, value] of Object.entries(values)) {
      (this.material.uniforms[name] ??= { value }).value = value;
    }
    this.material.uniformsNeedUpdate = true;
    return this;
  }

  /** Draws into the target's lower left corner, and leaves the renderer as it was. */
  draw(renderer: WebGLRenderer, target: WebGLRenderTarget, sampling: Sampling): void {
    const { autoClear } = renderer;
    const previous = renderer.getRenderTarget();
    target.viewport.set(0, 0, sampling.width, sampling.height);
    const [left, right] = sampling.columns ?? [0, sampling.width];
    target.scissorTest = true;
    renderer.autoClear = false;
    for (const { rows } of bandsOf(renderer, sampling)) {
      target.scissor.set(left, rows[0], right - left, rows[1] - rows[0]);
      renderer.setRenderTarget(target);
      renderer.render(this.mesh, UNUSED_CAMERA);
      // The watchdog times whatever is sent together.
      renderer.getContext().flush();
    }
    target.scissorTest = false;
    renderer.setRenderTarget(previous);
    renderer.autoClear = autoClear;
  }

  dispose(): void {
    this.material.dispose();
    this.mesh.geometry.dispose();
  }
}

/** Holds one texture, and uploads again only when given other texels. */
export class TexelSlot {
  private held?: { texels: Texels; texture: DataTexture };

  textureOf(texels: Texels): DataTexture {
    if (this.held?.texels !== texels) {
      this.dispose();
      const texture = new DataTexture(
        texels.words,
        texels.width,
        texels.height,
        RGBAIntegerFormat,
        UnsignedIntType,
      );
      texture.needsUpdate = true;
      this.held = { texels, texture };
    }
    return this.held.texture;
  }

  dispose(): void {
    this.held?.texture.dispose();
    this.held = undefined;
  }
}

export const widthBitsOf = (texels: Texels): number => 31 - Math.clz32(texels.width);
