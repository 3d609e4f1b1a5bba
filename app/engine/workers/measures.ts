import type { Design } from '../../../src/design/design.ts';
import { designForDensity } from '../../../src/measure/density.ts';
import { measure } from '../../../src/measure/measure.ts';
import type { Progress } from '../../../src/hub/batches.ts';
import { heldSolid } from './held-solid.ts';
import { throttled } from './progress.ts';

export const quickly = () => measure(heldSolid(), { quick: true });

export const fully = (onProgress: Progress) =>
  measure(heldSolid(), { thorough: true, onProgress: throttled(onProgress) });

export const reachDensity = (design: Design, target: number) =>
  designForDensity(design, target, 'solidFraction');
