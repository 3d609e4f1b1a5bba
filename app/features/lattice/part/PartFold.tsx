/** The switch that fills a part, and its ghost in the picture. Each loads the rest when there is a part. */
import { lazy, Suspense } from 'react';
import type { Part } from '../../../../src/design/design.ts';
import { announce } from '../../../state/document.ts';
import { tryRegenerate } from '../../../state/open.ts';
import { useModel } from '../../../state/model.ts';
import { useView } from '../../../state/view.ts';
import { perform } from '../../../widgets/action.tsx';
import { Fold } from '../Fold.tsx';

const LABEL = 'Fill a part';

const PartFields = lazy(() => import('./PartFields.tsx'));

async function toggle(on: boolean) {
  const { fillShape, setPart } = await import('../../../state/part-edits.ts');
  await announce(
    tryRegenerate((design) => (on ? fillShape(design, 'cylinder') : setPart(design, undefined))),
  );
}

export const PartFold = ({ part }: { part?: Part }) => (
  <Fold label={LABEL} onToggle={(on) => void perform({ label: LABEL, run: () => toggle(on) })}>
    {part && (
      <Suspense>
        <PartFields part={part} />
      </Suspense>
    )}
  </Fold>
);

const Ghost = lazy(() => import('./Ghost.tsx'));

export function PartOverlay() {
  const lattice = useModel(({ model }) => model?.design.lattice);
  const isShown = useView(({ hidesPart, isolated }) => !hidesPart && isolated === undefined);
  // A skin is the part's own surface.
  const part = isShown && lattice?.kind !== 'graph' && !lattice?.skin && lattice?.part;
  return <Suspense>{part && <Ghost part={part} />}</Suspense>;
}
