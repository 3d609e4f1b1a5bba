/** Traces a packed solid into a G-buffer, whose layout is in glsl/ray.glsl. */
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
import { perAxis, subtract, type Vec3 } from '../geometry/vector.ts';
import beam from './glsl/beam.glsl?raw';
import cap from './glsl/cap.frag.glsl?raw';
import hub from './glsl/hub.glsl?raw';
import layer from './glsl/layer.glsl?raw';
import ray from './glsl/ray.glsl?raw';
import trace from './glsl/trace.frag.glsl?raw';
import walk from './glsl/walk.glsl?raw';
import type { PackedGrid, PackedLayer } from './pack-layer.ts';
import type { PackedSolid } from './pack.ts';
import { Pass, TexelSlot, widthBitsOf } from './pass.ts';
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

export class Tracer {
  private readonly renderer: WebGLRenderer;
  private readonly surfacePass = new Pass([ray, layer, walk, beam, hub, trace]);
  private readonly capPass = new Pass([ray, layer, walk, beam, hub, cap], { depthFunc: AlwaysDepth });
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

  trace(solid: PackedSolid, view: View, sampling: Sampling, gBuffer: WebGLRenderTarget): void {
    const { replaced } = solid;
    const shared = {
      ...rayUniforms(view, sampling),
      depthRange: view.depthRange,
      keyTexels: this.slots.replaced.textureOf(replaced.texels),
      keyWidthBits: widthBitsOf(replaced.texels),
      keyBits: replaced.bits,
      keyMultiplier: replaced.multiplier,
    };
    const shown = (['base', 'patch'] as const).filter((name) => !isEmptyBox(solid[name].bounds));
    // The first draw overwrites every pixel, so an empty solid needs one too.
    const layers = (shown.length > 0 ? shown : (['base'] as const)).map((name) => ({
      ...shared,
      ...layerUniforms(solid[name], view.focus),
      layerTexels: this.slots[name].textureOf(solid[name].texels),
      hasReplaced: name === 'base' && replaced.size > 0,
    }));

    layers.forEach((uniforms, index) => {
      this.surfacePass.material.depthFunc = index === 0 ? AlwaysDepth : LessDepth;
      this.surfacePass.set(uniforms).draw(this.renderer, gBuffer, sampling);
    });
    if (!view.mayCut) return;
    for (const uniforms of layers) this.capPass.set(uniforms).draw(this.renderer, gBuffer, sampling);
  }

  dispose(): void {
    for (const part of [this.surfacePass, this.capPass, ...Object.values(this.slots)]) part.dispose();
  }
}

/** The uniforms of glsl/layer.glsl and glsl/walk.glsl. */
function layerUniforms(packed: PackedLayer, focus: Vec3) {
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
  const gridUniform = ({ address, bounds }: PackedGrid) => {
    // An empty box has infinite corners, which a uniform should not hold.
    const { min, max } = isEmptyBox(bounds) ? { min: focus, max: focus } : bounds;
    const [low, high] = [subtract(min, focus), subtract(max, focus)];
    return { address, low, high, firstVoxel: voxelAt(min), lastVoxel: voxelAt(max) };
  };
  return {
    layerWidthBits: widthBitsOf(packed.texels),
    beamGrid: gridUniform(packed.beamGrid),
    hubGrid: gridUniform(packed.hubGrid),
    cellSize,
    resolution,
    keyStrides,
    focusCell,
    focusInCell: subtract(focus, corner),
  };
}
