/** Mends a design in one step, and tells what that did. docs/mending.md says what stays and what may change. */
import type { Design } from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import { rounded } from '../design/lattice-edits.ts';
import type { Progress } from '../hub/batches.ts';
import { EditedNetwork } from '../lattice/edited.ts';
import { generateNetwork, repeats } from '../lattice/generate.ts';
import { noteOf } from '../lattice/import/raw.ts';
import type { ChangeKind } from '../lattice/mend/mender.ts';
import type { Network } from '../lattice/network.ts';
import { boxAround, boxVolume, EMPTY_BOX, joinBoxes } from '../math/box.ts';
import { distance, largest } from '../math/vector.ts';
import { creasesOf } from '../solid/filleted.ts';
import { countContacts, gentlestStage, stagesOf, type Stage } from '../solid/mend.ts';
import { Solid } from '../solid/solid.ts';
import { latticeVolume, wallVolume } from './measure.ts';

export interface MendState {
  /** In mm³, with the walls. Where there are contacts it is an estimate. */
  readonly volume: number;
  /** How many creases the lattice would have if it were sharp. */
  readonly creases: number;
  /** The share of those that have a fillet, from 0 to 1. */
  readonly filleted: number;
  /** The places where hubs and beams meet other than by design. */
  readonly contacts: number;
  readonly hubs: number;
  readonly beams: number;
}

export interface Mending {
  /** The very object that was given, if nothing was changed. */
  readonly design: Design;
  /** The farthest that a hub, or a beam at a crossing, went, in millimetres. */
  readonly largestMove: number;
  readonly before: MendState;
  readonly after: MendState;
  /** Each kind of change with its count and size, and then what is left and why. */
  readonly notes: string[];
}

export interface MendOptions {
  /** Estimate the volumes from fewer points. */
  readonly quick?: boolean;
  readonly onProgress?: (fraction: number) => void;
}

/** More would take many minutes. */
const MOST_BEAMS = 100_000;
/** Beams with this many times the volume of the box around them are one lump. No lattice without contacts has half as much. */
const FULLEST = 5;
/** The share by which the volume of the lattice, without its walls, may change. */
const MOST_VOLUME_CHANGE = 0.05;
/** The volume of this many hubs may always change, as one joint can be much of a small lattice. */
const FEW_HUBS = 4;
/** The volume is looked at whenever the graph has changed in this share of its beams. */
const WEIGHED_EVERY = 0.02;
/** A mend that leaves contacts makes no more changes of the graph for each that it removes. More would only wreck a lattice that is too thick. */
const CHANGES_PER_CONTACT = 2;

function checkSize(network: Network): void {
  if (network.beamCount > MOST_BEAMS) {
    throw new DesignError(
      'lattice',
      `has ${formatCount(network.beamCount)} beams, and the limit for mending is ${formatCount(MOST_BEAMS)}. Mend a smaller piece, or make the beams thinner`,
    );
  }
  let [box, volume] = [EMPTY_BOX, 0];
  for (const key of network.keys()) {
    const { center, radius } = network.hub(key);
    box = joinBoxes(box, boxAround(center, radius));
    for (const { to } of network.links(key))
      volume += (Math.PI * radius ** 2 * distance(center, network.hub(to).center)) / 2;
  }
  if (volume > FULLEST * boxVolume(box)) {
    throw new DesignError(
      'lattice',
      `is too thick to mend: its beams would fill the box around them ${rounded(volume / boxVolume(box), 2)} times. Make them thinner`,
    );
  }
}

function stateOf(solid: Solid, volume: number): MendState {
  const { count: creases, filleted } = creasesOf(solid);
  const { hubCount: hubs, beamCount: beams } = solid;
  return { volume, creases, filleted, contacts: countContacts(solid), hubs, beams };
}

/** By how much the volume of the lattice without its walls may change. */
function allowedChange({ network }: Solid, volume: number): number {
  const radius = largest([...network.keys()].map((key) => network.hub(key).radius));
  return Math.max(MOST_VOLUME_CHANGE * volume, (FEW_HUBS * 4 * Math.PI * radius ** 3) / 3);
}

/** The stages that each have fewer contacts than those before, and were worth their changes, from the last one back. */
function* betterStages(
  given: Solid,
  isTooLight: (solid: Solid) => boolean,
  onProgress: Progress,
): Generator<Stage> {
  const isBetter = ({ solid, changes }: Stage, other: Solid): boolean => {
    const left = countContacts(solid);
    const isWorthIt = left === 0 || changes.length <= CHANGES_PER_CONTACT * (countContacts(given) - left);
    return isWorthIt && left < countContacts(other);
  };
  const stages: Stage[] = [];
  let weighedAt = 0;
  for (const stage of stagesOf(given, onProgress)) {
    const { solid, changes } = stage;
    if (isBetter(stage, stages.at(0)?.solid ?? given)) stages.unshift(stage);
    if (countContacts(solid) === 0 || changes.length < weighedAt + WEIGHED_EVERY * given.beamCount) continue;
    // Nudges add volume, which a later stage may take away again. What is lost does not come back.
    if (isTooLight(solid)) break;
    weighedAt = changes.length;
  }
  yield* stages;
  const gentlest = gentlestStage(given);
  if (gentlest && isBetter(gentlest, given)) yield gentlest;
}

const CHANGE_NOTES: Record<ChangeKind, string> = {
  crossing: '{crossing|crossings} of beams got a hub (largest move SIZE).',
  collapse: '{beam that was|beams that were} too short {was|were} collapsed (longest SIZE).',
  join: '{place|places} where hubs or beams came too close {was|were} made one hub (farthest apart SIZE).',
  bridge: '{beam was|beams were} added between loose parts that touched (longest SIZE).',
  leaveOut: '{beam|beams} that ran close beside others {was|were} left out (longest SIZE).',
};

const sentence = (count: number, text: string, size = 0): string[] =>
  noteOf('', count, text.replace('SIZE', `${rounded(size)} mm`)).map(({ message }) => message);

function notesOf(given: Design, { solid, changes, moves }: Stage): string[] {
  const [had, has] = [given, solid.design].map(
    ({ fillets }) => fillets.pairs.length + (fillets.footSizes?.length ?? 0),
  );
  return [
    ...Object.entries(CHANGE_NOTES).flatMap(([kind, text]) => {
      const sizes = changes.filter((change) => change.kind === kind).map(({ size }) => size);
      return sentence(sizes.length, text, largest(sizes));
    }),
    ...sentence(moves.length, '{hub was|hubs were} moved (largest move SIZE).', largest(moves)),
    ...sentence(had - has, '{fillet|fillets} of your own went with {its hub or beam|their hubs or beams}.'),
    ...(given.lattice.kind === 'graph'
      ? []
      : ['The changes are hand edits, which suit this cell and size only.']),
  ];
}

/**
 * Removes contacts: crossings get a hub, what is too short collapses, and hubs move until their fillets fit. Free ends,
 * the outline and the radii stay. Throws a `DesignError` for a lattice that is too large or too thick to mend.
 */
export function mend(design: Design, { quick, onProgress }: MendOptions = {}): Mending {
  // A uniform tiling of any size is quick to build, and may turn out to need nothing.
  const { lattice } = design;
  if (!repeats(design))
    checkSize(new EditedNetwork(generateNetwork(design), 'edits' in lattice ? lattice.edits : undefined));
  const solid = new Solid(design);
  const isClean = countContacts(solid) === 0;
  if (!isClean && repeats(design)) checkSize(solid.network);
  const [own, walls] = [latticeVolume(solid, { quick }), wallVolume(solid, { quick })];
  const before = stateOf(solid, own + walls);
  const untouched = (...notes: string[]): Mending => ({
    design,
    largestMove: 0,
    before,
    after: before,
    notes,
  });
  if (isClean) return untouched('There is no contact, so nothing was changed.');

  const allowed = allowedChange(solid, own);
  const isTooLight = (other: Solid): boolean => latticeVolume(other, { quick: true }) < own - allowed;
  let cause = 'the hubs there cannot move far enough and keep the outline';
  const left = ({ contacts }: MendState): string[] =>
    sentence(
      contacts,
      `{contact is|contacts are} left, as ${cause}. Thinner beams or smaller fillets may help.`,
    );
  for (const stage of betterStages(solid, isTooLight, (done) => onProgress?.(0.1 + 0.8 * done))) {
    const volume = latticeVolume(stage.solid, { quick });
    if (Math.abs(volume - own) > allowed) {
      cause = `to mend more would change the lattice's volume by over ${100 * MOST_VOLUME_CHANGE}%`;
      continue;
    }
    const after = stateOf(stage.solid, volume + walls);
    if (after.filleted < before.filleted) continue;
    const notes = [
      ...notesOf(design, stage),
      ...(walls > 0
        ? [`Without the walls, the volume went from ${rounded(own, 4)} to ${rounded(volume, 4)} mm³.`]
        : []),
      ...left(after),
    ];
    const bends = stage.changes.filter(({ kind }) => kind === 'crossing').map(({ size }) => size);
    const largestMove = Math.max(largest(stage.moves), largest(bends));
    return { design: stage.solid.design, largestMove, before, after, notes };
  }
  return untouched('Nothing was changed.', ...left(before));
}
