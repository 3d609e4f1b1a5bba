import { useState, type CSSProperties } from 'react';
import { isSamePair } from '../../../src/design/edits.ts';
import type { HubReport, PairReport } from '../../../src/solid/reports.ts';
import { countOf, formatNumber } from '../../controls/numbers.ts';
import { Help } from '../../controls/Tip.tsx';
import { useSelection } from '../../state/selection.ts';
import { BetaExplanation } from '../beta.tsx';
import { PairRow } from './PairRow.tsx';

export const isWorthShowing = (pair: PairReport): boolean => pair.shows !== 'nothing' || pair.overridden;

interface Row {
  readonly pair: PairReport;
  /** Of its two stubs, counted from 1, as the viewport labels them. */
  readonly numbers: readonly number[];
}

/** By rising angle, and within one angle by the numbers of the stubs. */
function groupByAngle(hub: HubReport, pairs: readonly PairReport[]): [angle: string, rows: Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const pair of pairs) {
    const numbers = hub.stubs.flatMap((stub, index) => (pair.toward.includes(stub.toward) ? index + 1 : []));
    const angle = formatNumber(pair.angle, 1);
    groups.set(angle, [...(groups.get(angle) ?? []), { pair, numbers }]);
  }
  const byNumbers = ({ numbers: a }: Row, { numbers: b }: Row) => a[0] - b[0] || a[1] - b[1];
  return [...groups].map(([angle, rows]) => [angle, rows.sort(byNumbers)]);
}

export function PairList({ hub }: { hub: HubReport }) {
  const items = useSelection((selection) => selection.items);
  // One fillet can cover or uncover another. During a drag the rows stay as they were when it began.
  const [held, setHeld] = useState<readonly PairReport[]>();

  const isSelected = (pair: PairReport) =>
    items.some((item) => item.kind === 'fillet' && isSamePair(item, pair));
  const pairs = hub.pairs.filter((pair) =>
    held ? held.some((other) => isSamePair(other, pair)) : isWorthShowing(pair) || isSelected(pair),
  );

  if (pairs.length === 0) {
    return (
      <p className="hint tab-note">
        {hub.stubs.length < 2
          ? 'A fillet blends two stubs. Add one under Stubs.'
          : 'These stubs meet without a crease, so there is nothing to fillet.'}
      </p>
    );
  }
  const groups = groupByAngle(hub, pairs);
  return (
    <div className="pairs" style={{ '--rows': pairs.length, '--groups': groups.length } as CSSProperties}>
      <div className="pair-columns pair-head">
        <span>Stubs</span>
        <span className="pair-scale">
          Sharp to large
          <Help topic="the sliders">
            <BetaExplanation />
            <p>R is the fillet’s smallest concave radius, in millimetres.</p>
          </Help>
        </span>
        <span className="pair-beta">β</span>
        <span className="pair-figure">α</span>
        <span className="pair-figure">R mm</span>
      </div>
      {groups.map(([angle, rows]) => (
        <div key={angle} role="group" aria-label={`Pairs at ${angle}°`}>
          <h3 className="pair-angle">
            {angle}° <span>{countOf(rows.length, 'pair')}</span>
          </h3>
          {rows.map(({ pair, numbers }) => (
            <PairRow
              key={numbers.join()}
              pair={pair}
              numbers={numbers}
              selected={isSelected(pair)}
              onDrag={(dragging) => setHeld(dragging ? pairs : undefined)}
            />
          ))}
        </div>
      ))}
    </div>
  );
}
