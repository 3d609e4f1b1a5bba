/** Follows `useView.isolated` with the picture of that hub alone. */
import { builder } from '../engine/engine.ts';
import { useAlone, type Alone } from './model.ts';
import { messageOf, notify } from './notices.ts';
import { frameModel, useView } from './view.ts';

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
