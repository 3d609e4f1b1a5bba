/** The design, and the one path by which it changes. */
import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import { applyUpdate } from '../../src/render/pack.ts';
import type { HubReport } from '../../src/solid/reports.ts';
import { builder } from '../engine/engine.ts';
import { currentGesture } from '../ui/gesture.ts';
import { CANCELLED, type Refusal } from '../ui/refusal.ts';
import { keepUnchanged } from '../ui/unchanged.ts';
import { advance, startAt, without, type History, type Step } from './history.ts';
import { showAlone } from './stand-ins.ts';
import { useModel, whenSolved } from './model.ts';
import { dismissNotice, messageOf, notify, sentenceOf, showTask } from './notices.ts';
import { showReports, useReports } from './selection.ts';
import { STARTER } from './starter.ts';

export const newWork = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

export const FIRST_STEP: Step = { design: STARTER, work: newWork() };

/** The newest design asked for. Controls show this one; the model follows as soon as it is built. */
export const useDocument = create<History>(() => startAt(FIRST_STEP));

/** A design that was asked for, and whose caller has no answer yet. */
interface Request {
  history: History;
  readonly answer: (refusal: Refusal | Promise<Refusal>) => void;
  /** Makes the same edit of whatever the document is by then. */
  readonly repeat?: () => Promise<Refusal>;
  refusal?: Refusal;
}

let lastGood = useDocument.getState();
/** Oldest first. Each was made from the one before it, and so includes it. */
const queue: Request[] = [];
/** Those that were taken back out of the document, oldest first. They are answered once the rest is built. */
const refused: Request[] = [];
let building: Promise<void> | undefined;

async function build(history: History): Promise<Refusal> {
  const { design, work } = history;
  const task = showTask('Building', () => builder.cancel());
  try {
    const { update, hubs, alone, ...facts } = await builder.build(design, task.advance, design === STARTER);
    const before = useModel.getState().model;
    const packed = applyUpdate(before?.packed, update);
    lastGood = history;
    showReports(hubs);
    useModel.setState({ model: { design, work, packed, ...keepUnchanged(before, facts) } });
    showAlone(alone);
    dismissNotice();
    whenSolved().catch((error: unknown) => notify(`Some fillets could not be drawn. ${messageOf(error)}`));
    return undefined;
  } catch (error) {
    // Other work comes from a file, and its faults are mended there.
    return work === useModel.getState().model?.work ? messageOf(error) : sentenceOf(error);
  } finally {
    task.end();
  }
}

/** The document goes back to the newest design that may still be good. */
function takeBack(request: Request, refusal: string) {
  if (refusal === CANCELLED) {
    for (const { answer } of [...queue.splice(0), ...refused.splice(0)]) answer(CANCELLED);
  } else {
    const { design } = request.history;
    request.refusal = refusal;
    lastGood = without(lastGood, design);
    for (const other of queue) other.history = without(other.history, design);
    refused.unshift(...queue.splice(queue.findLastIndex((other) => !other.refusal) + 1));
  }
  useDocument.setState(queue.at(-1)?.history ?? lastGood);
}

/** The oldest gesture is at fault. Later ones may have failed only because they included it, so they try again. */
function answerRefused() {
  const faulty = refused.at(0)?.history.gesture;
  for (const { history, answer, repeat, refusal } of refused.splice(0)) {
    const mayBeGood = history.gesture !== faulty && history.work === lastGood.work;
    answer(mayBeGood && repeat ? repeat() : refusal);
  }
}

/**
 * One build runs at a time, of the newest design, so a drag skips to its newest value. The designs that it overtook
 * stay in the queue until it is taken: if it is refused, the newest of them is built instead.
 */
async function buildQueue() {
  for (let request = queue.at(-1); request; request = queue.at(-1)) {
    const refusal = await build(request.history);
    if (refusal) takeBack(request, refusal);
    else for (const { answer } of queue.splice(0, queue.indexOf(request) + 1)) answer(undefined);
    if (queue.length === 0) answerRefused();
  }
  building = undefined;
}

/** Makes the present of `history` the document. If it cannot be built, the last good design comes back. */
export function moveTo(history: History, repeat?: Request['repeat']): Promise<Refusal> {
  // Repeated after this one, an older edit could overrule it.
  for (const { answer, refusal } of refused.splice(0)) answer(refusal);
  useDocument.setState(history);
  return new Promise((answer) => {
    queue.push({ history, answer, repeat });
    building ??= buildQueue();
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
export function tryEdit(change: Edit, gesture = currentGesture()): Promise<Refusal> {
  const history = useDocument.getState();
  const next = advance(history, { design: change(history.design), work: history.work }, gesture);
  return moveTo(next, async () => {
    try {
      return await tryEdit(change, gesture);
    } catch (error) {
      // What it changes may have come with the edit that was refused.
      return messageOf(error);
    }
  });
}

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
