/** Solves the hubs of a large lattice on every core, while the builder shows it without them and stays free for edits. */
import { transfer } from 'comlink';
import type { Joint } from '../../../src/hub/active-set.ts';
import { encodeJoints, type Progress } from '../../../src/hub/batches.ts';
import { shapesOf, solveHubs } from '../../../src/hub/hub.ts';
import { sizesForRadius } from '../../../src/hub/size-for-radius.ts';
import { packShapes } from '../../../src/render/pack-shape.ts';
import type { Plan, Unsolved } from '../../../src/solid/layer.ts';
import type { SizeLibrary } from '../../../src/solid/shapes.ts';
import type { Thread } from '../thread.ts';
import type { HubsApi } from './hubs.worker.ts';

/** Beyond this, more workers gain less than they take to start. */
const MOST_WORKERS = 8;
/** The shares of the work after which the fillets so far are shown. A picture costs about a tenth of all the work. */
const PICTURES_AT = [0.2, 0.5];
/** Fewer batches than this are solved in a moment. */
const FEWEST_PICTURED = 60;
/** Of the progress bar. */
const SIZING_SHARE = 0.75;

export const JOBS = {
  size: sizesForRadius,
  solve(joints: readonly Joint[]) {
    const solutions = solveHubs(joints);
    return { solutions, packed: packShapes(shapesOf(joints, solutions)) };
  },
};

type Result<Job extends keyof typeof JOBS> = ReturnType<(typeof JOBS)[Job]>;

export class Filling {
  private readonly ended: Promise<void>;
  private readonly startThread: () => Thread<HubsApi>;
  private readonly threads: Thread<HubsApi>[] = [];
  private readonly results: (Result<'solve'> | undefined)[] = [];
  private plan?: Plan;
  private isStopped = false;
  private onPicture?: () => void;

  /** Under a rule that names a radius, `sizes` is filled first. */
  constructor(
    unsolved: Unsolved,
    sizes: SizeLibrary | undefined,
    startThread: () => Thread<HubsApi>,
    onProgress: Progress,
  ) {
    this.startThread = startThread;
    this.ended = this.fill(unsolved, sizes, onProgress).finally(() => this.stop());
  }

  /** Resolves once there is enough for the next picture, or the work has been stopped. */
  advance(): Promise<void> {
    return Promise.race([this.ended, new Promise<void>((resolve) => (this.onPicture = resolve))]);
  }

  /** The layer with the first batches, as far as none is missing. */
  soFar() {
    const solved = [];
    for (let result; (result = this.results[solved.length]);) solved.push(result);
    const solutions = solved.map((batch) => batch.solutions);
    return { base: this.plan?.layerWith(solutions), solutions, packed: solved.map(({ packed }) => packed) };
  }

  stop() {
    this.isStopped = true;
    for (const thread of this.threads) thread.stop();
  }

  private async fill(unsolved: Unsolved, sizes: SizeLibrary | undefined, onProgress: Progress) {
    const toSize = sizes?.lookUp(unsolved.hubs).batches ?? [];
    const before = toSize.length > 0 ? SIZING_SHARE : 0;
    await this.share('size', toSize, sizes?.filletRadius ?? 0, (index, found, done) => {
      sizes?.learn(toSize[index], found);
      onProgress((before * done) / toSize.length);
    });
    if (this.isStopped) return;
    const { batches } = (this.plan = unsolved.plan());
    const pictures =
      batches.length < FEWEST_PICTURED ? [] : PICTURES_AT.map((share) => Math.round(share * batches.length));
    await this.share('solve', batches, 0, (index, result, done) => {
      this.results[index] = result;
      onProgress(before + ((1 - before) * done) / batches.length);
      if (pictures.includes(done)) this.onPicture?.();
    });
  }

  private async share<Job extends keyof typeof JOBS>(
    job: Job,
    batches: readonly (readonly Joint[])[],
    setting: number,
    take: (index: number, result: Result<Job>, done: number) => void,
  ) {
    const wanted = Math.min(navigator.hardwareConcurrency, MOST_WORKERS, batches.length);
    while (this.threads.length < wanted) this.threads.push(this.startThread());
    let [next, done] = [0, 0];
    const feed = async (thread: Thread<HubsApi>) => {
      while (next < batches.length) {
        const index = next++;
        const joints = encodeJoints(batches[index]);
        const result = await thread
          .call(async (api) => api.run(job, transfer(joints, [joints.buffer]), setting))
          // Its worker has died, so the builder does the work, between other calls.
          .catch(() => new Promise<undefined>((resolve) => setTimeout(resolve)));
        if (this.isStopped) return;
        take(index, (result ?? JOBS[job](batches[index], setting)) as Result<Job>, ++done);
      }
    };
    // Each worker has a second batch waiting, so that it idles less while the builder is busy.
    await Promise.all([...this.threads, ...this.threads].map(feed));
  }
}
