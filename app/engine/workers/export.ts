import { WRITERS, type FormatId, type WriteOptions } from '../../../src/formats/writers.ts';
import type { Progress } from '../../../src/hub/batches.ts';
import { setShellRunner } from '../../../src/mesh/shell-queue.ts';
import { thinnestRadius } from '../../../src/solid/thinnest.ts';
import { problemInPageWords } from '../page-words.ts';
import { gather } from './gather.ts';
import { heldSolid } from './held-solid.ts';
import { meshWithCrew } from './mesh-crew.ts';
import { throttled } from './progress.ts';
import { findRemedy, forecast } from './refusals.ts';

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
