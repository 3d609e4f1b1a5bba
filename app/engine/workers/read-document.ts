import type { Design } from '../../../src/design/design.ts';
import { MAX_FILE_BYTES } from '../../../src/design/limits.ts';
import { parseDesign } from '../../../src/design/parse.ts';
import { checkFileSize } from '../../../src/design/text.ts';
import { isPng } from '../../../src/formats/png.ts';
import { unpackPicture } from '../picture-file.ts';

export interface StoredDocument {
  readonly design: Design;
  /** Only a picture has one. */
  readonly view?: unknown;
}

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());

/**
 * Every stored document becomes a design here, whether it was a file, a picture, an autosave or a link. This is the
 * one place that tells kinds of file apart, and it goes by their bytes, since links and autosaves have no extension.
 */
export async function readDocument(stored: Blob): Promise<StoredDocument> {
  // A picture's design comes before its pixels, which may run past the limit.
  const { file, view } = isPng(await bytesOf(stored.slice(0, 8)))
    ? await unpackPicture(await bytesOf(stored.slice(0, MAX_FILE_BYTES)))
    : { file: stored, view: undefined };
  checkFileSize(file.size);
  return { design: parseDesign(await bytesOf(file)), view };
}
