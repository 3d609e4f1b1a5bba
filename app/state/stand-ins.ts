/** The pictures that are shown in place of the model's: one hub alone, and the lattice without its fillets. */
import { create } from 'zustand';
import { applyUpdate, type PackedSolid } from '../../src/render/pack.ts';
import { builder, solidWorker } from '../engine/engine.ts';
import { useDisplay } from './display.ts';
import { useAlone, useModel, type Alone } from './model.ts';
import { messageOf, notify, showTask } from './notices.ts';
import { frameModel, shownModel, useView } from './view.ts';

// Follows `useView.isolated` with the picture of that hub alone.

let unanswered = 0;

/** Takes the picture that came with a build. There is none once the hub has gone, and then the whole comes back. */
export function showAlone(alone: Alone | undefined) {
  if (unanswered > 0) return;
  useAlone.setState({ alone });
  if (!alone && useView.getState().isolated !== undefined) useView.setState({ isolated: undefined });
}

/** True while `isolate` makes the change, whose caller places the camera itself. */
let keepsCamera = false;
let answered = Promise.resolve();

export function startIsolation() {
  useView.subscribe(({ isolated }, before) => {
    if (isolated === before.isolated) return;
    const frames = !keepsCamera;
    unanswered++;
    answered = builder
      .isolate(isolated)
      .finally(() => unanswered--)
      .then(showAlone)
      .then(
        () => void (frames && frameModel()),
        (error) => notify(messageOf(error)),
      );
  });
}

/** Shows one hub alone, or the whole again, and leaves the camera where it is. Resolves when the picture has come. */
export function isolate(hub: string | undefined): Promise<void> {
  keepsCamera = true;
  useView.setState({ isolated: hub });
  keepsCamera = false;
  return answered;
}

// The picture of the lattice without its fillets. It is built beside the model, which stays as it is.

/** Empty unless the sharp lattice is wanted and ready. */
export const useSharp = create<{ packed?: PackedSolid }>(() => ({}));

/** Kept while it is not on show, so that switching to and fro builds nothing. */
let latest: { of: PackedSolid; packed: PackedSolid } | undefined;
let building = false;

const showFillets = () => useDisplay.setState({ sharp: false });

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
