/** One of the threads that threads.ts starts. */
import { parentPort } from 'node:worker_threads';
import { decodeJoints, type BatchJob } from '../hub/batches.ts';
import { solveHubs } from '../hub/hub.ts';
import { sizesForRadius } from '../hub/size-for-radius.ts';
import { measureShares } from '../measure/share.ts';
import { meshHubs } from '../mesh/hub-shells.ts';
import type { Order } from './threads.ts';

const JOBS: BatchJob<unknown>[] = [solveHubs, sizesForRadius, measureShares, meshHubs];

parentPort?.on('message', ({ job, setting, joints, starts, counter, port }: Order) => {
  const run = JOBS.find(({ name }) => name === job);
  for (let next; run && (next = Atomics.add(counter, 0, 1)) < starts.length - 1;)
    port.postMessage([next, run(decodeJoints(joints.subarray(starts[next], starts[next + 1])), setting)]);
});
