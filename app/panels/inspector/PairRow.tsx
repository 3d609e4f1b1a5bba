import { RotateCcw, TriangleAlert } from 'lucide-react';
import { pairOverride, resetPairs, setPairBeta } from '../../../src/design/edits.ts';
import { alphaOf } from '../../../src/geometry/fillet.ts';
import type { PairReport } from '../../../src/solid/reports.ts';
import { Button } from '../../controls/Button.tsx';
import { formatNumber } from '../../controls/numbers.ts';
import { Slider } from '../../controls/Slider.tsx';
import { edit, tryEdit, useDocument } from '../../state/document.ts';
import { select, type Item } from '../../state/selection.ts';
import { BetaField, betaText, sliderBeta } from '../beta.tsx';
import { useItemRow } from './item-row.ts';

interface PairRowProps {
  pair: PairReport;
  numbers: readonly number[];
  selected: boolean;
  onDrag: (dragging: boolean) => void;
}

/** With a fixed number of decimals, so that a column lines up. */
const figure = (value: number) => (value >= 0.01 && value < 10 ? value.toFixed(2) : formatNumber(value, 1));

export function PairRow({ pair, numbers, selected, onDrag }: PairRowProps) {
  // The document is ahead of the report, so the thumb follows the hand however long a build takes.
  const override = useDocument((document) => pairOverride(document.design, pair));
  const asked = override ? override.beta : pair.askedBeta;
  const reduced = alphaOf(pair.beta) < alphaOf(pair.askedBeta) * (1 - 1e-9);
  const name = `stubs ${numbers.join(' and ')}`;
  const item: Item = { kind: 'fillet', hub: pair.hub, toward: pair.toward };
  const row = useItemRow(item, selected);

  return (
    <div
      className="pair"
      data-overridden={override !== undefined}
      data-reduced={reduced}
      {...row}
      onFocus={() => selected || void select([item])}
    >
      <div className="pair-columns">
        <span className="pair-name">{numbers.join('–')}</span>
        <Slider
          label={`β of ${name}`}
          value={alphaOf(asked)}
          max={alphaOf(pair.smallestBeta)}
          valueText={betaText(asked)}
          onChange={(alpha) => void edit((design) => setPairBeta(design, pair, sliderBeta(alpha)))}
          onDrag={onDrag}
        />
        <BetaField
          label={`β of ${name}`}
          beta={asked}
          onCommit={(beta) => tryEdit((design) => setPairBeta(design, pair, beta))}
        />
        <span className="pair-figure" title="α">
          {figure(alphaOf(pair.beta))}
        </span>
        <span className="pair-figure" title="Smallest radius, in millimetres">
          {pair.shows === 'nothing' ? '–' : figure(pair.smallestRadius)}
        </span>
        {override && (
          <Button
            label={`Reset ${name}`}
            tip="Follow the lattice’s rule again"
            icon={RotateCcw}
            iconOnly
            small
            onClick={() => void edit((design) => resetPairs(design, [pair]))}
          />
        )}
      </div>
      {reduced && selected && (
        <p className="pair-warning">
          <TriangleAlert size={12} />
          Too large to fit: drawn {pair.beta === null ? 'sharp' : `with ${betaText(pair.beta)}`}.
        </p>
      )}
    </div>
  );
}
