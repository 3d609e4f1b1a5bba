/** The PNG container: chunks, and an encoder that takes a picture a few rows at a time. */
import { crc32 } from './crc32.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;
/** The signature and the IHDR chunk, which come first in every PNG. */
const HEAD_BYTES = SIGNATURE.length + FRAME_BYTES + 13;
const IDAT_BYTES = 1 << 18;
const PAETH_FILTER = 4;

export function chunkOf(type: string, ...parts: Uint8Array[]): Bytes {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const chunk = new Uint8Array(FRAME_BYTES + length);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, length);
  let at = 4;
  for (const part of [new TextEncoder().encode(type), ...parts]) {
    chunk.set(part, at);
    at += part.length;
  }
  fields.setUint32(at, crc32(chunk.subarray(4, at)));
  return chunk;
}

/** The chunk goes before the pixels, which are neither read nor copied. */
export const withChunk = (png: Blob, chunk: Bytes): Blob =>
  new Blob([png.slice(0, HEAD_BYTES), chunk, png.slice(HEAD_BYTES)], { type: 'image/png' });

/** By four bytes only, so that a PNG whose line ends were converted is known, and reported as damaged. */
export const isPng = (bytes: Uint8Array): boolean =>
  SIGNATURE.subarray(0, 4).every((byte, at) => bytes[at] === byte);

/** The data of the first chunk of a type, if there is one. Throws if the file is damaged before its end. */
export function findChunk(png: Bytes, wanted: string): Bytes | undefined {
  if (SIGNATURE.some((byte, at) => png[at] !== byte)) throw new Error('its signature is wrong');
  const fields = new DataView(png.buffer, png.byteOffset, png.length);
  for (let at = SIGNATURE.length; at + FRAME_BYTES <= png.length;) {
    const end = at + 8 + fields.getUint32(at);
    if (end + 4 > png.length) break;
    const type = String.fromCharCode(...png.subarray(at + 4, at + 8));
    if (type === 'IEND') return undefined;
    if (!/^[a-z]{4}$/i.test(type)) throw new Error(`no chunk starts at byte ${at}`);
    if (type === wanted) {
      if (crc32(png.subarray(at + 4, end)) === fields.getUint32(end)) return png.subarray(at + 8, end);
      throw new Error(`the chunk at byte ${at} fails its checksum`);
    }
    at = end + 4;
  }
  throw new Error('it was cut short');
}

/** Whichever neighbour is nearest to left + above − corner. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

export interface PngFormat {
  readonly width: number;
  readonly height: number;
  readonly hasAlpha: boolean;
}

/** Writes 8-bit sRGB. It keeps only compressed rows, so the whole picture is never in memory. */
export class PngEncoder {
  private readonly format: PngFormat;
  private readonly input: WritableStreamDefaultWriter<BufferSource>;
  private readonly pixelChunks: Promise<Blob[]>;
  private above: Uint8Array;

  constructor(format: PngFormat) {
    const { writable, readable } = new CompressionStream('deflate');
    this.format = format;
    this.input = writable.getWriter();
    this.pixelChunks = pixelChunksOf(readable);
    this.above = new Uint8Array(4 * format.width);
  }

  /** Whole rows from the top down, as RGBA with straight alpha. */
  async write(pixels: Uint8Array): Promise<void> {
    const { width, hasAlpha } = this.format;
    const [channels, rowBytes] = [hasAlpha ? 4 : 3, 4 * width];
    const filtered = new Uint8Array((pixels.length / rowBytes) * (1 + channels * width));
    let { above } = this;
    for (let start = 0, to = 0; start < pixels.length; start += rowBytes) {
      const row = pixels.subarray(start, start + rowBytes);
      filtered[to++] = PAETH_FILTER;
      for (let at = 0; at < channels; at++) filtered[to++] = row[at] - above[at];
      for (let pixel = 4; pixel < rowBytes; pixel += 4)
        for (let at = pixel; at < pixel + channels; at++)
          filtered[to++] = row[at] - paeth(row[at - 4], above[at], above[at - 4]);
      above = row;
    }
    this.above = above.slice();
    await this.input.write(filtered);
  }

  async finish(): Promise<Blob> {
    await this.input.close();
    const { width, height, hasAlpha } = this.format;
    const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, hasAlpha ? 6 : 2, 0, 0, 0);
    new DataView(header.buffer).setUint32(0, width);
    new DataView(header.buffer).setUint32(4, height);
    const head = [SIGNATURE, chunkOf('IHDR', header), chunkOf('sRGB', Uint8Array.of(0))];
    return new Blob([...head, ...(await this.pixelChunks), chunkOf('IEND')], { type: 'image/png' });
  }
}

async function pixelChunksOf(compressed: ReadableStream<Uint8Array>): Promise<Blob[]> {
  const reader = compressed.getReader();
  const chunks: Blob[] = [];
  let [parts, size]: [Uint8Array[], number] = [[], 0];
  for (;;) {
    const { done, value } = await reader.read();
    if (value) {
      parts.push(value);
      size += value.length;
    }
    if (done || size >= IDAT_BYTES) {
      chunks.push(new Blob([chunkOf('IDAT', ...parts)]));
      [parts, size] = [[], 0];
    }
    if (done) return chunks;
  }
}
