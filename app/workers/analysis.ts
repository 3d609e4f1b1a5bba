import type { AnalysisApi } from './analysis.worker.ts';
import { Job } from './thread.ts';

/** Each kind of slow question takes a job of its own, so that cancelling one leaves the others running. */
export const analysisJob = () =>
  new Job<AnalysisApi>(
    () => new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' }),
  );
