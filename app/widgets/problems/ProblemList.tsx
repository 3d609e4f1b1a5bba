import { ChevronLeft, ChevronRight, Wrench } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { groupProblems } from '../../../src/solid/problem-counts.ts';
import type { Problem, ProblemKind } from '../../../src/solid/reports.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf } from '../../ui/numbers.ts';
import { formatCount } from '../../ui/quantities.ts';
import { applyFix, goTo, hasPlace } from './problem-actions.ts';
import { useFixes, type Offer } from './use-fixes.ts';
import './problems.css';

/** Only one page is drawn, and only its fixes are looked for, however long the list. */
const PAGE = 5;

interface EntryProps {
  problem: Problem;
  offers: readonly Offer[];
  /** The problem is that of an earlier design. */
  stale: boolean;
  onFix: () => void;
  onGo?: () => void;
}

function Entry({ problem, offers, stale, onFix, onGo }: EntryProps) {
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
      {offers.map((offer) => (
        <Button
          key={offer.label}
          label={offer.label}
          icon={Wrench}
          small
          disabled={stale}
          onClick={() => {
            onFix();
            void applyFix(offer);
          }}
        />
      ))}
    </li>
  );
}

interface EntriesProps extends Omit<EntryProps, 'problem' | 'offers'> {
  problems: readonly Problem[];
}

export function Entries({ problems, ...entry }: EntriesProps) {
  const [wanted, setPage] = useState(0);
  const last = Math.ceil(problems.length / PAGE) - 1;
  const page = Math.min(wanted, last);
  const shown = useMemo(() => problems.slice(page * PAGE, (page + 1) * PAGE), [problems, page]);
  const { offers, isTrying } = useFixes(shown, entry.stale);
  return (
    <>
      {last > 0 && (
        <div className="problem-pages">
          <span className="hint">
            Page {formatCount(page + 1)} of {formatCount(last + 1)}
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
        {shown.map((problem, at) => (
          <Entry
            key={`${problem.hubs.slice(0, 4).join()} ${problem.message}`}
            problem={problem}
            offers={offers.filter(({ index }) => index === at)}
            {...entry}
          />
        ))}
      </ul>
      {isTrying && <p className="hint problem-trying">Trying fixes…</p>}
    </>
  );
}

export default function ProblemList({ problems, stale }: { problems: readonly Problem[]; stale: boolean }) {
  const list = useRef<HTMLDivElement>(null);
  const groups = useMemo(() => groupProblems(problems), [problems]);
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
      {groups.map(({ kind, name, count, members }) => (
        <div key={kind} role="group" aria-label={name}>
          <button
            type="button"
            className="problem-kind"
            aria-expanded={kind === open}
            onClick={() => setChosen(kind === open ? null : kind)}
          >
            <ChevronRight size={13} />
            {name} <span className="count">{formatCount(count)}</span>
          </button>
          {kind === open && <Entries problems={members} stale={stale} onFix={keepFocus} />}
        </div>
      ))}
    </div>
  );
}
