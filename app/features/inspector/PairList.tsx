import { Eye, EyeOff, Layers2, RotateCcw } from 'lucide-react';
import { lazy, memo, Suspense, useCallback, useState, type CSSProperties } from 'react';
import { sameAngle } from '../../../src/design/design.ts';
import { angleRuleOf, resetAngleRule, resetPairs } from '../../../src/design/fillet-edits.ts';
import type { Scope } from '../../../src/solid/pairs.ts';
import type { HubReport, PairReport } from '../../../src/solid/reports.ts';
import { edit, useDocument } from '../../state/document.ts';
import { useInspector, useReports, useSelection } from '../../state/selection.ts';
import { Button, Help } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { BetaExplanation, betaText } from '../../widgets/beta.tsx';
import { PairRow } from './PairRow.tsx';
import { selectedPair, useCreaseFree } from './fillets/scoped-beta.ts';
import './fillets/fillets.css';

const degreesText = (angle: number) => `${formatNumber(angle, 1)}°`;

/** The angles that these pairs really have: one, or the least and the greatest. */
function anglesText(pairs: readonly PairReport[]): string {
  const angles = pairs.map(({ angle }) => angle);
  const [least, greatest] = [Math.min(...angles), Math.max(...angles)].map(degreesText);
  return least === greatest ? least : `${least} to ${greatest}`;
}

/**
 * Heads a hub's like pairs, with what has been set by hand for them. `angle` is the one that they have in the
 * undistorted cell, by which a rule names them. Stretching, wrapping, trimming or an edit gives them others.
 */
function AngleHead({ angle, pairs }: { angle: number; pairs: readonly PairReport[] }) {
  const rule = useDocument(({ design }) => angleRuleOf(design, angle));
  const overridden = pairs.filter((pair) => pair.overridden);
  const nominal = degreesText(angle);
  const degrees = pairs.length > 0 ? anglesText(pairs) : nominal;
  const ruled =
    degrees === nominal ? `pairs at ${nominal}` : `pairs that the undistorted cell has at ${nominal}`;
  return (
    <div className="angle-head">
      <h3>
        {pairs.length > 0 ? degrees : 'Elsewhere'}{' '}
        <span>{pairs.length > 0 ? countOf(pairs.length, 'pair') : `rule for ${nominal}`}</span>
      </h3>
      {rule && (
        <Button
          label={`Lattice: ${betaText(rule.beta)}`}
          aria-label={`Lattice: ${betaText(rule.beta)}. Reset the rule for ${degrees}`}
          tip={`Remove the whole lattice’s rule for ${ruled}`}
          icon={RotateCcw}
          small
          onClick={() => void edit((current) => resetAngleRule(current, angle))}
        />
      )}
      {overridden.length > 1 && (
        <Button
          label={`Reset ${overridden.length}`}
          aria-label={`Reset ${overridden.length} pairs at ${degrees}`}
          tip="Let these pairs follow the lattice’s rule again"
          icon={RotateCcw}
          small
          onClick={() => void edit((current) => resetPairs(current, overridden))}
        />
      )}
    </div>
  );
}

const SCOPES: Record<Scope, string> = { pair: 'This pair', hub: 'Like, in hub', lattice: 'Like, in lattice' };

const ScopeBar = memo(function ScopeBar() {
  const { scope, showPlanes } = useInspector();
  return (
    <div className="scope-bar">
      <Segmented
        label="Pairs that an edit changes"
        options={SCOPES}
        value={scope}
        onChange={(next) => useInspector.setState({ scope: next })}
      />
      <Button
        label="Trimming planes and conics"
        icon={Layers2}
        iconOnly
        small
        role="switch"
        aria-checked={showPlanes}
        onClick={() => useInspector.setState({ showPlanes: !showPlanes })}
      />
    </div>
  );
});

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
