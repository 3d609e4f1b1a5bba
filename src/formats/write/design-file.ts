/** The design itself, as an export. */
import { serializeDesign } from '../../design/parse.ts';
import type { Solid } from '../../solid/solid.ts';
import { encode } from './text.ts';
import type { Estimate } from './writer.ts';

export const write = ({ design }: Solid): Uint8Array[] => [encode(serializeDesign(design))];

export const estimate = (solid: Solid): Estimate => ({
  bytes: write(solid)[0].length,
  exactBytes: true,
});
