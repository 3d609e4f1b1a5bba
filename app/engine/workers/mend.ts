/** What a mend of the held solid would do, with a picture of the result. */
import { transfer } from 'comlink';
import type { Progress } from '../../../src/hub/batches.ts';
import { packLayers, packWalls, transferablesOf, type PackedUpdate } from '../../../src/render/pack.ts';
import type { PackedMarks } from '../../../src/render/pack-marks.ts';
import { mend, type Mending } from '../../../src/measure/mend.ts';
import { Solid } from '../../../src/solid/solid.ts';
import { heldSolid } from './held-solid.ts';
import { surveyOf } from './problems.ts';
import { throttled } from './progress.ts';

export interface MendPlan extends Mending {
  /** Left out if the mend changes nothing. */
  readonly picture?: { readonly update: PackedUpdate; readonly marks?: PackedMarks };
}

export function plan(onProgress: Progress): MendPlan {
  const solid = heldSolid();
  const mending = mend(solid.design, { onProgress: throttled(onProgress) });
  if (mending.design === solid.design) return mending;
  const mended = new Solid(mending.design, { previous: solid });
  const update = { ...packLayers(mended.layers), walls: packWalls(mended.walls) };
  const picture = { update, marks: surveyOf(mended).marks };
  return transfer({ ...mending, picture }, transferablesOf(update));
}
