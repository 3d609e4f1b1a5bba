/** The page's one way to its workers: `builder` for edits and quick questions, and a job for anything slow. */
import type { Remote } from 'comlink';
import { Builder } from './builder.ts';
import { Job, Pool } from './pool.ts';
import type { SolidApi } from './workers/solid.worker.ts';

export const builder = new Builder(
  () => new Worker(new URL('./workers/solid.worker.ts', import.meta.url), { type: 'module' }),
);

type Queries = Remote<Omit<SolidApi, 'start' | 'build' | 'fillIn' | 'watch' | 'isolate'>>;

/** Short for `builder.ask`: quick questions about the solid that was built last. */
export const solidWorker = new Proxy({} as Queries, {
  get:
    (_, name: string) =>
    (...inputs: unknown[]) =>
      builder.ask((api) => Reflect.get(api, name)(...inputs) as Promise<unknown>),
});

const pool = new Pool(
  () => new Worker(new URL('./workers/pool.worker.ts', import.meta.url), { type: 'module' }),
);

/** Each kind of slow work takes a job of its own, so that cancelling one leaves the others running. */
export const newJob = () => new Job(pool);
