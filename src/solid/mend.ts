/**
 * The loop of a mend. The mender works on the graph and knows beams only as capsules, so after each of its rounds the
 * solid is built, and the contacts that are still there go back to it. `mend` itself is in `src/measure/mend.ts`, as it
 * also needs volumes.
 */
import { DesignError } from '../design/errors.ts';
import type { Progress } from '../hub/batches.ts';
import { Mender, type Change, type Lesson } from '../lattice/mend/mender.ts';
import type { Contact } from './contacts.ts';
import { Solid } from './solid.ts';

/** A lattice on the way to being mended. */
export interface Stage {
  readonly solid: Solid;
  readonly changes: readonly Change[];
  /** How far each hub went that did not stay. */
  readonly moves: readonly number[];
}

/** Rounds of the mender: in all, and before the solid is built. */
const MOST_ROUNDS = { inAll: 48, inStage: 5 };
/** A stage also ends once the graph has changed in this share of its beams, so that no stage changes the volume much. */
const MOST_CHANGED = 0.02;
/** In a small lattice, it goes on until there are this many changes. */
const FEW_CHANGES = 4;
/** The stages end after this many in a row that leave no fewer contacts. */
const PATIENCE = 4;

/** By their places. */
export const countContacts = (solid: Solid): number =>
  solid.contactGraph().contacts.reduce((sum, { count }) => sum + count, 0);

function lessonOf({ network, joints }: Solid, { kind, hubs }: Contact): Lesson {
  // Creases and spheres are no surprise to the mender. Only the reach of blends is.
  if (kind !== 'colliding-beams') return { hubs };
  return { hubs, size: joints.at(network.keyOf(hubs[0]) as number).size };
}

function menderOf(given: Solid): Mender {
  const { design, network, joints } = given;
  const troubled = new Set([...network.keys()].filter((key) => given.contactGraph().hasContact(key)));
  return new Mender(design, network, troubled, (key) => joints.at(key).size);
}

function stageOf(mender: Mender, given: Solid): Stage | undefined {
  try {
    const solid = new Solid(mender.design(), { previous: given });
    return { solid, changes: [...mender.changes], moves: mender.moves() };
  } catch (error) {
    // It holds a beam that cannot exist. A later round parts such hubs.
    if (error instanceof DesignError) return undefined;
    throw error;
  }
}

/** Before any nudge: only crossings have a hub, and the shortest beams are gone. */
export const gentlestStage = (given: Solid): Stage | undefined => stageOf(menderOf(given), given);

/** The stages end when no contact is left, or when they stop getting better. */
export function* stagesOf(given: Solid, onProgress?: Progress): Generator<Stage> {
  const mender = menderOf(given);
  let [rounds, fewest, idle] = [0, Infinity, 0];
  while (rounds < MOST_ROUNDS.inAll && fewest > 0 && idle < PATIENCE) {
    const lastRound = rounds + MOST_ROUNDS.inStage;
    const mostChanges = mender.changes.length + Math.max(FEW_CHANGES, MOST_CHANGED * given.beamCount);
    for (let faults = 1; faults > 0 && rounds < lastRound && mender.changes.length < mostChanges; rounds++) {
      // Each round takes about a quarter of the time that is left.
      onProgress?.(1 - 0.75 ** rounds);
      faults = mender.improve();
    }

    const stage = stageOf(mender, given);
    if (!stage) continue;
    yield stage;
    const { solid } = stage;
    const { contacts } = solid.contactGraph();
    [fewest, idle] = contacts.length < fewest ? [contacts.length, 0] : [fewest, idle + 1];
    mender.learn(contacts.map((contact) => lessonOf(solid, contact)));
  }
}
