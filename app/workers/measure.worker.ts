import { expose } from 'comlink';
import { designForDensity } from '../../src/measure/density.ts';
import { measure } from '../../src/measure/measure.ts';
import type { Design } from '../../src/design/design.ts';
import type { Progress } from '../../src/solid/build-layer.ts';
import { solidOf } from './held-solid.ts';
import { throttled } from './progress.ts';
import type { Revision } from './revision.ts';

const api = {
  quickly: (revision: Revision) => measure(solidOf(revision), { quick: true }),
  fully: (revision: Revision, onProgress: Progress) =>
    measure(solidOf(revision), { thorough: true, onProgress: throttled(onProgress) }),
  designForDensity: (design: Design, target: number) => designForDensity(design, target, 'solidFraction'),
};

export type MeasureApi = typeof api;

expose(api);
