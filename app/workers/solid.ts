import { wrap } from 'comlink';
import { notify } from '../state/notices.ts';
import type { SolidApi } from './solid.worker.ts';

const worker = new Worker(new URL('./solid.worker.ts', import.meta.url), { type: 'module' });

worker.addEventListener('error', (event) => {
  notify(
    `The geometry could not be computed: ${event.message || 'its script did not load'}. Reload the page.`,
  );
});

export const solidWorker = wrap<SolidApi>(worker);
