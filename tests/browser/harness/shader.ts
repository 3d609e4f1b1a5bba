/** The renderer without the app, for tests/browser/shader.spec.ts. */
import { Scene, WebGLRenderer } from 'three';
import { parseDesign } from '../../../src/design/parse.ts';
import type { Look } from '../../../src/render/look.ts';
import { gpuIdle, pause } from '../../../src/render/pace.ts';
import { applyUpdate, packLayers, packWalls, type PackedSolid } from '../../../src/render/pack.ts';
import { SurfaceRenderer } from '../../../src/render/surface-renderer.ts';
import { Tracer } from '../../../src/render/tracer.ts';
import { loadWallShaders } from '../../../src/render/variants.ts';
import { boundsOf } from '../../../src/render/view.ts';
import { changedPoints } from '../../../src/solid/changes.ts';
import { Solid } from '../../../src/solid/solid.ts';
import { cameraFor, type Pose } from './cameras.ts';
import { compare } from './compare.ts';

const renderer = new WebGLRenderer();
document.body.append(renderer.domElement);
const gl = renderer.getContext() as WebGL2RenderingContext;
const tracer = new Tracer(renderer);

const work = { compiles: 0, draws: 0, uploads: 0, baseUploads: 0 };
let largestScissor = 0;
const scissor = gl.scissor.bind(gl);
gl.scissor = (x, y, width, height) => {
  if (renderer.getRenderTarget()?.scissorTest) largestScissor = Math.max(largestScissor, width * height);
  scissor(x, y, width, height);
};
const compileShader = gl.compileShader.bind(gl);
gl.compileShader = (shader) => {
  work.compiles++;
  compileShader(shader);
};
const drawArrays = gl.drawArrays.bind(gl);
gl.drawArrays = (...parameters) => {
  work.draws++;
  drawArrays(...parameters);
};
const texSubImage2D = gl.texSubImage2D.bind(gl) as (...parameters: unknown[]) => void;
gl.texSubImage2D = (...parameters: unknown[]) => {
  work.uploads++;
  if (parameters.includes(packed.base.texels.words)) work.baseUploads++;
  texSubImage2D(...parameters);
};

let solid: Solid;
let packed: PackedSolid;
let seen: ReturnType<typeof cameraFor>;
let frame = 0;
let isBusy = false;

const scene = new Scene();
const surface = new SurfaceRenderer(renderer, {
  target: () => seen.target,
  onBusy: (busy) => (isBusy = busy),
  onCompiling: () => (isBusy = true),
  onFailure: reportError,
  requestFrame() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => renderer.render(scene, seen.camera));
  },
});
scene.add(surface.mesh);

const harness = {
  /** Takes the same way as the app: an update, cloned, applied to what was there. */
  async load(text: string) {
    const previous: Solid | undefined = solid;
    solid = new Solid(parseDesign(text), { previous });
    const changed = previous && changedPoints(previous, solid);
    const update = { ...packLayers(solid.layers, previous?.layers), walls: packWalls(solid.walls), changed };
    packed = applyUpdate(packed, structuredClone(update));
    if (solid.walls) await loadWallShaders();
  },
  compare: (pose: Pose) => compare(renderer, tracer, solid, packed, pose),
  grid: () => packed.base.grid,
  work: () => ({ ...work }),
  show(pose: Pose, look: Look, width: number, height: number) {
    if (renderer.domElement.width !== width || renderer.domElement.height !== height)
      renderer.setSize(width, height);
    seen = cameraFor(boundsOf(packed), pose, width / height);
    surface.show(packed, look);
  },
  /** The frame that follows an edit, before any refinement, and the most pixels that one of its passes covered. */
  firstFrame(look: Look) {
    surface.show(packed, look);
    largestScissor = 0;
    renderer.render(scene, seen.camera);
    return { traced: largestScissor, png: renderer.domElement.toDataURL().split(',')[1] };
  },
  /** Waits on the GPU and on frames, not on the clock alone, so that a busy machine cannot pass for a stop. */
  async untilStopped() {
    for (let draws = -1; draws !== work.draws || isBusy;) {
      draws = work.draws;
      await gpuIdle(gl);
      await pause(300);
      await new Promise(requestAnimationFrame);
    }
  },
  screenshot: async () => [...new Uint8Array(await (await surface.screenshot(seen.camera)).arrayBuffer())],
};

declare global {
  interface Window {
    harness: typeof harness;
  }
}
window.harness = harness;
