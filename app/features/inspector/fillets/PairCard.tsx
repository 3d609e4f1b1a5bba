import { ChevronDown, ChevronUp, Sigma } from 'lucide-react';
import { memo, useMemo, useState } from 'react';
import { createPortal } from 'react-dom';
import { roundBeta } from '../../../../src/design/fillet-edits.ts';
import { betaOf } from '../../../../src/hub/fillet.ts';
import type { CreaseFree, RadiusAnswer } from '../../../../src/solid/pairs.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';
import { solidWorker } from '../../../engine/engine.ts';
import { useIsCloseTo } from '../../../state/camera/close-up.ts';
import { whenSettled } from '../../../state/document.ts';
import { useInspector } from '../../../state/selection.ts';
import { messageOf } from '../../../state/notices.ts';
import { Button } from '../../../ui/Button.tsx';
import { Dialog } from '../../../ui/Dialog.tsx';
import { DOCK_IDS, useMedia, WIDE } from '../../../ui/browser.ts';
import { NumberField } from '../../../ui/fields.tsx';
import { formatNumber } from '../../../ui/numbers.ts';
import type { Refusal } from '../../../ui/refusal.ts';
import { ActionButton } from '../../../widgets/action.tsx';
import { betaText } from '../../../widgets/beta.tsx';
import { VIEW_ACTIONS } from '../../../widgets/view-actions.ts';
import { trySetBeta } from './scoped-beta.ts';
import { figureOf } from './pair-figure.ts';
import { PairFigure } from './PairFigure.tsx';
import { PairSheet } from './PairSheet.tsx';
import './pair-card.css';

async function trySetRadius(pair: PairReport, radius: number): Promise<Refusal> {
  if (radius === 0) return trySetBeta(pair, null);
  const answer = await whenSettled<RadiusAnswer>(() => solidWorker.betaForRadius(pair, radius));
  if ('beta' in answer) return trySetBeta(pair, roundBeta(answer.beta, 6));
  if (answer.nearest === 0) return 'These stubs leave no room for a fillet.';
  if (answer.nearest === Infinity)
    return 'This fillet is nowhere concave, so it has no radius. Set its β instead.';
  if (answer.nearest > radius)
    return 'So small a fillet cannot be told from a crease. Type 0 for a sharp pair.';
  // Rounded down, so that the figure itself can be typed.
  const unit = 10 ** (Math.floor(Math.log10(answer.nearest)) - 2);
  return `The largest radius that fits is ${formatNumber(Math.floor(answer.nearest / unit) * unit)} mm.`;
}

function endText(alpha: number): string {
  const beta = roundBeta(betaOf(alpha), 3);
  return beta !== null && beta > 100 ? 'nearly sharp' : betaText(beta);
}

function creaseFreeText(found: CreaseFree | undefined): string {
  if (!found) return 'Looking for creases…';
  if (found.ranges.length === 0) return 'A crease remains at every β that was tried.';
  const ranges = found.ranges.map((range) => range.map(endText).join(' to '));
  return `No crease from ${ranges.join(', or ')}${found.sampled ? ', in a sample of the hubs' : ''}`;
}

/** The window's height at which the figure is open to begin with. */
const HEIGHT_FOR_FIGURE = 600;
/** With the figure, and the gap above it. */
const CARD_HEIGHT = 320;

interface CardHeadProps {
  name: string;
  angle: number;
  isClose: boolean;
  showsFigure: boolean;
  /** Missing if there are none to show. */
  onEquations?: (open: true) => void;
}

const CardHead = memo(function CardHead({ name, angle, isClose, showsFigure, onEquations }: CardHeadProps) {
  return (
    <div className="section-head">
      <h3>
        {name} <span className="hint">{formatNumber(angle, 1)}°</span>
      </h3>
      <span className="push-right" />
      <ActionButton action={VIEW_ACTIONS.closeUp} small aria-pressed={isClose} />
      <Button
        label="Equations"
        icon={Sigma}
        iconOnly
        small
        disabled={!onEquations}
        onClick={() => onEquations?.(true)}
      />
      <Button
        label="Section"
        icon={showsFigure ? ChevronDown : ChevronUp}
        iconOnly
        small
        aria-expanded={showsFigure}
        onClick={() => useInspector.setState({ showFigure: !showsFigure })}
      />
    </div>
  );
});

interface PairCardProps {
  hub: HubReport;
  pair: PairReport;
  numbers: readonly number[];
  creaseFree?: CreaseFree;
  /** The window's height at which the whole list of pairs is in view, with its rows at their tallest. */
  listHeight: number;
}

/**
 * The selected pair's section, radius and crease-free range. It stands in a dock, and so never over the picture:
 * under the sliders, or across from them if it would push some of them out of view.
 */
export default function PairCard({ hub, pair, numbers, creaseFree, listHeight }: PairCardProps) {
  const isWide = useMedia(WIDE);
  const isTall = useMedia(`(min-height: ${HEIGHT_FOR_FIGURE}px)`);
  const fitsUnderList = useMedia(`(min-height: ${listHeight + CARD_HEIGHT}px)`);
  const showsFigure = useInspector((inspector) => inspector.showFigure) ?? (isWide && isTall);
  const isClose = useIsCloseTo(pair);
  const [sheetOpen, setSheetOpen] = useState(false);
  const figure = useMemo(() => figureOf(hub, pair), [hub, pair]);
  const name = `Stubs ${numbers.join('–')}`;
  const dock = document.getElementById(isWide && !fitsUnderList ? DOCK_IDS.left : DOCK_IDS.right);
  const card = (
    <section className="panel pair-card" data-open={showsFigure} aria-label="Selected pair">
      <CardHead
        name={name}
        angle={pair.angle}
        isClose={isClose}
        showsFigure={showsFigure}
        onEquations={figure && setSheetOpen}
      />
      {figure && showsFigure && <PairFigure figure={figure} width={236} height={200} />}
      <div className="pair-radius">
        <span>Fillet radius</span>
        <NumberField
          key={name}
          label="Fillet radius"
          value={pair.smallestRadius}
          min={0}
          step={0.01}
          unit="mm"
          onCommit={(radius) => trySetRadius(pair, radius).catch(messageOf)}
        />
      </div>
      <p className="hint crease-note" data-found={Boolean(creaseFree?.ranges.length)}>
        {creaseFreeText(creaseFree)}
      </p>
      {figure && (
        <Dialog open={sheetOpen} onOpenChange={setSheetOpen} title={`${name} of hub ${hub.id}`} wide>
          <PairSheet hub={hub} pair={pair} figure={figure} />
        </Dialog>
      )}
    </section>
  );
  return dock && createPortal(card, dock);
}
