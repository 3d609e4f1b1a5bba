/**
 * A design in a PNG, in the private chunk `quDr`: one byte of version, four of unpacked length (big-endian), then
 * a zlib stream of the view as one line of JSON, a line feed, and the design file. Later releases must read this.
 */
import { MAX_FILE_BYTES } from '../../src/design/limits.ts';
import { chunkOf, findChunk, withChunk } from '../../src/formats/png.ts';
import { inflate } from './inflate.ts';

const CHUNK_TYPE = 'quDr';
const CHUNK_VERSION = 1;
const HEADER_BYTES = 5;
const MAX_VIEW_BYTES = 65_536;
const LIMIT = `the limit of ${MAX_FILE_BYTES / 1e6} MB`;

export interface Carried {
  readonly file: Blob;
  /** Plain JSON, which whoever restores it has to check. */
  readonly view: unknown;
}

export async function packPicture(png: Blob, { file, view }: Carried): Promise<Blob> {
  const contents = new Blob([JSON.stringify(view), '\n', file]);
  if (contents.size > MAX_FILE_BYTES) throw new Error(`The design is past ${LIMIT} for a picture to carry.`);
  const packed = new Response(contents.stream().pipeThrough(new CompressionStream('deflate')));
  const header = Uint8Array.of(CHUNK_VERSION, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(1, contents.size);
  return withChunk(png, chunkOf(CHUNK_TYPE, header, new Uint8Array(await packed.arrayBuffer())));
}

function damaged(cause: string): never {
  throw new Error(`The picture is damaged: ${cause}. Ask for the original, or for the design file.`);
}

function chunkIn(png: Uint8Array<ArrayBuffer>) {
  try {
    return findChunk(png, CHUNK_TYPE);
  } catch (error) {
    return damaged((error as Error).message);
  }
}

export async function unpackPicture(png: Uint8Array<ArrayBuffer>): Promise<Carried> {
  const data = chunkIn(png);
  if (!data) {
    throw new Error(
      'It is a picture with no design inside. It was saved without one, or an editor or a chat program removed it.',
    );
  }
  if (data[0] > CHUNK_VERSION) throw new Error('The picture was saved by a newer Quador.');
  if (data[0] !== CHUNK_VERSION || data.length < HEADER_BYTES) damaged('its design has no header');
  const size = new DataView(data.buffer, data.byteOffset).getUint32(1);
  if (size > MAX_FILE_BYTES) throw new Error(`The design in the picture unpacks to more than ${LIMIT}.`);
  const contents = await inflate(data.subarray(HEADER_BYTES), size).catch(() =>
    damaged('its design does not unpack'),
  );
  if (contents?.size !== size) return damaged('its design does not unpack to the stated length');

  const start = new Uint8Array(await contents.slice(0, MAX_VIEW_BYTES).arrayBuffer());
  const lineEnd = start.indexOf(0x0a);
  try {
    const view: unknown = JSON.parse(new TextDecoder().decode(start.subarray(0, Math.max(lineEnd, 0))));
    return { view, file: contents.slice(lineEnd + 1) };
  } catch {
    return damaged('its view cannot be read');
  }
}
