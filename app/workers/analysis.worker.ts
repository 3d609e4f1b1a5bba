/** Slow questions about a design. */
import { expose } from 'comlink';
import { solidOf } from './held-solid.ts';
import type { Revision } from './revision.ts';

const api = {
  problems: (revision: Revision) => solidOf(revision).problems(),
};

export type AnalysisApi = typeof api;

expose(api);
