import { ChevronDown, ChevronUp, Sigma } from 'lucide-react';
import { useMemo, useState } from 'react';
import { roundBeta } from '../../../src/design/fillet-edits.ts';
import { betaOf } from '../../../src/geometry/fillet.ts';
import type { CreaseFree } from '../../../src/solid/crease-free.ts';
import type { RadiusAnswer } from '../../../src/solid/fillet-radius.ts';
import type { HubReport, PairReport } from '../../../src/solid/reports.ts';
import { Button } from '../../controls/Button.tsx';
import { Dialog } from '../../controls/Dialog.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { formatNumber } from '../../controls/numbers.ts';
import { whenSettled, type Refusal } from '../../state/document.ts';
import { useInspector } from '../../state/inspector.ts';
import { messageOf } from '../../state/notices.ts';
import { pixelOf, useProjection, type Projection } from '../../viewport/projection.ts';
import { solidWorker } from '../../workers/solid.ts';
import { betaText } from '../beta.tsx';
import { trySetBeta } from './scoped-beta.ts';
import { sectionOf } from './section.ts';
import { SectionFigure } from './SectionFigure.tsx';
import { SectionSheet } from './SectionSheet.tsx';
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

/** With no more pairs than this, the card fits under their list. */
const FEW_PAIRS = 3;
/** In pixels: how far from the viewport's right edge a hub must be to stay clear of the card on that side. */
const CLEARANCE = 680;

/** The card must not cover the fillet that it describes. */
function placeOfCard(hub: HubReport, projection: Projection): 'below' | 'left' | 'right' {
  if (hub.pairs.length <= FEW_PAIRS) return 'below';
  const [x] = pixelOf(projection, hub.center) ?? [0];
  return x > projection.size.width - CLEARANCE ? 'left' : 'right';
}

interface PairCardProps {
  hub: HubReport;
  pair: PairReport;
  numbers: readonly number[];
  creaseFree?: CreaseFree;
}

/** The selected pair's section, radius and crease-free range. */
export function PairCard({ hub, pair, numbers, creaseFree }: PairCardProps) {
  const showSection = useInspector((inspector) => inspector.showSection);
  const [sheetOpen, setSheetOpen] = useState(false);
  const section = useMemo(() => sectionOf(hub, pair), [hub, pair]);
  const place = useProjection((projection) => placeOfCard(hub, projection));
  const name = `Stubs ${numbers.join('–')}`;
  return (
    <section className="pair-card" data-place={place} aria-label="Selected pair">
      <div className="section-head">
        <h3>
          {name} <span className="hint">{formatNumber(pair.angle, 1)}°</span>
        </h3>
        <span className="push-right" />
        <Button label="Equations" icon={Sigma} small disabled={!section} onClick={() => setSheetOpen(true)} />
        <Button
          label="Section"
          icon={showSection ? ChevronDown : ChevronUp}
          iconOnly
          small
          aria-expanded={showSection}
          onClick={() => useInspector.setState({ showSection: !showSection })}
        />
      </div>
      {section && showSection && <SectionFigure section={section} width={236} height={200} />}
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
      {section && (
        <Dialog open={sheetOpen} onOpenChange={setSheetOpen} title={`${name} of hub ${hub.id}`} wide>
          <SectionSheet hub={hub} pair={pair} section={section} />
        </Dialog>
      )}
    </section>
  );
}
