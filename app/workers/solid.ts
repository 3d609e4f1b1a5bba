import { proxy, type Remote } from 'comlink';
import type { Design } from '../../src/design/design.ts';
import { sendDesign } from './revision.ts';
import type { SolidApi } from './solid.worker.ts';
import { Cancelled, Thread } from './thread.ts';

let progressListener: ((fraction: number) => void) | undefined;

function start() {
  const started = new Thread<SolidApi>(
    new Worker(new URL('./solid.worker.ts', import.meta.url), { type: 'module' }),
  );
  // If the worker cannot start, the first build says so.
  started.call((api) => api.listen(proxy((fraction) => progressListener?.(fraction)))).catch(() => undefined);
  return started;
}

let thread = start();

type Queries = Remote<Omit<SolidApi, 'listen' | 'build' | 'resume'>>;

async function ask(name: string, inputs: unknown[]): Promise<unknown> {
  try {
    return await thread.call((api) => Reflect.get(api, name)(...inputs) as Promise<unknown>);
  } catch (error) {
    if (error instanceof Cancelled) return ask(name, inputs);
    throw error;
  }
}

/** Questions about the solid. One that a restart cuts off is put again to the new worker. */
export const solidWorker = new Proxy({} as Queries, {
  get:
    (_, name: string) =>
    (...inputs: unknown[]) =>
      ask(name, inputs),
});

export function buildInWorker(design: Design, onProgress: (fraction: number) => void) {
  progressListener = onProgress;
  return thread.call((api) => sendDesign(api, design, (revision) => api.build(revision)));
}

/** Stops the running build, and gives a new worker the state that the old one had before it. */
export function restartWorker(...state: Parameters<SolidApi['resume']>) {
  thread.stop();
  thread = start();
  thread.call((api) => api.resume(...state)).catch(() => undefined);
}
