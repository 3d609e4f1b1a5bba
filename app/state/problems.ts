import { create } from 'zustand';
import type { Problem } from '../../src/solid/reports.ts';
import { newJob } from '../engine/engine.ts';
import { Cancelled } from '../engine/thread.ts';
import { watchShape } from './idle.ts';
import { useModel } from './model.ts';
import { messageOf } from './notices.ts';

interface Problems {
  readonly problems: readonly Problem[];
  /** While it is, the list is that of an earlier design. */
  readonly checking: boolean;
  /** Why the design could not be checked. The empty list then means nothing. */
  readonly fault?: string;
}

export const useProblems = create<Problems>(() => ({ problems: [], checking: true }));

const job = newJob();

export async function checkProblems() {
  const design = useModel.getState().model?.design;
  useProblems.setState({ checking: true, fault: undefined });
  try {
    useProblems.setState({
      problems: await job.run((api) => api.problems.find(), { design }),
      checking: false,
    });
  } catch (error) {
    if (error instanceof Cancelled) return;
    const fault = `The design could not be checked for problems. ${messageOf(error)}`;
    useProblems.setState({ problems: [], checking: false, fault });
  }
}

export function startProblemChecks() {
  watchShape({
    onChange(isOther) {
      job.cancel();
      useProblems.setState({ checking: true, fault: undefined, ...(isOther && { problems: [] }) });
    },
    onPause: () => void checkProblems(),
  });
}
