/** A worker of the pool. It can do any slow work, and loads the code for each kind when that is first asked for. */
import { expose, type ProxyMarked } from 'comlink';
import { loaded } from './loaded.ts';

function onDemand<Module extends object>(load: () => Promise<Module>) {
  return new Proxy({} as Module & ProxyMarked, {
    get:
      (_, name) =>
      async (...inputs: unknown[]) => {
        const module = await loaded(load());
        return (Reflect.get(module, name) as (...inputs: unknown[]) => unknown)(...inputs);
      },
  });
}

const api = {
  solid: onDemand(() => import('./held-solid.ts')),
  problems: onDemand(() => import('./problems.ts')),
  mend: onDemand(() => import('./mend.ts')),
  measures: onDemand(() => import('./measures.ts')),
  export: onDemand(() => import('./export.ts')),
  import: onDemand(() => import('./import.ts')),
  documents: onDemand(() => import('./read-document.ts')),
};

export type PoolApi = typeof api;

expose(api);
