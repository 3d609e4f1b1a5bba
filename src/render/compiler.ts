/**
 * Compiles shaders without blocking the page. Some drivers take many seconds, and any question put to WebGL
 * meanwhile would wait for them. So each stage is sent off whole, and then waited for behind a fence.
 */
import type { WebGLProgram as ThreeProgram, WebGLRenderer } from 'three';
import { gpuIdle } from './pace.ts';
import type { Pass } from './pass.ts';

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
