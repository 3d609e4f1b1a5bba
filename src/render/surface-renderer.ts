/**
 * The lattice as an object in a three scene. It notices by itself what has changed since the last frame: it
 * follows a change with one quick sample, then asks for frames until the picture is smooth, and then stops.
 */
import { Vector2, type Camera, type Mesh, type WebGLRenderer } from 'three';
import type { Vec3 } from '../geometry/vector.ts';
import type { Look } from './look.ts';
import { gpuIdle, Pace, pause } from './pace.ts';
import type { PackedSolid } from './pack.ts';
import { Picture, type Shot } from './picture.ts';
import { takeScreenshot } from './screenshot.ts';
import { Tracer } from './tracer.ts';
import { boundsOf, viewOf } from './view.ts';

/** Milliseconds without a change before a coarse picture is redrawn in full, which would hold up a drag. */
const SETTLING_TIME = 200;

export interface SurfaceHost {
  /** Asks for the scene to be rendered again. */
  requestFrame(): void;
  /** The point being looked at, if the controls have one. */
  target(): Vec3 | undefined;
}

export class SurfaceRenderer {
  /** Add this to the scene. It is drawn first, over the whole viewport, backdrop included. */
  readonly mesh: Mesh;

  private readonly renderer: WebGLRenderer;
  private readonly host: SurfaceHost;
  private readonly tracer: Tracer;
  private readonly picture: Picture;
  private readonly pace = new Pace();
  private content?: { solid: PackedSolid; look: Look };
  private shot?: Shot;
  /** The camera, size and colours of the shot, and the highlights drawn over it, as text to compare. */
  private drawn = { setting: '', highlights: '' };
  /** Counts the samples drawn, so that a wait can tell that it has been overtaken. */
  private turn = 0;
  private refinementDue = false;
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

  /** Throws if the GPU cannot hold the solid. */
  show(solid: PackedSolid, look: Look): void {
    this.tracer.check(solid);
    this.content = { solid, look };
    this.mesh.visible = true;
    this.host.requestFrame();
  }

  /** Starts the picture afresh, as is needed after a lost context. */
  redraw(): void {
    this.shot = undefined;
    this.host.requestFrame();
  }

  /** The camera's view at the size of the canvas, anti-aliased and without highlights. */
  async screenshot(camera: Camera): Promise<Blob> {
    camera.updateMatrixWorld();
    const shot = this.shotOf(camera, 1);
    const samples = this.pace.restingSamples(shot.size.width * shot.size.height);
    this.screenshots++;
    try {
      return await takeScreenshot(this.renderer, this.tracer, shot, samples);
    } finally {
      this.screenshots--;
      this.host.requestFrame();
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
    const { solid, look } = this.content;
    const { width, height } = this.renderer.getDrawingBufferSize(new Vector2());
    // Controls rebuild the camera's matrix every frame, and its last digits wander.
    const pose = camera.matrixWorld.elements.map((entry) => Math.round(entry * 1e9));
    const setting = [
      pose,
      camera.projectionMatrix.elements,
      width,
      height,
      look.theme,
      look.colorByKind,
    ].join();

    let { shot } = this;
    const begin = (scale: number): Shot => {
      this.picture.restart(width, height);
      this.drawn = { setting, highlights: '' };
      return this.sample(this.shotOf(camera, scale));
    };
    if (shot?.solid !== solid || setting !== this.drawn.setting) {
      shot = begin(this.pace.movingScale(width * height));
    } else if (this.refinementDue && this.screenshots === 0) {
      shot = shot.size.width < width ? begin(1) : this.sample(shot);
    }
    this.shot = shot;

    const highlights = JSON.stringify([look.selected, look.hovered]);
    if (highlights !== this.drawn.highlights) this.picture.highlight(shot, look);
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

  private sample(shot: Shot): Shot {
    this.refinementDue = false;
    this.picture.addSample(shot);
    void this.scheduleRefinement(shot);
    return shot;
  }

  /** Samples are never queued behind one another, so a change waits for one at most. */
  private async scheduleRefinement({ size }: Shot): Promise<void> {
    const turn = ++this.turn;
    const started = performance.now();
    const pixels = size.width * size.height;
    const isCoarse = size.width < this.renderer.getDrawingBufferSize(new Vector2()).width;
    await gpuIdle(this.renderer.getContext() as WebGL2RenderingContext);
    this.pace.record(performance.now() - started, pixels);
    if (isCoarse) await pause(SETTLING_TIME);
    if (turn !== this.turn || (!isCoarse && this.picture.samples >= this.pace.restingSamples(pixels))) return;
    this.refinementDue = true;
    this.host.requestFrame();
  }
}
