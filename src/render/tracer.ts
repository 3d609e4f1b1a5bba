/**
 * Traces a packed solid into a G-buffer, whose layout is in glsl/g-buffer.glsl.
 *
 * - `options.section` cuts the solid with a plane. The cut face has the kind CAP and the plane's normal.
 * - `options.curvature` adds the least principal curvature (1/mm, negative where concave) to the kind's word.
 *   A reader then takes the kind as `word & 255u` and the curvature as `uintBitsToFloat(word & ~255u)`.
 * - A solid with walls can be traced once `loadWallShaders` has ended.
 * - Another pass can trace rays of its own. It is a `RayPass`, is drawn once for each
 *   of `tracer.layerUniforms(...)`, and calls `firstHit(Ray(origin, unitDirection, near), far)`, with the origin
 *   measured from the focus. The ray is blocked at `hit.t` if `hit.item != 0`. Only entering surfaces count, so
 *   a ray that leaves the surface needs little offset. Each call is inlined: make one, in a loop if need be.
 */
import {
  AlwaysDepth,
  DepthTexture,
  FloatType,
  LessDepth,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { cornersOf, isEmptyBox } from '../math/box.ts';
import {
  add,
  cross,
  dot,
  length,
  multiply,
  normalize,
  ORIGIN,
  perAxis,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import cap from './glsl/cap.frag.glsl?raw';
import channels from './glsl/channels.glsl?raw';
import describe from './glsl/describe.glsl?raw';
import gBufferSource from './glsl/g-buffer.glsl?raw';
import trace from './glsl/trace.frag.glsl?raw';
import type { PackedLayer } from './pack-layer.ts';
import type { PackedSolid } from './pack.ts';
import { createWordTarget, TexelSlot, type Pass } from './pass.ts';
import { overlapRects, rectWithin, type Size } from './rect.ts';
import { rowsOf } from './texels.ts';
import { RayPass, wallShaders } from './variants.ts';
import {
  boundsOf,
  columnOf,
  halfHeightOf,
  rayUniforms,
  tileOf,
  windowOn,
  type Sampling,
  type View,
} from './view.ts';

// Seen along an axis or a diagonal, a tiling has open channels, and a ray in one crosses every cell of the block.
// It need not. Let the tiling repeat under a translation that is almost along the ray. One period further on, the ray
// meets what it met before, but for a small drift sideways. So a look along one period tells whether the ray's line, at
// that drift, misses the outline of the endless tiling. If two looks miss, and the drift between them is small, then
// the ray misses everything between them.
//
// How it can fail: the drift is a chord across the outline, and both its ends may lie outside a part of the outline
// that is convex. No such part is curved more tightly than the thinnest beam, so a chord of length s cuts off at most
// s² / 8r. The chord is kept so short that this is a small share of a pixel.

/** In pixels: how much of a convex outline a skip may shave off. */
const SHAVING = 0.01;

/** In cells. Channels in other directions are so narrow that beams close them. */
const STEPS = [-3, -2, -1, 0, 1, 2, 3];
const TRANSLATIONS = STEPS.flatMap((z) => STEPS.flatMap((y) => STEPS.slice(3).map((x): Vec3 => [x, y, z])))
  .filter((step) => length(step) > 0)
  .sort((a, b) => length(a) - length(b));

/** Further than anything, yet safe to divide by a small number in float32. */
const ENDLESS = 1e15;

const NO_CHANNEL = { period: [1, 0, 0], sidestep: 0, low: ORIGIN, high: ORIGIN };

/** The translation with the least drift along the heading; of those that rounding cannot tell apart, the shortest. */
function periodAlong(heading: Vec3, cellSize: Vec3): Vec3 {
  const periods = TRANSLATIONS.map((step) => multiply(step, cellSize));
  const drifts = periods.map((period) => length(cross(period, heading)) + 1e-9 * length(period));
  return periods[drifts.indexOf(Math.min(...drifts))];
}

/** The uniforms of glsl/channels.glsl. */
function channelUniforms(layer: PackedLayer, view: View, { height }: Size) {
  const { repetition, origin, cellSize, counts } = layer;
  if (!repetition) return { givenChannel: NO_CHANNEL };
  const { thinnest, thickest } = repetition;
  const period = periodAlong(columnOf(view.headingMap, 2), cellSize);
  const pixel = (2 * halfHeightOf(view)) / height;
  // The outermost cells lack some beams, and their hubs have other shapes. Across the period that does no harm.
  const inset = perAxis((axis) => (period[axis] === 0 ? -ENDLESS : cellSize[axis] + thickest));
  const corner = subtract(origin, view.focus);
  const low = add(corner, inset);
  const high = subtract(add(corner, multiply(counts, cellSize)), inset);
  if (low.some((side, axis) => side >= high[axis])) return { givenChannel: NO_CHANNEL };
  const sidestep = Math.min(Math.sqrt(8 * thinnest * SHAVING * pixel), thinnest / 2);
  return { givenChannel: { period, sidestep, low, high } };
}

/** What a G-buffer's pixel shows, in the order of the constants in glsl/common.glsl. */
export const SURFACE_KINDS = ['nothing', 'sphere', 'beam', 'fillet', 'corner', 'cap', 'wall', 'cut'] as const;

export function createGBuffer(width: number, height: number): WebGLRenderTarget {
  const gBuffer = createWordTarget({
    count: 2,
    depthBuffer: true,
    depthTexture: new DepthTexture(1, 1, FloatType),
  });
  gBuffer.setSize(width, height);
  return gBuffer;
}

/** What lies beyond the plane, on the side that the normal points to, is cut away. In world coordinates. */
export interface Section {
  readonly point: Vec3;
  readonly normal: Vec3;
}

interface TraceOptions {
  readonly section?: Section;
  readonly curvature?: boolean;
}

/** Beyond this, float32 cannot tell a voxel from its neighbour, and a walk would never end. */
const FARTHEST_VOXEL = 2 ** 22;

export class Tracer {
  private readonly renderer: WebGLRenderer;
  private readonly surfacePass = new RayPass([gBufferSource, describe, trace], {}, [channels]);
  /** With walls, the surface pass finds the caps too. */
  private readonly capPass = new RayPass([gBufferSource, cap], { depthFunc: AlwaysDepth });
  private readonly slots = {
    base: new TexelSlot(),
    patch: new TexelSlot(),
    replaced: new TexelSlot(),
    walls: new TexelSlot(),
  };

  constructor(renderer: WebGLRenderer) {
    this.renderer = renderer;
  }

  passesFor(solid: PackedSolid): Pass[] {
    return [this.surfacePass, ...(solid.walls ? [] : [this.capPass])].map((pass) => pass.passFor(solid));
  }

  /** Throws if this GPU cannot hold the solid. */
  check({ base, patch, walls }: PackedSolid): void {
    const side = Math.max(base.texels.width, patch.texels.width, walls?.texels?.width ?? 0);
    const limit = this.renderer.capabilities.maxTextureSize;
    if (side > limit) {
      throw new Error(
        `This lattice needs a texture ${side} texels wide, and the graphics card allows ${limit}.`,
      );
    }
  }

  /** The uniforms of a `RayPass`, for each layer that has something in it; at least one. */
  layerUniforms(solid: PackedSolid, { focus }: View, section?: Section): Record<string, unknown>[] {
    const { replaced, walls } = solid;
    const ofWalls = walls && wallShaders().uniformsOf(walls, boundsOf(solid), focus, this.slots.walls);
    return shownLayers(solid).map((name) => ({
      ...gridUniforms(solid[name], focus, name === 'base' && replaced.size > 0),
      ...ofWalls,
      ...(walls && { givenFootless: wallShaders().footlessUniform(solid[name], focus) }),
      sectionPlane: planeUniform(section, focus, ofWalls?.slack),
      layerTexels: this.slots[name].textureOf(solid[name].texels),
      keyTexels: this.slots.replaced.textureOf(replaced.texels),
      givenKeys: {
        rows: rowsOf(replaced.texels),
        strides: solid[name].keyStrides,
        scale: 2 ** (replaced.bits - 32),
        mask: 2 ** replaced.bits - 1,
        multiplier: replaced.multiplier,
      },
    }));
  }

  /** The sampling's tile lands in the lower left corner of the G-buffer. */
  trace(
    solid: PackedSolid,
    view: View,
    sampling: Sampling,
    gBuffer: WebGLRenderTarget,
    { section, curvature = false }: TraceOptions = {},
  ): void {
    const shared = { ...rayUniforms(view, sampling), depthRange: view.depthRange, wantsCurvature: curvature };
    const tile = tileOf(sampling);
    const uniforms = this.layerUniforms(solid, view, section);
    const layers = shownLayers(solid).map((name, index) => {
      // The first draw overwrites every pixel.
      const window = index === 0 ? tile : windowOn(cornersOf(solid[name].extent), view, sampling);
      return {
        uniforms: { ...shared, ...uniforms[index], ...channelUniforms(solid[name], view, sampling) },
        rect: rectWithin(overlapRects(tile, window), tile),
      };
    });
    const surfacePass = this.surfacePass.passFor(solid);
    layers.forEach(({ uniforms, rect }, index) => {
      surfacePass.material.depthFunc = index === 0 ? AlwaysDepth : LessDepth;
      surfacePass.set(uniforms).draw(this.renderer, gBuffer, rect);
    });
    if (solid.walls || (!view.mayCut && !section)) return;
    for (const { uniforms, rect } of layers)
      this.capPass.passFor(solid).set(uniforms).draw(this.renderer, gBuffer, rect);
  }

  dispose(): void {
    for (const part of [this.surfacePass, this.capPass, ...Object.values(this.slots)]) part.dispose();
  }
}

function shownLayers(solid: PackedSolid): ('base' | 'patch')[] {
  const shown = (['base', 'patch'] as const).filter((name) => !isEmptyBox(solid[name].bounds));
  return shown.length > 0 ? shown : ['base'];
}

/** The most voxels that a ray can cross, from any side. One that grazes a mesh passes a row of its triangles too. */
export const longestWalkOf = ({ base, patch, walls }: PackedSolid): number =>
  Math.max(...[base, patch].map(({ resolution, counts }) => dot(resolution, counts))) +
  (walls?.kind === 'mesh' ? Math.sqrt(walls.triangleCount) : 0);

/** It cuts `slack` deeper, so that a face in the plane is cut away as a whole. */
function planeUniform(section: Section | undefined, focus: Vec3, slack = 0): number[] {
  if (!section) return [0, 0, 0, -1];
  const normal = normalize(section.normal);
  return [...normal, dot(normal, subtract(focus, section.point)) + slack];
}

/** The uniforms of glsl/layer.glsl and glsl/walk.glsl. */
function gridUniforms(packed: PackedLayer, focus: Vec3, hasReplaced: boolean) {
  const { origin, cellSize, resolution } = packed;
  const repeats = packed.repetition !== undefined;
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
    givenLayer: {
      rows: rowsOf(packed.texels),
      cellSize,
      counts: packed.counts,
      focusCell,
      focusInCell: subtract(focus, corner),
      repeats: Number(repeats),
      hasReplaced,
    },
    givenGrid: {
      ...packed.grid,
      address: isCountable ? packed.grid.address : 0,
      resolution,
      low: subtract(min, focus),
      high: subtract(max, focus),
      firstVoxel,
      lastVoxel,
    },
  };
}
