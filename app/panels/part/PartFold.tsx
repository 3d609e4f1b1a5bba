import { lazy, Suspense } from 'react';
import type { Part } from '../../../src/design/design.ts';
import { perform } from '../../actions/actions.ts';
import { announce } from '../../state/document.ts';
import { Fold } from '../lattice/Fold.tsx';
import { tryRegenerate } from '../lattice/regenerate.ts';

const LABEL = 'Fill a part';

const PartFields = lazy(() => import('./PartFields.tsx'));

async function toggle(on: boolean) {
  const { fillShape, setPart } = await import('./part-edits.ts');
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
