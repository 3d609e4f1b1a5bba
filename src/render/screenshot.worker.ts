/** Encodes one screenshot, band by band, while the page draws the next. */
import { expose } from 'comlink';
import { PngEncoder, type PngFormat } from '../formats/png.ts';

/** A small image with straight alpha, laid over the picture with its upper left corner at (x, y). */
export interface Stamp {
  readonly x: number;
  readonly y: number;
  readonly image: Pick<ImageData, 'width' | 'height' | 'data'>;
}

/** `rows` are premultiplied, `width` pixels wide, and start at the picture's row `top`. */
function stampRows(rows: Uint8ClampedArray, width: number, top: number, { x, y, image }: Stamp): void {
  const bottom = Math.min(top + rows.length / (4 * width), y + image.height);
  const right = Math.min(width, x + image.width);
  for (let row = Math.max(top, y); row < bottom; row++) {
    for (let column = Math.max(0, x); column < right; column++) {
      const from = 4 * ((row - y) * image.width + column - x);
      const to = 4 * ((row - top) * width + column);
      const alpha = image.data[from + 3] / 255;
      for (let channel = 0; channel < 4; channel++) {
        const over = channel < 3 ? image.data[from + channel] : 255;
        rows[to + channel] = alpha * over + (1 - alpha) * rows[to + channel];
      }
    }
  }
}

/** A PNG's colours are not multiplied by their alpha. Left so, every edge would have a dark fringe. */
function unpremultiply(rows: Uint8ClampedArray): void {
  for (let at = 0; at < rows.length; at += 4) {
    const alpha = rows[at + 3];
    if (alpha === 255) continue;
    const gain = alpha === 0 ? 0 : 255 / alpha;
    for (let channel = 0; channel < 3; channel++) rows[at + channel] *= gain;
  }
}

let work: { encoder: PngEncoder; format: PngFormat; stamps: readonly Stamp[] };

const api = {
  start(format: PngFormat, stamps: readonly Stamp[]): void {
    work = { encoder: new PngEncoder(format), format, stamps };
  },
  /** Premultiplied rows, from the picture's row `top` down. */
  write(band: ArrayBuffer, top: number): Promise<void> {
    const { encoder, format, stamps } = work;
    const rows = new Uint8ClampedArray(band);
    for (const stamp of stamps) stampRows(rows, format.width, top, stamp);
    if (format.hasAlpha) unpremultiply(rows);
    return encoder.write(new Uint8Array(band));
  },
  finish: (): Promise<Blob> => work.encoder.finish(),
};

export type EncoderApi = typeof api;

expose(api);
