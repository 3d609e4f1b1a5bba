/** Encodes one screenshot, band by band, while the page draws the next. */
import { expose } from 'comlink';
import { PngEncoder, type PngFormat } from '../formats/png.ts';
import { stampRows, unpremultiply, type Stamp } from './compose.ts';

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
