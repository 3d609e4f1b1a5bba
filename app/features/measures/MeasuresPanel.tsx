import { ChevronUp } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { useIsPictured } from '../../state/idle.ts';
import './measures.css';

const Headline = lazy(() => import('./Headline.tsx'));
const MeasureList = lazy(() => import('./MeasureList.tsx'));

/** Only the empty line is in the first load. All that fills it comes after the first picture. */
export function MeasuresPanel() {
  const isDue = useIsPictured();
  const [open, setOpen] = useState(false);
  const waiting = <span className="hint">Measuring…</span>;
  const isWanted = isDue || open;
  return (
    <section className="panel measures" aria-label="Measures">
      <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <Suspense fallback={waiting}>{isWanted ? <Headline /> : waiting}</Suspense>
          <ChevronUp size={14} />
        </summary>
        <Suspense>{open && <MeasureList />}</Suspense>
      </details>
    </section>
  );
}
