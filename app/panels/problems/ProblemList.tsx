import { ChevronLeft, ChevronRight, Wrench } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import type { Problem, ProblemKind } from '../../../src/solid/reports.ts';
import { Button } from '../../controls/Button.tsx';
import { countOf } from '../../controls/numbers.ts';
import { solidWorker } from '../../workers/solid.ts';
import { applyFix, goTo, hasPlace } from './problem-actions.ts';
import './problems.css';

/** Those that change the lattice's shape come first, as mending them changes the rest. */
const KINDS: Record<ProblemKind, string> = {
  'overlapping-hubs': 'Overlapping hubs',
  'colliding-beams': 'Colliding beams',
  'loose-part': 'Loose parts',
  crease: 'Creases',
  'reduced-fillet': 'Reduced fillets',
  'dormant-edit': 'Dormant edits',
};

/** Only one page is drawn, and only its fixes are looked for, however long the list. */
const PAGE = 5;

const figure = (count: number) => count.toLocaleString('en');

interface EntryProps {
  problem: Problem;
  /** The problem is that of an earlier design. */
  stale: boolean;
  onFix: () => void;
  onGo?: () => void;
}

function Entry({ problem, stale, onFix, onGo }: EntryProps) {
  const [offer, setOffer] = useState<{ problem: Problem; labels: readonly string[] }>();
  useEffect(() => {
    if (stale) return;
    const show = (labels: readonly string[]) => setOffer({ problem, labels });
    solidWorker.fixLabels(problem).then(show, () => show([]));
  }, [problem, stale]);

  const text = (
    <>
      {problem.message}
      {problem.count > 1 && <span className="hint"> In {countOf(problem.count, 'like place')}.</span>}
    </>
  );
  return (
    <li>
      {hasPlace(problem) ? (
        <button
          type="button"
          className="problem-text"
          onClick={() => {
            onGo?.();
            void goTo(problem);
          }}
        >
          {text}
        </button>
      ) : (
        <p className="problem-text">{text}</p>
      )}
      {offer?.labels.map((label) => (
        <Button
          key={label}
          label={label}
          icon={Wrench}
          small
          disabled={stale || offer.problem !== problem}
          onClick={() => {
            onFix();
            void applyFix(problem, label);
          }}
        />
      ))}
    </li>
  );
}

export function Entries({
  problems,
  ...entry
}: { problems: readonly Problem[] } & Omit<EntryProps, 'problem'>) {
  const [wanted, setPage] = useState(0);
  const last = Math.ceil(problems.length / PAGE) - 1;
  const page = Math.min(wanted, last);
  const shown = problems.slice(page * PAGE, (page + 1) * PAGE);
  return (
    <>
      {last > 0 && (
        <div className="problem-pages">
          <span className="hint">
            {figure(page * PAGE + 1)}–{figure(page * PAGE + shown.length)} of {figure(problems.length)}
          </span>
          <Button
            label="Previous problems"
            icon={ChevronLeft}
            iconOnly
            small
            onClick={() => setPage(page > 0 ? page - 1 : last)}
          />
          <Button
            label="Next problems"
            icon={ChevronRight}
            iconOnly
            small
            onClick={() => setPage(page < last ? page + 1 : 0)}
          />
        </div>
      )}
      <ul>
        {shown.map((problem) => (
          <Entry key={problem.message} problem={problem} {...entry} />
        ))}
      </ul>
    </>
  );
}

export function ProblemList({ problems, stale }: { problems: readonly Problem[]; stale: boolean }) {
  const list = useRef<HTMLDivElement>(null);
  const groups = useMemo(
    () =>
      (Object.keys(KINDS) as ProblemKind[])
        .map((kind) => ({ kind, members: problems.filter((problem) => problem.kind === kind) }))
        .filter(({ members }) => members.length > 0),
    [problems],
  );
  const [chosen, setChosen] = useState<ProblemKind | null>();
  const open =
    chosen === null ? undefined : (groups.find(({ kind }) => kind === chosen) ?? groups.at(0))?.kind;

  // The list unfolds at the foot of a panel that may be full already.
  useEffect(() => {
    list.current?.parentElement?.scrollIntoView({ block: 'start' });
  }, []);

  // A fix takes its own button away, and the focus would go with it.
  const keepFocus = () =>
    list.current?.querySelector<HTMLElement>('[aria-expanded=true]')?.focus({ preventScroll: true });

  return (
    <div className="problem-list" ref={list}>
      {groups.map(({ kind, members }) => (
        <div key={kind} role="group" aria-label={KINDS[kind]}>
          <button
            type="button"
            className="problem-kind"
            aria-expanded={kind === open}
            onClick={() => setChosen(kind === open ? null : kind)}
          >
            <ChevronRight size={13} />
            {KINDS[kind]} <span className="count">{figure(members.length)}</span>
          </button>
          {kind === open && <Entries problems={members} stale={stale} onFix={keepFocus} />}
        </div>
      ))}
    </div>
  );
}
