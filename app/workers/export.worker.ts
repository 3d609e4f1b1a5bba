import { expose } from 'comlink';
import { thinnestRadius } from '../../src/solid/thinnest.ts';
import { WRITERS, type FormatId, type WriteOptions } from '../../src/formats/registry.ts';
import type { Progress } from '../../src/solid/build-layer.ts';
import { gather } from '../export/gather.ts';
import { solidOf } from './held-solid.ts';
import { problemInPageWords } from './page-words.ts';
import { throttled } from './progress.ts';
import { findRemedy, forecast } from './refusals.ts';
import type { Revision } from './revision.ts';

function formatOf(id: FormatId) {
  const format = WRITERS.find((writer) => writer.id === id);
  if (!format) throw new Error(`There is no format called ${id}.`);
  return format;
}

const api = {
  thinnestRadius: (revision: Revision) => thinnestRadius(solidOf(revision)),

  async forecast(revision: Revision, id: FormatId, options: WriteOptions) {
    const solid = solidOf(revision);
    const answer = await forecast(solid, formatOf(id), options);
    if (!('places' in answer)) return answer;
    return { ...answer, places: answer.places.map((place) => problemInPageWords(place, solid)) };
  },

  remedy: (revision: Revision, id: FormatId) => findRemedy(solidOf(revision), formatOf(id)),

  write(revision: Revision, id: FormatId, options: WriteOptions, onProgress?: Progress) {
    const format = formatOf(id);
    const chunks = format.write(solidOf(revision), {
      ...options,
      onProgress: onProgress && throttled(onProgress),
    });
    return gather(chunks, format.mediaType);
  },
};

export type ExportApi = typeof api;

expose(api);
