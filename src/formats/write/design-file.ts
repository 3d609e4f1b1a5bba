/** The design itself, as an export. */
import { serializeDesign } from '../../design/parse.ts';
import type { LatticeSolid } from '../../solid/solid.ts';
import { encode } from './text.ts';
import type { Estimate } from './writer.ts';

export const write = ({ design }: LatticeSolid): Uint8Array[] => [encode(serializeDesign(design))];

export const estimate = (solid: LatticeSolid): Estimate => ({
  bytes: write(solid)[0].length,
  exactBytes: true,
});
