/**
 * Seen along an axis or a diagonal, a tiling has open channels, and a ray in one crosses every cell of the block.
 * It need not. Let the tiling repeat under a translation that is almost along the ray. One period further on, the ray
 * meets what it met before, but for a small drift sideways. So a look along one period tells whether the ray's line, at
 * that drift, misses the outline of the endless tiling. If two looks miss, and the drift between them is small, then
 * the ray misses everything between them.
 *
 * How it can fail: the drift is a chord across the outline, and both its ends may lie outside a part of the outline
 * that is convex. No such part is curved more tightly than the thinnest beam, so a chord of length s cuts off at most
 * s² / 8r. The chord is kept so short that this is a small share of a pixel.
 */
import { add, cross, length, multiply, ORIGIN, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import { cellsIn } from '../lattice/tiling.ts';
import type { PackedLayer } from './pack-layer.ts';
import type { Size } from './rect.ts';
import { columnOf, halfHeightOf, type View } from './view.ts';

/** In pixels: how much of a convex outline a skip may shave off. */
const SHAVING = 0.01;

/** In cells. Channels in other directions are so narrow that beams close them. */
const TRANSLATIONS = [...cellsIn({ first: [0, -3, -3], last: [3, 3, 3] })]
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
export function channelUniforms(layer: PackedLayer, view: View, { height }: Size) {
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
