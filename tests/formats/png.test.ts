import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { PngEncoder } from '../../src/formats/png.ts';

async function encoded(pixels, format, bandHeight) {
  const encoder = new PngEncoder(format);
  const bandBytes = 4 * format.width * bandHeight;
  for (let at = 0; at < pixels.length; at += bandBytes) await encoder.write(pixels.slice(at, at + bandBytes));
  return decode(await (await encoder.finish()).arrayBuffer(), { checkCrc: true });
}

test('an outside reader gets back every byte, however the rows were handed in', async () => {
  const side = fc.integer({ min: 1, max: 9 });
  const bytes = fc.uint8Array({ minLength: 324, maxLength: 324 });
  await fc.assert(
    fc.asyncProperty(side, side, side, fc.boolean(), bytes, async (width, height, band, hasAlpha, noise) => {
      const pixels = noise.slice(0, 4 * width * height);
      const png = await encoded(pixels, { width, height, hasAlpha }, band);
      expect([png.width, png.height, png.channels]).toEqual([width, height, hasAlpha ? 4 : 3]);
      expect([...png.data]).toEqual([...pixels].filter((_, at) => hasAlpha || at % 4 < 3));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('pixels that need several chunks stay whole', async () => {
  const pixels = new Uint8Array(randomBytes(4 * 8192 * 20));
  const png = await encoded(pixels, { width: 8192, height: 20, hasAlpha: true }, 7);
  expect(Buffer.compare(png.data, pixels)).toBe(0);
});
