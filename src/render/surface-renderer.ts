/**
 * The lattice as an object in a three scene. It notices by itself what has changed since the last frame: it
 * follows a change with one quick draft, then refines the picture between frames, and then stops.
 */
import { Vector2, type Camera, type Mesh, type WebGLRenderer } from 'three';
import type { Vec3 } from '../geometry/vector.ts';
import { PLAIN, type Look } from './look.ts';
import { gpuIdle, Pace, pause, SHADOW_COST } from './pace.ts';
import type { PackedSolid } from './pack.ts';
import { limitDraws } from './pass.ts';
import { Picture, type Shot } from './picture.ts';
import type { ScreenshotOptions } from './screenshot.ts';
import { hasShadows } from './shading.ts';
import { Tracer } from './tracer.ts';
import { boundsOf, viewOf } from './view.ts';

/** Milliseconds without a change before a draft is refined. */
const SETTLING_TIME = 150;

/** With fewer, the shadows of a saved picture show a pattern. */
const FEWEST_SAVED_SAMPLES = 4;

export interface SurfaceHost {
  /** Asks for the scene to be rendered again. */
  requestFrame(): void;
  /** The point being looked at, if the controls have one. */
  target(): Vec3 | undefined;
  /** Told true when a picture is begun, and false when it is finished. */
  onBusy?(busy: boolean): void;
}

export class SurfaceRenderer {
  /** Add this to the scene. It is drawn first, over the whole viewport, backdrop included. */
  readonly mesh: Mesh;

  private readonly renderer: WebGLRenderer;
  private readonly host: SurfaceHost;
  private readonly tracer: Tracer;
  private readonly picture: Picture;
  private readonly pace = new Pace();
  private content?: { solid: PackedSolid; look: Look; quality: number };
  /** What is on show. */
  private shot?: Shot;
  /** The camera, size and appearance of the shot, and the highlights drawn over it, as text to compare. */
  private drawn = { setting: '', highlights: '' };
  /** Counts the pictures begun, so that a refinement can tell that it has been overtaken. */
  private turn = 0;
  private screenshots = 0;

  constructor(renderer: WebGLRenderer, host: SurfaceHost) {
    this.renderer = renderer;
    this.host = host;
    this.tracer = new Tracer(renderer);
    this.picture = new Picture(renderer, this.tracer);
    this.mesh = this.picture.presentPass.mesh;
    this.mesh.visible = false;
    this.mesh.renderOrder = Number.MIN_SAFE_INTEGER;
    this.mesh.raycast = () => {};
    this.mesh.onBeforeRender = (_renderer, _scene, camera) => this.update(camera);
  }

  /**
   * Throws if the GPU cannot hold the solid. A `quality` below 1 spares a GPU that has been failing: only that
   * share of the width and height is traced, in smaller draws and without shadows.
   */
  show(solid: PackedSolid, look: Partial<Look>, quality = 1): void {
    this.tracer.check(solid);
    this.content = { solid, look: { ...PLAIN, selected: [], ...look }, quality };
    this.mesh.visible = true;
    this.host.requestFrame();
  }

  /** Starts the picture afresh, as is needed after a lost context. */
  redraw(): void {
    this.turn++;
    this.shot = undefined;
    this.host.requestFrame();
  }

  /** Unless the options say otherwise, the camera's view at the size of the canvas. It has no highlights. */
  async screenshot(camera: Camera, options?: ScreenshotOptions): Promise<Blob> {
    camera.updateMatrixWorld();
    const shot = this.shotOf(camera, 1);
    const samples = Math.max(
      this.pace.restingSamples(shot.size.width * shot.size.height),
      FEWEST_SAVED_SAMPLES,
    );
    this.screenshots++;
    try {
      const { takeScreenshot } = await import('./screenshot.ts');
      return await takeScreenshot(this.renderer, this.tracer, shot, samples, options);
    } finally {
      this.screenshots--;
    }
  }

  /** Frees the GPU's memory. Drawing again takes it back. */
  dispose(): void {
    this.turn++;
    this.shot = undefined;
    this.picture.dispose();
    this.tracer.dispose();
  }

  private update(camera: Camera): void {
    if (!this.content) return;
    const { solid, look, quality } = this.content;
    const { selected, hovered, ...appearance } = look;
    const screen = this.renderer.getDrawingBufferSize(new Vector2());
    // Controls rebuild the camera's matrix every frame, and its last digits wander.
    const pose = camera.matrixWorld.elements.map((entry) => Math.round(entry * 1e9));
    const setting = JSON.stringify([pose, camera.projectionMatrix.elements, screen, appearance, quality]);

    if (this.shot?.solid !== solid || setting !== this.drawn.setting) {
      const scale = quality * this.pace.movingScale(screen.width * screen.height);
      this.shot = { ...this.shotOf(camera, scale), draft: true };
      this.drawn = { setting, highlights: '' };
      this.picture.restart(screen.width, screen.height);
      this.limitDraws();
      this.picture.addSample(this.shot);
      void this.refine(this.shot, { ...this.shotOf(camera, quality), draft: quality < 1 }, screen);
    }

    const highlights = JSON.stringify([selected, hovered]);
    if (highlights !== this.drawn.highlights) this.picture.highlight(this.shot, look);
    this.drawn.highlights = highlights;
  }

  private shotOf(camera: Camera, scale: number): Shot {
    if (!this.content) throw new Error('There is no lattice to draw yet.');
    const { solid, look } = this.content;
    const { width, height } = this.renderer.getDrawingBufferSize(new Vector2()).multiplyScalar(scale).ceil();
    return {
      solid,
      look,
      view: viewOf(camera, boundsOf(solid), this.host.target()),
      size: { width, height },
    };
  }

  private limitDraws(): void {
    limitDraws(this.renderer, this.pace.pixelsPerDraw * (this.content?.quality ?? 1) ** 3);
  }

  /** Steps are never queued behind one another, so a change waits for one at most. */
  private async refine(draft: Shot, shot: Shot, screen: Vector2): Promise<void> {
    const turn = ++this.turn;
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    const isOvertaken = () => turn !== this.turn || gl.isContextLost();
    const timed = async (step?: () => void): Promise<number> => {
      const started = performance.now();
      step?.();
      await gpuIdle(gl);
      return performance.now() - started;
    };

    this.host.onBusy?.(true);
    const draftTime = await timed();
    if (!gl.isContextLost()) this.pace.record(draftTime, draft.size.width * draft.size.height);
    await pause(SETTLING_TIME);
    if (isOvertaken()) return;

    const pixels = shot.size.width * shot.size.height;
    this.picture.restart(screen.width, screen.height);
    while (this.picture.samples < this.pace.restingSamples(pixels)) {
      this.limitDraws();
      const steps = this.picture.stepsOfSample(shot);
      let time = 0;
      for (const step of steps) {
        while (this.screenshots > 0) await pause(SETTLING_TIME);
        if (isOvertaken()) return;
        time += await timed(() => {
          step();
          if (step === steps.at(-1)) this.reveal(shot);
        });
      }
      if (isOvertaken()) return;
      this.pace.record(time, pixels * (hasShadows(shot) ? SHADOW_COST : 1));
    }
    this.host.onBusy?.(false);
  }

  private reveal(shot: Shot): void {
    if (this.shot !== shot) this.drawn.highlights = '';
    this.shot = shot;
    this.host.requestFrame();
  }
}
