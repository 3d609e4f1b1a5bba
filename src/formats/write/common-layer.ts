/**
 * A stack of slices in Common Layer Interface 2.0, as ASCII. A layer is named by the height of its top over
 * the build plate, on which the solid's lowest point stands; an empty layer marks the bottom of the first.
 */
import { sliceTolerance, sliceWithin, type Slice } from '../../slice/slice.ts';
import { formatCount } from '../../design/errors.ts';
import type { Solid } from '../../solid/solid.ts';
import { decimal, encode, plainName } from './text.ts';
import { DEFAULT_LAYER, type Estimate, type WriteOptions } from './writer.ts';

const MOST_LAYERS = 1_000_000;
const PART = 1;
const [HOLE, OUTER] = [0, 1];

const millimetres = (value: number): string => decimal(value, 9);

interface Stack {
  readonly count: number;
  readonly top: number;
  layerAt(index: number): string;
}

function stackOf(solid: Solid, { layer = DEFAULT_LAYER, tolerance: asked }: WriteOptions): Stack {
  const [low, high] = [solid.bounds.min[2], solid.bounds.max[2]];
  // A height that is a whole number of layers, but for rounding, gets no more.
  const most = Math.ceil(((high - low) / layer) * (1 - 1e-12));
  if (most > MOST_LAYERS) {
    const limit = formatCount(MOST_LAYERS);
    throw new RangeError(`layers of ${layer} mm would number more than the limit of ${limit}`);
  }
  if (most > 0 && layer > high - low) {
    const height = Number((high - low).toPrecision(6));
    throw new RangeError(`a layer of ${layer} mm is thicker than the lattice, which is ${height} mm high`);
  }
  const tolerance = sliceTolerance(solid, asked);
  const sliceAt = (index: number): Slice => sliceWithin(solid, low + (index + 0.5) * layer, tolerance);
  // The bounds are not always tight, and a part that started with empty layers would hang in the powder.
  let [first, end] = [0, most];
  while (first < end && sliceAt(first).contours.length === 0) first++;
  while (first < end && sliceAt(end - 1).contours.length === 0) end--;
  const count = end - first;
  const layerAt = (index: number): string => {
    const { contours, decimals } = sliceAt(first + index);
    const lines = contours.map(({ points, area }) => {
      const numbers = [...points, points[0]].flat().map((value) => decimal(value, decimals));
      return `$$POLYLINE/${PART},${area > 0 ? OUTER : HOLE},${points.length + 1},${numbers.join(',')}\n`;
    });
    return `$$LAYER/${millimetres((index + 1) * layer)}\n${lines.join('')}`;
  };
  return { count, top: count * layer, layerAt };
}

function header({ bounds: { min, max }, design }: Solid, { count, top }: Stack): string {
  return `$$HEADERSTART
$$ASCII
$$UNITS/1
$$VERSION/200
$$LABEL/${PART},"${plainName(design.name ?? '', 80) || 'Lattice'}"
$$DIMENSION/${[min[0], min[1], 0, max[0], max[1], top].map(millimetres).join(',')}
$$LAYERS/${count + 1}
$$HEADEREND
$$GEOMETRYSTART
$$LAYER/0
`;
}

/** Steps of the golden ratio do not fall in with a tiling's period. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function estimate(solid: Solid, options: WriteOptions): Estimate {
  const stack = stackOf(solid, options);
  const samples = Math.min(stack.count, solid.beamCount > 20_000 ? 3 : 8);
  let bytes = header(solid, stack).length;
  for (let i = 1; i <= samples; i++)
    bytes += (stack.layerAt(Math.floor(((i * GOLDEN) % 1) * stack.count)).length * stack.count) / samples;
  return { bytes: Math.round(bytes), exactBytes: false, layers: stack.count };
}

export function* write(solid: Solid, options: WriteOptions): Iterable<Uint8Array> {
  const stack = stackOf(solid, options);
  yield encode(header(solid, stack));
  for (let index = 0; index < stack.count; index++) {
    yield encode(stack.layerAt(index));
    options.onProgress?.((index + 1) / stack.count);
  }
  yield encode('$$GEOMETRYEND\n');
}
