/** Workers that can be stopped in the middle of a computation. */
import { wrap, type Remote } from 'comlink';
import { CANCELLED } from '../ui/refusal.ts';

/** What a call fails with when its worker is stopped. It is no fault, and needs no message. */
export class Cancelled extends Error {
  constructor() {
    super(CANCELLED);
  }
}

/** What a call fails with when its worker threw outside any call, or could not load its script. */
export class WorkerDied extends Error {
  constructor(cause: string) {
    super(
      `A background task failed: ${cause || 'its script did not load'}. If this goes on, reload the page.`,
    );
  }
}

/** Asks once more if the worker died. A second death is reported: the question itself may be the cause. */
export const againIfDied = <Result>(ask: () => Promise<Result>): Promise<Result> =>
  ask().catch((error: unknown) => (error instanceof WorkerDied ? ask() : Promise.reject(error)));

/** One worker. Comlink would leave the calls to a dead worker waiting for ever; here they fail. */
export class Thread<Api> {
  private readonly worker: Worker;
  private readonly api: Remote<Api>;
  private readonly unanswered = new Set<(error: Error) => void>();
  private end?: Error;

  constructor(worker: Worker) {
    this.worker = worker;
    this.api = wrap<Api>(worker);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.stop(new WorkerDied(event.message));
    });
  }

  get isAlive(): boolean {
    return !this.end;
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
