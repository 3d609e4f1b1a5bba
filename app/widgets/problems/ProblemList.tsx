/** The problems by kind. A few are listed. Many are summed up, coloured on the model, and shown worst first. */
import { ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Design } from '../../../src/design/design.ts';
import { colorIndexOf, PROBLEM_COLORS } from '../../../src/render/look.ts';
import { isCollision } from '../../../src/solid/problem-counts.ts';
import type { ProblemKind } from '../../../src/solid/reports.ts';
import type { Question } from '../../engine/pool.ts';
import { useProblems, useProblemView } from '../../state/problems.ts';
import { useReply } from '../../state/use-reply.ts';
import { formatCount, formatPercent } from '../../ui/numbers.ts';
import { ActionButton, MEND } from '../action.tsx';
import { ColorSwitch } from './ColorSwitch.tsx';
import { Entries } from './Entries.tsx';
import './problems.css';

/** As `worstFirst` has them. The other kinds have no worst, and keep their pages. */
const ORDERS: Partial<Record<ProblemKind, string>> = {
  'overlapping-hubs': 'deepest',
  'colliding-beams': 'deepest',
  'loose-part': 'largest',
  crease: 'narrowest',
  'reduced-fillet': 'most reduced',
};

const askShare: Question<number> = (api) => api.problems.filleted();

function FilletedShare({ design }: { design: Design }) {
  const { answer, fault } = useReply(design, askShare);
  if (answer === undefined) return <p className="hint">{fault ?? 'Counting the fillets…'}</p>;
  return <p>{formatPercent(answer)} of joints filleted</p>;
}

export default function ProblemList() {
  const { groups, isLong, overflow, checking, design } = useProblems();
  const list = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState<ProblemKind | null>();
  const first = isLong || chosen === null ? undefined : groups.at(0);
  const open = (groups.find(({ kind }) => kind === chosen) ?? first)?.kind;

  // The list unfolds at the foot of a panel that may be full already.
  useEffect(() => {
    list.current?.parentElement?.scrollIntoView({ block: 'start' });
  }, []);

  useEffect(() => {
    if (!isLong || !open || colorIndexOf(open) < 0) return undefined;
    useProblemView.setState({ onlyKind: open });
    return () => useProblemView.setState({ onlyKind: undefined });
  }, [isLong, open]);

  // A step to a fillet opens its card, which takes room from the panel. The arrows must stay in view.
  useEffect(() => {
    const group = list.current?.querySelector(':scope > :has([aria-expanded=true])');
    const panel = group?.closest('.panel');
    if (!isLong || !panel) return undefined;
    const observer = new ResizeObserver(() => group?.scrollIntoView({ block: 'nearest' }));
    observer.observe(panel);
    return () => observer.disconnect();
  }, [isLong, open]);

  // A fix takes its own button away, and the focus would go with it.
  const keepFocus = () =>
    list.current?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus({ preventScroll: true });

  const mayMend = groups.some(({ kind }) => isCollision(kind) || (isLong && kind === 'crease'));
  return (
    <div className="problem-list" data-long={isLong} ref={list}>
      {(mayMend || isLong) && (
        <div className="problem-head">
          {isLong && design ? <FilletedShare design={design} /> : <p className="hint">All in one step</p>}
          {mayMend && <ActionButton action={MEND} variant={isLong ? 'primary' : 'outline'} small />}
        </div>
      )}
      {groups.map(({ kind, name, count, members }) => (
        <div key={kind} role="group" aria-label={name}>
          <button
            type="button"
            className="problem-kind"
            aria-expanded={kind === open}
            onClick={() => setChosen(kind === open ? null : kind)}
          >
            <ChevronRight size={13} />
            {isLong && <i style={{ background: PROBLEM_COLORS[colorIndexOf(kind)]?.color }} />}
            {name} <span className="count">{formatCount(count)}</span>
          </button>
          {kind === open && (
            <Entries
              problems={members}
              order={isLong ? ORDERS[kind] : undefined}
              stale={checking}
              onFix={keepFocus}
            />
          )}
        </div>
      ))}
      {isLong && <ColorSwitch />}
      {isLong && overflow && <p className="hint problem-note">{overflow}</p>}
    </div>
  );
}
