import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { Problem } from '../../src/solid/reports.ts';
import { analysisJob } from '../workers/analysis.ts';
import { sendDesign } from '../workers/revision.ts';
import { Cancelled } from '../workers/thread.ts';
import { useModel } from './model.ts';
import { messageOf, notify } from './notices.ts';

/** The check is slower than a build, so it waits for the edits to pause. */
const PAUSE_MS = 400;
/** At the start it also leaves the network and the processor to the first picture. */
const FIRST_PAUSE_MS = 1500;

/** While `checking`, the list is that of an earlier design. */
export const useProblems = create<{ problems: readonly Problem[]; checking: boolean }>(() => ({
  problems: [],
  checking: true,
}));

const job = analysisJob();
let timer: number | undefined;

async function check(design: Design) {
  try {
    const problems = await job.run((api) => sendDesign(api, design, (revision) => api.problems(revision)));
    useProblems.setState({ problems, checking: false });
  } catch (error) {
    if (!(error instanceof Cancelled)) notify(`The design could not be checked: ${messageOf(error)}`);
  }
}

useModel.subscribe(({ model }, before) => {
  if (!model) return;
  const { design, work } = model;
  if (design.lattice === before.model?.design.lattice && design.fillets === before.model.design.fillets)
    return;
  job.cancel();
  useProblems.setState(work === before.model?.work ? { checking: true } : { checking: true, problems: [] });
  window.clearTimeout(timer);
  timer = window.setTimeout(() => void check(design), before.model ? PAUSE_MS : FIRST_PAUSE_MS);
});
