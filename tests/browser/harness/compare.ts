/** Holds the shader's G-buffer against the float64 `raycast`, pixel by pixel. */
import { Vector3, type WebGLRenderer } from 'three';
import {
  addScaled,
  angleBetween,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../src/math/vector.ts';
import type { PackedSolid } from '../../../src/render/pack.ts';
import { createGBuffer, SURFACE_KINDS, type Tracer } from '../../../src/render/tracer.ts';
import { boundsOf, viewOf } from '../../../src/render/view.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { cameraFor, rayThrough, type Pose } from './cameras.ts';

const SIDE = 96;
/** Along the normal, in millimetres; the hubs tested have radii near 1. */
const DEPTH_TOLERANCE = 2e-4;
/** In radians. */
const NORMAL_TOLERANCE = 2e-3;

interface Sample {
  kind: (typeof SURFACE_KINDS)[number];
  point: Vec3;
  normal: Vec3;
}

const NOTHING: Sample = { kind: 'nothing', point: [0, 0, 0], normal: [0, 0, 1] };

export interface Comparison {
  /** Pixels in which either sees the solid, silhouettes and creases included. */
  covered: number;
  agreeing: number;
  sameKind: number;
  /** Disagreements with no silhouette or crease beside them. */
  pinholes: string[];
  /** What the shader saw. */
  kinds: string[];
  /** For each two kinds that are seen to touch, a point on their common trimming plane. */
  seams: Record<string, Vec3>;
}

function agree(a: Sample, b: Sample, depth = DEPTH_TOLERANCE, angle = NORMAL_TOLERANCE): boolean {
  if (a.kind === 'nothing' || b.kind === 'nothing') return a.kind === b.kind;
  return (
    Math.abs(dot(subtract(a.point, b.point), a.normal)) < depth && angleBetween(a.normal, b.normal) < angle
  );
}

function unpackDirection(bits: number): Vec3 {
  const [x, y] = [((bits << 16) >> 16) / 32767, (bits >> 16) / 32767];
  const z = 1 - Math.abs(x) - Math.abs(y);
  const fold = (a: number, b: number) => (1 - Math.abs(b)) * (a < 0 ? -1 : 1);
  return normalize(z < 0 ? [fold(x, y), fold(y, x), z] : [x, y, z]);
}

const gBuffer = createGBuffer(SIDE, SIDE);

export function compare(
  renderer: WebGLRenderer,
  tracer: Tracer,
  solid: Solid,
  packed: PackedSolid,
  pose: Pose,
): Comparison {
  const { camera, target } = cameraFor(boundsOf(packed), pose);
  const view = viewOf(camera, boundsOf(packed), target);
  const forward = camera.getWorldDirection(new Vector3()).toArray();
  const rayAt = (x: number, y: number) => rayThrough(camera, (2 * x + 1) / SIDE - 1, (2 * y + 1) / SIDE - 1);

  const section = pose.section && { point: target, normal: normalize(pose.section) };
  tracer.trace(packed, view, { width: SIDE, height: SIDE }, gBuffer, { section });
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const words = new Uint32Array(4 * SIDE * SIDE);
  const floats = new Float32Array(words.buffer);
  renderer.setRenderTarget(gBuffer);
  gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
  renderer.setRenderTarget(null);

  const drawnAt = (x: number, y: number): Sample => {
    const at = 4 * (x + SIDE * y);
    const { origin, direction } = rayAt(x, y);
    const depth = floats[at] + dot(subtract(view.focus, origin), forward);
    const point = addScaled(origin, direction, depth / dot(direction, forward));
    return { kind: SURFACE_KINDS[words[at + 2]], point, normal: unpackDirection(words[at + 1]) };
  };
  const exactAt = (x: number, y: number): Sample => {
    const { origin, direction } = rayAt(x, y);
    const heightOf = (point: Vec3) => (section ? dot(subtract(point, section.point), section.normal) : -1);
    let cap: Sample = { kind: 'cap', point: origin, normal: scale(forward, -1) };
    if (section && heightOf(origin) > 0) {
      const t = -heightOf(origin) / dot(direction, section.normal);
      if (t < 0) return NOTHING;
      cap = { kind: 'cap', point: addScaled(origin, direction, t), normal: section.normal };
    }
    if (solid.contains(cap.point)) return cap;
    const hit = solid.raycast(cap.point, direction);
    return hit && heightOf(hit.point) <= 0 ? hit : NOTHING;
  };
  const isSmoothAt = (x: number, y: number, exact: Sample): boolean =>
    [-0.05, 0.05].every((step) =>
      [exactAt(x + step, y), exactAt(x, y + step)].every((near) => agree(exact, near, 0.01, 0.02)),
    );
  const seamLeftOf = (x: number, y: number): Vec3 | undefined => {
    let [low, high] = [x - 1, x];
    const { kind } = exactAt(x, y);
    while (high - low > 1e-5) {
      const middle = (low + high) / 2;
      if (exactAt(middle, y).kind === kind) high = middle;
      else low = middle;
    }
    const [left, right] = [exactAt(low, y), exactAt(high, y)];
    return agree(left, right) && left.kind === exactAt(x - 1, y).kind ? right.point : undefined;
  };

  const result: Comparison = { covered: 0, agreeing: 0, sameKind: 0, pinholes: [], kinds: [], seams: {} };
  for (let y = 0; y < SIDE; y++) {
    let left = NOTHING;
    for (let x = 0; x < SIDE; x++) {
      const [drawn, exact] = [drawnAt(x, y), exactAt(x, y)];
      const pair = [left.kind, exact.kind].sort().join('|');
      if (left.kind !== exact.kind && !/nothing|cap/.test(pair) && !result.seams[pair]) {
        const seam = seamLeftOf(x, y);
        if (seam) result.seams[pair] = seam;
      }
      left = exact;

      if (drawn.kind === 'nothing' && exact.kind === 'nothing') continue;
      result.covered++;
      if (!result.kinds.includes(drawn.kind)) result.kinds.push(drawn.kind);
      if (drawn.kind === exact.kind) result.sameKind++;
      if (agree(exact, drawn)) result.agreeing++;
      else if (isSmoothAt(x, y, exact)) result.pinholes.push(JSON.stringify({ x, y, drawn, exact }));
    }
  }
  return result;
}
