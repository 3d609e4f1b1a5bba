/**
 * The lattice as an object in a three scene. It notices by itself what has changed since the last frame. A move of the
 * camera gets one quick draft, coarse if need be. An edit under a still camera is retouched where it shows, at full
 * resolution. Either way the picture is then refined between frames, and then drawing stops.
 */
import { Mesh, Vector2, Vector4, type Camera, type Object3D, type WebGLRenderer } from 'three';
import { cornersOf } from '../math/box.ts';
import { distance, type Vec3 } from '../math/vector.ts';
import { PLAIN, type Look } from './look.ts';
import { Pace, pause, refine, timeOnGpu } from './pace.ts';
import { changedBetween, type PackedSolid } from './pack.ts';
import { creaseWidthOf, Painter } from './painter.ts';
import { Picture, windowOf, type Shot, type Subject } from './picture.ts';
import { areaOf, growRect, shrink, type Rect, type Size } from './rect.ts';
import type { ScreenshotOptions } from './screenshot.ts';
import { longestWalkOf } from './tracer.ts';
import { boundsOf, halfHeightOf, tileOf, viewOf, windowOn } from './view.ts';

// Redraws only a part of a canvas that keeps its pixels. In software, a whole screen costs as much as a retouch.

class KeptCanvas {
  private readonly renderer: WebGLRenderer;
  private readonly preserves: boolean;
  private wasAlone = false;

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
    this.preserves = renderer.getContext().getContextAttributes()?.preserveDrawingBuffer ?? false;
  }

  /**
   * Call it in every frame, just before the mesh is drawn. It confines that draw to the changed pixels, unless
   * something else lies over them, in this frame or in the last.
   */
  confine(scene: Object3D, mesh: Object3D, changed: Rect | undefined): void {
    const { state, autoClear } = this.renderer;
    let isAlone = true;
    scene.traverseVisible((object) => (isAlone &&= object === mesh || !('material' in object)));
    if (changed && this.preserves && !autoClear && isAlone && this.wasAlone) {
      state.scissor(new Vector4(changed.x, changed.y, changed.width, changed.height));
      state.setScissorTest(true);
    }
    this.wasAlone = isAlone;
  }

  release(): void {
    this.renderer.state.setScissorTest(false);
  }
}

/** Milliseconds without a change before a draft is refined. */
const SETTLING_TIME = 150;

/** With fewer, the shadows of a saved picture show a pattern. */
const FEWEST_SAVED_SAMPLES = 8;

/** With a painter's tile, the two pictures take 292 MB at most. A larger screen is traced at fewer pixels. */
const [MOST_SHARP_PIXELS, MOST_COARSE_PIXELS] = [3840 * 2160, 1600 * 900];

export interface SurfaceHost {
  /** Asks for the scene to be rendered again. */
  requestFrame(): void;
  /** The point being looked at, if the controls have one. */
  target(): Vec3 | undefined;
  /** Told true when a picture is begun, and false when it is finished. */
  onBusy?(busy: boolean): void;
  /** Told true when the picture begins to wait for shaders, and false when they are compiled. */
  onCompiling?(compiling: boolean): void;
  /** The driver has refused a shader. If that is only the one for shadows, drawing goes on without them. */
  onFailure(error: unknown, lost: 'picture' | 'shadows'): void;
}

interface Content {
  readonly solid: PackedSolid;
  readonly look: Look;
  readonly quality: number;
}

/** What is on the screen. */
interface Shown {
  readonly picture: Picture;
  readonly shot: Shot;
  /** Whether it has had more than one sample, since the camera last moved. */
  readonly isRefined?: boolean;
}

export class SurfaceRenderer {
  /** Add this to the scene. It is drawn first, over the whole viewport, backdrop included. */
  readonly mesh: Mesh;

  private readonly renderer: WebGLRenderer;
  private readonly host: SurfaceHost;
  private readonly painter: Painter;
  private readonly canvas: KeptCanvas;
  private readonly sharp: Picture;
  private readonly coarse: Picture;
  private readonly pace = new Pace();
  /** What was last asked for, and the last of that for which there were shaders. */
  private wanted?: Content;
  private content?: Content;
  private shown?: Shown;
  /** Differs from `shown` once a refinement has improved on the canvas. */
  private presented?: Shown;
  /** What the picture was drawn for, as text to compare. */
  private drawn = { setting: '', planes: '', highlights: '' };
  /** Counts the pictures begun, so that a refinement can tell that it has been overtaken. */
  private turn = 0;
  private screenshots = 0;
  private compilations = 0;
  private lacksShadows = false;

  constructor(renderer: WebGLRenderer, host: SurfaceHost) {
    this.renderer = renderer;
    this.host = host;
    this.painter = new Painter(renderer);
    this.canvas = new KeptCanvas(renderer);
    [this.sharp, this.coarse] = [new Picture(renderer), new Picture(renderer)];
    const { geometry, material } = this.painter.presentPass.mesh;
    this.mesh = new Mesh(geometry, material);
    this.mesh.visible = false;
    this.mesh.frustumCulled = false;
    this.mesh.renderOrder = Number.MIN_SAFE_INTEGER;
    this.mesh.raycast = () => {};
    this.mesh.onBeforeRender = (_renderer, scene, camera) =>
      this.canvas.confine(scene, this.mesh, this.update(camera));
    this.mesh.onAfterRender = () => this.canvas.release();
  }

  /**
   * Throws if the GPU cannot hold the solid. A `quality` below 1 spares a GPU that has been failing: only that
   * share of the width and height is traced, in smaller draws and without shadows.
   */
  show(solid: PackedSolid, look: Partial<Look>, quality = 1): void {
    this.painter.tracer.check(solid);
    this.wanted = { solid, look: { ...PLAIN, selected: [], ...look }, quality };
    this.resume();
  }

  /** Draws what was last shown. That is needed after `dispose`, as when a lost context has come back. */
  resume(): void {
    const { wanted } = this;
    if (!wanted || this.renderer.getContext().isContextLost()) return;
    const draft = { ...wanted, draft: true };
    if (this.painter.isReady(draft)) {
      this.content = wanted;
      this.mesh.visible = true;
      return this.host.requestFrame();
    }
    this.prepare(draft).then(
      () => {
        // Whatever is wanted by now is drawn afresh, so that a finished picture ends every wait.
        this.drawn.setting = '';
        if (this.painter.isReady(draft)) this.resume();
      },
      (error: unknown) => this.host.onFailure(error, 'picture'),
    );
  }

  /** Unless the options say otherwise, the camera's view at the size of the canvas. It has no highlights. */
  async screenshot(camera: Camera, options?: ScreenshotOptions): Promise<Blob> {
    if (!this.wanted) throw new Error('There is no lattice to draw yet.');
    camera.updateMatrixWorld();
    const shot = { ...this.shotOf(this.wanted, camera), size: this.screenSize(), draft: this.lacksShadows };
    const samples = Math.max(this.pace.restingSamples(areaOf(shot.size)), FEWEST_SAVED_SAMPLES);
    this.screenshots++;
    try {
      const { takeScreenshot } = await import('./screenshot.ts');
      this.limitDraws(this.wanted);
      return await takeScreenshot(this.renderer, this.painter, shot, samples, options);
    } finally {
      this.screenshots--;
    }
  }

  /** Frees the GPU's memory and programs. `show` and `resume` take them back. */
  dispose(): void {
    this.turn++;
    this.shown = undefined;
    this.mesh.visible = false;
    for (const part of [this.sharp, this.coarse, this.painter]) part.dispose();
  }

  /** Gives the pixels of the screen that differ from the last frame's, if that is not all of them. */
  private update(camera: Camera): Rect | undefined {
    const { content } = this;
    if (!content) return undefined;
    const { selected, hovered, marks, ...appearance } = content.look;
    const screen = this.screenSize();
    // Controls rebuild the camera's matrix every frame, and its last digits wander.
    const pose = camera.matrixWorld.elements.map((entry) => Math.round(entry * 1e9));
    // The third row holds the near and far planes, which follow the solid and move no ray.
    const { elements } = camera.projectionMatrix;
    const lens = elements.filter((_, index) => index % 4 !== 2).map((entry) => entry.toPrecision(12));
    const drawn = {
      setting: JSON.stringify([pose, lens, screen, appearance, content.quality]),
      planes: JSON.stringify([elements[10], elements[14]]),
      highlights: JSON.stringify([selected, hovered]),
    };

    const isSameLook = drawn.setting === this.drawn.setting && marks === this.shown?.shot.look.marks;
    const still = isSameLook ? this.shown : undefined;
    const isCurrent = still?.shot.solid === content.solid && drawn.planes === this.drawn.planes;
    const [shown, painted] = still && isCurrent ? [still] : this.follow(content, camera, still);
    const { picture, shot } = shown;
    const isPartial = drawn.highlights === this.drawn.highlights && picture === still?.picture;
    if (!isPartial || painted)
      this.painter.highlight(picture, shot, content.look, isPartial ? painted : undefined);
    const wasPresented = this.presented === still;
    [this.shown, this.presented, this.drawn] = [shown, shown, drawn];
    this.painter.present(picture, shot, screen);
    const isRetouch = isPartial && wasPresented && painted && areaOf(shot.size) === areaOf(screen);
    return isRetouch ? growRect(painted, creaseWidthOf(screen) + 1) : undefined;
  }

  /** Draws a change at once, and starts its refinement. `still` is what is on show, if only the solid has changed. */
  private follow(content: Content, camera: Camera, still?: Shown): [shown: Shown, painted: Rect] {
    const { painter, pace, sharp } = this;
    const shot = this.shotOf(content, camera);
    const draft = { ...shot, draft: true };
    const window = windowOf(shot);
    const stale = still?.picture === sharp ? staleRect(still.shot, shot) : window;
    const staysSharp = still !== undefined && pace.canRetouch(areaOf(stale));
    this.limitDraws(content);

    if (staysSharp && still.picture === sharp) {
      painter.retouch(
        sharp,
        pace.affordsShadows(areaOf(stale)) && painter.isReady(shot) ? shot : draft,
        stale,
      );
      void this.settle(shot, { edited: still.isRefined ? stale : undefined });
      return [{ ...still, shot }, stale];
    }
    const scale = staysSharp ? 1 : pace.movingScale(areaOf(window));
    const picture = scale < 1 ? this.coarse : sharp;
    const quick = scale < 1 ? { ...draft, size: shrink(shot.size, scale, MOST_COARSE_PIXELS) } : draft;
    picture.begin(quick);
    painter.paint(picture, quick, 0);
    void this.settle(shot, { drafted: areaOf(picture.window) });
    return [{ picture, shot: quick }, tileOf(quick.size)];
  }

  /** Times a draft of so many pixels, waits for the changes to stop, and refines the picture. */
  private async settle(
    wanted: Shot,
    { drafted, edited }: { drafted?: number; edited?: Rect },
  ): Promise<void> {
    const turn = ++this.turn;
    const { host, painter, pace, sharp: picture } = this;
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    const isOvertaken = () => turn !== this.turn || gl.isContextLost();

    host.onBusy?.(true);
    const time = await timeOnGpu(gl);
    if (drafted && !gl.isContextLost()) pace.record(time, drafted);
    // A better solid is on its way, and a software driver would take the cores that solve it.
    if (!wanted.solid.base.isSolved) return;
    await pause(SETTLING_TIME);
    if (!isOvertaken()) await this.prepare(wanted).catch((error: unknown) => this.giveUpShadows(error));
    if (isOvertaken()) return;

    const shot = this.lacksShadows ? { ...wanted, draft: true } : wanted;
    if (this.shown?.picture !== picture) picture.begin(shot);
    const isDone = await refine({
      gl,
      painter,
      pace,
      picture,
      shot,
      edited,
      mayGoOn: async () => {
        while (this.screenshots > 0) await pause(SETTLING_TIME);
        if (this.content) this.limitDraws(this.content);
        return !isOvertaken();
      },
      reveal: () => {
        if (this.shown?.picture !== picture) this.drawn.highlights = '';
        this.shown = { picture, shot, isRefined: true };
        host.requestFrame();
      },
    });
    if (isDone && this.content === this.wanted) host.onBusy?.(false);
  }

  private async prepare(subject: Subject): Promise<void> {
    if (this.painter.isReady(subject)) return;
    if (this.compilations++ === 0) this.host.onCompiling?.(true);
    try {
      await this.painter.prepare(subject);
    } finally {
      if (--this.compilations === 0) this.host.onCompiling?.(false);
    }
  }

  private giveUpShadows(error: unknown): void {
    if (!this.lacksShadows) this.host.onFailure(error, 'shadows');
    this.lacksShadows = true;
  }

  private screenSize(): Size {
    const { width, height } = this.renderer.getDrawingBufferSize(new Vector2());
    return { width, height };
  }

  private shotOf({ solid, look, quality }: Content, camera: Camera): Shot {
    return {
      solid,
      look,
      view: viewOf(camera, boundsOf(solid), this.host.target()),
      size: shrink(this.screenSize(), quality, quality ** 2 * MOST_SHARP_PIXELS),
      draft: quality < 1 || this.lacksShadows,
    };
  }

  private limitDraws({ solid, quality }: Content): void {
    this.painter.pixelsPerDraw = this.pace.pixelsPerDraw(longestWalkOf(solid)) * quality ** 2;
  }
}

/** The pixels in which two shots from the same camera may differ. */
function staleRect(before: Shot, { solid, view, size }: Shot): Rect {
  // A pixel's depth is measured from the focus.
  const keepsFocus = distance(before.view.focus, view.focus) < 1e-7 * halfHeightOf(view);
  const changed = keepsFocus ? changedBetween(before.solid, solid) : undefined;
  return windowOn(changed ?? [before.solid, solid].map(boundsOf).flatMap(cornersOf), view, size);
}
