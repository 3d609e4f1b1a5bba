/**
 * Shares batches of hubs among Node's threads, for callers that expect their answer at once. Each thread takes the next
 * batch from a common counter, and so does the caller's. That one never waits: what has not come back by the time it
 * runs out, it does itself. So a thread that is slow, dies or cannot start costs time and nothing else.
 */
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { encodedLength, encodeJoints, runAlone, type Runner } from '../hub/batches.ts';

export interface Order {
  /** The name of the job's function. */
  readonly job: string;
  readonly setting: number;
  readonly joints: Float64Array;
  /** Where each batch starts in `joints`, and where the last one ends. */
  readonly starts: readonly number[];
  /** The next batch that nobody has taken. */
  readonly counter: Int32Array;
  readonly port: MessagePort;
}

/** A thread takes as long to start and warm up as this many batches do. */
const BATCHES_PER_THREAD = 16;

/** Work often comes in several rounds, so a thread that has warmed up is kept for this long. */
const KEPT_MS = 2000;

const idle = new Map<Worker, NodeJS.Timeout>();

function takeThread(): Worker | undefined {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    return worker;
  }
  try {
    // The caller's own flags, such as --input-type, need not suit a thread.
    const worker = new Worker(new URL('thread.js', import.meta.url), { execArgv: [] });
    worker.on('error', () => undefined).unref();
    return worker;
  } catch {
    return undefined;
  }
}

function keepThread(worker: Worker): void {
  const end = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  idle.set(worker, setTimeout(end, KEPT_MS).unref());
}

export const runOnThreads: Runner = (work) => {
  const { job, batches, setting = 0 } = work;
  const worthStarting = Math.min(availableParallelism(), Math.floor(batches.length / BATCHES_PER_THREAD)) - 1;
  const threadCount = Math.max(worthStarting, Math.min(idle.size, batches.length - 1));
  if (threadCount < 1) return runAlone(work);

  const starts = [0];
  for (const batch of batches) starts.push(starts[starts.length - 1] + encodedLength(batch));
  const joints = new Float64Array(new SharedArrayBuffer(8 * starts[batches.length]));
  batches.forEach((batch, i) => encodeJoints(batch, joints.subarray(starts[i])));
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const threads = Array.from({ length: threadCount }, takeThread).flatMap((worker) => {
    if (!worker) return [];
    const { port1, port2: port } = new MessageChannel();
    const order: Order = { job: job.name, setting, joints, starts, counter, port };
    worker.postMessage(order, [port]);
    return { worker, port: port1 };
  });

  type Result = ReturnType<typeof job>;
  const results = new Map<number, Result>();
  return {
    take(batch) {
      while (!results.has(batch)) {
        for (const { port } of threads)
          for (let got; (got = receiveMessageOnPort(port));)
            results.set(...(got.message as [number, Result]));
        if (results.has(batch)) break;
        const next = Atomics.add(counter, 0, 1);
        const own = next < batches.length ? next : batch;
        results.set(own, job(batches[own], setting));
      }
      const result = results.get(batch) as Result;
      results.delete(batch);
      return result;
    },
    stop() {
      Atomics.store(counter, 0, batches.length);
      for (const { worker, port } of threads) {
        port.close();
        keepThread(worker);
      }
    },
  };
};
