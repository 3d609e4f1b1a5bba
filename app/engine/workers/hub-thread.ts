import { Thread } from '../thread.ts';
import type { HubsApi } from './hubs.worker.ts';

/** Apart from the crew, whose jobs that worker imports: a worker's code cannot name its own script. */
export const startHubThread = () =>
  new Thread<HubsApi>(new Worker(new URL('./hubs.worker.ts', import.meta.url), { type: 'module' }));
