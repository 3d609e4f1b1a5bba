/** One slice as SVG, at true size and seen from above. */
import { sliceSolid, type Slice } from '../../slice/slice.ts';
import type { Solid } from '../../solid/solid.ts';
import { decimal, encode, escapeXml, XML_DECLARATION } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const middleOf = ({ bounds }: Solid): number => (bounds.min[2] + bounds.max[2]) / 2;

/** The page is the solid's outline, whatever the height, so that slices of one design lie on top of each other. */
function* drawing({ bounds: { min, max }, design }: Solid, slice: Slice): Iterable<string> {
  const number = (value: number): string => decimal(value, slice.decimals);
  const [width, depth] = [number(max[0] - min[0]), number(max[1] - min[1])];
  // SVG's y runs down the page.
  const viewBox = `${number(min[0])} ${number(-max[1])} ${width} ${depth}`;
  yield `${XML_DECLARATION}
<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${depth}mm" viewBox="${viewBox}">
<title>${escapeXml(design.name || 'Slice')} at z = ${number(slice.height)} mm</title>
<path transform="scale(1 -1)" d="`;
  for (const { points } of slice.contours)
    yield `M${points.map((p) => p.map(number).join(' ')).join('L')}Z\n`;
  yield '"/>\n</svg>\n';
}

const file = (solid: Solid, { height = middleOf(solid), tolerance }: WriteOptions): Uint8Array =>
  encode([...drawing(solid, sliceSolid(solid, height, { tolerance }))].join(''));

/** A slice is quick enough to make. */
export const estimate = (solid: Solid, options: WriteOptions): Estimate => ({
  bytes: file(solid, options).length,
  exactBytes: true,
});

export function write(solid: Solid, options: WriteOptions): Uint8Array[] {
  const [low, high] = [solid.bounds.min[2], solid.bounds.max[2]];
  const { height = low } = options;
  if (height < low || height > high) {
    const range = [low, high].map((z) => Number(z.toPrecision(6))).join(' to ');
    throw new RangeError(`the height ${height} mm misses the lattice, which reaches from ${range} mm`);
  }
  return [file(solid, options)];
}
