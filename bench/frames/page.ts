/** The browser's side of bench/frames.ts. */
import { WebGLRenderer, WebGLRenderTarget } from 'three';
import { parseDesign } from '../../src/design/parse.ts';
import type { Box } from '../../src/math/box.ts';
import { applyUpdate, packLayers, packWalls } from '../../src/render/pack.ts';
import { Tracer } from '../../src/render/tracer.ts';
import { loadWallShaders } from '../../src/render/variants.ts';
import { boundsOf } from '../../src/render/view.ts';
import { Solid } from '../../src/solid/solid.ts';
import { cameraFor, type Pose } from '../../tests/browser/harness/cameras.ts';
import { compare } from '../../tests/browser/harness/compare.ts';
import { CELL } from './designs.ts';
import { beamCount, exact, instanced, sphereTraced, type Draw } from './renderers.ts';

const [WIDTH, HEIGHT] = [640, 360];
/** The lattice overflows the picture's height, and covers about two thirds of it. */
const POSE: Pose = { projection: 'perspective', from: [0.9, 0.62, 0.71], away: 2.2 };
/** In parallel projection every ray runs along the axis, and over a quarter of them find an open channel. */
const ALONG_AXIS: Pose = { projection: 'orthographic', from: [0, -1, 0], zoom: 2 };

const renderer = new WebGLRenderer();
renderer.setClearAlpha(0);
const target = new WebGLRenderTarget(WIDTH, HEIGHT);
const pixels = new Uint8Array(4 * WIDTH * HEIGHT);
const draws = new Map<string, Draw>();

const bench = {
  /** Readies `name`, `name instanced` and, given an octet's count, `name sphere` and the views along an axis. Also checks the shader on it. */
  load(name: string, text: string, count?: number) {
    const solid = new Solid(parseDesign(text));
    const { base } = solid.layers;
    const packed = applyUpdate(undefined, packLayers(solid.layers));
    const bounds = boundsOf(packed);
    const stageFor = (pose: Pose) => ({
      renderer,
      target,
      camera: cameraFor(bounds, pose, WIDTH / HEIGHT).camera,
    });
    const stage = stageFor(POSE);
    draws.set(name, exact(stage, packed));
    if (count) {
      draws.set(`${name} sphere`, sphereTraced(stage, packed, count));
      draws.set(`${name} along an axis`, exact(stageFor(ALONG_AXIS), packed));
      draws.set(
        `${name} along an axis in perspective`,
        exact(stageFor({ ...POSE, from: ALONG_AXIS.from }), packed),
      );
    }
    const beams = beamCount(base);
    if (beams < 2e6) draws.set(`${name} instanced`, instanced(stage, base));

    const tracer = new Tracer(renderer);
    const checks = [POSE, { ...POSE, target: bounds.max, zoom: 8 }, ...(count ? [ALONG_AXIS] : [])].map(
      (pose) => compare(renderer, tracer, solid, packed, pose),
    );
    tracer.dispose();
    const bytes = [packed.base, packed.patch, packed.replaced].reduce(
      (sum, part) => sum + part.texels.words.byteLength,
      0,
    );
    return { beams, bytes, checks };
  },

  /** Readies `name` and `name along an axis`, and checks the shader. The cameras go by the block, whatever its walls. */
  async loadBlock(name: string, text: string, count: number) {
    const solid = new Solid(parseDesign(text));
    const packed = applyUpdate(undefined, { ...packLayers(solid.layers), walls: packWalls(solid.walls) });
    await loadWallShaders();
    const block: Box = { min: [0, 0, 0], max: [count * CELL, count * CELL, count * CELL] };
    const drawFrom = (pose: Pose) =>
      exact({ renderer, target, camera: cameraFor(block, pose, WIDTH / HEIGHT).camera }, packed);
    draws.set(name, drawFrom(POSE)).set(`${name} along an axis`, drawFrom(ALONG_AXIS));
    const tracer = new Tracer(renderer);
    const checks = [POSE, { ...POSE, target: block.max, zoom: count / 2 }].map((pose) =>
      compare(renderer, tracer, solid, packed, pose),
    );
    tracer.dispose();
    return checks;
  },

  /** Compiles and uploads. */
  warm(name: string) {
    (draws.get(name) as Draw)({ isWarmUp: true });
    renderer.readRenderTargetPixels(target, 0, 0, WIDTH, HEIGHT, pixels);
  },

  /** One frame, ended by reading all of it back. */
  time(name: string) {
    const start = performance.now();
    (draws.get(name) as Draw)();
    renderer.readRenderTargetPixels(target, 0, 0, WIDTH, HEIGHT, pixels);
    const milliseconds = performance.now() - start;
    const covered = pixels.filter((alpha, at) => at % 4 === 3 && alpha > 0).length / (WIDTH * HEIGHT);
    return { milliseconds, covered };
  },
};

declare global {
  interface Window {
    bench: typeof bench;
  }
}
window.bench = bench;
