/** Workers that can be stopped in the middle of a computation. */
import { wrap, type Remote } from 'comlink';

/** What a call fails with when its worker is stopped. It is no fault, and needs no message. */
export class Cancelled extends Error {
  constructor() {
    super('It was cancelled.');
  }
}

/** One worker. Comlink would leave the calls to a dead worker waiting for ever; here they fail. */
export class Thread<Api> {
  private readonly worker: Worker;
  private readonly api: Remote<Api>;
  private readonly unanswered = new Set<(error: Error) => void>();
  private end?: Error;

  constructor(worker: Worker) {
    this.worker = worker;
    this.api = wrap<Api>(worker);
    worker.addEventListener('error', ({ message }) =>
      this.stop(
        new Error(`A background task failed: ${message || 'its script did not load'}. Reload the page.`),
      ),
    );
  }

  get isIdle(): boolean {
    return !this.end && this.unanswered.size === 0;
  }

  call<Result>(ask: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.end) return reject(this.end);
      const answer = ask(this.api);
      this.unanswered.add(reject);
      answer.finally(() => this.unanswered.delete(reject)).then(resolve, reject);
    });
  }

  stop(reason: Error = new Cancelled()) {
    this.end = reason;
    this.worker.terminate();
    for (const reject of this.unanswered) reject(reason);
  }
}

/**
 * Work of which only the newest run matters. Starting a run stops the one before, so a late result cannot
 * arrive. A worker that has finished is used again, with whatever it remembers.
 */
export class Job<Api> {
  private readonly createWorker: () => Worker;
  private thread?: Thread<Api>;
  /** Resolves when the newest run has ended, in whatever way. */
  rested: Promise<unknown> = Promise.resolve();

  constructor(createWorker: () => Worker) {
    this.createWorker = createWorker;
  }

  run<Result>(ask: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    this.cancel();
    this.thread ??= new Thread<Api>(this.createWorker());
    const result = this.thread.call(ask);
    this.rested = result.catch(() => undefined);
    return result;
  }

  cancel() {
    if (!this.thread?.isIdle) this.stop();
  }

  /** Also ends a worker that is idle, and so frees its memory. */
  stop() {
    this.thread?.stop();
    this.thread = undefined;
  }
}
