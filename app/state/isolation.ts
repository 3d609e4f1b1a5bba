/** Follows `useView.isolated` with the picture of that hub alone. */
import { solidWorker } from '../workers/solid.ts';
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

useView.subscribe(({ isolated }, before) => {
  if (isolated === before.isolated) return;
  unanswered++;
  solidWorker
    .isolate(isolated)
    .finally(() => unanswered--)
    .then(showAlone)
    .then(frameModel, (error) => notify(messageOf(error)));
});
