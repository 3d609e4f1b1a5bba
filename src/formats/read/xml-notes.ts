/** What 3MF and LTCX files hold that a design cannot, or hold too much of, and how to say it. */
import { formatCount } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES, MAX_FILE_BYTES } from '../../design/limits.ts';
import type { Note } from '../../lattice/import/raw.ts';
import { counted } from './plain-text.ts';

/** By code: the thing, its plural, and the sentence in which `#` stands for so many of them. */
const WORDING = {
  'empty-build': ['object', 'objects', 'The file places nothing in its build, so # came in unplaced.'],
  'unbuilt-objects': ['object', 'objects', 'Left out # that the file does not place in its build.'],
  supports: ['mesh', 'meshes', 'Left out # that the file marks as a support, a surface or the like.'],
  'slicer-volumes': [
    'volume',
    'volumes',
    'Left out # that a slicer marks as a modifier, as negative, or for supports; none is cut from the part.',
  ],
  faces: ['face', 'faces', 'Left out #: only nodes and beams are read.'],
  unclipped: ['beam', 'beams', 'Kept # uncut, as the clipping mesh is open or has too many triangles.'],
  'cut-inside': ['beam', 'beams', 'Cut the lattice of # flush to the clipping mesh.'],
  'cut-outside': ['beam', 'beams', 'Cut the clipping mesh out of the lattice of #.'],
  'clipped-differently': [
    'lattice',
    'lattices',
    'Could not cut # exactly, as no single cut is right for all the beams in the file.',
  ],
  'clipped-unoriented': [
    'lattice',
    'lattices',
    'Could not cut # exactly, as some triangles of the clipping mesh face inward and others outward.',
  ],
  'clipped-away': ['beam', 'beams', 'Left out # that the clipping mesh cuts away.'],
  'clipped-short': [
    'beam',
    'beams',
    'Shortened # to the clipping mesh, with round ends in place of its cut.',
  ],
  clipping: ['beam', 'beams', 'Kept # whole; any that run along the clipping mesh are not shaved by it.'],
  'below-minlength': ['beam', 'beams', "Left out # shorter than the file's own minimum length."],
  'flat-caps': ['flat beam end', 'flat beam ends', 'Rounded #.'],
  'pointed-ends': ['pointed beam', 'pointed beams', 'Gave # the radius of the thick end throughout.'],
  tapered: [
    'tapered beam',
    'tapered beams',
    'Made # tangent to the spheres at both ends, and so a little fuller.',
  ],
  'non-uniform-scale': [
    'beam',
    'beams',
    'Kept # round, at the mean scale, where the file stretches unevenly.',
  ],
  'unused-balls': ['ball', 'balls', 'Left out # that the file lists but turns off.'],
  'beam-sets': ['beam set', 'beam sets', 'Left out the grouping into #; the beams are kept.'],
  materials: ['object', 'objects', 'Left out the colours or materials of #.'],
  displacement: ['mesh', 'meshes', 'Left out the displacement texture of #.'],
  booleans: ['Boolean operation', 'Boolean operations', 'Left out #, and kept the base shape.'],
  extensions: ['3MF extension', '3MF extensions', 'Passed over # that the file calls required.'],
  'unknown-elements': ['element', 'elements', 'Passed over # of a kind that LTCX does not have.'],
  'beam-sections': ['beam', 'beams', 'Made # round, where the file asks for another section.'],
} as const;

type NoteCode = keyof typeof WORDING;

export class Tally {
  readonly #counts = new Map<NoteCode, number>();

  add(code: NoteCode, count = 1): void {
    if (count > 0) this.#counts.set(code, (this.#counts.get(code) ?? 0) + count);
  }

  addAll(other: Tally): void {
    for (const [code, count] of other.#counts) this.add(code, count);
  }

  /** The weightiest first. */
  notes(): Note[] {
    return (Object.keys(WORDING) as NoteCode[]).flatMap((code) => {
      const count = this.#counts.get(code);
      if (count === undefined) return [];
      const [one, many, sentence] = WORDING[code];
      const message = sentence.replace('#', counted(count, one, many));
      return { code, count, message };
    });
  }
}

// What a 3MF or LTCX file may ask for, beyond the limits of a design. docs/formats.md lists these.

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
