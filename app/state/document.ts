/** The design, and the one path by which it changes. */
import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import { applyUpdate } from '../../src/render/pack.ts';
import type { HubReport } from '../../src/solid/reports.ts';
import { buildInWorker, restartWorker } from '../workers/solid.ts';
import { Cancelled } from '../workers/thread.ts';
import { currentGesture } from './gesture.ts';
import { advance, startAt, without, type History, type Step } from './history.ts';
import { showAlone } from './isolation.ts';
import { useModel } from './model.ts';
import { dismissNotice, messageOf, notify, sentenceOf } from './notices.ts';
import { showReports, useReports } from './selection.ts';
import { STARTER } from './starter.ts';
import { showTask } from './tasks.ts';
import { keepUnchanged } from './unchanged.ts';
import { useView } from './view.ts';

export const newWork = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

export const FIRST_STEP: Step = { design: STARTER, work: newWork() };

/** The newest design asked for. Controls show this one; the model follows as soon as it is built. */
export const useDocument = create<History>(() => startAt(FIRST_STEP));

/** Why a design was turned down, or undefined if it was taken. */
export type Refusal = string | undefined;

/** The refusal that the user asked for. It is not shown. */
export const CANCELLED = new Cancelled().message;

let lastGood = useDocument.getState();
let waiting: { history: History; callers: ((refusal: Refusal) => void)[] } | undefined;
let building: Promise<void> | undefined;

/** Stops the running build, drops the edits that wait for it, and goes back to the last good design. */
function cancelBuild() {
  for (const answer of waiting?.callers ?? []) answer(CANCELLED);
  waiting = undefined;
  const watched = useReports.getState().hubs.map(({ id }) => id);
  restartWorker(useModel.getState().model?.design, watched, useView.getState().isolated);
}

async function build(history: History): Promise<Refusal> {
  const { design, work } = history;
  const task = showTask('Building', cancelBuild);
  try {
    const { update, hubs, alone, ...facts } = await buildInWorker(design, task.advance);
    const before = useModel.getState().model;
    const packed = applyUpdate(before?.packed, update);
    lastGood = history;
    showReports(hubs);
    useModel.setState({ model: { design, work, packed, ...keepUnchanged(before, facts) } });
    showAlone(alone);
    dismissNotice();
    return undefined;
  } catch (error) {
    if (!(error instanceof Cancelled)) lastGood = without(lastGood, design);
    if (waiting) waiting.history = without(waiting.history, design);
    useDocument.setState(waiting?.history ?? lastGood);
    // Other work comes from a file, and its faults are mended there.
    return work === useModel.getState().model?.work ? messageOf(error) : sentenceOf(error);
  } finally {
    task.end();
  }
}

/** One build runs at a time, so results arrive in order and a drag skips to its newest value. */
async function buildWaiting() {
  while (waiting) {
    const { history, callers } = waiting;
    waiting = undefined;
    const refusal = await build(history);
    for (const answer of callers) answer(refusal);
  }
  building = undefined;
}

/**
 * Makes the present of `history` the document. If it cannot be built, the last good design comes back. A design
 * that is overtaken before its turn shares the outcome of the one that overtook it.
 */
export function moveTo(history: History): Promise<Refusal> {
  useDocument.setState(history);
  return new Promise((resolve) => {
    waiting = { history, callers: [...(waiting?.callers ?? []), resolve] };
    building ??= buildWaiting();
  });
}

/** Changes the open design. All that one gesture commits is one undo step. */
export function commit(design: Design, gesture = currentGesture()): Promise<Refusal> {
  const history = useDocument.getState();
  return moveTo(advance(history, { design, work: history.work }, gesture));
}

/** Calls `next` once every edit made so far has been taken or turned down. Callers are served in order. */
export async function whenSettled<Result>(
  next: (design: Design) => Result | Promise<Result>,
): Promise<Result> {
  while (building) await building;
  return next(useDocument.getState().design);
}

export type Edit = (design: Design) => Design;

/** For a control that shows a refusal itself. */
export const tryEdit = (change: Edit): Promise<Refusal> => commit(change(useDocument.getState().design));

/** For an edit that needs the report on a selected hub. It waits until that report is of the newest design. */
export function tryHubEdit(id: string, change: (design: Design, hub: HubReport) => Design): Promise<Refusal> {
  const gesture = currentGesture();
  return whenSettled((design) => {
    const hub = useReports.getState().hubs.find((report) => report.id === id);
    return hub ? commit(change(design, hub), gesture) : 'That hub is no longer selected.';
  });
}

/** Shows a refusal as a notice, and tells whether the edit was taken. */
export async function announce(outcome: Promise<Refusal>): Promise<boolean> {
  const refusal = await outcome;
  if (refusal && refusal !== CANCELLED) notify(refusal);
  return !refusal;
}

export const edit = (change: Edit): Promise<boolean> => announce(tryEdit(change));
