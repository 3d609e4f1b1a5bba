/** The files in stored/ are frozen: users hold links and autosaves like them. Add forms, and change none. */
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MAX_LINKED_BYTES, packLink, unpackLink } from '../../app/state/storage/link.ts';
import { readDocument } from '../../app/engine/workers/read-document.ts';
import { readRecord, recordOf } from '../../app/state/storage/records.ts';

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), 'utf8').trim();
const LINK = stored('link-1.txt');
const RECORD = JSON.parse(stored('record-1.json'));

const DESIGN = {
  version: 1,
  units: 'mm',
  name: 'Stored β',
  lattice: { kind: 'tiled', cell: 'bcc', cellSize: [10, 10, 12.5], counts: [2, 1, 1], radius: 0.7 },
  fillets: { default: { size: 0.4 }, pairs: [] },
};
const withHubs = (count, idOf) => ({
  ...DESIGN,
  lattice: {
    kind: 'graph',
    hubs: Array.from({ length: count }, (_, i) => ({ id: idOf(i), center: [3 * i, 0, 0], radius: 1 })),
    beams: [],
  },
});

test.each([
  ['as made', LINK],
  ['broken over lines', `${LINK.slice(0, 60)}%0A%20${LINK.slice(60)}`],
  ['at the end of a sentence', `${LINK}).`],
])('a link of version 1 opens %s', async (_, link) => {
  expect((await readDocument(await unpackLink(link))).design).toEqual(DESIGN);
});

test('zlib reads a new link', async () => {
  const [, data] = /^#design=1\.([\w-]+)$/.exec(await packLink(DESIGN));
  expect(JSON.parse(inflateSync(Buffer.from(data, 'base64url')).toString())).toEqual(DESIGN);
});

test('a link that is cut, altered, newer or too large is refused', async () => {
  for (const link of [
    LINK.slice(0, -9),
    `${LINK.slice(0, 50)}AAAA${LINK.slice(54)}`,
    '#design=',
    '#design=1.%',
  ])
    await expect(unpackLink(link)).rejects.toThrow('damaged');
  await expect(unpackLink(LINK.replace('=1.', '=2.'))).rejects.toThrow('newer');
  const swollen = deflateSync(Buffer.alloc(MAX_LINKED_BYTES + 1)).toString('base64url');
  await expect(unpackLink(`#design=1.${swollen}`)).rejects.toThrow('limit of 16 MB');
  await expect(packLink(withHubs(1000, () => randomBytes(450).toString('hex')))).rejects.toThrow('too large');
});

test('an autosave of format 1 opens', async () => {
  const { file, fault, name } = readRecord(RECORD);
  expect([fault, name]).toEqual([undefined, DESIGN.name]);
  expect((await readDocument(new Blob([file]))).design).toEqual(DESIGN);
});

test.each([
  ['text', DESIGN],
  ['a blob', withHubs(25_000, String)],
])('a new autosave that is kept as %s opens', async (form, design) => {
  const { file } = readRecord(recordOf(design));
  expect(file instanceof Blob).toBe(form === 'a blob');
  expect((await readDocument(new Blob([file]))).design).toEqual(design);
});

test('a newer or damaged autosave names its fault, and keeps its contents for download', () => {
  expect(readRecord({ ...RECORD, format: 2 })).toMatchObject({ file: RECORD.file });
  expect(readRecord({ format: 2 }).fault).toContain('newer');
  for (const value of [null, 7, { format: 1 }, 'scraps'])
    expect(readRecord(value).fault).toContain('damaged');
  expect(readRecord({ lost: 1 }).file).toBe('{"lost":1}');
});
