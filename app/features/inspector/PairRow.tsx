import { RotateCcw, ScanSearch, TriangleAlert } from 'lucide-react';
import { memo } from 'react';
import { pairOverride, resetPairs } from '../../../src/design/fillet-edits.ts';
import { alphaOf } from '../../../src/hub/fillet.ts';
import type { CreaseFree } from '../../../src/solid/pairs.ts';
import type { PairReport } from '../../../src/solid/reports.ts';
import { lookAt, useCloseUp } from '../../state/camera/close-up.ts';
import { announce, edit, useDocument } from '../../state/document.ts';
import { select, type Item } from '../../state/selection.ts';
import { Button } from '../../ui/Button.tsx';
import { formatNumber } from '../../ui/numbers.ts';
import { Slider } from '../../ui/fields.tsx';
import { perform } from '../../widgets/action.tsx';
import { BetaField, betaText, sliderBeta } from '../../widgets/beta.tsx';
import { askedBeta, trySetBeta, type PairTarget } from './fillets/scoped-beta.ts';
import { useItemRow } from './item-row.ts';

interface PairRowProps {
  pair: PairReport;
  /** The numbers of its stubs, as the viewport labels them. */
  first: number;
  second: number;
  selected: boolean;
  creaseFree?: CreaseFree;
  onDrag: (dragging: boolean) => void;
}

/** With a fixed number of decimals, so that a column lines up. */
const figure = (value: number) => (value >= 0.01 && value < 10 ? value.toFixed(2) : formatNumber(value, 1));

interface BetaControlsProps extends PairTarget, Pick<PairRowProps, 'creaseFree' | 'onDrag'> {
  name: string;
  asked: number | null;
  /** The α of the largest fillet that fits. */
  largest: number;
}

/** The costly part of a row. It follows the document, and need not render again when the report catches up. */
const BetaControls = memo(function BetaControls({
  name,
  asked,
  largest,
  creaseFree,
  onDrag,
  ...pair
}: BetaControlsProps) {
  return (
    <>
      <div className="pair-slider">
        <Slider
          label={`β of ${name}`}
          value={alphaOf(asked)}
          max={largest}
          valueText={betaText(asked)}
          onChange={(alpha) => void announce(trySetBeta(pair, sliderBeta(alpha)))}
          onDrag={onDrag}
        />
        <div className="crease-free" aria-hidden>
          {largest > 0 &&
            creaseFree?.ranges.map(([from, to]) => (
              <i
                key={from}
                style={{ left: `${(100 * from) / largest}%`, width: `${(100 * (to - from)) / largest}%` }}
              />
            ))}
        </div>
      </div>
      <BetaField label={`β of ${name}`} beta={asked} onCommit={(beta) => trySetBeta(pair, beta)} />
    </>
  );
});

export const PairRow = memo(function PairRow({
  pair,
  first,
  second,
  selected,
  creaseFree,
  onDrag,
}: PairRowProps) {
  const isOverridden = useDocument((document) => pairOverride(document.design, pair) !== undefined);
  const asked = useDocument((document) => askedBeta(document.design, pair));
  const reduced = alphaOf(pair.beta) < alphaOf(pair.askedBeta) * (1 - 1e-9);
  const name = `stubs ${first} and ${second}`;
  const item: Item = { kind: 'fillet', hub: pair.hub, toward: pair.toward };
  const row = useItemRow(item, selected);

  const visit = () => perform({ label: 'Close-up', run: () => Promise.all([select([item]), lookAt(pair)]) });
  /** During a close-up, the camera goes along from row to row. */
  const takeUp = () => void (useCloseUp.getState().visit ? visit() : select([item]));

  return (
    <div
      className="pair"
      data-overridden={isOverridden}
      data-shows={pair.shows}
      data-reduced={reduced}
      {...row}
      onFocus={() => selected || takeUp()}
    >
      <div className="pair-columns">
        <button
          type="button"
          className="pair-name"
          aria-label={`${first}–${second}: look closely`}
          title={`${formatNumber(pair.angle, 1)}°. Click to look closely`}
          // The keyboard has a shortcut, and Tab goes from slider to field to slider.
          tabIndex={-1}
          onClick={() => void visit()}
        >
          {`${first}–${second}`}
          <ScanSearch size={12} />
        </button>
        <BetaControls
          hub={pair.hub}
          toward={pair.toward}
          nominalAngle={pair.nominalAngle}
          name={name}
          asked={asked}
          largest={alphaOf(pair.smallestBeta)}
          creaseFree={creaseFree}
          onDrag={onDrag}
        />
        <span className="pair-figure" title="α">
          {figure(alphaOf(pair.beta))}
        </span>
        <span className="pair-figure" title="Smallest radius, in millimetres">
          {pair.shows === 'nothing' ? '–' : figure(pair.smallestRadius)}
        </span>
        {isOverridden && (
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
});
