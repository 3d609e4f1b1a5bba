import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../../src/solid/reports.ts';
import { countOf } from '../../controls/numbers.ts';
import { useProblems } from '../../state/problems.ts';
import { select, selectHub } from '../../state/selection.ts';

const MOST_SHOWN = 50;

const goTo = ({ pair, hubs }: Problem) =>
  pair ? select([{ kind: 'fillet', ...pair }]) : selectHub(hubs.at(0));

export function ProblemSection() {
  const { problems, checking } = useProblems();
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
    <details className="section problems" aria-busy={checking}>
      <summary className="problem-state">
        <TriangleAlert size={14} />
        {countOf(problems.length, 'problem')}
      </summary>
      <ul>
        {problems.slice(0, MOST_SHOWN).map((problem, index) => (
          <li key={index}>
            <button type="button" onClick={() => void goTo(problem)}>
              {problem.message}
              {problem.count > 1 && <span className="hint"> In {countOf(problem.count, 'like place')}.</span>}
            </button>
          </li>
        ))}
      </ul>
      {problems.length > MOST_SHOWN && <p className="hint">And {problems.length - MOST_SHOWN} more.</p>}
    </details>
  );
}
