/** The shaders read all data from RGBA32UI textures, as a row-major run of texels. An address counts texels. */

export interface Texels {
  /** Four words to a texel; floats are stored as their bits. */
  readonly words: Uint32Array<ArrayBuffer>;
  /** A power of two, so that an address splits into row and column without dividing. */
  readonly width: number;
  readonly height: number;
}

/** `Rows` in glsl/layer.glsl. */
export const rowsOf = ({ width }: Texels) => ({ mask: width - 1, perTexel: 1 / width });

/** A growing run of texels. Address 0 is never handed out, and so can mean "none". */
export class TexelWriter {
  private words: Uint32Array<ArrayBuffer>;
  private floats: Float32Array;
  private count = 1;

  /** Room that is never written costs next to nothing, and spares a copy. */
  constructor(room = 256) {
    this.words = new Uint32Array(4 * room);
    this.floats = new Float32Array(this.words.buffer);
  }

  /** The address that the next `reserve` returns. */
  get end(): number {
    return this.count;
  }

  /** Appends texels of zeros and returns the address of the first. */
  reserve(texels: number): number {
    const address = this.count;
    this.count += texels;
    if (4 * this.count > this.words.length) {
      const grown = new Uint32Array(6 * this.count);
      grown.set(this.words);
      this.words = grown;
      this.floats = new Float32Array(grown.buffer);
    }
    return address;
  }

  setFloats(address: number, x: number, y: number, z: number, w = 0): void {
    this.floats[4 * address] = x;
    this.floats[4 * address + 1] = y;
    this.floats[4 * address + 2] = z;
    this.floats[4 * address + 3] = w;
  }

  setIntegers(address: number, x: number, y: number, z: number, w = 0): void {
    this.words[4 * address] = x;
    this.words[4 * address + 1] = y;
    this.words[4 * address + 2] = z;
    this.words[4 * address + 3] = w;
  }

  setInteger(address: number, component: number, value: number): void {
    this.words[4 * address + component] = value;
  }

  /** Appends what another writer has, and gives how far its addresses have moved. */
  append(words: Uint32Array): number {
    const address = this.reserve(words.length / 4);
    this.words.set(words, 4 * address);
    return address;
  }

  /** Moves the address that a word holds, or the negative of one, and gives the word as it now is. */
  shift(address: number, component: number, by: number): number {
    const word = this.words[4 * address + component] | 0;
    return (this.words[4 * address + component] = word + Math.sign(word) * by);
  }

  /** All that was written. */
  get written(): Uint32Array<ArrayBuffer> {
    return this.words.subarray(0, 4 * this.count);
  }

  /** The texels as a nearly square image, which is the shape that a GPU's size limit favours. */
  finish(): Texels {
    const width = 2 ** Math.ceil(Math.log2(this.count) / 2);
    const height = Math.ceil(this.count / width);
    this.reserve(width * height - this.count);
    return { words: this.written, width, height };
  }
}
