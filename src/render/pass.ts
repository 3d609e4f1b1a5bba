/** The little of three that the passes need: a shader over a whole viewport, and textures of plain data. */
import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  Color,
  DataTexture,
  GLSL3,
  Mesh,
  NearestFilter,
  NoBlending,
  RawShaderMaterial,
  RGBAIntegerFormat,
  UnsignedIntType,
  WebGLRenderTarget,
  type RenderTargetOptions,
  type ShaderMaterialParameters,
  type WebGLProgram as ThreeProgram,
  type WebGLRenderer,
} from 'three';
import common from './glsl/common.glsl?raw';
import vertexShader from './glsl/screen.vert.glsl?raw';
import { gpuIdle } from './pace.ts';
import { areaOf, type Rect } from './rect.ts';
import type { Texels } from './texels.ts';

const UNUSED_CAMERA = new Camera();

/** Four integers a pixel. Every WebGL2 can draw into those, which is not so for floats. */
export const createWordTarget = (options: RenderTargetOptions = {}): WebGLRenderTarget =>
  new WebGLRenderTarget(1, 1, {
    depthBuffer: false,
    format: RGBAIntegerFormat,
    type: UnsignedIntType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
    ...options,
  });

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

  /** Draws these pixels of the target, and leaves the renderer as it was. */
  draw(renderer: WebGLRenderer, target: WebGLRenderTarget, rect: Rect): void {
    if (areaOf(rect) === 0) return;
    const { autoClear } = renderer;
    const previous = renderer.getRenderTarget();
    target.scissor.set(rect.x, rect.y, rect.width, rect.height);
    target.scissorTest = true;
    renderer.autoClear = false;
    renderer.setRenderTarget(target);
    renderer.render(this.mesh, UNUSED_CAMERA);
    target.scissorTest = false;
    renderer.setRenderTarget(previous);
    renderer.autoClear = autoClear;
  }

  /** Begins to compile the shader, and resolves when the driver says that it is done, if the driver can say so. */
  async compile(renderer: WebGLRenderer): Promise<void> {
    if (renderer.extensions.has('KHR_parallel_shader_compile'))
      await renderer.compileAsync(this.mesh, UNUSED_CAMERA);
    else renderer.compile(this.mesh, UNUSED_CAMERA);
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

// Compiles shaders without blocking the page. Some drivers take many seconds, and any question put to WebGL
// meanwhile would wait for them. So each stage is sent off whole, and then waited for behind a fence.

export class Compiler {
  private readonly renderer: WebGLRenderer;
  private ready = new Set<Pass>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  has(passes: readonly Pass[]): boolean {
    return passes.every((pass) => this.ready.has(pass));
  }

  /**
   * `rehearse` must draw with each pass, as Direct3D and SwiftShader put off much of their work until the first draw.
   * If the passes are disposed of meanwhile, or the context is lost, this ends without making them ready.
   */
  add(passes: readonly Pass[], rehearse: () => void): Promise<void> {
    const { ready, renderer } = this;
    const gl = renderer.getContext() as WebGL2RenderingContext;
    const isCalledOff = () => ready !== this.ready || gl.isContextLost();
    const compiled = this.queue.then(async () => {
      const missing = passes.filter((pass) => !ready.has(pass));
      if (missing.length === 0 || isCalledOff()) return;
      await Promise.all(missing.map((pass) => pass.compile(renderer)));
      await gpuIdle(gl);
      if (isCalledOff()) return;
      for (const pass of missing) this.inspect(gl, pass);
      rehearse();
      await gpuIdle(gl);
      for (const pass of missing) ready.add(pass);
    });
    this.queue = compiled.catch(() => undefined);
    return compiled;
  }

  dispose(): void {
    this.ready = new Set();
  }

  /** Asks all that three would otherwise ask at the first draw, when the driver may be busy again. */
  private inspect(gl: WebGL2RenderingContext, { material }: Pass): void {
    const { currentProgram } = this.renderer.properties.get(material) as { currentProgram: ThreeProgram };
    const program = currentProgram.program as WebGLProgram;
    if (gl.getProgramParameter(program, gl.LINK_STATUS) === false) {
      const log = gl.getShaderInfoLog(currentProgram.fragmentShader) || gl.getProgramInfoLog(program);
      const reason = log?.trim().split('\n')[0] || 'it gave no reason';
      throw new Error(`The graphics driver refused a shader (${reason}).`);
    }
    currentProgram.getUniforms();
  }
}
