/** The picture of the lattice without its fillets. It is built beside the model, which stays as it is. */
import { create } from 'zustand';
import { applyUpdate, type PackedSolid } from '../../src/render/pack.ts';
import { solidWorker } from '../engine/engine.ts';
import { useDisplay } from './display.ts';
import { useAlone, useModel } from './model.ts';
import { messageOf, notify } from './notices.ts';
import { showTask } from './tasks.ts';
import { shownModel } from './view.ts';

/** Empty unless the sharp lattice is wanted and ready. */
export const useSharp = create<{ packed?: PackedSolid }>(() => ({}));

/** Kept while it is not on show, so that switching to and fro builds nothing. */
let latest: { of: PackedSolid; packed: PackedSolid } | undefined;
let building = false;

export const showFillets = () => useDisplay.setState({ sharp: false });

async function follow() {
  const filleted = shownModel()?.packed;
  if (!useDisplay.getState().sharp || !filleted) return useSharp.setState({ packed: undefined });
  if (latest?.of === filleted) return useSharp.setState({ packed: latest.packed });
  if (building) return;
  building = true;
  const task = showTask('Building without fillets', showFillets);
  try {
    latest = { of: filleted, packed: applyUpdate(latest?.packed, await solidWorker.sharpen()) };
    // During a drag the model is always a step ahead, and the picture must still move.
    if (useDisplay.getState().sharp) useSharp.setState({ packed: latest.packed });
  } catch (error) {
    showFillets();
    notify(messageOf(error));
  }
  task.end();
  building = false;
  await follow();
}

export function startSharpPicture() {
  for (const store of [useDisplay, useModel, useAlone]) store.subscribe(() => void follow());
}
