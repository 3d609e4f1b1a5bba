/** Makes a design of a lattice from another program, and tells of everything that this changes. */
import type { Design } from '../../design/design.ts';
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_LENGTH, MAX_TEXT_LENGTH, MAX_VALENCE, MIN_LENGTH } from '../../design/limits.ts';
import { boxOfPoints } from '../../math/box.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { distance, largest, perAxis } from '../../math/vector.ts';
import {
  absorbNested,
  collapseShort,
  distinct,
  membersAt,
  mergeCollinear,
  splitCrossings,
  type Joint,
  type Member,
  type Result,
} from './clean-ups.ts';
import { profiled, stepAt } from './necks.ts';
import { noteOf, type ImportOptions, type Note, type RawLattice } from './raw.ts';
import { importBodies, importCuts } from './solids.ts';

/** The fillet size that an imported lattice starts with. */
const FIRST_SIZE = 0.5;
/** Ends closer than this share of the lattice's diagonal are one. */
const WELD = 1e-6;

/** A note whose text has `SIZE` for the size of the change. */
const sizedNote = (code: string, count: number, size: number, text: string): Note[] =>
  noteOf(code, count, text.replace('SIZE', `${Number(size.toPrecision(3))} mm`));

const lacksRadius = ({ nodes, beams }: RawLattice): boolean =>
  beams.some(
    ({ from, to, radii }) => !radii && (nodes[from].radius === undefined || nodes[to].radius === undefined),
  );

/** What the user has to say, because the file does not. */
export const needsOf = (raw: RawLattice): { radius: boolean; unit: boolean } => ({
  radius: lacksRadius(raw),
  unit: raw.unit === undefined,
});

/** A change of unit leaves noise in the last digits. */
const scaled = (value: number, unit: number): number =>
  (unit === 1 ? value : Number((value * unit).toPrecision(15))) + 0;

function idsOf({ nodes }: RawLattice): string[] {
  const given = nodes.map(({ id }) => id ?? '');
  const usable =
    new Set(given).size === given.length && given.every((id) => id !== '' && id.length <= MAX_TEXT_LENGTH);
  return usable ? given : nodes.map((_, index) => `n${index}`);
}

/** The file's beams between welded joints. Where radii differ at a joint, it takes the largest. */
function weld(raw: RawLattice, unit: number, radius: number): { members: Member[]; notes: Note[] } {
  const ids = idsOf(raw);
  const used = new Set(raw.beams.flatMap(({ from, to }) => [from, to]));
  const centers = raw.nodes.map(({ position }) => perAxis((axis) => scaled(position[axis], unit)));
  const outside = [...used].find((node) => centers[node].some((x) => !(Math.abs(x) <= MAX_LENGTH)));
  if (outside !== undefined)
    throw new DesignError(
      `node ${quote(ids[outside])}`,
      `lies more than ${formatCount(MAX_LENGTH)} mm from the origin`,
    );
  const { min, max } = boxOfPoints([...used].map((node) => centers[node]));
  const diagonal = Math.max(distance(min, max), MIN_LENGTH);
  const grid = new PointGrid(diagonal / 500);
  const joints: Joint[] = [];
  const jointOf = new Map<number, Joint>();
  for (const node of [...used].sort((a, b) => a - b)) {
    const known = grid.near(centers[node], WELD * diagonal).at(0);
    jointOf.set(
      node,
      (joints[known ?? grid.add(centers[node])] ??= { id: ids[node], center: centers[node], radius: 0 }),
    );
  }

  let filled = 0;
  const members = raw.beams.map(({ from, to, radii }): Member => {
    const given = [from, to].map((node, side) => radii?.[side] ?? raw.nodes[node].radius);
    if (given.includes(undefined)) filled++;
    const [near, far] = [from, to].map((node, side) => {
      const joint = jointOf.get(node) as Joint;
      const own = given[side] === undefined ? radius : scaled(given[side], unit);
      joint.radius = Math.max(joint.radius, own, scaled(raw.nodes[node].radius ?? 0, unit));
      if (!(own >= MIN_LENGTH && joint.radius <= MAX_LENGTH)) {
        throw new DesignError(
          `node ${quote(ids[node])}`,
          `its radius must be from ${MIN_LENGTH} to ${formatCount(MAX_LENGTH)} mm`,
        );
      }
      return { joint, own };
    });
    return { from: near.joint, to: far.joint, radii: [near.own, far.own] };
  });
  const pointlike = raw.beams
    .filter(({ from, to }) => jointOf.get(from) === jointOf.get(to))
    .map(({ from, to }) => distance(centers[from], centers[to]));
  const repeats: number[] = [];
  const kept = distinct(members, (change) => repeats.push(change));
  const unused = raw.nodes.filter((_, node) => !used.has(node)).map((node) => scaled(node.radius ?? 0, unit));
  const notes = [
    ...sizedNote(
      'unused-nodes',
      unused.length,
      largest(unused),
      `{node|nodes} that no beam uses {was|were} left out${largest(unused) > 0 ? ', with a radius of up to SIZE' : ''}.`,
    ),
    ...sizedNote(
      'welded',
      used.size - joints.length,
      largest([...jointOf].map(([node, { center }]) => distance(centers[node], center))),
      '{end was|ends were} welded to another at the same place (largest move SIZE).',
    ),
    ...sizedNote(
      'zero-length',
      pointlike.length,
      largest(pointlike),
      '{beam|beams} of no length {was|were} left out (longest SIZE).',
    ),
    ...sizedNote(
      'duplicates',
      repeats.length,
      largest(repeats),
      '{beam that repeats another was|beams that repeat others were} left out (largest change of radius SIZE).',
    ),
    ...noteOf(
      'radius-given',
      filled < members.length ? filled : 0,
      `{beam|beams} without a radius got ${radius} mm.`,
    ),
  ];
  return { members: kept, notes };
}

/** For each hub that is larger than one of its beams, the largest difference. */
function stepsAtHubs(members: readonly Member[]): number[] {
  return [...membersAt(members)]
    .map(([joint, own]) => largest(own.map((member) => stepAt(member, member.from === joint ? 0 : 1))))
    .filter((step) => step > 0);
}

/** A lattice that is to be a unit cell gets no necks, as a cell has one radius. */
export function importLattice(
  raw: RawLattice,
  options: ImportOptions = {},
  { asCell = false } = {},
): { design: Design; notes: Note[] } {
  if (raw.beams.length === 0) throw new DesignError('', 'the file holds no beams');
  if (raw.beams.length > MAX_BEAMS) {
    throw new DesignError(
      '',
      `the file holds ${formatCount(raw.beams.length)} beams, and the limit is ${formatCount(MAX_BEAMS)}`,
    );
  }
  if (options.radius === undefined && lacksRadius(raw))
    throw new DesignError('radius', 'the file has none, so one must be given');
  const unit = raw.unit ?? options.unit ?? 1;
  const welded = weld(raw, unit, options.radius ?? 0);
  const notes = [...raw.notes, ...welded.notes];
  let { members } = welded;
  const apply = (code: string, [next, count, move]: Result, text: string): void => {
    members = next;
    notes.push(...sizedNote(code, count, move, `${text} (largest move SIZE).`));
  };

  const taken = new Set(idsOf(raw));
  let serial = 0;
  const newId = (): string => {
    while (taken.has(`x${++serial}`));
    return `x${serial}`;
  };
  if (options.mergeCollinear)
    apply(
      'collinear',
      mergeCollinear(members),
      '{node|nodes} between segments in a straight line {was|were} taken out',
    );
  if (options.splitCrossings && members.length > 0)
    apply('crossings', splitCrossings(members, newId), '{crossing|crossings} of beams got a hub');
  if (options.collapseShort)
    apply('short', collapseShort(members), '{beam|beams} too short to fillet {was|were} collapsed');
  apply('nested', absorbNested(members), '{hub|hubs} wholly inside a neighbour {was|were} merged into it');
  if (members.length === 0) throw new DesignError('', 'the file holds no beam that has a length');

  const at = membersAt(members);
  for (const [{ id, center }, { length }] of at) {
    if (length > MAX_VALENCE)
      throw new DesignError(
        `node ${quote(id)}`,
        `${length} beams meet there, at (${center.join(', ')}), and the limit is ${MAX_VALENCE}`,
      );
  }
  const most = asCell ? members.length : MAX_BEAMS;
  const { added, beams, necks, swollen } = profiled(members, FIRST_SIZE, newId, most);
  const steps = stepsAtHubs(members);
  notes.push(
    ...sizedNote(
      'mixed-radii',
      steps.length,
      largest(steps),
      '{hub has|hubs have} several radii and took the largest (largest change of radius SIZE).',
    ),
    ...sizedNote(
      'necks',
      necks.length,
      largest(necks),
      '{neck was|necks were} added, so that thinner beams keep their radius beyond the hub (largest step SIZE).',
    ),
    ...sizedNote(
      'no-neck',
      asCell ? 0 : swollen.length,
      largest(swollen),
      '{beam has no room for a neck and swells|beams have no room for a neck and swell} toward a larger hub (largest change of radius SIZE).',
    ),
  );
  const name = raw.name?.slice(0, MAX_TEXT_LENGTH);
  const { bodies, notes: bodyNotes } = importBodies(raw, unit);
  const design: Design = {
    version: 1,
    units: 'mm',
    ...(name && { name }),
    lattice: { kind: 'graph', hubs: [...at.keys(), ...added], beams, ...importCuts(raw, unit) },
    ...(bodies.length > 0 && { bodies }),
    fillets: { default: { size: FIRST_SIZE }, pairs: [] },
  };
  return { design, notes: [...bodyNotes, ...notes] };
}
