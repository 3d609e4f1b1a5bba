/**
 * Reads entries of a ZIP archive through its central directory, which has the sizes even of streamed entries.
 * fflate only inflates: its own unzip checks no checksum, and runs on past an entry's stated size.
 */
import { crc32 } from '../crc32.ts';
import { Inflate } from 'fflate';
import { DesignError } from '../../design/errors.ts';
import { checkFileSize } from '../../design/text.ts';
import { MAX_UNPACKED_BYTES } from './xml-notes.ts';

interface Entry {
  readonly encrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const [LOCAL_HEADER, DIRECTORY_HEADER, END, ZIP64_LOCATOR] = [0x04034b50, 0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64_FIELD = 0xffffffff;
/** Inflates to 17 MB at the very most, so an entry that lies about its size is soon caught. */
const STEP = 1 << 14;

/** A package's part names match whatever their letter case, percent escapes or leading slash. */
export function partKey(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^(\.?\/)+/, '');
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

const damaged = (field = '') => new DesignError(field, 'the ZIP archive is cut short or damaged');

export class Archive {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #entries = new Map<string, Entry>();
  #unpacked = 0;

  constructor(bytes: Uint8Array) {
    checkFileSize(bytes.length);
    if (bytes.length === 0) throw new DesignError('', 'the file is empty');
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
      throw new DesignError('', 'this is not a 3MF file, which is a ZIP archive');
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { start, count } = this.#findDirectory();
    for (let i = 0, at = start; i < count; i++) at = this.#addEntry(at);
  }

  has(name: string): boolean {
    return this.#entries.has(partKey(name));
  }

  read(name: string): Uint8Array {
    const entry = this.#entries.get(partKey(name));
    if (!entry) throw new DesignError(name, 'the archive has no such part');
    const { method, offset, size } = entry;
    if (entry.encrypted) throw new DesignError(name, 'the part is encrypted; save it without a password');
    if (method !== STORED && method !== DEFLATED)
      throw new DesignError(name, `the part is packed by ZIP method ${method}, but 3MF allows only Deflate`);
    if ((this.#unpacked += size) > MAX_UNPACKED_BYTES)
      throw new DesignError(
        name,
        `the file unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB`,
      );
    if (this.#integer(offset, 4) !== LOCAL_HEADER) throw damaged(name);
    const start = offset + 30 + this.#integer(offset + 26, 2) + this.#integer(offset + 28, 2);
    const packed = this.#bytes.subarray(start, start + entry.packedSize);
    const bytes = method === STORED ? packed : inflate(packed, size);
    if (bytes?.length !== size || crc32(bytes) !== entry.checksum) throw damaged(name);
    return bytes;
  }

  #integer(at: number, width: 2 | 4 | 8): number {
    if (at < 0 || at + width > this.#bytes.length) throw damaged();
    if (width === 8) return Number(this.#view.getBigUint64(at, true));
    return width === 4 ? this.#view.getUint32(at, true) : this.#view.getUint16(at, true);
  }

  #findDirectory(): { start: number; count: number } {
    // Only a comment, of up to 65,535 bytes, follows the end record.
    const last = this.#bytes.length - 22;
    let end = last;
    while (this.#integer(end, 4) !== END) if (last - --end > 0xffff) throw damaged();
    if (end < 20 || this.#integer(end - 20, 4) !== ZIP64_LOCATOR)
      return { start: this.#integer(end + 16, 4), count: this.#integer(end + 10, 2) };
    const end64 = this.#integer(end - 12, 8);
    return { start: this.#integer(end64 + 48, 8), count: this.#integer(end64 + 32, 8) };
  }

  /** Returns where the next entry starts. */
  #addEntry(at: number): number {
    if (this.#integer(at, 4) !== DIRECTORY_HEADER) throw damaged();
    const nameEnd = at + 46 + this.#integer(at + 28, 2);
    const extrasEnd = nameEnd + this.#integer(at + 30, 2);
    let extra = nameEnd;
    while (extra + 4 <= extrasEnd && this.#integer(extra, 2) !== 1) extra += 4 + this.#integer(extra + 2, 2);
    // The ZIP64 field holds, in this order, just those that did not fit.
    let wide = extra + 4;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const value = this.#integer(at + field, 4);
      if (value !== IN_ZIP64_FIELD) return value;
      if ((wide += 8) > extrasEnd) throw damaged();
      return this.#integer(wide - 8, 8);
    });
    this.#entries.set(partKey(new TextDecoder().decode(this.#bytes.subarray(at + 46, nameEnd))), {
      encrypted: (this.#integer(at + 8, 2) & 1) === 1,
      method: this.#integer(at + 10, 2),
      checksum: this.#integer(at + 16, 4),
      size,
      packedSize,
      offset,
    });
    return extrasEnd + this.#integer(at + 32, 2);
  }
}

/** Undefined if the stream is broken, or longer than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  } catch {
    return undefined;
  }
  return bytes.subarray(0, filled);
}
