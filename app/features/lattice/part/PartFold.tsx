import { lazy, Suspense } from 'react';
import type { Part } from '../../../../src/design/design.ts';
import { announce } from '../../../state/document.ts';
import { tryRegenerate } from '../../../state/edits/regenerate.ts';
import { perform } from '../../../widgets/action.ts';
import { Fold } from '../Fold.tsx';

const LABEL = 'Fill a part';

const PartFields = lazy(() => import('./PartFields.tsx'));

async function toggle(on: boolean) {
  const { fillShape, setPart } = await import('../../../state/edits/part-edits.ts');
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
