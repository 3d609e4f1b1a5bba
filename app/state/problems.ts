import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { Problem } from '../../src/solid/reports.ts';
import { analysisJob } from '../workers/analysis.ts';
import { sendDesign } from '../workers/revision.ts';
import { Cancelled } from '../workers/thread.ts';
import { watchShape } from './edit-pause.ts';
import { messageOf, notify } from './notices.ts';

/** While `checking`, the list is that of an earlier design. */
export const useProblems = create<{ problems: readonly Problem[]; checking: boolean }>(() => ({
  problems: [],
  checking: true,
}));

const job = analysisJob();

async function check(design: Design) {
  try {
    const problems = await job.run((api) => sendDesign(api, design, (revision) => api.problems(revision)));
    useProblems.setState({ problems, checking: false });
  } catch (error) {
    if (!(error instanceof Cancelled)) notify(`The design could not be checked: ${messageOf(error)}`);
  }
}

watchShape({
  onChange(isOther) {
    job.cancel();
    useProblems.setState(isOther ? { checking: true, problems: [] } : { checking: true });
  },
  onPause: (design) => void check(design),
});
