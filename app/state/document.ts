/** The design, and the one path by which it changes. */
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import { applyUpdate } from '../../src/render/pack.ts';
import type { HubReport } from '../../src/solid/reports.ts';
import { solidWorker } from '../workers/solid.ts';
import { useModel, useProgress } from './model.ts';
import { dismissNotice, messageOf, notify } from './notices.ts';
import { useReports } from './selection.ts';
import { STARTER } from './starter.ts';

/** The newest design asked for. Controls show this one; the model follows as soon as it is built. */
export const useDocument = create<{ design: Design }>(() => ({ design: STARTER }));

/** Why a design was turned down, or undefined if it was taken. */
export type Refusal = string | undefined;

let waiting: { design: Design; callers: ((refusal: Refusal) => void)[] } | undefined;
let building: Promise<void> | undefined;

void solidWorker.listen(proxy((fraction) => building && useProgress.setState({ fraction })));

async function build(design: Design): Promise<Refusal> {
  try {
    const { update, hubs, ...facts } = await solidWorker.build(design);
    const packed = applyUpdate(useModel.getState().model?.packed, update);
    useReports.setState({ hubs });
    useModel.setState({ model: { design, packed, ...facts } });
    dismissNotice();
    return undefined;
  } catch (error) {
    const lastGood = useModel.getState().model?.design;
    if (lastGood && !waiting) useDocument.setState({ design: lastGood });
    return messageOf(error);
  }
}

/** One build runs at a time, so results arrive in order and a drag skips to its newest value. */
async function buildWaiting() {
  while (waiting) {
    const { design, callers } = waiting;
    waiting = undefined;
    useProgress.setState({ fraction: 0 });
    const refusal = await build(design);
    for (const answer of callers) answer(refusal);
  }
  building = undefined;
  useProgress.setState({ fraction: undefined });
}

/**
 * Makes `design` the document. If it cannot be built, the last good design comes back. A design that is overtaken
 * before its turn shares the outcome of the one that overtook it.
 */
export function commit(design: Design): Promise<Refusal> {
  useDocument.setState({ design });
  return new Promise((resolve) => {
    waiting = { design, callers: [...(waiting?.callers ?? []), resolve] };
    building ??= buildWaiting();
  });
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
export const tryHubEdit = (
  id: string,
  change: (design: Design, hub: HubReport) => Design,
): Promise<Refusal> =>
  whenSettled((design) => {
    const hub = useReports.getState().hubs.find((report) => report.id === id);
    return hub ? commit(change(design, hub)) : `Hub ${id} is no longer selected.`;
  });

/** Shows a refusal as a notice, and tells whether the edit was taken. */
export async function announce(outcome: Promise<Refusal>): Promise<boolean> {
  const refusal = await outcome;
  if (refusal) notify(refusal);
  return !refusal;
}

export const edit = (change: Edit): Promise<boolean> => announce(tryEdit(change));
