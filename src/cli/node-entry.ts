/** The package as Node imports it: the same exports, and large lattices use every core. */
import { setRunner } from '../hub/batches.ts';
import { runOnThreads } from './threads.ts';

export * from '../index.ts';

setRunner(runOnThreads);
