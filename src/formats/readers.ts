/** The table of files that can be opened. It is light: a format's code is loaded when it is first used. */
import type { Design } from '../design/design.ts';
import { DesignError, quote } from '../design/errors.ts';
import { checkFileSize } from '../design/text.ts';
import type { ImportOptions, Note, RawLattice, RawPart, ReadOptions } from '../lattice/import/raw.ts';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type Geometry =
  { readonly kind: 'lattice'; readonly raw: RawLattice } | { readonly kind: 'part'; readonly raw: RawPart };

export type FileContents = { readonly kind: 'design'; readonly design: Design } | Geometry;

type Reader = (file: NamedFile, options: ReadOptions) => Promise<FileContents>;

const readDesign: Reader = async ({ bytes }) => ({
  kind: 'design',
  design: (await import('../design/parse.ts')).parseDesign(bytes),
});
const readObj: Reader = async ({ bytes }) => (await import('./read/obj.ts')).readObj(bytes);

const lattice = (raw: RawLattice): Geometry => ({ kind: 'lattice', raw });
const readTables = async (files: readonly NamedFile[]) =>
  lattice((await import('./read/csv.ts')).readCsv(files));
const readText: Reader = async (file, { cell }) => {
  const { isCatalogue, readCatalogue } = await import('./read/catalogue.ts');
  return isCatalogue(file.bytes) ? lattice(readCatalogue(file.bytes, cell)) : readTables([file]);
};
const readNastran: Reader = async ({ bytes }) =>
  lattice((await import('./read/nastran.ts')).readNastran(bytes));

const READERS = new Map<string, Reader>([
  ['.json', readDesign],
  ['.3mf', async ({ bytes }) => (await import('./read/3mf.ts')).read3mf(bytes)],
  ['.ltcx', async ({ bytes }) => lattice((await import('./read/ltcx.ts')).readLtcx(bytes))],
  ['.obj', readObj],
  ['.wire', readObj],
  ['.csv', readText],
  ['.tsv', readText],
  ['.txt', readText],
  ['.inp', async ({ bytes }) => lattice((await import('./read/abaqus.ts')).readAbaqus(bytes))],
  ['.bdf', readNastran],
  ['.nas', readNastran],
  [
    '.lat',
    async ({ bytes }, { cell }) => lattice((await import('./read/catalogue.ts')).readCatalogue(bytes, cell)),
  ],
  ['.stl', async ({ bytes }) => ({ kind: 'part', raw: (await import('./read/stl.ts')).readStl(bytes) })],
]);

/** In lower case, with their dots. */
export const READ_EXTENSIONS: readonly string[] = [...READERS.keys()];

const extensionOf = (name: string): string => /\.[^./\\]*$/.exec(name.trim())?.[0].toLowerCase() ?? '';

/** "cells/Bone.beams.3MF" is "Bone". */
const stemOf = (name: string): string =>
  name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1).replace(/(\.beams)?\.[^.]*$/i, '');

/** Whether the first thing in a file, in any encoding, opens a code fence, or a JSON object and not a point in braces. */
function startsLikeDesign(bytes: Uint8Array): boolean {
  const visible = bytes.subarray(0, 1000).filter((byte) => byte > 0x20 && byte < 0x7f);
  return /^(`|\{(?![-+.\d{]))/.test(String.fromCharCode(...visible));
}

function readerFor({ name, bytes }: NamedFile): Reader {
  const extension = extensionOf(name);
  const reader = READERS.get(extension);
  // A design opens under any name, as when an editor has added ".txt".
  if (extension === '' || ((!reader || extension === '.txt') && startsLikeDesign(bytes))) return readDesign;
  if (reader) return reader;
  throw new DesignError(
    '',
    `${quote(extension)} files cannot be opened; the name must end in one of ${READ_EXTENSIONS.join(', ')}`,
  );
}

/** Reads one file, or a table of nodes and one of struts, in either order. Throws a `DesignError`. */
export async function readFiles(
  files: readonly NamedFile[],
  options: ReadOptions = {},
): Promise<FileContents> {
  for (const { bytes } of files) checkFileSize(bytes.length);
  const isPair = files.length === 2 && files.every((file) => readerFor(file) === readText);
  if (files.length !== 1 && !isPair)
    throw new DesignError('', 'open one file at a time, or a CSV table of nodes together with one of struts');
  let contents = await (isPair ? readTables(files) : readerFor(files[0])(files[0], options));
  if (options.edges && contents.kind === 'part')
    contents = lattice((await import('../lattice/import/mesh-edges.ts')).edgesAsBeams(contents.raw));
  const name = stemOf(files[0].name);
  if (contents.kind === 'design' || contents.raw.name || name === '') return contents;
  return { ...contents, raw: { ...contents.raw, name } } as Geometry;
}

/**
 * A design from a lattice file, with notes on all that was changed or left out. The ending of `fileName` tells
 * the format; a list of files carries its own names. Throws a `DesignError`.
 */
export async function readLattice(
  source: Uint8Array | string | readonly NamedFile[],
  fileName = '',
  options: ImportOptions = {},
): Promise<{ design: Design; notes: readonly Note[] }> {
  const data = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  const contents = await readFiles(
    data instanceof Uint8Array ? [{ name: fileName, bytes: data }] : data,
    options,
  );
  if (contents.kind === 'design') return { design: contents.design, notes: [] };
  if (contents.kind === 'part') throw new DesignError('', 'the file holds a part to fill, and no beams');
  return (await import('../lattice/import/import.ts')).importLattice(contents.raw, options);
}
