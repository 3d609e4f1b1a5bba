/** Solves the hubs of a large lattice on every core, while the builder shows it without them and stays free for edits. */
import { transfer } from 'comlink';
import type { Joint } from '../../../src/hub/active-set.ts';
import { batchesOf, encodeJoints, type Progress } from '../../../src/hub/batches.ts';
import { PAIRS_TO_SOLVE, solvedShapes, solveHubs } from '../../../src/hub/hub.ts';
import { sizesForRadius } from '../../../src/hub/size-for-radius.ts';
import { LayerPacker } from '../../../src/render/pack-layer.ts';
import { packShapes } from '../../../src/render/pack-shape.ts';
import type { Layer, Pending } from '../../../src/solid/layer.ts';
import type { SizeLibrary } from '../../../src/solid/shapes.ts';
import type { Thread } from '../thread.ts';
import type { HubsApi } from './hubs.worker.ts';

/** Beyond this, more workers gain less than they take to start. */
const MOST_WORKERS = 8;
/** The shares of the work after which the fillets so far are shown. Each picture uploads the whole texture. */
const PICTURES_AT = [0.15, 0.5];
/** Fewer batches than this are solved in a moment. */
const FEWEST_PICTURED = 60;
/** Each worker has this many batches waiting, which last it while the builder is busy with a picture. */
const QUEUED = 32;
const LONGEST_START_MS = 4000;
/** Of the progress bar. */
const SIZING_SHARE = 0.75;

export const JOBS = {
  size: sizesForRadius,
  solve: (joints: readonly Joint[]) => packShapes(solvedShapes(joints, solveHubs(joints))),
};

type Result<Job extends keyof typeof JOBS> = ReturnType<(typeof JOBS)[Job]>;

/**
 * A worker that gives no sign of life in time is stopped, like one that has died. Firefox also needs the timer: without
 * one, the workers of an idle worker were seen never to answer.
 */
async function awaitStart(thread: Thread<HubsApi>) {
  const timer = setTimeout(() => thread.stop(), LONGEST_START_MS);
  await thread.call(async (api) => api.run('size', new Float64Array(), 0)).catch(() => undefined);
  clearTimeout(timer);
}

export class Filling {
  private readonly ended: Promise<void>;
  private readonly threads: Thread<HubsApi>[];
  /** The real layer, once it is made, and what is packed of it so far. */
  made?: { layer: Layer; packer: LayerPacker };
  private isStopped = false;
  private onPicture?: () => void;

  /** Under a rule that names a radius, `sizes` is filled first. */
  constructor(
    pending: Pending,
    sizes: SizeLibrary | undefined,
    startThread: () => Thread<HubsApi>,
    onProgress: Progress,
  ) {
    this.threads = Array.from({ length: Math.min(navigator.hardwareConcurrency, MOST_WORKERS) }, startThread);
    this.ended = this.fill(pending, sizes, onProgress).finally(() => this.stop());
  }

  /** Resolves once there is enough for the next picture, or the work has been stopped. */
  advance(): Promise<void> {
    return Promise.race([this.ended, new Promise<void>((resolve) => (this.onPicture = resolve))]);
  }

  stop() {
    this.isStopped = true;
    for (const thread of this.threads) thread.stop();
  }

  private async fill(pending: Pending, sizes: SizeLibrary | undefined, onProgress: Progress) {
    // A worker's own workers load only while it is not busy.
    await Promise.all(this.threads.map(awaitStart));
    const toSize = sizes?.lookUp(pending.hubs).batches ?? [];
    const before = toSize.length > 0 ? SIZING_SHARE : 0;
    await this.share('size', toSize, sizes?.filletRadius ?? 0, (index, found, done) => {
      sizes?.learn(toSize[index], found);
      onProgress((before * done) / toSize.length);
    });
    if (this.isStopped) return;
    const layer = pending.finish();
    const batches = batchesOf(layer.shapes, PAIRS_TO_SOLVE);
    const pictures =
      batches.length < FEWEST_PICTURED ? [] : PICTURES_AT.map((share) => Math.round(share * batches.length));
    const solving = this.share('solve', batches, 0, (index, result, done) => {
      packer.add(batches[index], result);
      onProgress(before + ((1 - before) * done) / batches.length);
      if (pictures.includes(done)) this.onPicture?.();
    });
    // The workers have their first batches by now, and no answer comes before this is done.
    const { packer } = (this.made = { layer, packer: new LayerPacker(layer) });
    await solving;
  }

  private async share<Job extends keyof typeof JOBS>(
    job: Job,
    batches: readonly (readonly Joint[])[],
    setting: number,
    take: (index: number, result: Result<Job>, done: number) => void,
  ) {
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
    await Promise.all(Array.from({ length: QUEUED }, () => this.threads.map(feed)).flat());
  }
}
