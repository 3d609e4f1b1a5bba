/** A set of hub keys that the shader can search with one fetch: see `isReplaced` in glsl/layer.glsl. */
import { TexelWriter, type Texels } from './texels.ts';

export interface KeyTable {
  /** Bucket n is the texel at address n + 1, and holds up to four keys. */
  readonly texels: Texels;
  /** There are 2 ** bits buckets. */
  readonly bits: number;
  readonly multiplier: number;
  readonly size: number;
}

const NO_KEY = -(2 ** 31);
const GOLDEN_MULTIPLIER = 0x9e3779b1;

export const bucketOf = (key: number, { bits, multiplier }: Pick<KeyTable, 'bits' | 'multiplier'>): number =>
  Math.imul(key, multiplier) >>> (32 - bits);

/** Tries other multipliers, and ever more buckets, until no bucket overflows. */
export function packKeys(keys: ReadonlySet<number>): KeyTable {
  const fewestBits = Math.ceil(Math.log2(keys.size + 2));
  for (let attempt = 0; ; attempt++) {
    const hash = {
      bits: fewestBits + (attempt >> 2),
      multiplier: Math.imul(GOLDEN_MULTIPLIER, 2 * attempt + 1) >>> 0,
    };
    const filled = new Uint32Array(2 ** hash.bits);
    for (const key of keys) filled[bucketOf(key, hash)]++;
    if (filled.some((count) => count > 4)) continue;

    const writer = new TexelWriter();
    filled.forEach(() => writer.setIntegers(writer.reserve(1), NO_KEY, NO_KEY, NO_KEY, NO_KEY));
    for (const key of keys) {
      const bucket = bucketOf(key, hash);
      writer.setInteger(bucket + 1, --filled[bucket], key);
    }
    return { ...hash, size: keys.size, texels: writer.finish() };
  }
}
