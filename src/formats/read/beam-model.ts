/** What the readers of finite-element models share: nodes by id, and sections that become radii. */
import { DesignError, quote } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES } from '../../design/limits.ts';
import { noteOf, type Note, type RawBeam, type RawLattice, type RawNode } from '../../lattice/import/raw.ts';
import type { Vec3 } from '../../math/vector.ts';
import { checkCount, faultAt } from './plain-text.ts';

const SECTION_NOTES = {
  'equal-area': '{element|elements} with no round section got the radius of equal area.',
  tubes: '{tube|tubes} became solid, with the outer radius.',
  diameters: "{element has|elements have} two numbers for a circle, which were read as CalculiX's diameters.",
  'unknown-sections': '{element has|elements have} a section that gives no radius.',
};

export interface BeamSection {
  /** At the two ends. */
  readonly radii?: readonly [number, number];
  /** Unless the file gives just these radii. */
  readonly change?: keyof typeof SECTION_NOTES;
}

export const UNKNOWN_SECTION: BeamSection = { change: 'unknown-sections' };

export function roundSection(
  radii: readonly number[],
  line: number,
  change?: BeamSection['change'],
): BeamSection {
  if (!radii.every((radius) => radius > 0))
    throw faultAt(line, 'the size of a section must be greater than 0');
  return { radii: [radii[0], radii[radii.length - 1]], change };
}

export const sectionOfAreas = (areas: readonly number[], line: number): BeamSection =>
  roundSection(
    areas.map((area) => Math.sqrt(area / Math.PI)),
    line,
    'equal-area',
  );

/** Programs number their nodes and elements, so "007" is "7". */
export function idAt(text: string | undefined, what: string, line: number): string {
  if (text && /^\+?\d+$/.test(text)) return text.replace(/^\+?0*(?=\d)/, '');
  throw faultAt(
    line,
    text ? `${quote(text)} is not the number of ${what}` : `the number of ${what} is missing`,
  );
}

/** Things by their ids. Each knows its line, since faults between them show only once all are read. */
export class Numbered<Thing extends { readonly line: number }> extends Map<string, Thing> {
  add(id: string, what: string, thing: Thing): void {
    const known = this.get(id);
    if (known) throw faultAt(thing.line, `${what} ${id} is already defined on line ${known.line}`);
    checkCount(this.set(id, thing).size, MAX_ENTRIES, `${what}s`, thing.line);
  }
}

export interface ModelNode {
  readonly line: number;
  readonly position: Vec3;
}

export interface ModelElement {
  readonly line: number;
  /** In order along it. */
  readonly nodes: readonly string[];
  section?: BeamSection;
}

export class BeamModel {
  readonly nodes = new Numbered<ModelNode>();
  readonly elements = new Numbered<ModelElement>();
}

/** A model, and where one copy of it stands. */
export interface PlacedModel {
  readonly model: BeamModel;
  readonly place?: (position: Vec3) => Vec3;
}

/** `otherElements` counts the shells, solids and the like; `expected` names the elements that are read. */
export function latticeOf(
  copies: readonly PlacedModel[],
  otherElements: number,
  expected: string,
  notes: readonly Note[],
): RawLattice {
  const nodes: RawNode[] = [];
  const beams: RawBeam[] = [];
  const changes = new Map<BeamSection['change'], number>();
  for (const { model, place = (position: Vec3) => position } of copies) {
    const indices = new Map<string, number>();
    for (const [id, { line, position }] of model.nodes) {
      indices.set(id, nodes.length);
      checkCount(nodes.push({ id, position: place(position) }), MAX_ENTRIES, 'nodes', line);
    }
    for (const { line, section = {}, nodes: ids } of model.elements.values()) {
      const row = ids.map((id) => indices.get(id) ?? missingNode(id, line));
      const { radii, change } = section;
      for (let k = 1; k < row.length; k++)
        checkCount(
          beams.push({ from: row[k - 1], to: row[k], ...(radii && { radii }) }),
          MAX_BEAMS,
          'beams',
          line,
        );
      changes.set(change, (changes.get(change) ?? 0) + 1);
    }
  }
  if (beams.length === 0) throw new DesignError('', `the file has no beam elements, such as ${expected}`);
  return {
    nodes,
    beams,
    notes: [
      ...notes,
      ...noteOf(
        'other-elements',
        otherElements,
        '{element that is no beam was|elements that are no beams were} left out.',
      ),
      ...(Object.keys(SECTION_NOTES) as (keyof typeof SECTION_NOTES)[]).flatMap((code) =>
        noteOf(code, changes.get(code) ?? 0, SECTION_NOTES[code]),
      ),
    ],
  };
}

function missingNode(id: string, line: number): never {
  throw faultAt(line, `there is no node ${id}`);
}
