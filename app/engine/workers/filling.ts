/** Solves the hubs of a large lattice on every core, while the builder shows it without them and stays free for edits. */
import { transfer } from 'comlink';
import type { Joint } from '../../../src/hub/active-set.ts';
import { encodeJoints, type Progress } from '../../../src/hub/batches.ts';
import { shapesOf, solveHubs } from '../../../src/hub/hub.ts';
import { packShapes } from '../../../src/render/pack-shape.ts';
import type { Unsolved } from '../../../src/solid/layer.ts';
import type { Thread } from '../thread.ts';
import type { HubsApi } from './hubs.worker.ts';

/** Beyond this, more workers gain less than they take to start. */
const MOST_WORKERS = 8;
/** The shares of the work after which the fillets so far are shown. A picture costs about a tenth of all the work. */
const PICTURES_AT = [0.2, 0.5];
/** Fewer batches than this are solved in a moment. */
const FEWEST_PICTURED = 60;

export function solveAndPack(joints: readonly Joint[]) {
  const solutions = solveHubs(joints);
  return { solutions, packed: packShapes(shapesOf(joints, solutions)) };
}

export class Filling {
  readonly unsolved: Unsolved;
  private readonly ended: Promise<unknown>;
  private readonly threads: Thread<HubsApi>[];
  private readonly results = new Map<number, ReturnType<typeof solveAndPack>>();
  private next = 0;
  private isStopped = false;
  private pictures = 0;
  private onNews?: () => void;

  constructor(unsolved: Unsolved, startThread: () => Thread<HubsApi>, onProgress: Progress) {
    this.unsolved = unsolved;
    this.threads = Array.from(
      { length: Math.min(navigator.hardwareConcurrency, MOST_WORKERS, unsolved.batches.length) },
      startThread,
    );
    // Each worker has a second batch waiting, so that it never idles while the builder is busy.
    const loops = [...this.threads, ...this.threads].map((thread) => this.feed(thread, onProgress));
    this.ended = Promise.all(loops).finally(() => this.stop());
  }

  /** Resolves once there is enough for the next picture, or the work has been stopped. */
  async advance() {
    const { length } = this.unsolved.batches;
    const wanted =
      length < FEWEST_PICTURED ? Infinity : (PICTURES_AT.at(this.pictures++) ?? Infinity) * length;
    const enough = new Promise<void>(
      (resolve) => (this.onNews = () => void (this.results.size >= wanted && resolve())),
    );
    await Promise.race([enough, this.ended]);
  }

  /** The first batches, as far as none is missing. */
  get solved() {
    const solved = [];
    for (let result; (result = this.results.get(solved.length));) solved.push(result);
    return solved;
  }

  stop() {
    this.isStopped = true;
    for (const thread of this.threads) thread.stop();
  }

  private async feed(thread: Thread<HubsApi>, onProgress: Progress) {
    const { batches } = this.unsolved;
    while (!this.isStopped && this.next < batches.length) {
      const index = this.next++;
      const joints = encodeJoints(batches[index]);
      const result = await thread
        .call((api) => api.solve(transfer(joints, [joints.buffer])))
        .catch(
          // Its worker has died, so the builder does the work, between other calls.
          () => new Promise<undefined>((resolve) => setTimeout(resolve)),
        );
      if (this.isStopped as boolean) return;
      this.results.set(index, result ?? solveAndPack(batches[index]));
      onProgress(this.results.size / batches.length);
      this.onNews?.();
    }
  }
}
