/** stored/picture-1.png is frozen: users hold pictures like it. Add forms, and change none. */
import { readFileSync } from 'node:fs';
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { decode, encode } from 'fast-png';
import { expect, test } from 'vitest';
import { fileName } from '../../app/state/storage/save.ts';
import { packPicture } from '../../app/engine/picture-file.ts';
import { readDocument } from '../../app/engine/workers/read-document.ts';
import { MAX_FILE_BYTES } from '../../src/design/limits.ts';

const FROZEN = readFileSync(new URL('stored/picture-1.png', import.meta.url));
const PLAIN = Buffer.from(encode({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 4) }));
const DESIGN = {
  version: 1,
  units: 'mm',
  name: 'Stored β',
  lattice: { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 12.5], counts: [2, 1, 1], radius: 0.7 },
  fillets: { default: { size: 0.4 }, pairs: [] },
};
const CONTENTS = `{"orthographic":true}\n${JSON.stringify(DESIGN)}`;

const read = (bytes) => readDocument(new Blob([bytes]));
const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

/** The format as the guide states it, written without our code. The chunk goes last, where an editor may move it. */
function pictureWith(
  contents,
  { version = 1, size = Buffer.byteLength(contents), packed = deflateSync(contents) } = {},
) {
  const body = Buffer.concat([Buffer.from('quDr'), Buffer.of(version), word(size), packed]);
  return Buffer.concat([
    PLAIN.subarray(0, -12),
    word(body.length - 4),
    body,
    word(crc32(body)),
    PLAIN.subarray(-12),
  ]);
}

test('the frozen picture gives its design and its view', async () => {
  const { design, view } = await read(FROZEN);
  expect(design).toEqual(DESIGN);
  expect(view).toMatchObject({ orthographic: true, display: { colorByKind: true } });
});

test('a picture written by other code opens', async () => {
  expect(await read(pictureWith(CONTENTS))).toEqual({ design: DESIGN, view: { orthographic: true } });
});

test('other code reads what we write, and the pixels are untouched', async () => {
  const carried = { file: new Blob([JSON.stringify(DESIGN)]), view: { orthographic: true } };
  const png = Buffer.from(await (await packPicture(new Blob([PLAIN]), carried)).arrayBuffer());
  expect([...decode(png, { checkCrc: true }).data]).toEqual([1, 2, 3, 4]);
  const at = png.indexOf('quDr') + 4;
  expect([png[at], png.readUInt32BE(at + 1)]).toEqual([1, Buffer.byteLength(CONTENTS)]);
  expect(inflateSync(png.subarray(at + 5, at + png.readUInt32BE(at - 8))).toString()).toBe(CONTENTS);
});

const flipped = Buffer.from(FROZEN);
flipped[FROZEN.indexOf('quDr') + 40] ^= 1;

test.each([
  ['no design', PLAIN, /no design inside/],
  ['a flipped bit', flipped, /damaged: the chunk at byte 33 fails its checksum/],
  ['its end missing', FROZEN.subarray(0, 100), /damaged: it was cut short/],
  [
    'converted line ends',
    Buffer.concat([FROZEN.subarray(0, 4), FROZEN.subarray(5)]),
    /damaged: its signature/,
  ],
  ['a newer version', pictureWith(CONTENTS, { version: 2 }), /newer Quador/],
  [
    'a stream that is not zlib',
    pictureWith(CONTENTS, { packed: Buffer.from('nonsense') }),
    /does not unpack/,
  ],
  ['too much in it', pictureWith(CONTENTS, { size: MAX_FILE_BYTES + 1 }), /more than the limit of 256 MB/],
  ['more in it than it states', pictureWith(Buffer.alloc(2e7), { size: 100 }), /damaged.*stated length/],
  ['less in it than it states', pictureWith(CONTENTS, { size: 1e4 }), /damaged.*stated length/],
  ['no view', pictureWith(JSON.stringify(DESIGN)), /damaged: its view/],
  ['a faulty design', pictureWith(CONTENTS.replace('0.7', '-1')), /lattice\.radius/],
])('a picture with %s is refused, with the cause', async (_, png, message) => {
  await expect(read(png)).rejects.toThrow(message);
});

test.each([
  ['Bracket β 2', 'Bracket-β-2.png'],
  ['../../a\\b:c*?"<>|\0\n', 'a-b-c.png'],
  ['report\u202Egnp.exe', 'report-gnp.exe.png'],
  [' . ', 'lattice.png'],
  ['NUL', 'NUL-lattice.png'],
  ['com1.old', 'com1-lattice.old.png'],
  ['console', 'console.png'],
  ['x'.repeat(999), `${'x'.repeat(80)}.png`],
  [`a${'𠀀'.repeat(99)}`, `a${'𠀀'.repeat(49)}.png`],
])('file name %#', (name, expected) => {
  expect(fileName(name, 'png')).toBe(expected);
});
