import { Eye, EyeOff } from 'lucide-react';
import { lazy, memo, Suspense, useCallback, useState, type CSSProperties } from 'react';
import { sameAngle } from '../../../src/design/design.ts';
import type { HubReport, PairReport } from '../../../src/solid/reports.ts';
import { useDocument } from '../../state/document.ts';
import { useReports, useSelection } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { Help } from '../../ui/Tip.tsx';
import { BetaExplanation } from '../../widgets/beta.tsx';
import { AngleHead, anglesText } from './fillets/AngleHead.tsx';
import { useCreaseFree } from './fillets/crease-free.ts';
import { ScopeBar } from './fillets/ScopeBar.tsx';
import { selectedPair } from './fillets/scoped-beta.ts';
import { PairRow } from './PairRow.tsx';
import './fillets/fillets.css';

const PairCard = lazy(() => import('./fillets/PairCard.tsx'));

/** In pixels, as in fillets.css: a row at its tallest, a group's heading, and all else that shares the window's height. */
const HEIGHTS = { row: 28, heading: 22, rest: 300 };

export const isWorthShowing = (pair: PairReport): boolean => pair.shows !== 'nothing' || pair.overridden;

/** Of a pair's two stubs, counted from 1, as the viewport labels them. */
const numbersOf = (hub: HubReport, pair: PairReport): number[] =>
  hub.stubs.flatMap((stub, index) => (pair.toward.includes(stub.toward) ? index + 1 : []));

interface Row {
  readonly pair: PairReport;
  readonly first: number;
  readonly second: number;
}

/** By rising nominal angle, and within one angle by the numbers of the stubs. */
function groupLikePairs(hub: HubReport, pairs: readonly PairReport[]): Row[][] {
  const groups: Row[][] = [];
  for (const pair of pairs.toSorted((a, b) => a.nominalAngle - b.nominalAngle)) {
    const last = groups.at(-1);
    const [first, second] = numbersOf(hub, pair);
    if (last && sameAngle(last[0].pair.nominalAngle, pair.nominalAngle)) last.push({ pair, first, second });
    else groups.push([{ pair, first, second }]);
  }
  return groups.map((group) => group.sort((a, b) => a.first - b.first || a.second - b.second));
}

const ColumnHeads = memo(function ColumnHeads() {
  return (
    <div className="pair-columns pair-head">
      <span>Stubs</span>
      <span className="pair-scale">
        Sharp to large
        <Help topic="the sliders">
          <BetaExplanation />
          <p>
            Like pairs stand under one heading: the cell has them at one angle, before it is stretched,
            wrapped, trimmed or edited. The green bar under the selected slider marks where no crease remains.
          </p>
          <p>R is the fillet’s smallest concave radius. Select a pair to type it.</p>
        </Help>
      </span>
      <span className="pair-beta">β</span>
      <span className="pair-figure">α</span>
      <span className="pair-figure">R mm</span>
    </div>
  );
});

interface MorePairsProps {
  unlisted: number;
  showAll: boolean;
  onChange: (showAll: boolean) => void;
}

const MorePairs = memo(function MorePairs({ unlisted, showAll, onChange }: MorePairsProps) {
  return (
    <Button
      label={showAll ? 'Hide the pairs with nothing to see' : `Show ${countOf(unlisted, 'more pair')}`}
      tip="Pairs whose fillet is covered by others, or that need none"
      icon={showAll ? EyeOff : Eye}
      small
      onClick={() => onChange(!showAll)}
    />
  );
});

export function PairList({ hub }: { hub: HubReport }) {
  const items = useSelection((selection) => selection.items);
  const rules = useDocument((document) => document.design.fillets.angles);
  const [showAll, setShowAll] = useState(false);
  // One fillet can cover or uncover another. During a drag the rows stay as they were when it began.
  const [held, setHeld] = useState<HubReport>();
  const onDrag = useCallback(
    (dragging: boolean) => setHeld(dragging ? useReports.getState().hubs.at(0) : undefined),
    [],
  );
  const active = selectedPair(hub, items);
  const creaseFree = useCreaseFree(hub, active);

  if (hub.stubs.length < 2)
    return <p className="hint tab-note">A fillet blends two stubs. Add one under Stubs.</p>;

  const pairs = hub.pairs.filter(
    (pair, index) => showAll || pair === active || isWorthShowing(held?.pairs[index] ?? pair),
  );
  const groups = groupLikePairs(hub, pairs);
  const unlisted = hub.pairs.length - pairs.length;
  const otherRules = rules?.filter(({ angle }) => !pairs.some((pair) => sameAngle(pair.nominalAngle, angle)));
  return (
    <div
      className="pairs pairs-scoped"
      style={{ '--rows': pairs.length || 1, '--groups': groups.length } as CSSProperties}
    >
      <div className="pair-top">
        <ScopeBar />
        {pairs.length > 0 && <ColumnHeads />}
      </div>
      {pairs.length === 0 && <p className="hint tab-note">These stubs meet without a crease.</p>}
      {groups.map((group) => (
        <div
          key={formatNumber(group[0].pair.nominalAngle, 2)}
          role="group"
          aria-label={`Pairs at ${anglesText(group.map(({ pair }) => pair))}`}
        >
          <AngleHead angle={group[0].pair.nominalAngle} pairs={group.map(({ pair }) => pair)} />
          {group.map(({ pair, first, second }) => (
            <PairRow
              key={`${first} ${second}`}
              pair={pair}
              first={first}
              second={second}
              selected={pair === active}
              creaseFree={pair === active ? creaseFree : undefined}
              onDrag={onDrag}
            />
          ))}
        </div>
      ))}
      {otherRules?.map(({ angle }) => (
        <AngleHead key={angle} angle={angle} pairs={[]} />
      ))}
      {(showAll || unlisted > 0) && <MorePairs unlisted={unlisted} showAll={showAll} onChange={setShowAll} />}
      {active && (
        <Suspense>
          <PairCard
            hub={hub}
            pair={active}
            numbers={numbersOf(hub, active)}
            creaseFree={creaseFree}
            listHeight={HEIGHTS.rest + HEIGHTS.heading * groups.length + HEIGHTS.row * pairs.length}
          />
        </Suspense>
      )}
    </div>
  );
}
