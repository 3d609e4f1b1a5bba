import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { ProblemKind } from '../../src/solid/reports.ts';
import { newJob } from '../engine/engine.ts';
import { Cancelled } from '../engine/thread.ts';
import type { Survey } from '../engine/workers/problems.ts';
import { watchShape } from './idle.ts';
import { useModel } from './model.ts';
import { messageOf } from './notices.ts';

interface Problems extends Survey {
  /** The one that was checked. */
  readonly design?: Design;
  /** While it is, the list is that of an earlier design. */
  readonly checking: boolean;
  /** Why the design could not be checked. The empty list then means nothing. */
  readonly fault?: string;
}

const NONE: Survey = { groups: [], isLong: false, marks: undefined, overflow: undefined };

export const useProblems = create<Problems>(() => ({ ...NONE, checking: true }));

interface ProblemView {
  readonly isOpen: boolean;
  /** The one kind that the map of problems shows. */
  readonly onlyKind?: ProblemKind;
  /** Whether the preview of a mend has taken the list's place. Each new object brings it into view. */
  readonly mending?: object;
}

export const useProblemView = create<ProblemView>(() => ({ isOpen: false }));

export const showMending = () => useProblemView.setState({ mending: {} });

const job = newJob();

export async function checkProblems() {
  const design = useModel.getState().model?.design;
  useProblems.setState({ checking: true, fault: undefined });
  try {
    useProblems.setState({
      ...(await job.run((api) => api.problems.find(), { design })),
      design,
      checking: false,
    });
  } catch (error) {
    if (error instanceof Cancelled) return;
    const fault = `The design could not be checked for problems. ${messageOf(error)}`;
    useProblems.setState({ ...NONE, checking: false, fault });
  }
}

export function startProblemChecks() {
  watchShape({
    onChange(isOther) {
      job.cancel();
      useProblems.setState({ checking: true, fault: undefined, ...(isOther && NONE) });
    },
    onPause: () => void checkProblems(),
  });
}
