import { lazy, Suspense } from 'react';
import { useModel } from '../../../state/model.ts';
import { useView } from '../../../state/view.ts';

const Ghost = lazy(() => import('./Ghost.tsx'));

export function PartOverlay() {
  const lattice = useModel(({ model }) => model?.design.lattice);
  const isShown = useView(({ hidesPart, isolated }) => !hidesPart && isolated === undefined);
  return (
    <Suspense>
      {isShown && lattice?.kind !== 'graph' && lattice?.part && <Ghost part={lattice.part} />}
    </Suspense>
  );
}
