/** Workers, one for each core, among which another worker shares out batches of hubs. */
import { transfer } from 'comlink';
import type { Joint } from '../../../src/hub/active-set.ts';
import { encodeJoints } from '../../../src/hub/batches.ts';
import { solvedShapes, solveHubs } from '../../../src/hub/hub.ts';
import { sizesForRadius } from '../../../src/hub/size-for-radius.ts';
import { packShapes } from '../../../src/render/pack-shape.ts';
import type { Thread } from '../thread.ts';
import type { HubsApi } from './hubs.worker.ts';

/** Beyond this, more workers gain less than they take to start. */
const MOST_WORKERS = 8;
/** Each worker has this many batches waiting, which last it while its master is busy. */
const QUEUED = 32;
const LONGEST_START_MS = 4000;

export const JOBS = {
  size: sizesForRadius,
  solve: (joints: readonly Joint[]) => packShapes(solvedShapes(joints, solveHubs(joints))),
  mesh: async (joints: readonly Joint[], tolerance: number) =>
    (await import('./mesh-job.ts')).meshHubs(joints, tolerance),
};

export type Job = keyof typeof JOBS;
export type Result<Name extends Job> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export class Crew {
  isStopped = false;
  private readonly threads: Thread<HubsApi>[];

  constructor(startThread: () => Thread<HubsApi>) {
    this.threads = Array.from({ length: Math.min(navigator.hardwareConcurrency, MOST_WORKERS) }, startThread);
  }

  /**
   * Waits until the workers have the code for a job, as they load only while their master is not busy. One that gives no
   * sign of life in time is stopped, like one that has died. Firefox also needs the timer: without one, the workers of an
   * idle worker were seen never to answer.
   */
  async awaitStart(job: Job) {
    await Promise.all(
      this.threads.map(async (thread) => {
        const timer = setTimeout(() => thread.stop(), LONGEST_START_MS);
        await thread.call(async (api) => api.run(job, new Float64Array(), 0)).catch(() => undefined);
        clearTimeout(timer);
      }),
    );
  }

  async share<Name extends Job>(
    job: Name,
    batches: readonly (readonly Joint[])[],
    setting: number,
    take: (index: number, result: Result<Name>, done: number) => void,
  ) {
    let [next, done] = [0, 0];
    const feed = async (thread: Thread<HubsApi>) => {
      while (next < batches.length) {
        const index = next++;
        const joints = encodeJoints(batches[index]);
        const result = await thread
          .call(async (api) => api.run(job, transfer(joints, [joints.buffer]), setting))
          // Its worker has died, so the master does the work, between other calls.
          .catch(() => new Promise<undefined>((resolve) => setTimeout(resolve)));
        if (this.isStopped) return;
        take(index, (result ?? (await JOBS[job](batches[index], setting))) as Result<Name>, ++done);
      }
    };
    await Promise.all(Array.from({ length: QUEUED }, () => this.threads.map(feed)).flat());
  }

  stop() {
    this.isStopped = true;
    for (const thread of this.threads) thread.stop();
  }
}
