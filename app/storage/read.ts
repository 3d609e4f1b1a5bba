import type { Design } from '../../src/design/design.ts';
import { parseDesign } from '../../src/design/parse.ts';
import { checkFileSize } from '../../src/design/text.ts';

/**
 * Every stored document becomes a design here, whether it was a file, an autosave or a link. This is the one
 * place that tells kinds of file apart, and it goes by their bytes, since links and autosaves have no extension.
 */
export async function readDocument(file: Blob): Promise<Design> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (startsWith(bytes, '\x89PNG')) throw new Error('It is a picture, not a design file.');
  return parseDesign(bytes);
}

const startsWith = (bytes: Uint8Array, signature: string) =>
  [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
