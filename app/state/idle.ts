/** When slow work may run: after the first picture, once the fillets are solved, and while the edits pause. */
import { useEffect, useState } from 'react';
import type { Design } from '../../src/design/design.ts';
import { isSameSolid, lacksFillets, useModel, type Model } from './model.ts';

let resolve: () => void;

/** Slow work waits for this, to leave the network and the processor to the first picture. */
export const firstPicture = new Promise<void>((settle) => (resolve = settle));

/** Once the lattice has been drawn, or it is clear that it will not be. */
export const endWaitForPicture = () => resolve();

/** For what can be loaded after the first picture. */
export function useIsPictured(): boolean {
  const [isPictured, setPictured] = useState(false);
  useEffect(() => void firstPicture.then(() => setPictured(true)), []);
  return isPictured;
}

const PAUSE_MS = 400;

interface Watcher {
  /** Called as soon as the shape changes. `isOther` if it is not an edit of the design before. */
  onChange(isOther: boolean): void;
  onPause(design: Design): void;
}

const isSameShape = ({ design }: Model, other?: Model) => isSameSolid(design, other?.design);

/** For work that is slower than a build, and so waits for the edits to pause. Returns what stops the watch. */
export function watchShape({ onChange, onPause }: Watcher) {
  let timer: number | undefined;
  return useModel.subscribe(({ model }, { model: before }) => {
    if (!model || (isSameShape(model, before) && lacksFillets(model) === lacksFillets(before))) return;
    window.clearTimeout(timer);
    if (!isSameShape(model, before)) onChange(model.work !== before?.work);
    if (lacksFillets(model)) return;
    void firstPicture.then(() => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => onPause(model.design), PAUSE_MS);
    });
  });
}
