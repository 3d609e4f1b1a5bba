/** What only a solid with walls needs for its picture. variants.ts loads it when the first one is shown. */
import { clamp, distance, ORIGIN, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import convex from './glsl/convex.glsl?raw';
import cut from './glsl/cut.glsl?raw';
import frame from './glsl/frame.glsl?raw';
import primitives from './glsl/primitives.glsl?raw';
import triangles from './glsl/triangles.glsl?raw';
import walls from './glsl/walls.glsl?raw';
import type { Box } from '../math/box.ts';
import type { PackedLayer } from './pack-layer.ts';
import type { PackedFrame, PackedWalls } from './pack-walls.ts';
import type { TexelSlot } from './pass.ts';
import { rowsOf } from './texels.ts';

const PASSAGES = {
  frame: [frame],
  convex: [convex, primitives],
  mesh: [convex, triangles, primitives],
};

/** What goes before the search of the lattice, and after it. */
export const sourcesOf = (kind: PackedWalls['kind']) => ({
  before: [cut],
  after: [...PASSAGES[kind], walls],
});

/** A few roundings of a float32, as a share of the solid's diagonal. Faces that are closer than this coincide. */
const SLACK = 4e-7;

const slackOf = ({ min, max }: Box): number => SLACK * distance(min, max);

/** Further than anything, yet safe to divide by a small number in float32. */
const ENDLESS = 1e15;

/** Where there is no wall the core has no side, so that rounding cannot make a thin one. */
function frameUniform({ outer, core }: PackedFrame, focus: Vec3) {
  const isFilled = core.min.some((low, axis) => low >= core.max[axis]);
  const coreCorner = (end: keyof Box, open: number): Vec3 =>
    perAxis((axis) =>
      isFilled ? ENDLESS : core[end][axis] === outer[end][axis] ? open : core[end][axis] - focus[axis],
    );
  return {
    low: subtract(outer.min, focus),
    high: subtract(outer.max, focus),
    coreLow: coreCorner('min', -ENDLESS),
    coreHigh: coreCorner('max', ENDLESS),
  };
}

/** An entry places a hub's centre to within a grain. */
export function footlessUniform({ repetition, grid: { grain } }: PackedLayer, focus: Vec3) {
  if (!repetition?.footless) return { low: ORIGIN, high: ORIGIN, reach: 0 };
  const { box, reach } = repetition.footless;
  const inGrains = (corner: Vec3, inward: number): Vec3 =>
    perAxis((axis) => clamp((corner[axis] - focus[axis]) / grain + inward, -ENDLESS, ENDLESS));
  return { low: inGrains(box.min, 1), high: inGrains(box.max, -1), reach: reach / grain + 1 };
}

export function uniformsOf(packed: PackedWalls, bounds: Box, focus: Vec3, slot: TexelSlot) {
  const slack = slackOf(bounds);
  if (packed.kind === 'frame') return { slack, givenFrame: frameUniform(packed, focus) };
  const { texels, lists, origin } = packed;
  return {
    slack,
    wallTexels: slot.textureOf(texels),
    givenWalls: { rows: rowsOf(texels), lists, focus: subtract(focus, origin) },
  };
}
