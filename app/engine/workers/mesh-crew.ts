/** Meshes the hubs of an export on every core. */
import type { ShellRunner } from '../../../src/mesh/shell-queue.ts';
import { Crew, type Result } from './crew.ts';
import { startHubThread } from './hub-thread.ts';

/** Fewer batches of hubs are meshed before a crew would have started. */
const FEWEST_SHARED = 32;

export const meshWithCrew: ShellRunner = async (batches, tolerance) => {
  if (batches.length < FEWEST_SHARED || navigator.hardwareConcurrency < 2) return undefined;
  const crew = new Crew(startHubThread);
  await crew.awaitStart('mesh');
  const results = new Map<number, Result<'mesh'>>();
  let onResult: (() => void) | undefined;
  const sharing = crew.share('mesh', batches, tolerance, (index, result) => {
    results.set(index, result);
    onResult?.();
  });
  return {
    async take(index) {
      while (!results.has(index))
        await Promise.race([sharing, new Promise<void>((resolve) => (onResult = resolve))]);
      const result = results.get(index) as Result<'mesh'>;
      results.delete(index);
      return result;
    },
    stop: () => crew.stop(),
  };
};
