/**
 * The workers for slow work, which edits never wait for. Each does one thing at a time and keeps the last solid that
 * it built, so a question goes to a worker that holds its lattice if one is free, or soon will be. Otherwise it takes
 * another or a new one: no job waits for the whole of a long export.
 */
import { proxy, type Remote } from 'comlink';
import type { Design, Lattice } from '../../src/design/design.ts';
import { sendDesign } from './revision.ts';
import { againIfDied, Cancelled, Thread } from './thread.ts';
import type { PoolApi } from './workers/pool.worker.ts';

/** Another worker has to build the solid again, so a busy one gets this long to finish. */
export const GRACE_MS = 500;
/** Problems and measures follow every edit side by side. More idle workers would only hold memory. */
export const MOST_IDLE = 2;

/** `report` takes whatever the worker has to say before its answer, such as progress. */
export type Question<Answer, Report = never> = (
  api: Remote<PoolApi>,
  report: (report: Report) => void,
) => Promise<Answer>;

interface RunOptions<Report> {
  /** The design whose solid the question is about. It must be one that has been built. */
  readonly design?: Design;
  readonly onReport?: (report: Report) => void;
}

class PooledThread extends Thread<PoolApi> {
  /** The design whose solid the worker holds. */
  design?: Design;
  /** The lattice of the last question that it was taken for, even before it has built that. */
  lattice?: Lattice;
  isTaken = false;
}

export class Pool {
  private readonly createWorker: () => Worker;
  /** The one that was released last comes first. */
  private threads: PooledThread[] = [];
  private readonly waiting = new Set<() => void>();

  constructor(createWorker: () => Worker) {
    this.createWorker = createWorker;
  }

  /** Without a design, the worker that suits best is the one that the job had last. */
  take(design: Design | undefined, last: PooledThread | undefined): Promise<PooledThread> {
    const suits = (thread: PooledThread) => (design ? thread.lattice === design.lattice : thread === last);
    return new Promise((resolve) => {
      const tryToTake = (canWait = true) => {
        this.threads = this.threads.filter(({ isAlive }) => isAlive);
        const free = this.threads.filter(({ isTaken }) => !isTaken);
        if (canWait && !free.some(suits) && this.threads.some(suits)) return;
        const thread = free.find(suits) ?? free.at(-1) ?? new PooledThread(this.createWorker());
        if (free.length === 0) this.threads.push(thread);
        thread.isTaken = true;
        if (design) thread.lattice = design.lattice;
        clearTimeout(timer);
        this.waiting.delete(tryToTake);
        resolve(thread);
      };
      const timer = setTimeout(() => tryToTake(false), GRACE_MS);
      this.waiting.add(tryToTake);
      tryToTake();
    });
  }

  release(thread: PooledThread) {
    thread.isTaken = false;
    this.threads = [thread, ...this.threads.filter((other) => other !== thread)];
    for (const tryToTake of [...this.waiting]) tryToTake();
    const idle = this.threads.filter(({ isAlive, isTaken }) => isAlive && !isTaken);
    for (const spare of idle.slice(MOST_IDLE)) spare.stop();
  }
}

interface Run {
  readonly reject: (error: Error) => void;
  /** While the run has a worker. */
  thread?: PooledThread;
}

/** Work of which only the newest run matters. An earlier one fails with `Cancelled`, so no late result can arrive. */
export class Job {
  private readonly pool: Pool;
  private current?: Run;
  private lastThread?: PooledThread;

  constructor(pool: Pool) {
    this.pool = pool;
  }

  run<Answer, Report = never>(
    question: Question<Answer, Report>,
    options: RunOptions<Report> = {},
  ): Promise<Answer> {
    const overtaken = this.abandon();
    // If it ends soon by itself, its worker and its solid are of use to this run.
    if (overtaken) setTimeout(() => overtaken.thread?.stop(), GRACE_MS);
    return new Promise((resolve, reject) => {
      const run = (this.current = { reject });
      againIfDied(() => this.attempt(run, question, options))
        .finally(() => this.current === run && (this.current = undefined))
        .then(resolve, reject);
    });
  }

  cancel() {
    this.abandon()?.thread?.stop();
  }

  /** Also ends the worker of a run that has finished, and so frees the memory that a large file took. */
  stop() {
    this.cancel();
    if (!this.lastThread?.isTaken) this.lastThread?.stop();
  }

  private abandon(): Run | undefined {
    const run = this.current;
    this.current = undefined;
    run?.reject(new Cancelled());
    return run;
  }

  private async attempt<Answer, Report>(
    run: Run,
    question: Question<Answer, Report>,
    { design, onReport }: RunOptions<Report>,
  ) {
    const isWanted = () => this.current === run;
    const thread = await this.pool.take(design, this.lastThread);
    try {
      if (!isWanted()) throw new Cancelled();
      this.lastThread = run.thread = thread;
      if (design && thread.design !== design) {
        await thread.call((api) => sendDesign(api, design, (revision) => api.solid.holdSolid(revision)));
        thread.design = design;
      }
      if (!isWanted()) throw new Cancelled();
      // Reports come by a channel of their own, so some may arrive after the end.
      const report = proxy((news: Report) => void (isWanted() && onReport?.(news)));
      return await thread.call((api) => question(api, report));
    } finally {
      run.thread = undefined;
      this.pool.release(thread);
    }
  }
}
