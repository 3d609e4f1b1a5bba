import { create } from 'zustand';
import type { Problem } from '../../src/solid/reports.ts';
import { solidWorker } from '../workers/solid.ts';
import { useModel } from './model.ts';
import { messageOf, notify } from './notices.ts';

/** The check is slower than a build and shares its worker, so it waits for the edits to pause. */
const PAUSE_MS = 500;

/** While `checking`, the list is that of an earlier design. */
export const useProblems = create<{ problems: readonly Problem[]; checking: boolean }>(() => ({
  problems: [],
  checking: true,
}));

async function check() {
  const { model } = useModel.getState();
  try {
    const problems = await solidWorker.problems();
    if (useModel.getState().model === model) useProblems.setState({ problems, checking: false });
  } catch (error) {
    notify(`The design could not be checked: ${messageOf(error)}`);
  }
}

let timer: number | undefined;

useModel.subscribe(() => {
  useProblems.setState({ checking: true });
  window.clearTimeout(timer);
  timer = window.setTimeout(() => void check(), PAUSE_MS);
});
