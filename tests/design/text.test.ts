import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../src/design/limits.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { elbow } from './designs.ts';

const text = serializeDesign(elbow);
const utf16 = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['a string with a mark', `\ufeff${text}`],
  ['UTF-16LE', utf16(text)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(text).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['a Markdown fence', `\`\`\`json\n${text}\`\`\`\n`],
  ['quoted numbers', JSON.stringify(elbow, (_, value) => (typeof value === 'number' ? `${value}` : value))],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['comments', `/* "a": [ */${text.replaceAll('\n', ' // it\'s "b": {\n')}`],
  ['trailing commas', text.replaceAll(' }', ', }').replaceAll('0]', '0,]')],
])('%s reads like the clean file', (_, source) => {
  expect(parseDesign(source)).toStrictEqual(elbow);
});

test.each([
  [' \n', 'the file is empty'],
  [new Uint8Array(), 'the file is empty'],
  [
    '[]',
    'a design must be an object with version, units, name, lattice, bodies, fillets, but is a list of 0',
  ],
  ['{\n  "version": 1\n  "units": "mm" }', 'line 3, column 3: expected a comma'],
  ['{\r\n"version": 1,\r\n "version": 1 }', 'line 3, column 2: the field "version" is given twice'],
  ['{ "a": 1, "\\u0061": 1 }', 'line 1, column 11: the field "a" is given twice'],
  ['{ "version": ', 'line 1, column 13: expected a value, but the file ends'],
  ['{ "version": NaN }', 'line 1, column 14: "NaN" is not JSON'],
  ['{ "name": "a }', 'line 1, column 11: this text has no closing quote'],
  ['{} {}', 'line 1, column 4: expected the end of the file'],
  [Buffer.from(text, 'latin1'), 'line 4, column 18: this is not UTF-8'],
  [new Uint8Array(80), 'the file is binary'],
])('refuses broken text %#', (source, message) => {
  expect(() => parseDesign(source)).toThrow(message);
});

test('refuses a file that is too deep or too large', () => {
  expect(() => parseDesign('['.repeat(1e6))).toThrow(
    'line 1, column 33: brackets are nested more than 32 deep',
  );
  expect(() => parseDesign(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow(
    'has 257 MB, and the limit is 256 MB',
  );
});
