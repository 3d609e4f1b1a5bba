import { WRITERS, type FormatId, type WriteOptions } from '../../../src/formats/writers.ts';
import type { Progress } from '../../../src/hub/batches.ts';
import { setShellRunner, type ShellRunner } from '../../../src/mesh/shell-queue.ts';
import { thinnestRadius } from '../../../src/solid/thinnest.ts';
import { problemInPageWords } from '../page-words.ts';
import { Crew, type Result } from './crew.ts';
import { gather } from './gather.ts';
import { heldSolid } from './held-solid.ts';
import { startHubThread } from './hub-thread.ts';
import { throttled } from './progress.ts';
import { findRemedy, forecast } from './refusals.ts';

/** Fewer batches of hubs are meshed before a crew would have started. */
const FEWEST_SHARED = 32;

const meshWithCrew: ShellRunner = async (batches, tolerance) => {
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

function formatOf(id: FormatId) {
  const format = WRITERS.find((writer) => writer.id === id);
  if (!format) throw new Error(`There is no format called ${id}.`);
  return format;
}

export const thinnest = () => thinnestRadius(heldSolid());

export async function estimate(id: FormatId, options: WriteOptions) {
  const solid = heldSolid();
  const answer = await forecast(solid, formatOf(id), options);
  if (!('places' in answer)) return answer;
  return { ...answer, places: answer.places.map((place) => problemInPageWords(place, solid)) };
}

export const remedy = (id: FormatId) => findRemedy(heldSolid(), formatOf(id));

export function write(id: FormatId, options: WriteOptions, onProgress?: Progress) {
  const format = formatOf(id);
  setShellRunner(meshWithCrew);
  const chunks = format.write(heldSolid(), { ...options, onProgress: onProgress && throttled(onProgress) });
  return gather(chunks, format.mediaType);
}
