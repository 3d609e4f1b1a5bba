/**
 * Traces a packed solid into a G-buffer, whose layout is in glsl/g-buffer.glsl.
 *
 * - `options.section` cuts the solid with a plane. The cut face has the kind CAP and the plane's normal.
 * - `options.curvature` adds the least principal curvature (1/mm, negative where concave) to the kind's word.
 *   A reader then takes the kind as `word & 255u` and the curvature as `uintBitsToFloat(word & ~255u)`.
 * - Another pass can trace rays of its own. It starts its sources with `SEARCH_SOURCES`, is drawn once for each
 *   of `tracer.layerUniforms(...)`, and calls `firstHit(Ray(origin, unitDirection, near), far)`, with the origin
 *   measured from the focus. The ray is blocked at `hit.t` if `hit.item != 0`. Only entering surfaces count, so
 *   a ray that leaves the surface needs little offset. Each call is inlined: make one, in a loop if need be.
 */
import {
  AlwaysDepth,
  DepthTexture,
  FloatType,
  LessDepth,
  NearestFilter,
  RGBAIntegerFormat,
  UnsignedIntType,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import { isEmptyBox } from '../geometry/box.ts';
import { dot, normalize, perAxis, subtract, type Vec3 } from '../geometry/vector.ts';
import beam from './glsl/beam.glsl?raw';
import cap from './glsl/cap.frag.glsl?raw';
import describe from './glsl/describe.glsl?raw';
import gBufferSource from './glsl/g-buffer.glsl?raw';
import hub from './glsl/hub.glsl?raw';
import layer from './glsl/layer.glsl?raw';
import ray from './glsl/ray.glsl?raw';
import search from './glsl/search.glsl?raw';
import trace from './glsl/trace.frag.glsl?raw';
import walk from './glsl/walk.glsl?raw';
import type { PackedLayer } from './pack-layer.ts';
import type { PackedSolid } from './pack.ts';
import { Pass, TexelSlot } from './pass.ts';
import type { Texels } from './texels.ts';
import { rayUniforms, type Sampling, type View } from './view.ts';

/** What a G-buffer's pixel shows, in the order of the constants in glsl/common.glsl. */
export const SURFACE_KINDS = ['nothing', 'sphere', 'beam', 'fillet', 'corner', 'cap'] as const;

/** Integer textures, because every WebGL2 can draw into those. */
export const createGBuffer = (width: number, height: number): WebGLRenderTarget =>
  new WebGLRenderTarget(width, height, {
    count: 2,
    format: RGBAIntegerFormat,
    type: UnsignedIntType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
    depthTexture: new DepthTexture(width, height, FloatType),
  });

/** What lies beyond the plane, on the side that the normal points to, is cut away. In world coordinates. */
export interface Section {
  readonly point: Vec3;
  readonly normal: Vec3;
}

export interface TraceOptions {
  readonly section?: Section;
  readonly curvature?: boolean;
}

export const SEARCH_SOURCES: readonly string[] = [ray, layer, walk, beam, hub, search];

/** Beyond this, float32 cannot tell a voxel from its neighbour, and a walk would never end. */
const FARTHEST_VOXEL = 2 ** 22;

export class Tracer {
  private readonly renderer: WebGLRenderer;
  private readonly surfacePass = new Pass([...SEARCH_SOURCES, gBufferSource, describe, trace]);
  private readonly capPass = new Pass([...SEARCH_SOURCES, gBufferSource, cap], { depthFunc: AlwaysDepth });
  private readonly slots = { base: new TexelSlot(), patch: new TexelSlot(), replaced: new TexelSlot() };

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  /** Throws if this GPU cannot hold the solid. */
  check({ base, patch }: PackedSolid): void {
    const side = Math.max(base.texels.width, patch.texels.width);
    const limit = this.renderer.capabilities.maxTextureSize;
    if (side > limit) {
      throw new Error(
        `This lattice needs a texture ${side} texels wide, and the graphics card allows ${limit}.`,
      );
    }
  }

  /** The uniforms of `SEARCH_SOURCES`, for each layer that has something in it; at least one. */
  layerUniforms(solid: PackedSolid, { focus }: View, section?: Section): Record<string, unknown>[] {
    const { replaced } = solid;
    const shown = (['base', 'patch'] as const).filter((name) => !isEmptyBox(solid[name].bounds));
    return (shown.length > 0 ? shown : (['base'] as const)).map((name) => ({
      ...gridUniforms(solid[name], focus),
      sectionPlane: planeUniform(section, focus),
      layerTexels: this.slots[name].textureOf(solid[name].texels),
      hasReplaced: name === 'base' && replaced.size > 0,
      keyTexels: this.slots.replaced.textureOf(replaced.texels),
      keyRows: rowsOf(replaced.texels),
      keyScale: 2 ** (replaced.bits - 32),
      keyMask: 2 ** replaced.bits - 1,
      keyMultiplier: replaced.multiplier,
    }));
  }

  trace(
    solid: PackedSolid,
    view: View,
    sampling: Sampling,
    gBuffer: WebGLRenderTarget,
    { section, curvature = false }: TraceOptions = {},
  ): void {
    const shared = { ...rayUniforms(view, sampling), depthRange: view.depthRange, wantsCurvature: curvature };
    const layers = this.layerUniforms(solid, view, section).map((uniforms) => ({ ...shared, ...uniforms }));
    // The first draw overwrites every pixel.
    layers.forEach((uniforms, index) => {
      this.surfacePass.material.depthFunc = index === 0 ? AlwaysDepth : LessDepth;
      this.surfacePass.set(uniforms).draw(this.renderer, gBuffer, sampling);
    });
    if (!view.mayCut && !section) return;
    for (const uniforms of layers) this.capPass.set(uniforms).draw(this.renderer, gBuffer, sampling);
  }

  dispose(): void {
    for (const part of [this.surfacePass, this.capPass, ...Object.values(this.slots)]) part.dispose();
  }
}

const rowsOf = ({ width }: Texels) => ({ mask: width - 1, perTexel: 1 / width });

function planeUniform(section: Section | undefined, focus: Vec3): number[] {
  if (!section) return [0, 0, 0, -1];
  const normal = normalize(section.normal);
  return [...normal, dot(normal, subtract(focus, section.point))];
}

/** The uniforms of glsl/layer.glsl and glsl/walk.glsl. */
function gridUniforms(packed: PackedLayer, focus: Vec3) {
  const { origin, cellSize, resolution, keyStrides } = packed;
  const repeats = keyStrides.some((stride) => stride !== 0);
  const focusCell = perAxis((axis) =>
    repeats ? Math.floor((focus[axis] - origin[axis]) / cellSize[axis]) : 0,
  );
  const corner = perAxis((axis) => origin[axis] + focusCell[axis] * cellSize[axis]);
  const voxelAt = (point: Vec3): Vec3 =>
    perAxis((axis) => {
      const voxel = Math.floor(((point[axis] - corner[axis]) / cellSize[axis]) * resolution[axis]);
      return repeats ? voxel : Math.min(Math.max(voxel, 0), resolution[axis] - 1);
    });
  // An empty box has infinite corners, which a uniform should not hold.
  const { min, max } = isEmptyBox(packed.extent) ? { min: focus, max: focus } : packed.extent;
  const [firstVoxel, lastVoxel] = [voxelAt(min), voxelAt(max)];
  const isCountable = [...firstVoxel, ...lastVoxel].every((voxel) => Math.abs(voxel) < FARTHEST_VOXEL);
  return {
    layerRows: rowsOf(packed.texels),
    grid: {
      ...packed.grid,
      address: isCountable ? packed.grid.address : 0,
      low: subtract(min, focus),
      high: subtract(max, focus),
      firstVoxel,
      lastVoxel,
    },
    cellSize,
    resolution,
    keyStrides,
    focusCell,
    focusInCell: subtract(focus, corner),
  };
}
