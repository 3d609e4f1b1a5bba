/** The input files of Abaqus and CalculiX: their beam and truss elements, with sections, sets, parts and instances. */
import { quote } from '../../design/errors.ts';
import type { RawLattice } from '../../lattice/import/raw.ts';
import { turnedAbout } from '../../math/rotation.ts';
import { add, distance, normalize, perAxis, subtract, type Vec3 } from '../../math/vector.ts';
import {
  BeamModel,
  idAt,
  latticeOf,
  roundSection,
  sectionOfAreas,
  UNKNOWN_SECTION,
  type BeamSection,
  type PlacedModel,
} from './beam-model.ts';
import { faultAt, linesOf, numberAt, plainText } from './plain-text.ts';

interface DataLine {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A keyword, with the lines under it. Names are in lower case, and keywords have no spaces. */
interface Block {
  readonly line: number;
  readonly keyword: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly data: DataLine[];
}

function blockOf(text: string, line: number): Block {
  const [keyword, ...given] = text
    .slice(1)
    .toLowerCase()
    .match(/(?:"[^"]*"|[^,])+/g) ?? [''];
  const parameters = given.map((parameter) => {
    const [name, value = ''] = parameter.split('=');
    return [name.replace(/\s/g, ''), value.trim().replaceAll('"', '')] as const;
  });
  return { line, keyword: keyword.replace(/\s/g, ''), parameters: new Map(parameters), data: [] };
}

function* blocksOf(text: string): Generator<Block> {
  let block: Block | undefined;
  let keywordLine = '';
  for (const [whole, line] of linesOf(text)) {
    const content = whole.trim();
    if (content === '' || content.startsWith('**')) continue;
    if (content.startsWith('*')) {
      if (block) yield block;
      block = blockOf((keywordLine = content), line);
    } else if (block?.data.length === 0 && keywordLine.endsWith(',') && content.includes('='))
      block = blockOf((keywordLine += content), block.line);
    else block?.data.push({ line, cells: content.split(',').map((cell) => cell.trim()) });
  }
  if (block) yield block;
}

const filled = ({ cells }: DataLine): string[] => cells.filter((cell) => cell !== '');
/** An empty cell is a zero. */
const numbersOf = ({ cells, line }: DataLine): number[] =>
  cells.map((cell) => (cell === '' ? 0 : numberAt(cell, line)));
const pointFrom = (numbers: readonly number[], first: number): Vec3 =>
  perAxis((axis) => numbers[first + axis] ?? 0);

/** Beams, pipes, frames and trusses, in a plane or in space. The captured digit is 2 or 3 where there is a middle node. */
const LINE_ELEMENT = /^(?:(?:b|pipe)[23](?:[13]|(2))|frame[23]d|t[23]d(?:2|(3)))[a-z]*$/;

/** These make or move nodes and elements. To pass over them would give another lattice. */
const UNREAD = new Set(['include', 'ngen', 'nfill', 'ncopy', 'nmap', 'elgen', 'elcopy', 'system']);
const FLATTEN = 'write the model out as one flat input file, with every node and element listed';

function sectionOf({ keyword, parameters, data, line }: Block): BeamSection {
  const shape = keyword === 'solidsection' ? 'general' : (parameters.get('section') ?? 'general');
  if (!['circ', 'pipe', 'thick pipe', 'rect', 'general'].includes(shape)) return UNKNOWN_SECTION;
  if (data.length === 0) throw faultAt(line, 'the size of this section is missing');
  const [first, second = 0] = numbersOf(data[0]);
  const at = data[0].line;
  if (shape === 'general') return sectionOfAreas([first], at);
  if (shape === 'rect') return sectionOfAreas([first * second], at);
  if (shape !== 'circ') return roundSection([first], at, 'tubes');
  // Abaqus gives a radius, and CalculiX the two diameters of an ellipse.
  return second === 0
    ? roundSection([first], at)
    : roundSection([Math.sqrt(first * second) / 2], at, 'diameters');
}

/** An instance is shifted, and then turned about the line through two points. */
function placementOf(data: readonly DataLine[]): PlacedModel['place'] {
  const [shift = [], turn = []] = data.map(numbersOf);
  const [start, end, angle] = [pointFrom(turn, 0), pointFrom(turn, 3), turn[6] ?? 0];
  if (angle !== 0 && distance(start, end) === 0)
    throw faultAt(data[1].line, 'the axis of this turn has no length');
  return (position) => {
    const shifted = add(position, pointFrom(shift, 0));
    if (angle === 0) return shifted;
    return add(start, turnedAbout(normalize(subtract(end, start)), angle, subtract(shifted, start)));
  };
}

/** A part, an instance, or all that is outside them. Each numbers its own nodes and elements. */
class Scope extends BeamModel {
  otherElements = 0;
  /** The lines that list each set. */
  private readonly sets = new Map<string, { members: DataLine; isRange: boolean }[]>();
  private readonly sections: Block[] = [];

  take(block: Block): void {
    const { keyword, parameters, data } = block;
    if (keyword === 'node') this.addNodes(block);
    else if (keyword === 'element') this.addElements(block);
    else if (keyword === 'elset') for (const row of data) this.enlist(block, row, parameters.has('generate'));
    else if (/^(beam|beamgeneral|frame|solid)section$/.test(keyword)) this.sections.push(block);
  }

  /** Sets may be listed after the sections that name them. */
  assignSections(): void {
    for (const block of this.sections) {
      const name = block.parameters.get('elset') ?? '';
      if (!this.sets.has(name)) throw faultAt(block.line, `there is no element set ${quote(name)}`);
      let section: BeamSection | undefined;
      for (const id of this.membersOf(name)) {
        const element = this.elements.get(id);
        if (element) element.section = section ??= sectionOf(block);
      }
    }
  }

  private addNodes({ parameters, data, line }: Block): void {
    if ((parameters.get('system') ?? 'r') !== 'r')
      throw faultAt(line, 'nodes must have Cartesian coordinates');
    for (const row of data) {
      const id = idAt(row.cells[0], 'a node', row.line);
      if (row.cells.length < 3)
        throw faultAt(row.line, 'a node needs its number and its coordinates, with commas between');
      this.nodes.add(id, 'node', { line: row.line, position: pointFrom(numbersOf(row), 1) });
    }
  }

  private addElements(block: Block): void {
    const type = LINE_ELEMENT.exec(block.parameters.get('type') ?? '');
    const count = type && (type[1] || type[2]) ? 3 : 2;
    if (!type) {
      this.enlist(block, { line: block.line, cells: [] });
      // A line that ends in a comma goes on in the next.
      this.otherElements += block.data.filter(({ cells }) => cells.at(-1) !== '').length;
      return;
    }
    for (const { cells, line } of block.data) {
      const id = idAt(cells[0], 'an element', line);
      // One more node would only orient the section.
      const nodes = Array.from({ length: count }, (_, k) => idAt(cells[k + 1], 'a node', line));
      this.elements.add(id, 'element', { line, nodes });
      this.enlist(block, { line, cells: [id] });
    }
  }

  private enlist({ parameters }: Block, members: DataLine, isRange = false): void {
    const name = parameters.get('elset');
    if (name === undefined) return;
    if (this.sets.get(name)?.push({ members, isRange }) === undefined)
      this.sets.set(name, [{ members, isRange }]);
  }

  /** A set may name other sets. */
  private *membersOf(name: string): Generator<string> {
    const names = new Set([name]);
    for (const each of names) {
      for (const { members, isRange } of this.sets.get(each) ?? []) {
        if (isRange) yield* this.rangeOf(members);
        else {
          for (const cell of filled(members)) {
            if (/^\d+$/.test(cell)) yield idAt(cell, 'an element', members.line);
            else names.add(cell.toLowerCase().replaceAll('"', ''));
          }
        }
      }
    }
  }

  private rangeOf(row: DataLine): string[] {
    const [first, last, step = 1] = filled(row).map((cell) => Number(idAt(cell, 'an element', row.line)));
    if (!(last >= first && step > 0))
      throw faultAt(row.line, 'a range needs its first element, its last, and perhaps a step');
    const count = Math.floor((last - first) / step) + 1;
    // A range may be far longer than the model.
    return count <= this.elements.size
      ? Array.from({ length: count }, (_, k) => String(first + k * step))
      : [...this.elements.keys()].filter((id) => +id >= first && +id <= last && (+id - first) % step === 0);
  }
}

export function readAbaqus(bytes: Uint8Array): RawLattice {
  const { text, notes } = plainText(bytes);
  const outside = new Scope();
  const parts = new Map<string, Scope>();
  const copies: (PlacedModel & { model: Scope })[] = [{ model: outside }];
  let scope = outside;
  for (const block of blocksOf(text)) {
    const { keyword, parameters, data, line } = block;
    if (keyword === 'step') break;
    if (UNREAD.has(keyword) && (keyword !== 'system' || data.length > 0))
      throw faultAt(line, `*${keyword.toUpperCase()} is not read; ${FLATTEN}`);
    if (parameters.has('input') && ['node', 'element'].includes(keyword))
      throw faultAt(line, `the data are in another file; ${FLATTEN}`);
    if (keyword === 'part') parts.set(parameters.get('name') ?? '', (scope = new Scope()));
    else if (keyword === 'instance') {
      const name = parameters.get('part') ?? '';
      const [model, place] = [parts.get(name), placementOf(data)];
      if (!model) throw faultAt(line, `there is no part ${quote(name)}`);
      copies.push({ model, place }, { model: (scope = new Scope()), place });
    } else if (keyword === 'endpart' || keyword === 'endinstance') scope = outside;
    else scope.take(block);
  }
  if (copies.length === 1) for (const model of parts.values()) copies.push({ model });
  for (const model of new Set(copies.map(({ model }) => model))) model.assignSections();
  const others = copies.reduce((sum, { model }) => sum + model.otherElements, 0);
  return latticeOf(copies, others, 'B31, B32 or T3D2 under *Element', notes);
}
