import { create } from 'zustand';
import type { Design } from '../../src/design/design.ts';
import type { Box } from '../../src/math/box.ts';
import { applyUpdate, type PackedSolid } from '../../src/render/pack.ts';
import type { PackedMarks } from '../../src/render/pack-marks.ts';
import { builder } from '../engine/engine.ts';
import { showTask } from './notices.ts';

/** The last design that could be built, and what came of it. */
export interface Model {
  readonly design: Design;
  readonly work: string;
  readonly packed: PackedSolid;
  readonly bounds: Box;
  readonly hubCount: number;
  readonly beamCount: number;
}

export const useModel = create<{ model?: Model }>(() => ({}));

/** A large lattice is shown at once, and for a while its picture lacks fillets. */
export const lacksFillets = (model?: Model) => model?.packed.base.isSolved === false;

let filling: Promise<void> | undefined;

async function fillIn() {
  const task = showTask('Solving the fillets');
  try {
    while (lacksFillets(useModel.getState().model)) {
      const more = await builder.fillIn(task.advance);
      const { model } = useModel.getState();
      if (more && model)
        useModel.setState({
          model: { ...model, packed: applyUpdate(model.packed, more) },
        });
    }
  } finally {
    task.end();
  }
}

/** Has the model's fillets filled in, unless that is under way or done. */
export function whenSolved(): Promise<void> {
  if (!lacksFillets(useModel.getState().model)) return Promise.resolve();
  return (filling ??= fillIn().finally(() => (filling = undefined)));
}

/** One hub with its stubs, shown in place of the whole. */
export interface Alone extends Pick<Model, 'packed' | 'bounds'> {
  readonly id: string;
}

export const useAlone = create<{ alone?: Alone }>(() => ({}));

/** The lattice as a mend would leave it, while that is shown in place of the model. */
export const useMended = create<{ mended?: Pick<Model, 'design' | 'packed'> & { marks?: PackedMarks } }>(
  () => ({}),
);

/** Whether two designs have the very same hubs, beams and walls, and with `isSameSolid`, fillets too. */
export const isSameNetwork = (one?: Design, two?: Design): boolean =>
  one?.lattice === two?.lattice && one?.bodies === two?.bodies;

export const isSameSolid = (one?: Design, two?: Design): boolean =>
  isSameNetwork(one, two) && one?.fillets === two?.fillets;
