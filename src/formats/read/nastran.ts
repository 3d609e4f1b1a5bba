/** Nastran bulk data, in free, small or large fields: its bars, beams and rods, with their properties. */
import { quote } from '../../design/errors.ts';
import { noteOf, type RawLattice } from '../../lattice/import/raw.ts';
import { perAxis } from '../../math/vector.ts';
import {
  BeamModel,
  idAt,
  latticeOf,
  Numbered,
  roundSection,
  sectionOfAreas,
  UNKNOWN_SECTION,
  type BeamSection,
} from './beam-model.ts';
import { faultAt, linesOf, plainText, toNumber } from './plain-text.ts';

/** One entry, in capitals. Its fields are counted from 0 after the name, and go on through its continuation lines. */
interface Card {
  readonly line: number;
  readonly name: string;
  readonly fields: string[];
}

/** The columns of a small field, and the number of them on a line. A large field takes the room of two. */
const WIDTH = 8;

const withoutTabs = (text: string): string =>
  text.split('\t').reduce((left, right) => left.padEnd(WIDTH * Math.floor(left.length / WIDTH + 1)) + right);

/** The name or the continuation mark, and a whole line of fields. */
function splitLine(text: string, line: number): [string, string[]] {
  const cells = text.includes(',') ? text.split(',').map((cell) => cell.trim()) : undefined;
  const columns = withoutTabs(text);
  const head = cells?.[0] ?? columns.slice(0, WIDTH).trim();
  if (/^[A-Z][A-Z\d]*\*?\s+\d/.test(head))
    throw faultAt(line, 'the fields must have commas between them, or stand in columns of 8');
  const width = head.includes('*') ? 2 * WIDTH : WIDTH;
  const length = (WIDTH * WIDTH) / width;
  if (!cells)
    return [
      head,
      Array.from({ length }, (_, k) => columns.slice(WIDTH + k * width, WIDTH + (k + 1) * width).trim()),
    ];
  // After a full line comes a continuation mark, or else more fields.
  const isLong = cells.length > length + 1 && !/^([+*](?![\d.]+\.)|$)/.test(cells[length + 1]);
  return [head, isLong ? cells.slice(1) : Array.from({ length }, (_, k) => cells[k + 1] ?? '')];
}

function* cardsOf(text: string): Generator<Card> {
  let isBulk = !/^[^\S\n]*BEGIN[^\S\n]+BULK/im.test(text);
  let card: Card | undefined;
  for (const [whole, line] of linesOf(text)) {
    const content = whole.split('$', 1)[0].trimEnd().toUpperCase();
    if (/^\s*BEGIN\s/.test(content)) isBulk = true;
    else if (!isBulk || content === '') continue;
    else if (/^\s*ENDDATA/.test(content)) break;
    else if (/^\s*INCLUDE\b/.test(content))
      throw faultAt(line, 'INCLUDE is not read; write the model out as one file');
    else {
      const [head, fields] = splitLine(content, line);
      if (/^([+*]|$)/.test(head)) card?.fields.push(...fields);
      else {
        if (card) yield card;
        card = { line, name: head.replace('*', ''), fields };
      }
    }
  }
  if (card) yield card;
}

/** An empty field is a zero, and an exponent needs no letter: 1.5-3 is 0.0015. */
function realAt({ fields, line }: Card, field: number): number {
  const text = fields[field] ?? '';
  const value = text === '' ? 0 : toNumber(text.replace(/(?<=[\d.])D?([+-]\d+)$|(?<=[\d.])D(\d+)$/, 'E$1$2'));
  if (Number.isFinite(value)) return value;
  throw faultAt(line, `${quote(text)} is not a finite number`);
}

/** The sizes of a PBARL or a PBEAML start on its second line. */
const FIRST_SIZE = WIDTH;
const SIZE_COUNTS: Partial<Record<string, number>> = { ROD: 1, TUBE: 2, TUBE2: 2, BAR: 2 };

function librarySection(card: Card): BeamSection {
  const { name, fields, line } = card;
  const count = SIZE_COUNTS[fields[3]];
  if (count === undefined) return UNKNOWN_SECTION;
  // In a PBEAML, a mass and two more fields lead to the sizes at each further station. The last is the far end.
  const starts = [FIRST_SIZE];
  for (let at = FIRST_SIZE + count + 3; name === 'PBEAML' && at < fields.length; at += count + 3)
    if (fields[at] !== '') starts[1] = at;
  if (fields[3] === 'BAR')
    return sectionOfAreas(
      starts.map((at) => realAt(card, at) * realAt(card, at + 1)),
      line,
    );
  return roundSection(
    starts.map((at) => realAt(card, at)),
    line,
    count === 1 ? undefined : 'tubes',
  );
}

const areaSection = (card: Card): BeamSection => sectionOfAreas([realAt(card, 2)], card.line);

const PROPERTIES: Partial<Record<string, (card: Card) => BeamSection>> = {
  PBARL: librarySection,
  PBEAML: librarySection,
  PBAR: areaSection,
  PBEAM: areaSection,
  PROD: areaSection,
  PTUBE: (card) => roundSection([realAt(card, 2) / 2], card.line, 'tubes'),
};

const LINE_ELEMENT = /^C(BAR|BEAM|ROD|TUBE)$/;
const OTHER_ELEMENT = /^(C(QUAD|TRIA|HEXA|PENTA|TETRA|PYRA|SHEAR|BEND|BUSH|ELAS|GAP)|RB[AE]|RROD)/;
/** The fields of a CBAR or a CBEAM that move its ends away from their nodes. */
const OFFSETS = [10, 11, 12, 13, 14, 15];

export function readNastran(bytes: Uint8Array): RawLattice {
  const { text, notes } = plainText(bytes);
  const model = new BeamModel();
  const properties = new Numbered<{ line: number; section: BeamSection }>();
  const propertyOf = new Map<string, string>();
  let [others, offsets] = [0, 0];
  for (const card of cardsOf(text)) {
    const { name, fields, line } = card;
    const nodesFrom = (first: number) => [first, first + 1].map((k) => idAt(fields[k], 'a node', line));
    const section = PROPERTIES[name]?.(card);
    if ((name === 'GRID' || name === 'GRDSET') && realAt(card, 1) !== 0)
      throw faultAt(line, `coordinate system ${fields[1]} is not read; write the nodes in the basic system`);
    if (section) properties.add(idAt(fields[0], 'a property', line), 'property', { line, section });
    else if (name === 'GRID')
      model.nodes.add(idAt(fields[0], 'a node', line), 'node', {
        line,
        position: perAxis((axis) => realAt(card, 2 + axis)),
      });
    else if (name === 'CONROD')
      model.elements.add(idAt(fields[0], 'an element', line), 'element', {
        line,
        nodes: nodesFrom(1),
        section: sectionOfAreas([realAt(card, 4)], line),
      });
    else if (LINE_ELEMENT.test(name)) {
      const id = idAt(fields[0], 'an element', line);
      model.elements.add(id, 'element', { line, nodes: nodesFrom(2) });
      propertyOf.set(id, idAt(fields[1] || id, 'a property', line));
      if (OFFSETS.some((field) => realAt(card, field) !== 0)) offsets++;
    } else if (OTHER_ELEMENT.test(name)) others++;
  }
  for (const [id, element] of model.elements)
    element.section ??= properties.get(propertyOf.get(id) ?? '')?.section;
  return latticeOf([{ model }], others, 'CBAR, CBEAM or CROD', [
    ...notes,
    ...noteOf(
      'offsets',
      offsets,
      '{element runs|elements run} from node to node, without the offsets of the ends.',
    ),
  ]);
}
