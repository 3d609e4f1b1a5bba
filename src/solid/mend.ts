/**
 * The loop of a mend. The mender works on the graph and knows beams only as capsules, so after each of its rounds the
 * solid is built, and the contacts that are still there go back to it. `mend` itself is in `src/measure/mend.ts`, as it
 * also needs volumes.
 */
import type { Design } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import type { Progress } from '../hub/batches.ts';
import { Mender, type Change } from '../lattice/mend/mender.ts';
import { Solid } from './solid.ts';

/** A lattice on the way to being mended. */
export interface Stage {
  readonly solid: Solid;
  readonly changes: readonly Change[];
  /** How far each hub went that did not stay. */
  readonly moves: readonly number[];
}

/** How often the solid is built, at most. Most lattices need it twice. */
const MOST_STAGES = 8;
/** Rounds of the mender before each, at most. */
const MOST_ROUNDS = 10;

/** By their places. */
export const countContacts = (solid: Solid): number =>
  solid.contactGraph().contacts.reduce((sum, { count }) => sum + count, 0);

/** Undefined if it holds a beam that cannot exist. A later round parts such hubs. */
function solidOf(design: Design, previous: Solid): Solid | undefined {
  try {
    return new Solid(design, { previous });
  } catch (error) {
    if (error instanceof DesignError) return undefined;
    throw error;
  }
}

/** The stages end when no contact is left, or when they stop getting better. */
export function* stagesOf(given: Solid, onProgress?: Progress): Generator<Stage> {
  const { design, network, joints } = given;
  const graph = given.contactGraph();
  const troubled = new Set([...network.keys()].filter((key) => graph.hasContact(key)));
  const mender = new Mender(design, network, troubled, (key) => joints.at(key).size);
  let [fewest, idle] = [Infinity, 0];
  for (let stage = 0; stage < MOST_STAGES && fewest > 0 && idle < 3; stage++) {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      onProgress?.(1 - 0.5 ** (stage + round / MOST_ROUNDS));
      if (mender.improve() === 0) break;
    }
    const solid = solidOf(mender.design(), given);
    if (!solid) continue;
    yield { solid, changes: [...mender.changes], moves: mender.moves() };
    const { contacts } = solid.contactGraph();
    [fewest, idle] = contacts.length < fewest ? [contacts.length, 0] : [fewest, idle + 1];
    for (const { kind, hubs } of contacts) mender.keepApart(kind === 'crease' ? hubs.slice(0, 2) : hubs);
  }
}
