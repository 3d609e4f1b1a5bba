import { expect, test } from 'vitest';
import { DesignError } from '../../src/design/errors.ts';
import { readLtcx } from '../../src/formats/read/ltcx.ts';
import { countsOf } from './xml-fixtures.ts';

const NODES = `<nodegroup>
<node id="7" x="0" y="0" z="0" r="0.5"/>
<node id="3" x="1.5" y="-2" z="3e1" r="1"/>
</nodegroup>`;
const BEAMS = '<beamgroup><beam id="0" n1="3" n2="7"/></beamgroup>';
const TEXT = `<graph id="0" name="Träger &amp; co" units="in">\n${NODES}\n${BEAMS}\n</graph>`;
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${TEXT}`;
const read = (source) => readLtcx(Buffer.from(source));

test.each([
  ['a clean file', TEXT],
  ['a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['UTF-16 that still declares UTF-8', Buffer.from(`\ufeff${declared('UTF-8')}`, 'utf16le')],
  ['UTF-8 that still declares UTF-16', declared('UTF-16')],
  ['a declared code page', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ['blank lines above the declaration', `\n\n${declared('UTF-8')}`],
  ['rad, and spaces round values', TEXT.replaceAll(' r="', ' rad = " ')],
  ['capitals', TEXT.replaceAll('<node ', '<Node ').replaceAll(' x=', ' X=').replace('"in"', '"Inches"')],
  ['a namespace', TEXT.replace('<graph', '<graph xmlns="urn:any"')],
  ['beams before nodes', TEXT.replace(`${NODES}\n${BEAMS}`, BEAMS + NODES)],
])('reads %s', (_, source) => {
  expect(read(source)).toEqual({
    name: 'Träger & co',
    unit: 25.4,
    nodes: [
      { id: '7', position: [0, 0, 0], radius: 0.5 },
      { id: '3', position: [1.5, -2, 30], radius: 1 },
    ],
    beams: [{ from: 1, to: 0 }],
    notes: [],
  });
});

test('leaves out a unit that is not given and radii of zero', () => {
  const { unit, nodes } = read(TEXT.replace('units="in"', '').replace(/ r="[^"]*"/g, ' r="0"'));
  expect([unit, ...nodes.map(({ radius }) => radius)]).toEqual([undefined, undefined, undefined]);
});

test('counts what it cannot hold', () => {
  const more = '<facegroup><face n1="3" n2="7" n3="3"/><face/></facegroup><shell/></graph>';
  expect(countsOf(read(TEXT.replace('</graph>', more).replace('units', 'type="rib" units')))).toEqual({
    faces: 2,
    'unknown-elements': 1,
    'beam-sections': 1,
  });
});

test.each([
  ['line 6, <beam>: n2 is "8", but no node has that id', TEXT.replace('n2="7"', 'n2="8"')],
  ['line 4, <node>: another node has the id "7"', TEXT.replace('id="3"', 'id="7"')],
  ['line 6, <node>: z must be a finite number', `\n\n${TEXT.replace('3e1', '3e999')}`],
  ['line 4, <node>: y is missing', TEXT.replace('y="-2"', '')],
  ['units must be one of', TEXT.replace('"in"', '"ell"')],
  ['the graph has no beams', TEXT.replace(BEAMS, '')],
  ['cut short inside <nodegroup>', TEXT.slice(0, 120)],
  ['undefined entity', TEXT.replace('&amp;', '&other;')],
  ['never expanded', `<!DOCTYPE graph [<!ENTITY a "b">]>${TEXT}`],
  ['this is not UTF-8', Buffer.from(TEXT, 'latin1')],
  ['cannot be read as "runes"', declared('runes')],
  ['not an LTCX file', '<svg/>'],
  ['this is not XML', 'v 0 0 0'],
  ['the file is empty', ' \n'],
])('refuses: %s', (message, source) => {
  expect(() => read(source)).toThrow(DesignError);
  expect(() => read(source)).toThrow(message);
});
