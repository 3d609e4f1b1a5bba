/** Changes that replace the lattice as a whole, after which the camera and the selection have to find it again. */
import type { Design, GraphLattice, Hub } from '../../src/design/design.ts';
import { countHandEdits } from '../../src/design/lattice-edits.ts';
import { hasWalls } from '../../src/design/sides.ts';
import { lerp, multiply } from '../../src/math/vector.ts';
import { solidWorker, newJob } from '../engine/engine.ts';
import { countOf } from '../ui/numbers.ts';
import type { Refusal } from '../ui/refusal.ts';
import {
  announce,
  FIRST_STEP,
  moveTo,
  newWork,
  tryEdit,
  useDocument,
  whenSettled,
  type Edit,
} from './document.ts';
import { advance, startAt, stepBack, stepForward, type History } from './history.ts';
import { isolate } from './stand-ins.ts';
import { useModel } from './model.ts';
import { notify } from './notices.ts';
import { lostWalls, refitWalls } from './refit-walls.ts';
import { selectHub, useInspector, useReports, useSelection } from './selection.ts';
import { openingOf } from './starter.ts';
import { frame, frameModel, HOME_DIRECTION, viewFrom } from './view.ts';

function busiestHub({ hubs, beams }: GraphLattice): Hub | undefined {
  const valence = new Map<string, number>();
  for (const id of beams.flatMap((beam) => [beam.from, beam.to])) valence.set(id, (valence.get(id) ?? 0) + 1);
  const of = (id?: string) => valence.get(id ?? '') ?? 0;
  return hubs.reduce((best, hub) => (of(hub.id) > of(best?.id) ? hub : best), hubs.at(0));
}

/** A hub that has fillets to show. In a generated lattice it is on the face toward the first camera. */
async function hubToShow(): Promise<string | undefined> {
  const { model } = useModel.getState();
  if (!model) return undefined;
  const { lattice } = model.design;
  if (lattice.kind === 'graph') {
    const hub = busiestHub(lattice);
    // A wall may have swallowed it.
    return hub && hasWalls(model.design) ? solidWorker.nearestHub(hub.center) : hub?.id;
  }
  const [x, , z] = lerp(model.bounds.min, model.bounds.max, 0.5);
  const isBlock = lattice.kind === 'tiled' && !lattice.wrap && !lattice.part;
  const front = isBlock ? multiply(multiply(lattice.cellSize, lattice.counts), [0.5, 0, 0.5]) : undefined;
  return solidWorker.nearestHub(front ?? [x, model.bounds.min[1], z]);
}

async function showAfresh(history: History): Promise<Refusal> {
  const { items } = useSelection.getState();
  const refusal = await moveTo(history);
  if (refusal) return refusal;
  const opening = openingOf(history.design);
  await isolate(undefined);
  if (opening) frame(opening, opening.from);
  else viewFrom(HOME_DIRECTION);
  useInspector.setState({ tab: 'fillets' });
  const hub = await (opening ? solidWorker.nearestHub(opening.hub ?? opening.center) : hubToShow());
  // What the user has selected meanwhile stays.
  if (useSelection.getState().items === items) await selectHub(hub);
  return undefined;
}

/** Reads stored documents. Whatever is opened next stops it, so a slow file never replaces a later choice. */
export const reading = newJob();

/** Every design that comes from outside enters here. What was open stays one undo away, and in its own autosave. */
export function openDesign(design: Design, work = newWork()): Promise<Refusal> {
  reading.cancel();
  return whenSettled(() => {
    const step = { design, work };
    return showAfresh(useModel.getState().model ? advance(useDocument.getState(), step) : startAt(step));
  });
}

/** Does nothing if a design is open already. */
export const openStarter = () =>
  whenSettled(() => useModel.getState().model !== undefined || announce(showAfresh(startAt(FIRST_STEP))));

/** What decides how much room a lattice takes. */
const extentOf = ({ lattice }: Design) =>
  lattice.kind === 'graph'
    ? undefined
    : (lattice.part ??
      JSON.stringify(
        lattice.kind === 'tiled' ? [lattice.cellSize, lattice.counts, lattice.wrap] : lattice.extent,
      ));

async function travel(step: (history: History) => History) {
  const from = useDocument.getState();
  const to = step(from);
  if (to === from) return;
  if (!(await announce(to.work === from.work ? moveTo(to) : showAfresh(to)))) return;
  if (extentOf(to.design) !== extentOf(from.design)) frameModel();
}

export const undo = () => travel(stepBack);
export const redo = () => travel(stepForward);

/** For an edit that changes the lattice's extent or its cell. */
export async function tryReshape(change: Edit, tell = tellLostWalls): Promise<Refusal> {
  const before = useDocument.getState().design;
  const outcome = tryEdit((design) => refitWalls(design, change(design)));
  const after = useDocument.getState().design;
  const refusal = await outcome;
  if (refusal) return refusal;
  tell(before, after);
  frameModel();
  const lostSelection = useSelection.getState().items.length > 0 && useReports.getState().hubs.length === 0;
  if (lostSelection) await selectHub(await hubToShow());
  return undefined;
}

const hasOwnCell = ({ lattice }: Design) => lattice.kind === 'tiled' && typeof lattice.cell !== 'string';
const hasMesh = ({ lattice }: Design) => lattice.kind !== 'graph' && lattice.part?.kind === 'mesh';

function tellLostWalls(before: Design, after: Design) {
  const lost = lostWalls(before, after);
  if (lost) notify(`${lost} Undo brings all back.`);
}

function lossOf(before: Design, after: Design): string | undefined {
  if (before.lattice.kind === 'graph' && after.lattice.kind !== 'graph') {
    const cutout = before.lattice.cutout ? ', and of their cutout' : '';
    return `The new lattice took the place of your hubs and beams${cutout}. Undo brings them back.`;
  }
  if (hasOwnCell(before) && !hasOwnCell(after))
    return 'This took the place of your own cell and of any hand edits. Undo brings them back.';
  if (hasMesh(before) && !hasMesh(after))
    return 'The design no longer holds your mesh, nor any hand edits. Undo brings them back.';
  const lost = countHandEdits(before) - countHandEdits(after);
  return lost > 0
    ? `${countOf(lost, 'hand edit')} went with the old hubs. Undo brings both back.`
    : undefined;
}

/** Says what a change to the lattice has cost, if anything. */
export function tellLosses(before: Design, after: Design) {
  const loss = lossOf(before, after);
  if (loss) notify(`${lostWalls(before, after) ?? ''} ${loss}`.trim());
  else tellLostWalls(before, after);
}

/** For an edit after which the lattice has other hubs. */
export const tryRegenerate = (change: Edit): Promise<Refusal> => tryReshape(change, tellLosses);
