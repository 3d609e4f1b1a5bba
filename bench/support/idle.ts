/** Other work slows a peer and our own code unequally, so nothing is timed on a busy machine. */
import { cpus } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';

/** In cores. A desktop at rest stays below it. */
const MOST_LOAD = 0.25;
/** What has just been built or closed takes some seconds to die down, so there are several looks. */
const [LOOKS, LOOK_MS] = [10, 1000];

function busyMilliseconds(): number {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0);
}

/** Call it while the benchmark itself does nothing. */
export async function requireIdle(): Promise<void> {
  let load = 0;
  for (let look = 0; look < LOOKS; look++) {
    const before = busyMilliseconds();
    await pause(LOOK_MS);
    load = (busyMilliseconds() - before) / LOOK_MS;
    if (load <= MOST_LOAD) return;
  }
  throw new Error(
    `Other programs are using ${load.toFixed(1)} cores, so the figures would mislead. Close them, and run it again.`,
  );
}
