/**
 * The worker that builds each edit and answers quick questions about the result. If it is stopped or dies, the next
 * call starts another and gives it the state that the old one had.
 */
import { proxy, type Remote } from 'comlink';
import type { Design } from '../../src/design/design.ts';
import type { Progress } from '../../src/hub/batches.ts';
import { sendDesign } from './revision.ts';
import { againIfDied, Cancelled, Thread } from './thread.ts';
import type { SolidApi } from './workers/solid.worker.ts';

export class Builder {
  private readonly createWorker: () => Worker;
  private thread?: Thread<SolidApi>;
  private onProgress?: Progress;
  private built?: Design;
  private watched: readonly string[] = [];
  private isolated?: string;

  constructor(createWorker: () => Worker) {
    this.createWorker = createWorker;
  }

  /** Any call does this too. Doing it early lets the script load meanwhile. */
  start(): Thread<SolidApi> {
    if (this.thread?.isAlive) return this.thread;
    this.thread = new Thread<SolidApi>(this.createWorker());
    const report = proxy((fraction: number) => this.onProgress?.(fraction));
    // If the worker cannot start, the next call says so.
    this.thread
      .call((api) => api.start(report, this.built, this.watched, this.isolated))
      .catch(() => undefined);
    return this.thread;
  }

  /** A design that is known to be sound does not wait for the code that checks. */
  async build(design: Design, onProgress: Progress, isSound = false) {
    this.onProgress = onProgress;
    const result = await againIfDied(() =>
      this.start().call((api) =>
        sendDesign(api, design, (revision) => api.build(revision, isSound ? design : undefined)),
      ),
    );
    this.built = design;
    return result;
  }

  /** The next picture of a lattice whose fillets are still being solved. */
  fillIn(onProgress: Progress) {
    this.onProgress = onProgress;
    return this.ask((api) => api.fillIn());
  }

  /** Makes the running build fail with `Cancelled`. */
  cancel() {
    this.thread?.stop();
    this.start();
  }

  /** A question that the cancelling of a build cuts off is put again to the new worker. */
  ask<Answer>(question: (api: Remote<SolidApi>) => Promise<Answer>): Promise<Answer> {
    return againIfDied(() => this.start().call(question)).catch((error: unknown) =>
      error instanceof Cancelled ? this.ask(question) : Promise.reject(error),
    );
  }

  /** Reports on these hubs, now and with every later build. */
  watch(ids: readonly string[]) {
    this.watched = ids;
    return this.ask((api) => api.watch(ids));
  }

  /** From now on, builds also picture this hub alone, and only its parts can be picked. */
  isolate(id: string | undefined) {
    this.isolated = id;
    return this.ask((api) => api.isolate(id));
  }
}
