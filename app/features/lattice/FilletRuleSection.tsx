import { RotateCcw } from 'lucide-react';
import { lazy, Suspense, useMemo, useState } from 'react';
import type { Design, FilletRule, Grade, Lattice } from '../../../src/design/design.ts';
import { setFilletRule } from '../../../src/design/fillet-edits.ts';
import { rounded } from '../../../src/design/lattice-edits.ts';
import { hasWalls } from '../../../src/design/sides.ts';
import { alphaOf } from '../../../src/hub/fillet.ts';
import { announce, edit, tryEdit, useDocument } from '../../state/document.ts';
import { Button, Help } from '../../ui/Button.tsx';
import { NumberField, Segmented, Slider } from '../../ui/fields.tsx';
import { countOf, formatNumber } from '../../ui/numbers.ts';
import { BetaExplanation, BetaField, betaText, sliderBeta } from '../../widgets/beta.tsx';
import { GradeFold } from './Fold.tsx';

const RULE_NAMES = { sharp: 'Sharp', size: 'Size', radius: 'Radius', beta: 'One β' };
type RuleKind = keyof typeof RULE_NAMES;

const kindOf = (rule: FilletRule): RuleKind =>
  rule === 'sharp' ? rule : 'size' in rule ? 'size' : 'radius' in rule ? 'radius' : 'beta';

/** The slider ends at β = ½, where a fillet between cylinders at right angles becomes unbounded. */
const LARGEST_ALPHA = alphaOf(0.5);

/** Stands in for β = ∞ at the slider's left end, so that the rule, and the slider, stay under the hand. */
const NEARLY_SHARP = 1000;

const setRule = (rule: FilletRule) => void edit((design) => setFilletRule(design, rule));
const tryRule = (rule: FilletRule) => tryEdit((design) => setFilletRule(design, rule));

const SIZE = { min: 0, max: 1, step: 0.05 };

function SizeControl({ size, grade }: { size: number; grade?: Grade }) {
  const lattice = useDocument((document) => document.design.lattice);
  const trySize = (next: number) => tryRule({ size: next, ...(grade && { grade }) });
  return (
    <>
      <div className="rule-row">
        <Slider
          label="Fillet size"
          value={size}
          max={1}
          valueText={formatNumber(size)}
          onChange={(next) => void announce(trySize(next))}
        />
        <NumberField label="Fillet size" value={size} {...SIZE} onCommit={trySize} />
      </div>
      {lattice.kind !== 'graph' && (
        <GradeFold
          subject="fillet size"
          lattice={lattice}
          grade={grade}
          start={{ ...SIZE, value: size, onCommit: trySize }}
          firstEnd={size > 0.5 ? 0.1 : 1}
          onChange={(next) => tryRule({ size, ...(next && { grade: next }) })}
        />
      )}
    </>
  );
}

/** The radius of the smallest hubs, which sets the scale for a fillet's. */
function hubRadiusOf(lattice: Lattice): number {
  if (lattice.kind !== 'graph') return Math.min(lattice.radius, lattice.radiusGrade?.to ?? Infinity);
  return lattice.hubs.reduce((least, { radius }) => Math.min(least, radius), lattice.hubs.at(0)?.radius ?? 1);
}

/** In hub radii: a first fillet radius that fits most cells, and the two ends of the slider. */
const RADIUS_SHARES = { first: 0.25, least: 0.01, most: 1 };

function RadiusControl({ radius }: { radius: number }) {
  const lattice = useDocument((document) => document.design.lattice);
  const hubRadius = useMemo(() => hubRadiusOf(lattice), [lattice]);
  return (
    <div className="rule-row with-unit">
      <Slider
        label="Radius at every hub"
        value={radius}
        max={RADIUS_SHARES.most * hubRadius}
        valueText={`${formatNumber(radius)} mm`}
        onChange={(next) => setRule({ radius: rounded(Math.max(next, RADIUS_SHARES.least * hubRadius)) })}
      />
      <NumberField
        label="Radius at every hub"
        value={radius}
        positive
        step={0.05}
        unit="mm"
        onCommit={(next) => tryRule({ radius: next })}
      />
    </div>
  );
}

function BetaControl({ beta }: { beta: number }) {
  return (
    <div className="rule-row">
      <Slider
        label="β of every pair"
        value={alphaOf(beta)}
        max={LARGEST_ALPHA}
        valueText={betaText(beta)}
        onChange={(alpha) => setRule({ beta: sliderBeta(alpha) ?? NEARLY_SHARP })}
      />
      <BetaField
        label="β of every pair"
        beta={beta}
        onCommit={(next) => tryRule(next === null ? 'sharp' : { beta: next })}
      />
    </div>
  );
}

function RuleControl({ rule }: { rule: FilletRule }) {
  if (rule === 'sharp') return null;
  if ('size' in rule) return <SizeControl {...rule} />;
  return 'radius' in rule ? <RadiusControl {...rule} /> : <BetaControl {...rule} />;
}

function firstRule(kind: RuleKind): FilletRule {
  if (kind !== 'radius') return { sharp: 'sharp' as const, size: { size: 0.6 }, beta: { beta: 1.5 } }[kind];
  return { radius: rounded(RADIUS_SHARES.first * hubRadiusOf(useDocument.getState().design.lattice), 1) };
}

function resetEveryBeta(design: Design): Design {
  const { angles, ...rest } = design.fillets;
  return { ...design, fillets: { ...rest, pairs: [] } };
}

const FootRuleFields = lazy(() => import('./walls/FootRuleFields.tsx'));

export function FilletRuleSection() {
  const isWalled = useDocument(({ design }) => hasWalls(design));
  const rule = useDocument(({ design }) => design.fillets.default);
  const pairs = useDocument(({ design }) => design.fillets.pairs.length);
  const angles = useDocument(({ design }) => design.fillets.angles?.length ?? 0);
  // Going back to a rule brings back its value.
  const [lastRules, setLastRules] = useState<Partial<Record<RuleKind, FilletRule>>>({});

  return (
    <div className="section">
      <div className="section-head">
        <h2>Fillets</h2>
        <Help topic="fillet rules">
          <p>
            Size, from 0 to 1, gives each pair of stubs a β that suits its angle, and keeps every hub smooth.
          </p>
          <p>
            Radius is the smallest concave radius of each hub, corners included. It too keeps every hub
            smooth.
          </p>
          <p>One β gives all pairs the same value, which suits hubs whose angles are alike.</p>
          {kindOf(rule) === 'beta' && <BetaExplanation />}
        </Help>
      </div>
      <Segmented
        label="Fillet rule"
        options={RULE_NAMES}
        value={kindOf(rule)}
        onChange={(kind) => {
          setLastRules({ ...lastRules, [kindOf(rule)]: rule });
          setRule(lastRules[kind] ?? firstRule(kind));
        }}
      />
      <RuleControl rule={rule} />
      {pairs + angles > 0 && (
        <div className="section-head">
          <p className="hint">
            {[angles && countOf(angles, 'angle'), pairs && countOf(pairs, 'pair')]
              .filter(Boolean)
              .join(' and ')}{' '}
            set by hand
          </p>
          <span className="push-right" />
          <Button label="Reset all" icon={RotateCcw} small onClick={() => void edit(resetEveryBeta)} />
        </div>
      )}
      <Suspense>{isWalled && <FootRuleFields />}</Suspense>
    </div>
  );
}
