/** What a 3MF or LTCX file may ask for, beyond the limits of a design. docs/formats.md lists these. */
import { formatCount } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES, MAX_FILE_BYTES } from '../../design/limits.ts';

/** Of all the parts that are read. Thumbnails and textures are never unpacked. */
export const MAX_UNPACKED_BYTES = MAX_FILE_BYTES;
/** Elements open at once, and objects within objects. */
export const MAX_DEPTH = 64;

/** Both as the file lists them and as its build repeats them. */
export const MAX_COUNTS = {
  beams: MAX_BEAMS,
  vertices: MAX_ENTRIES,
  triangles: 2 * MAX_ENTRIES,
  objects: 1e6,
} as const;

export type Counted = keyof typeof MAX_COUNTS;

export const overLimit = (what: Counted): string =>
  `more than the limit of ${formatCount(MAX_COUNTS[what])} ${what}`;
