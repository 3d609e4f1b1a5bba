import { CircleCheck, TriangleAlert } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import { countProblems } from '../../../src/solid/problem-counts.ts';
import { useProblems, checkProblems } from '../../state/problems.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf } from '../../ui/numbers.ts';

const ProblemList = lazy(() => import('../../widgets/problems/ProblemList.tsx'));

export function ProblemSection() {
  const { problems, checking, fault } = useProblems();
  const [open, setOpen] = useState(false);
  if (fault) {
    return (
      <div className="section problems">
        <p className="hint" role="status">
          {fault}
        </p>
        <Button label="Check again" variant="outline" small onClick={() => void checkProblems()} />
      </div>
    );
  }
  if (problems.length === 0) {
    return (
      <div className="section problems" aria-busy={checking}>
        <p className="problem-state hint">
          <CircleCheck size={14} className="good" />
          {checking ? 'Checking…' : 'No problems found'}
        </p>
      </div>
    );
  }
  return (
    <details
      className="section problems"
      aria-busy={checking}
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary className="problem-state">
        <TriangleAlert size={14} />
        {countOf(countProblems(problems), 'problem')}
      </summary>
      <Suspense>{open && <ProblemList problems={problems} stale={checking} />}</Suspense>
    </details>
  );
}
